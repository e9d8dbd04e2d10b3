use tiaowen_lint::{Diagnostic, Settings, Severity};
use tiaowen_meaning::Model;

use super::history;
use crate::testing::{policy, settings};

const AIM: &str = "为规范印章的刻制、保管和使用，制定本办法。";
const KEEPING: &str = "印章由办公室指定专人保管，存放于保险柜内。";
const USE: &str = "用印须填写申请单，经部门负责人签字同意。";
const LOSS: &str = "发现遗失的，立即向公安机关报案并登报声明作废。";
const TRAINING: &str = "人力资源部每年组织一次合规培训。";

fn stale_with(old: &str, new: &str, settings: &Settings) -> Vec<Diagnostic> {
    let new = Model::new(new);
    let checked =
        tiaowen_lint::check_with_history(&new, settings, &history(&Model::new(old), &new));
    checked.diagnostics.into_iter().filter(|found| found.rule == "ref/stale").collect()
}

fn stale(old: &str, new: &str) -> Vec<Diagnostic> {
    stale_with(old, new, &settings())
}

#[track_caller]
fn repaired(old: &str, new: &str) -> String {
    assert_ne!(stale(old, new), [], "silent on:\n{new}");
    let fixed = tiaowen_lint::fix(new, true, |text| stale(old, text)).text;
    assert_eq!(stale(old, &fixed), [], "left in:\n{fixed}");
    fixed
}

/// The citation in the last article after repairs, when the articles before it are changed.
#[track_caller]
fn citation_after(citation: &str, old: &[&str], new: &[&str]) -> String {
    let last = format!("违反本办法{citation}的，给予处分。");
    let text = |articles: &[&str]| policy(&[articles, &[&last]].concat());
    let fixed = repaired(&text(old), &text(new));
    fixed.rsplit_once("违反本办法").unwrap().1.replace("的，给予处分。\n", "")
}

#[test]
fn an_inserted_article_shifts_single_citations_lists_and_ranges() {
    let (old, new) = ([AIM, KEEPING, USE, LOSS], [AIM, TRAINING, KEEPING, USE, LOSS]);
    for (before, after) in [
        ("第二条", "第三条"),
        ("第一条、第二条、第三条", "第一条、第三条、第四条"),
        ("第二条至第四条", "第三条至第五条"),
        ("第二、三条", "第三、四条"),
        ("第 3 条", "第 4 条"),
    ] {
        assert_eq!(citation_after(before, &old, &new), after);
    }
}

#[test]
fn paragraphs_and_items_are_followed_within_their_article() {
    let old = format!(
        "{KEEPING}\n下列文件可以用印：\n（一）对外合同；\n（二）授权委托书；\n（三）投标文件。"
    );
    let new = old
        .replace("\n下列", &format!("\n{TRAINING}\n下列"))
        .replace("（二）授权委托书；\n（三）", "（二）银行询证函；\n（三）授权委托书；\n（四）");
    let after =
        citation_after("第二条第二款第（二）项、第（三）项", &[AIM, &old], &[AIM, LOSS, &new]);
    assert_eq!(after, "第三条第三款第（三）项、第（四）项");
}

#[test]
fn a_paragraph_that_went_elsewhere_is_cited_afresh() {
    let both = format!("{KEEPING}\n{LOSS}");
    assert_eq!(
        citation_after("第二条第二款", &[AIM, &both, USE], &[AIM, KEEPING, USE, LOSS]),
        "第四条"
    );
    let joined = format!("{USE}\n{LOSS}");
    let after = citation_after("第二条第二款", &[AIM, &both, USE], &[AIM, KEEPING, &joined]);
    assert_eq!(after, "第三条第二款");
}

#[test]
fn a_range_shrinks_when_its_end_is_deleted() {
    let old = [AIM, KEEPING, USE, LOSS, TRAINING];
    assert_eq!(
        citation_after("第二条至第四条", &old, &[AIM, KEEPING, USE, TRAINING]),
        "第二条至第三条"
    );
}

