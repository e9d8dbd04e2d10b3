use rustc_hash::FxHashMap;
use tiaowen_syntax::{Document, Marker};

use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "structure/contents-mismatch",
    severity: Severity::Warning,
    summary: Text {
        zh: "目录与正文不一致", en: "The table of contents disagrees with the text"
    },
    explanation: Text {
        zh: "目录中的章节在正文中不存在、标题不同，或者正文的章节没有列入目录。目录没有列到的层级和页码不作比较。",
        en: "The contents list a heading that the text lacks or words differently, or leave one out. Page numbers, and levels that the contents do not list, are not compared.",
    },
    example: "目录\n第一章 总则\n第二章 保管\n第一章 总则\n第一条 为规范用印，制定本办法。\n第二章 使用\n第二条 用印应当登记。",
    check,
};

/// The numbers of a heading and of those above it: part, subpart, chapter and section.
type Path = [u32; 4];
const LEVELS: [Kind; 4] = [Kind::Part, Kind::Subpart, Kind::Chapter, Kind::Section];

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    for front in doc.fronts() {
        let Some(contents) = doc.children(front.instrument, Kind::Contents).next() else {
            continue;
        };
        let entries = paths(doc, doc.children(contents, Kind::Entry));
        let headings =
            paths(doc, doc.subtree(front.instrument).filter(|&id| doc[id].kind.is_division()));
        let by_path: FxHashMap<Path, NodeId> =
            headings.iter().map(|&(id, _, path)| (path, id)).collect();
        let listed: FxHashMap<Path, NodeId> =
            entries.iter().rev().map(|&(id, _, path)| (path, id)).collect();
        let mut own: Vec<Finding> = Vec::new();
        // The contents of a charter may go on to list the rules annexed to it.
        let own_entries = entries.iter().take_while(|(id, _, path)| listed[path] == *id);
        own.extend(
            own_entries
                .filter_map(|&(entry, _, path)| compare(cx, entry, by_path.get(&path).copied())),
        );
        let is_listed_level = |level: usize| entries.iter().any(|&(_, listed, _)| listed == level);
        let listed_levels: Vec<bool> = (0..LEVELS.len()).map(is_listed_level).collect();
        for &(heading, _, _) in headings
            .iter()
            .filter(|(_, level, path)| listed_levels[*level] && !listed.contains_key(path))
        {
            let (name, title) = (cx.cite(heading), doc.body(heading));
            let message = tr!(
                cx.lang,
                "{name}“{title}”没有列入目录。",
                "{name} ({title}) is not in the table of contents."
            );
            own.push(Finding::new(doc[heading].label.clone(), message));
        }
        findings.extend(as_one_cause(cx, contents, own));
    }
}

/// One heading added or dropped puts all later ones out, which is a single stale table.
fn as_one_cause(cx: &Context, contents: NodeId, findings: Vec<Finding>) -> Vec<Finding> {
    const SEPARATE: usize = 3;
    if findings.len() <= SEPARATE {
        return findings;
    }
    let (count, first_line) = (findings.len(), cx.doc[contents].children[0]);
    let message = tr!(
        cx.lang,
        "目录与正文有 {count} 处不一致，请更新目录。",
        "The table of contents disagrees with the text in {count} places; update it."
    );
    vec![
        findings
            .into_iter()
            .fold(Finding::new(cx.doc[first_line].range.clone(), message), Finding::absorb),
    ]
}

fn paths(doc: &Document, ids: impl Iterator<Item = NodeId>) -> Vec<(NodeId, usize, Path)> {
    let mut path = Path::default();
    let place = |id: NodeId| {
        let number = doc[id].number.as_ref()?;
        let level = LEVELS.iter().position(|&kind| number.marker == Marker::Unit(kind))?;
        path[level] = number.value;
        path[level + 1..].fill(0);
        Some((id, level, path))
    };
    ids.filter_map(place).collect()
}

fn compare(cx: &Context, entry: NodeId, heading: Option<NodeId>) -> Option<Finding> {
    let doc = cx.doc;
    let (label, listed) = (doc.text(&doc[entry].label), title(doc.body(entry)));
    let Some(heading) = heading else {
        let message = tr!(
            cx.lang,
            "目录列有{label}“{listed}”，正文中没有。",
            "The contents list {label} ({listed}), which the text lacks."
        );
        return Some(Finding::new(doc[entry].label.clone(), message));
    };
    let actual = title(doc.body(heading));
    // A long title may be wrapped on either side, with only its first line taken.
    let is_cut = |short: &str, long: &str| short.chars().count() >= 16 && long.starts_with(short);
    if listed == actual
        || listed.is_empty()
        || actual.is_empty()
        || is_cut(listed, actual)
        || is_cut(actual, listed)
    {
        return None;
    }
    let range = doc[entry].body.start..doc[entry].body.start + listed.len();
    let message = tr!(
        cx.lang,
        "目录中{label}为“{listed}”，正文中为“{actual}”。",
        "The contents call {label} {listed}, and the text {actual}."
    );
    let finding = Finding::new(range.clone(), message).related(
        doc[heading].label.clone(),
        cx.lang.pick("正文中的标题", "the heading in the text"),
    );
    Some(finding.unsafe_fix(
        tr!(cx.lang, "把目录改为“{actual}”", "Change the contents to {actual}"),
        [(range, actual.to_owned())],
    ))
}

/// A heading's words, without leader dots and a page number.
fn title(body: &str) -> &str {
    body.trim_end_matches(|c: char| c.is_ascii_digit() || ".…·-_⋯ ".contains(c))
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, quiet};

    const BODY: &str =
        "第一章 总则\n第一条 甲。\n第二章 保管\n第一节 存放\n第二条 乙。\n第三章 附则\n第三条 丙。";

    #[test]
    fn reworded_extra_and_missing_headings() {
        fires(&RULE, &format!("目 录\n第一章 总则……1\n第二章 ⟦使用⟧……2\n第三章 附则……3\n{BODY}"));
        fires(&RULE, &format!("第一章 总则\n第二章 保管\n第三章 附则\n⟦第四章⟧ 罚则\n{BODY}"));
        fires(
            &RULE,
            &format!("目录\n第一章 总则\n第二章 保管\n{}", BODY.replace("第三章", "⟦第三章⟧")),
        );
    }

    #[test]
    fn a_stale_table_is_one_finding() {
        let found = fires(
            &RULE,
            &format!("目录\n第一章 通则\n第二章 刻制\n第三章 保管\n第四章 附则\n{BODY}"),
        );
        assert_eq!((found.len(), found[0].related.len()), (1, 4));
    }

    #[test]
    fn pages_spaces_and_unlisted_levels_do_not_count() {
        quiet(
            &RULE,
            &format!(
                "目录\n第一章 总  则 ........ 1\n第二章 保管\t2\n第三章 附 则 ...... 3\n{BODY}"
            ),
        );
        quiet(&RULE, &format!("目录\n第一章 总则\n第二章 保管\n第一节 存放\n第三章 附则\n{BODY}"));
        quiet(&RULE, BODY);
    }
}
