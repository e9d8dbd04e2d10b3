use tiaowen_source::{has_char, is_han};

use super::marks::WIDTH;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "style/list-ending",
    severity: Severity::Info,
    summary: Text { zh: "列项末尾的标点不齐", en: "The items of a list end unevenly" },
    explanation: Text {
        zh: "用分号的列举，各项以分号结尾，末项以句号结尾。漏了标点、中间出现句号或末项仍是分号，常是增删列项的痕迹。各项都用句号或都不用标点的列举，以及内含多句的项，不报告。",
        en: "In a list with semicolons, each item ends in one and the last in a full stop. A missing mark, a full stop midway or a last semicolon is often the trace of an added or removed item. Lists with full stops or no marks throughout, and items of several sentences, are left alone.",
    },
    example: "第一条 下列文件应当归档：\n（一）会议通知；\n（二）会议记录\n（三）表决票；\n（四）决议。",
    check,
};

/// With more uneven lists than this, it is one habit and one finding.
const MAX_SINGLE: usize = 5;

struct Slip {
    item: NodeId,
    /// The wrong mark, or the empty place for a missing one.
    mark: ProseRange,
    right: &'static str,
}

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    let holders = doc.articles().iter().flat_map(|&article| doc.subtree(article));
    let lists = holders.filter(|&id| doc[id].children.len() > 1).map(|id| slips(cx, id));
    let mut lists: Vec<Vec<Slip>> = lists.filter(|slips| !slips.is_empty()).collect();
    if lists.len() > MAX_SINGLE {
        lists = vec![lists.into_iter().flatten().collect()];
    }
    for slips in lists {
        let mut repeats = Repeats::default();
        for slip in &slips {
            let last_char = doc.prose().floor_char_boundary(slip.mark.end - 1);
            repeats.add_edit(last_char..slip.mark.end, slip.mark.clone(), slip.right);
        }
        let (item, written, right) =
            (doc.cite_step(slips[0].item), doc.text(&slips[0].mark), slips[0].right);
        let message = match written {
            "" => tr!(cx.lang, "{item}末尾缺少“{right}”。", "{item} lacks its closing “{right}”."),
            _ => tr!(
                cx.lang,
                "{item}末尾是“{written}”，按所在位置应为“{right}”。",
                "{item} ends in “{written}” where “{right}” belongs."
            ),
        };
        findings.extend(repeats.with_safe_fix(
            cx,
            message,
            tr!(cx.lang, "补齐列项末尾的标点", "Even out the endings"),
        ));
    }
}

fn slips(cx: &Context, holder: NodeId) -> Vec<Slip> {
    let doc = cx.doc;
    let items: Vec<NodeId> = doc.children(holder, Kind::Item).collect();
    let Some((&last, others)) = items.split_last().filter(|(_, others)| !others.is_empty()) else {
        return Vec::new();
    };
    let is_simple = |id: NodeId| doc[id].children.is_empty();
    let ending_in = |mark: char| {
        others.iter().filter(|&&id| is_simple(id) && doc.body(id).ends_with(mark)).count()
    };
    let (semicolons, stops) = (ending_in('；'), ending_in('。'));
    let usual = match (semicolons, stops) {
        _ if 2 * semicolons >= others.len() && semicolons > stops => "；",
        (0, _) if 2 * stops > others.len() => "。",
        _ => return Vec::new(),
    };
    let slip = |&item: &NodeId| {
        let (body, end) = (doc.body(item), doc[item].body.end);
        let right = if item == last { closing(cx, holder) } else { usual };
        if body.ends_with(right) || !is_simple(item) {
            return None;
        }
        let mark = match body.chars().next_back()? {
            '。' if item != last && !has_char(&body[..body.len() - WIDTH], ['。', '；']) => {
                end - WIDTH..end
            }
            '；' if item == last && is_final(cx, holder) => end - WIDTH..end,
            c if lacks_mark(body, c) => end..end,
            _ => return None,
        };
        Some(Slip { item, mark, right })
    };
    items.iter().filter_map(slip).collect()
}

/// Whether nothing of the same sentence can come after the list under `holder`.
fn is_final(cx: &Context, holder: NodeId) -> bool {
    let doc = cx.doc;
    let goes_on =
        doc.prose()[doc[holder].range.end..].trim_start().starts_with(['则', '但', '且', '或']);
    doc.item_depth(holder) == 0 && !goes_on
}

/// An inner list ends as the item that holds it should.
fn closing(cx: &Context, holder: NodeId) -> &'static str {
    let doc = cx.doc;
    let outer = doc.enclosing(holder, Kind::Item);
    let has_next = |item: NodeId| {
        doc[item].parent.is_some_and(|list| doc[list].children.last() != Some(&item))
    };
    if outer.is_some_and(has_next) { "；" } else { "。" }
}

fn lacks_mark(body: &str, last: char) -> bool {
    let words = body.trim_end_matches(['）', '”', '》']);
    let has_note_after =
        last == '）' && body.rsplit_once('（').is_some_and(|(own, _)| own.ends_with(['。', '；']));
    let is_joined = ["或", "或者", "及", "以及", "和", "且", "并且"]
        .iter()
        .any(|word| body.strip_suffix(word).is_some_and(|rest| rest.ends_with(['；', '，'])));
    (is_han(last) || matches!(last, '）' | '”' | '》' | '%'))
        && !words.ends_with(['。', '；'])
        && !is_joined
        && !has_note_after
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    fn list(items: &str) -> String {
        let items = items.split('|').enumerate().map(|(at, item)| format!("\n{}. {item}", at + 1));
        format!("第一条 材料包括：{}\n第二条 材料应当真实。", items.collect::<String>())
    }

    #[test]
    fn uneven_endings_are_evened() {
        for items in [
            "合同；|发票⟦。⟧|收据；|清单。",
            "合同；|发⟦票⟧|收据；|清单。",
            "合同；|发票；|收据；|清单⟦；⟧",
            "合同；|发票；|收据；|清⟦单⟧",
        ] {
            fires(&RULE, &list(items));
            assert_eq!(fixed(&RULE, &list(items)), list("合同；|发票；|收据；|清单。"));
        }
    }

    #[test]
    fn other_habits() {
        for items in [
            "合同。|发票。|清单。",
            "合同|发票|清单",
            "合同；|发票；（如有）|收据；|清单。",
            "合同；|发票。发票须为原件。|收据；|清单。",
            "合同；|发票；或|清单。",
        ] {
            quiet(&RULE, &list(items));
        }
        quiet(&RULE, "第一条 材料包括：\n（一）凭证：\n1. 发票；\n2. 收据；\n（二）合同。");
    }
}