#[test]
fn a_deleted_target_is_an_error_without_a_repair() {
    let cites = "未按第二条办理的，给予处分。";
    let (old, new) = (policy(&[AIM, KEEPING, USE, cites]), policy(&[AIM, USE, cites]));
    let [found] = &stale(&old, &new)[..] else { panic!() };
    assert_eq!((found.severity, &found.fix), (Severity::Error, &None));
    assert!(
        found.message.contains("已删除") && found.message.contains("印章由办公室"),
        "{found:?}"
    );
    let english =
        stale_with(&old, &new, &Settings { lang: tiaowen_source::Lang::En, ..settings() });
    assert!(english[0].message.contains("deleted"));
}

#[test]
fn a_reworded_sentence_and_a_reworded_target_are_still_followed() {
    let old = policy(&[AIM, KEEPING, "未按第二条办理的，给予警告处分。"]);
    let keeping = KEEPING.replace("办公室", "综合管理部");
    let new = policy(&[AIM, USE, &keeping, "员工未按第二条办理的，视情节给予警告处分。"]);
    assert!(repaired(&old, &new).contains("未按第三条"));
}

#[test]
fn chapters_decimal_numbers_and_inserted_articles() {
    let old = format!(
        "第一章 总则\n第一条 {AIM}\n第二章 保管\n第二条 {KEEPING}\n第三章 附则\n第三条 分公司参照第二章执行。"
    );
    let new = old.replace("第三章", "第四章").replace("第二章 保管", "第二章 培训\n第三章 保管");
    assert!(repaired(&old, &new).contains("参照第三章"));
    let old = format!("1.1 {AIM}\n1.2 {KEEPING}\n1.3 违反第1.2条的，给予处分。");
    let new = old.replace("\n1.3", "\n1.4").replace("\n1.2", &format!("\n1.2 {USE}\n1.3"));
    assert!(repaired(&old, &new).contains("违反第1.3条"));
    let old =
        format!("第一条 {AIM}\n第一条之一 {KEEPING}\n第二条 违反第一条之一规定的，给予处分。");
    let new = old.replace("第二条", "第三条").replace("\n第一条之一", "\n第二条");
    assert!(repaired(&old, &new).contains("违反第二条规定"));
}

#[test]
fn a_paragraph_put_before_a_relative_reference_is_a_warning() {
    let old = policy(&[AIM, &format!("{USE}\n前款申请单保存十年。")]);
    let new = old.replace("前款", &format!("{TRAINING}\n前款"));
    assert_eq!(stale(&old, &new)[0].severity, Severity::Warning);
    assert!(repaired(&old, &new).contains("本条第一款申请单"));
}

#[test]
fn an_update_that_falls_short_is_a_warning() {
    let old = policy(&[AIM, KEEPING, "未按第二条办理的，给予处分。"]);
    let new = policy(&[AIM, USE, LOSS, KEEPING, "未按第三条办理的，给予处分。"]);
    assert_eq!(stale(&old, &new)[0].severity, Severity::Warning);
    assert!(repaired(&old, &new).contains("未按第四条"));
}

#[test]
fn references_that_are_right_or_changed_on_purpose_are_left_alone() {
    let cites = |citation: &str| format!("违反{citation}的，给予处分。");
    for (before, after) in [
        ("第二条、第三条", "第三条、第四条"),
        ("第一条", "第一条"),
        ("第一条", "第二条"),
        ("《保密法》第二条", "《保密法》第二条"),
        ("第三条", "第三条、第四条"),
        ("第九条", "第九条"),
    ] {
        let old = policy(&[AIM, KEEPING, USE, &cites(before)]);
        let new = policy(&[AIM, TRAINING, KEEPING, USE, &cites(after)]);
        assert_eq!(stale(&old, &new), [], "{before} to {after}");
    }
}

#[test]
fn articles_that_differ_only_in_a_citation_keep_their_order() {
    let cites = |citation: &str| format!("违反本办法{citation}的，给予处分。");
    let old = policy(&[AIM, KEEPING, USE, &cites("第二条"), &cites("第三条")]);
    let new = policy(&[AIM, LOSS, KEEPING, USE, &cites("第三条"), &cites("第四条")]);
    assert_eq!(stale(&old, &new), []);
}

#[test]
fn a_draft_that_is_not_yet_renumbered_has_no_stale_references() {
    let old = policy(&[AIM, KEEPING, "未按第二条办理的，给予处分。"]);
    assert_eq!(stale(&old, &old.replace("\n第二条", &format!("\n第二条 {USE}\n第二条"))), []);
}
