//! A policy's approval table beside the exchange's: whole (`matrix`), or for one deal (`route`).

mod map;
pub mod matrix;
mod matrix_html;
mod matrix_json;
pub mod route;
mod rows;
mod sides;

use serde_json::{Value, json};
use tiaowen_meaning::approval::{Clause, Origin, Unread};
use tiaowen_source::Lang;

pub use sides::Comparison;

use crate::terminal::{BOLD, DIM, inert, paint};
use crate::text::shortened;

impl Comparison<'_> {
    fn line_of(&self, origin: &Origin) -> usize {
        self.lines.line(self.model.doc.span(&origin.range).start)
    }

    fn source_json(&self, clause: &Clause) -> Value {
        let outcomes: Vec<&str> = clause.outcomes.iter().map(|outcome| outcome.id()).collect();
        json!({
            "provision": clause.citation,
            "line": clause.origin.as_ref().map(|origin| self.line_of(origin)),
            "outcomes": outcomes,
            "description": rows::wording(clause, self.lang),
        })
    }

    fn unread_json(&self, unread: &Unread) -> Value {
        json!({
            "provision": unread.citation,
            "line": self.line_of(&unread.origin),
            "reason": unread.reason,
            "text": self.model.doc.plain(&unread.origin.range),
        })
    }

    /// The provision, why it was not understood, and its words.
    fn unread_parts(&self, unread: &Unread) -> [String; 3] {
        const LONGEST: usize = 120;
        let text = shortened(&self.model.doc.plain(&unread.origin.range), LONGEST);
        [unread.citation.clone(), unread.reason.describe(self.lang).to_owned(), text]
    }

    fn unread_for_terminal<'u>(&self, unread: impl Iterator<Item = &'u Unread>) -> String {
        let entry = |unread: &Unread| {
            let [citation, reason, text] = self.unread_parts(unread);
            format!("  {}  {reason}\n    {}\n", inert(&citation), paint(DIM, &inert(&text)))
        };
        let entries: String = unread.map(entry).collect();
        match entries.is_empty() {
            true => entries,
            false => format!("\n{}\n{entries}", paint(BOLD, unread_heading(self.lang))),
        }
    }
}

fn unread_heading(lang: Lang) -> &'static str {
    lang.pick(
        "未能读懂的条款（不在上述结果之中，请人工核对）",
        "Not understood (left out above; check these by hand)",
    )
}
