use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use tiaowen_meaning::lexicon::Lexicon;

use super::timing::{self, Sort, Timing};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "logic/conflicting-periods",
    severity: Severity::Warning,
    summary: Text {
        zh: "同一件事有两个周期或期限", en: "One act has two periods or deadlines"
    },
    explanation: Text {
        zh: "“逐月结算，每季度结算”无法同时照办。两件不同的事（逐月结算，每年清算）、供选择的做法（按月或者按季度结算）、各有对象或条件的规定，都不报告。",
        en: "逐月结算，每季度结算 cannot both be obeyed. Two different acts (逐月结算，每年清算), a choice (按月或者按季度结算), and periods that each have their own subject or condition are left alone.",
    },
    example: "第一条 租金按月支付，每半年支付一次。",
    check,
};

/// Words that add nothing to who does what.
const FILLERS: [&str; 19] = [
    "并且", "同时", "而且", "应当", "必须", "进行", "予以", "定期", "至少", "完成", "一次", "1次",
    "并", "且", "应", "须", "在", "于", "均",
];
/// Words that make two periods a choice.
const CHOICES: [&str; 6] = ["可", "选择", "分为", "包括", "分别", "方式有"];
/// How a clause begins that has no subject of its own.
const SUBJECTLESS: [&str; 6] = ["按", "并", "及时", "依", "根据", "应"];
const CLAUSE_ENDS: [char; 5] = ['，', '。', '；', '、', '：'];
/// No clause that matters here is longer, in bytes.
const REACH: usize = 150;
/// How many later periods each one is compared with.
const MAX_CLAUSES: usize = 4;
/// Fewer words than this around a period do not say which act it is of.
const LEAST_ACT_BYTES: usize = 15;

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let timings = timing::find(cx);
    for (place, first) in timings.iter().enumerate() {
        let mut end = first.range.end;
        // Each later clause must carry on from the one before, with no subject of its own.
        for second in timings[place + 1..].iter().take(MAX_CLAUSES) {
            if !carries_on(cx, first, end, second) {
                break;
            }
            findings.extend(conflict(cx, first, second));
            end = second.range.end;
        }
    }
    restatements(cx, &timings, findings);
}

/// Sentences that stand on their own and differ in nothing but their period.
fn restatements(cx: &Context, timings: &[Timing], findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    let mut firsts: FxHashMap<(Option<NodeId>, &str, &str, Sort), &Timing> = FxHashMap::default();
    for timing in timings {
        let (node, sentence) =
            (doc.node_at(timing.range.start), doc.sentence_at(timing.range.start));
        let Some(after) = doc.prose().get(timing.range.end..sentence.end) else { continue };
        let before = doc.text(&(sentence.start..timing.range.start));
        let before = FILLERS
            .iter()
            .rev()
            .fold(before, |words, filler| words.strip_suffix(filler).unwrap_or(words));
        // A later sentence or paragraph may hang on the case that an earlier one sets up.
        let holder = match doc[node].kind {
            _ if sentence.start != doc[node].body.start || before.is_empty() => continue,
            Kind::Paragraph if doc[node].ordinal == 1 => {
                doc[node].parent.and_then(|id| doc[id].parent)
            }
            Kind::Item if doc.text(&sentence).contains(['应', '须']) => doc[node].parent,
            _ => continue,
        };
        let key = (holder, before, after.trim_end_matches(['。', '；']), timing.sort);
        let first = *firsts.entry(key).or_insert(timing);
        if first.length != timing.length && key.1.len() + key.2.len() >= LEAST_ACT_BYTES {
            let place = cx.cite(doc.node_at(first.range.start));
            let (a, b) = (doc.text(&first.range), doc.text(&timing.range));
            let message = tr!(
                cx.lang,
                "此处规定“{b}”，{place}对同一件事却规定“{a}”。",
                "This says {b}, but {place} says {a} of the same act."
            );
            let note = cx.lang.pick("另一处规定", "the other statement");
            findings.push(
                Finding::new(timing.range.clone(), message).related(first.range.clone(), note),
            );
        }
    }
}

/// The words from `at` to the end of their clause.
fn act(prose: &str, at: usize) -> &str {
    let rest = &prose[at..prose.floor_char_boundary(at + REACH)];
    let joins = |(at, c): &(usize, char)| {
        CLAUSE_ENDS.contains(c)
            || *c == '\n'
            || *at > 0 && matches!(c, '并' | '且') && !rest[..*at].ends_with('合')
    };
    &rest[..rest.char_indices().find(joins).map_or(rest.len(), |(at, _)| at)]
}

/// `words` without the fillers.
fn essence(words: &str) -> String {
    static LEXICON: LazyLock<Lexicon<()>> =
        LazyLock::new(|| Lexicon::new(FILLERS.map(|word| (word, ()))));
    let (mut kept, mut done) = (String::new(), 0);
    for (filler, ()) in LEXICON.find_all(words) {
        kept += &words[done..filler.start];
        done = filler.end;
    }
    kept + &words[done..]
}

/// Whether `second` opens the clause after the one that goes on from `end`, under the subject
/// and the starting point that `first` has.
fn carries_on(cx: &Context, first: &Timing, end: usize, second: &Timing) -> bool {
    let prose = cx.doc.prose();
    if second.range.start < end || second.range.start > end + 2 * REACH {
        return false;
    }
    let Some(lead) = prose.get(end + act(prose, end).len()..second.range.start) else {
        return false;
    };
    let mut lead = lead.strip_prefix(CLAUSE_ENDS).unwrap_or(lead);
    while let Some((between, rest)) = lead.split_once('，')
        && SUBJECTLESS.iter().any(|word| between.starts_with(word))
        && !between.ends_with(['的', '时', '后'])
    {
        lead = rest;
    }
    if lead.contains(CLAUSE_ENDS) || lead.contains('\n') {
        return false;
    }
    let before = &prose
        [prose.ceil_char_boundary(first.range.start.saturating_sub(REACH))..first.range.start];
    let (own, lead) = (essence(before.rsplit(CLAUSE_ENDS).next().unwrap_or(before)), essence(lead));
    let own = own.rsplit('\n').next().unwrap_or_default();
    // 甲类…，类… would end alike too, so a repeated lead must be a whole subject or starting point.
    lead.is_empty()
        || own.ends_with(&lead) && (lead.ends_with(['后', '起']) || is_whole(cx, first, own, &lead))
}

