use tiaowen_source::apply_edits;

use crate::Model;

/// Each definition as `name=meaning`.
fn defined(body: &str) -> Vec<String> {
    let Model { doc, terms, .. } = Model::new(&format!("第一条 {body}"));
    let all = terms.all().iter().flat_map(|term| &term.definitions);
    all.map(|d| format!("{}={}", doc.text(&d.name), doc.text(&d.meaning))).collect()
}

fn renamed(text: &str, old: &str, new: &str) -> String {
    let Model { doc, terms, .. } = Model::new(text);
    let term = terms.all().iter().find(|term| term.name == old).unwrap();
    apply_edits(text, &terms.rename(&doc, term.id, new))
}

#[test]
fn short_names_in_every_dress() {
    assert_eq!(
        defined(
            "为进一步规范和完善青禾（苏州）股份有限公司(以下简称\"公司\"或\"本公司\")的治理，制定本制度。"
        ),
        ["公司=青禾（苏州）股份有限公司", "本公司=青禾（苏州）股份有限公司"]
    );
    assert_eq!(defined("根据《印章管理条例》（下称“《条例》”）办理。"), ["条例=《印章管理条例》"]);
    assert_eq!(
        defined("分公司、办事处（以下统称分支机构）照此办理。"),
        ["分支机构=分公司、办事处"]
    );
    assert_eq!(defined("青禾银行（“本行”）设董事会。"), ["本行=青禾银行"]);
    assert_eq!(
        defined("目的在于加强对青禾有限公司（以下简称公司）或和顺商会（下称商会）的管理。"),
        ["公司=青禾有限公司", "商会=和顺商会"]
    );
    assert_eq!(defined("经风险委员会（含其小组，以下简称为：风委）同意。"), ["风委=风险委员会"]);
}

#[test]
fn other_uses_of_the_word_give_no_short_name() {
    assert_eq!(defined("应当写明单位（名称、住所）和股票简称（如有）。"), [""; 0]);
    assert_eq!(defined("证券简称：青禾股份。"), [""; 0]);
}

#[test]
fn stated_meanings() {
    assert_eq!(
        defined("本办法所称的“大额资金”，是指一百万元以上的资金。"),
        ["大额资金=一百万元以上的资金。"]
    );
    assert_eq!(defined("净资产：指归属于母公司的净资产。"), ["净资产=归属于母公司的净资产。"]);
    assert_eq!(
        defined("公司的关联方主要是指下属企业；高管系指经理。"),
        ["关联方=下属企业；", "高管=经理。"]
    );
    assert_eq!(defined("本制度所称经办人（含代办人）为填单的员工。"), ["经办人=填单的员工。"]);
}

#[test]
fn a_list_belongs_to_its_definition() {
    assert_eq!(
        defined(
            "有下列情形之一的单位，为公司的重要客户：\n（一）年采购额最大的；\n（二）合作最久的。"
        ),
        ["重要客户=\n（一）年采购额最大的；\n（二）合作最久的。"]
    );
    assert_eq!(defined("公司关联人包括法人和自然人。"), ["关联人=法人和自然人。"]);
}

#[test]
fn sentences_that_only_look_like_definitions() {
    for body in [
        "办公室负责培训，指导各部门用印。",
        "本制度所称“以上”包括本数。",
        "本制度所称以上、以下，包括本数。",
        "员工不得有下列行为：\n（一）私刻印章。",
        "申请材料包括合同和发票。",
    ] {
        assert_eq!(defined(body), [""; 0], "{body}");
    }
}

#[test]
fn a_definition_knows_what_it_explains() {
    let Model { doc, terms, references, .. } =
        Model::new("第一条 按底价或者均价结算。\n前款所称“底价”是指最低价；“均价”是指平均价。");
    assert_eq!(terms.all().len(), 2);
    for term in terms.all() {
        let explained = references[term.definitions[0].explains[0]].target().unwrap();
        assert_eq!(doc.body(explained), "按底价或者均价结算。");
    }
}

#[test]
fn renaming_leaves_longer_words_and_titles_alone() {
    let text = "第一条 青禾股份有限公司（以下简称“公司”）依《公司法》设立。\n第二条 公司及子公司可以发行公司债券，公\n司应当披露。";
    assert_eq!(
        renamed(text, "公司", "本行"),
        "第一条 青禾股份有限公司（以下简称“本行”）依《公司法》设立。\n第二条 本行及子公司可以发行公司债券，本行\n应当披露。"
    );
}

#[test]
fn the_longest_term_wins_and_instruments_are_apart() {
    let text = "印章办法\n第一条 印章是指公章。印章专员是指保管人。\n第二条 印章专员保管印章。\n档案办法\n第一条 档案加盖印章。\n第二条 档案永久保存。";
    assert_eq!(renamed(text, "印章", "图章").matches("图章").count(), 2);
}

#[test]
fn a_use_leads_to_the_definition_of_its_own_article() {
    let text = "第一条 期限是指十日。\n第二条 期限届满应当报告。\n本条所称期限是指五日。";
    let Model { doc, terms, .. } = Model::new(text);
    let at = doc.prose().find("期限届满").unwrap();
    let term = &terms[terms.use_at(&doc, at + 3).unwrap().term];
    assert_eq!(doc.text(&term.definition_at(&doc, at).meaning), "五日。");
}

#[test]
fn self_names_are_whole_words() {
    let text =
        "第一条 本议事规则是基本制度。本法规定的成本法不适用于本法人，本章程序依本管理办法。";
    let Model { doc, terms, .. } = Model::new(text);
    let names: Vec<&str> = terms.self_names().iter().map(|name| doc.text(&name.range)).collect();
    assert_eq!(names, ["本议事规则", "本法", "本管理办法"]);
}
