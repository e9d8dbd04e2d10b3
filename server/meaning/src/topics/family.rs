//! The list of close family members.

use super::cues::Cue;
use super::reader::{Reader, count};
use super::sentence::Sentence;
use super::{Element, Figure, Topic};
use crate::quantities::words::contains_any;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kin {
    Spouse,
    Parent,
    Sibling,
    Child,
}

use Kin::*;

const KIN: &[(&str, &[Kin])] = &[
    ("配偶", &[Spouse]),
    ("父母", &[Parent]),
    ("兄弟姐妹", &[Sibling]),
    ("兄弟姊妹", &[Sibling]),
    ("子女", &[Child]),
    ("岳父母", &[Spouse, Parent]),
    ("公婆", &[Spouse, Parent]),
    ("儿媳", &[Child, Spouse]),
    ("女婿", &[Child, Spouse]),
];

const MEMBERS: &[(&[Kin], Element)] = &[
    (&[Spouse], Element::Spouse),
    (&[Parent], Element::Parents),
    (&[Spouse, Parent], Element::SpousesParents),
    (&[Sibling], Element::Siblings),
    (&[Sibling, Spouse], Element::SiblingsSpouses),
    (&[Child], Element::Children),
    (&[Child, Spouse], Element::ChildrensSpouses),
    (&[Spouse, Sibling], Element::SpousesSiblings),
    (&[Child, Spouse, Parent], Element::ChildrensInLaws),
];

pub(super) fn read(reader: &mut Reader, sentence: &Sentence) {
    let names_kin = (sentence.cues | sentence.below).has(Cue::Spouse);
    let Some(family) = sentence.first(&[Cue::Family]).filter(|_| names_kin) else { return };
    // 近亲属 is another, statutory list, and other policies use 家庭成员 for their own purposes.
    let context = sentence.cues | sentence.above;
    let is_ours = sentence.says(&["家庭成员"])
        && !context.has(Cue::HongKong)
        && (context.has(Cue::Related)
            || sentence.says(&["密切"])
                && (sentence.is_about_related() || sentence.earlier.has(Cue::Related)));
    let rest = sentence.after(family.range.end).text.trim_start_matches(['，', '”', '的']);
    let opens_list = [
        "包括", "包含", "是指", "系指", "指", "即", "为", "有", "（", "：", "范围", "具体", "主要",
    ]
    .iter()
    .any(|word| rest.starts_with(word));
    if !is_ours || !opens_list {
        return;
    }
    let mut parts = vec![sentence.after(family.range.end)];
    parts.extend(reader.list(sentence).iter().map(|item| item.after(0)));
    // Some write the list with semicolons.
    let mut next =
        reader.next(sentence).filter(|_| sentence.text.ends_with('；') && parts.len() == 1);
    while let Some(more) = next.filter(|_| parts.len() < MEMBERS.len()) {
        parts.push(more.after(0));
        next = reader.next(more).filter(|_| more.text.ends_with('；'));
    }
    let text: String = parts.iter().map(|part| part.text).collect();
    let listed = members(&text);
    if listed.len() < 2 {
        return;
    }
    let is_open = contains_any(&text, &["等", "不限于", "其他可能", "其他家庭成员", "其他亲属"]);
    reader
        .state(Topic::CloseFamily, sentence)
        .at(family.range.start..sentence.range.end)
        .elements = (!is_open).then_some(listed);
    for part in parts {
        let age =
            part.text.find('满').map(|at| part.after(part.range.start + at + '满'.len_utf8()));
        if let Some((range, age)) = age.and_then(|rest| count(&rest, &["周岁", "岁"])) {
            reader.state(Topic::AdultChild, sentence).with_figure((range, Figure::Age(age)));
        }
    }
}

fn members(text: &str) -> Vec<Element> {
    let mut chains: Vec<Vec<Kin>> = Vec::new();
    let (mut at, mut last_end) = (0, 0);
    while let Some(c) = text[at..].chars().next().filter(|_| chains.len() < 4 * MEMBERS.len()) {
        let Some((word, kin)) = KIN.iter().find(|(word, _)| text[at..].starts_with(word)) else {
            at += c.len_utf8();
            continue;
        };
        let between = &text[last_end..at];
        let previous = chains.last().filter(|chain| chain.len() < 4).cloned();
        let chain = match previous {
            Some(previous) if matches!(between, "" | "的" | "之") => {
                chains.pop();
                [&previous[..], kin].concat()
            }
            Some(previous) if between.ends_with('其') || between.ends_with("他们的") => {
                [&previous[..], kin].concat()
            }
            // 子女及配偶, once one's own spouse has been named.
            Some(previous)
                if between == "及"
                    && *kin == [Spouse]
                    && chains.contains(&vec![Spouse])
                    && matches!(previous[..], [Child | Sibling])
                    && !text[at + word.len()..].starts_with('的') =>
            {
                vec![previous[0], Spouse]
            }
            _ => kin.to_vec(),
        };
        chains.push(chain);
        at += word.len();
        last_end = at;
    }
    // In 配偶的父母、兄弟姐妹 the second is the spouse's too, if one's own are named elsewhere.
    let is_repeated =
        |kin: &[Kin]| chains.iter().filter(|chain| chain[..] == *kin).nth(1).is_some();
    let shared = chains.windows(2).filter_map(|pair| match (&pair[0][..], &pair[1][..]) {
        ([Spouse, _], &[kin]) if is_repeated(&[kin]) => Some(vec![Spouse, kin]),
        ([Child, Spouse], again @ [Spouse, Parent]) if is_repeated(again) => {
            Some(vec![Child, Spouse, Parent])
        }
        _ => None,
    });
    chains.extend(shared.collect::<Vec<_>>());
    let named = MEMBERS.iter().filter(|(chain, _)| chains.iter().any(|own| own == chain));
    named.map(|&(_, member)| member).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_whole_family_in_several_wordings() {
        for list in [
            "配偶、父母、配偶的父母、兄弟姐妹、兄弟姐妹的配偶、成年子女、子女的配偶、配偶的兄弟姐妹、子女配偶的父母",
            "父母，配偶，配偶的父母和兄弟姐妹，兄弟姐妹及其配偶，年满十八周岁的子女及其配偶，以及子女的配偶的父母",
            "配偶；父母；岳父母；子女；儿媳；兄弟姊妹和他们的配偶；配偶之兄弟姐妹；子女配偶之父母",
        ] {
            assert_eq!(members(list).len(), MEMBERS.len(), "{list}");
        }
    }

    #[test]
    fn a_relative_of_a_relative_is_not_the_relative() {
        assert_eq!(members("配偶的父母、兄弟姐妹"), [Element::SpousesParents, Element::Siblings]);
        assert_eq!(members("子女配偶的父母"), [Element::ChildrensInLaws]);
    }
}
