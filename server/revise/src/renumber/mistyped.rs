//! Headings that a slip of the pen hides from the parser.

use tiaowen_syntax::{Kind, NodeId, numeral};

use super::{Draft, Reason};

/// Stops at a paragraph such as 弟五条… where 第五条 is missing: the gap is no deletion.
pub(super) fn refuse(draft: &mut Draft) {
    let doc = draft.doc;
    let value = |id: NodeId| doc[id].number.as_ref().map_or(0, |number| number.value);
    let gaps = doc.articles().windows(2).filter(|pair| value(pair[0]) + 1 < value(pair[1]));
    for pair in gaps.filter(|_| draft.numbering.shift.is_none()) {
        for paragraph in doc.children(pair[0], Kind::Paragraph).skip(1) {
            let (text, start) = (doc.body(paragraph), doc[paragraph].body.start);
            let mut starts = text.char_indices().take(2).filter(|_| !text.starts_with('第'));
            let label_len = starts.find_map(|(at, _)| {
                let number =
                    numeral::read(&text[at..]).filter(|n| n.value == value(pair[0]) + 1)?;
                text[at + number.len..]
                    .starts_with('条')
                    .then_some(at + number.len + '条'.len_utf8())
            });
            if let Some(len) = label_len {
                draft.refuse(&(start..start + len), Reason::MistypedHeading);
            }
        }
    }
}
