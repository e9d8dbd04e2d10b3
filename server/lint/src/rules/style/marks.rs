//! The punctuation of a text, found once for all the rules that read it.

use std::rc::Rc;

use crate::rules::prelude::*;

/// Every mark here is three bytes long.
pub(super) const WIDTH: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub at: usize,
    pub sign: char,
}

impl Mark {
    pub fn range(self) -> ProseRange {
        self.at..self.end()
    }

    pub fn end(self) -> usize {
        self.at + WIDTH
    }

    pub fn is_pause(self) -> bool {
        matches!(self.sign, '，' | '。' | '；' | '：' | '、')
    }
}

/// The full-width marks of the prose, in order.
pub(super) struct Marks(pub Vec<Mark>);

impl Marks {
    pub fn of(cx: &Context) -> Rc<Marks> {
        cx.shared(|cx| {
            let prose = cx.doc.prose();
            // No Chinese character begins with one of these bytes.
            let starts = memchr::memchr3_iter(0xE2, 0xE3, 0xEF, prose.as_bytes());
            Marks(
                starts
                    .filter_map(|at| Some(Mark { at, sign: prose[at..].chars().next()? }))
                    .collect(),
            )
        })
    }

    pub fn within(&self, range: &ProseRange) -> &[Mark] {
        let rest = &self.0[self.0.partition_point(|mark| mark.at < range.start)..];
        &rest[..rest.partition_point(|mark| mark.at < range.end)]
    }
}

/// Whether a prose offset is in an article's sentences, and not in a table, a cover or a form.
pub(super) fn is_in_provision(cx: &Context, at: usize) -> bool {
    let node = cx.doc.node_at(at);
    cx.doc[node].kind != Kind::Row && cx.is_in_article(node)
}