/// Whether `lead` is all of `own` but the label before it.
fn is_whole(cx: &Context, first: &Timing, own: &str, lead: &str) -> bool {
    let node = cx.doc.node_at(first.range.start);
    let label =
        cx.doc.ancestors(node).map(|id| cx.doc.text(&cx.doc[id].label)).find(|l| !l.is_empty());
    label.and_then(|label| own.strip_prefix(label)).unwrap_or(own) == lead
}

/// A second cycle may leave out the object (按月结算货款，每季度结算), unless it is a count.
fn is_same_act(first: &str, second: &str, sort: Sort) -> bool {
    let is_object =
        |rest: &str| sort == Sort::Cycle && !rest.ends_with(['的', '时']) && !rest.contains('次');
    first.strip_prefix(second).is_some_and(|rest| rest.is_empty() || is_object(rest))
}

fn conflict(cx: &Context, first: &Timing, second: &Timing) -> Option<Finding> {
    let (doc, prose) = (cx.doc, cx.doc.prose());
    let (one, other) = (act(prose, first.range.end), act(prose, second.range.end));

    let deed = essence(other);
    let is_act = deed.chars().count() >= 2 && !deed.ends_with(['的', '时']);
    if first.sort != second.sort
        || first.sort == Sort::Duration
        || first.length == second.length
        || !is_act
        || !is_same_act(&essence(one), &deed, first.sort)
    {
        return None;
    }
    let clause = first.range.start..first.range.end + one.len();
    let rival = second.range.start..second.range.end + other.len();
    let before = cx.sentence_before(clause.start);
    let own_clause =
        before.rsplit('，').next().unwrap_or(before).replace("许可", "").replace("认可", "");
    let offers_choice = CHOICES.iter().any(|word| own_clause.contains(word))
        || own_clause.ends_with(['或', '者', '：'])
        || prose[rival.end..].trim_start_matches(['，', '、']).starts_with(['或', '均', '由']);
    if offers_choice
        || prose[clause.end..].starts_with('、') && prose[rival.end..].starts_with('、')
    {
        return None;
    }
    let (a, b) = (doc.text(&clause), doc.text(&rival));
    let what = if first.sort != Sort::Cycle {
        cx.lang.pick("期限", "deadlines")
    } else {
        cx.lang.pick("周期", "periods")
    };
    let message = tr!(
        cx.lang,
        "“{a}”与“{b}”给“{deed}”定了两个{what}，无法同时照办。请删去其一；若本是两件事，请分别写明。",
        "“{a}” and “{b}” give {deed} two {what}. Drop one or, if two acts are meant, name each."
    );
    Some(
        Finding::new(clause.start..rival.end, message)
            .related(rival, cx.lang.pick("与前一处矛盾", "contradicts the first")),
    )
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    #[test]
    fn two_cycles() {
        fires(&RULE, "第一条 服务费⟦按季度支付，每年支付一次⟧。");
        fires(&RULE, "第一条 财务部应当⟦每月对账并按半年进行对账⟧。");
        fires(&RULE, "第一条 仓库⟦每三个月盘点一次；仓库应逐周盘点⟧。");
        fires(&RULE, "第一条 双方⟦每月末结算货款，按约定方式付款，每季度结算⟧。");
        fires(&RULE, "第一条 货款⟦按月结算，按年清算，每季结算⟧。");
    }

    #[test]
    fn two_deadlines() {
        fires(&RULE, "第一条 公司应当在⟦两个交易日内披露，并于五个交易日内予以披露⟧。");
        fires(&RULE, "第一条 会议应当⟦提前三日通知，提前十日通知⟧。");
        fires(&RULE, "第一条 经办人应在签约后⟦10日内报备，签约后30日内报备⟧。");
    }

    #[test]
    fn one_sentence_twice_with_two_periods() {
        fires(
            &RULE,
            "第一条 经办人应当在五日内报备。\n第二条 合同由法务部审核。\n第三条 经办人应于⟦十日内⟧报备。",
        );
        fires(&RULE, "第一条 会议记录保存十年。\n第二条 会议记录保存⟦二十年⟧。");
        quiet(
            &RULE,
            "第一条 遗失的，应当报告。经办人应当在五日内报备。\n第二条 被盗的，应当报案。经办人应当在一日内报备。",
        );
    }

    #[test]
    fn other_acts_choices_and_cases() {
        for words in [
            "货款逐月结算，每年清算",
            "货款按月或者按季度结算",
            "货款可以按月结算、按季结算",
            "货款按月结算，或按季结算",
            "水费按月结算，电费按季结算",
            "货款按月结算，金额较小的，按季结算",
            "货款按季度结算，每三个月结算一次",
            "经办人应在五日内报告，最迟十日内报告",
            "应当在受理后五日内答复，补正后十日内答复",
            "委员会每年召开两次会议，每半年召开一次",
            "应当在五日内报告经理，并在十日内报告",
            "各部门每月检查设备，每年检查消防",
        ] {
            quiet(&RULE, &format!("第一条 {words}。"));
        }
    }
}
