//! What stops an operation, and what the drafter should look at after one.

use tiaowen_meaning::Model;
use tiaowen_source::{Lang, LineIndex, Span, tr};
use tiaowen_syntax::{Document, ProseRange};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Reason {
    /// Several provisions bear the cited number; these are their subjects.
    Ambiguous(Vec<String>),
    /// No provision bears the cited number.
    Gone,
    /// It cites the article that is to be deleted.
    CitesDeleted,
    /// A line looks like the heading of the article that is missing, but is mistyped.
    MistypedHeading,
    /// Its target is in doubt, and the numbers there change.
    Unclear,
    /// Two articles bear the cited number, and only the one with this subject can be meant.
    TakenToMean(String),
    /// It cites a division, paragraph or item that is not there, among numbers that do not change.
    AlreadyDangling,
    RangeWidened,
    RangeNarrowed,
    RangeSpelledOut,
    /// It cites another instrument of the same file, whose numbers change.
    CitesSibling,
    EntryWithoutHeading,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Remark {
    pub span: Span,
    /// The reference or entry, as written.
    pub words: String,
    pub reason: Reason,
}

impl Remark {
    pub(super) fn new(doc: &Document, range: &ProseRange, reason: Reason) -> Self {
        Remark { span: doc.span(range), words: doc.text(range).to_owned(), reason }
    }

    pub fn message(&self, lang: Lang) -> String {
        let words = &self.words;
        match &self.reason {
            Reason::Ambiguous(subjects) => {
                let subjects = format!("“{}”", subjects.join(lang.pick("”还是“", "” or “")));
                tr!(
                    lang,
                    "“{words}”所引的编号重复，无法确定是指{subjects}。请把新增的条或章暂写作“第X条”“第X章”，新增的项暂用一个未用过的编号。",
                    "{words} cites a number that is used twice: does it mean {subjects}? Head the new article or chapter 第X条 or 第X章, or give the new item an unused number."
                )
            }
            Reason::Gone => tr!(
                lang,
                "“{words}”所引的条文已不存在。请先改写或删去这处引用。",
                "what {words} cites is gone. Reword or remove the reference first."
            ),
            Reason::CitesDeleted => tr!(
                lang,
                "“{words}”引用了要删除的条文。请先改写或删去这处引用。",
                "{words} cites the article to be deleted. Reword or remove the reference first."
            ),
            Reason::MistypedHeading => tr!(
                lang,
                "“{words}”像是打错了的条号，没有被当作一条。请先改正。",
                "{words} looks like a mistyped heading, and was not read as an article. Correct it first."
            ),
            Reason::Unclear => tr!(
                lang,
                "无法确定“{words}”指哪一处，而那里的编号将有变动。请先写明所引的条、项。",
                "it is unclear what {words} means, and the numbers there change. Cite the article and item by number first."
            ),
            Reason::TakenToMean(subject) => tr!(
                lang,
                "“{words}”所引的编号重复，已按“{subject}”一条处理，因为只有它对得上。",
                "{words} cites a number that is used twice. It was taken to mean “{subject}”, the only one that fits."
            ),
            Reason::AlreadyDangling => tr!(
                lang,
                "“{words}”所引之处本来就不存在，请核对。",
                "what {words} cites was not there to begin with. Check it."
            ),
            Reason::RangeWidened => tr!(
                lang,
                "“{words}”的范围内有新增的条文，请确认它也应被引用。",
                "a provision was added inside {words}. Confirm that it is meant to be cited too."
            ),
            Reason::RangeNarrowed => {
                tr!(
                    lang,
                    "“{words}”不再包括被删除的条文。",
                    "{words} no longer covers the deleted article."
                )
            }
            Reason::RangeSpelledOut => tr!(
                lang,
                "“{words}”所引的条文已不相连，改为分别列出。",
                "the provisions of {words} no longer stand together, so they are listed."
            ),
            Reason::CitesSibling => tr!(
                lang,
                "“{words}”似是引用本文件中另一份编号有变的制度，未作改动，请核对。",
                "{words} seems to cite another instrument of this file, whose numbers change. It was left alone; check it."
            ),
            Reason::EntryWithoutHeading => tr!(
                lang,
                "目录中的“{words}”在正文中没有对应的标题，未作改动。",
                "{words} in the contents has no heading in the text, and was left alone."
            ),
        }
    }
}

/// The references that could not be kept right. Nothing is changed while there is one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Refusal {
    pub obstacles: Vec<Remark>,
}

impl Refusal {
    /// One line for each obstacle.
    pub fn message(&self, model: &Model, lang: Lang) -> String {
        let lines = LineIndex::new(model.doc.source());
        let line = |obstacle: &Remark| {
            let (line, message) = (lines.line(obstacle.span.start), obstacle.message(lang));
            tr!(lang, "第 {line} 行：{message}", "line {line}: {message}")
        };
        self.obstacles.iter().map(line).collect::<Vec<_>>().join("\n")
    }
}
