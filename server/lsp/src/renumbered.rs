//! Whether numbers have moved since a text was opened. Until they have, no reference can have been
//! left behind, and the text is checked exactly as a file is.

use rustc_hash::FxHashSet;
use tiaowen_syntax::{Document, Kind};

/// Whether some provision has the words that it had, under another number.
pub fn is_renumbered(opened: &Document, now: &Document) -> bool {
    let before: FxHashSet<_> = numbered(opened).collect();
    let words_before: FxHashSet<_> = before.iter().map(|(words, _)| words).collect();
    numbered(now)
        .any(|provision| words_before.contains(&provision.0) && !before.contains(&provision))
}

/// Each provision's kind and first words, with its label; a paragraph has only its place.
fn numbered(doc: &Document) -> impl Iterator<Item = ((Kind, &str), (&str, u32))> {
    doc.ids().filter_map(|id| {
        let node = &doc[id];
        let is_clause = node.kind == Kind::Paragraph && doc[node.parent?].kind == Kind::Article;
        let number = match node.number {
            Some(_) => (doc.text(&node.label), 0),
            None if is_clause => ("", node.ordinal),
            None => return None,
        };
        let words = doc.subtree(id).map(|id| doc.body(id)).find(|body| !body.is_empty())?;
        Some(((node.kind, words), number))
    })
}

#[cfg(test)]
mod tests {
    use tiaowen_syntax::parse;

    use super::is_renumbered;

    const OPENED: &str = "第一条 印章包括：\n（一）公章；\n（二）财务章。\n印章由办公室保管。\n第二条 用印应当登记。\n";

    fn after(old: &str, new: &str) -> bool {
        is_renumbered(&parse(OPENED), &parse(&OPENED.replace(old, new)))
    }

    #[test]
    fn articles_items_and_paragraphs_can_move() {
        assert!(after("第二条", "第二条 不得外借。\n第三条"));
        assert!(after("（二）", "（二）合同章；\n（三）"));
        assert!(after("印章由", "刻制印章应当备案。\n印章由"));
    }

    #[test]
    fn rewording_and_appending_move_nothing() {
        assert!(!after("应当", "必须"));
        assert!(!after("登记。\n", "登记。\n第三条 不得外借。\n"));
    }
}
