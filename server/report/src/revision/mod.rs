//! A [`Diff`] as terminal text, JSON, Markdown, a web page, and the 修订对照表 in Word.

mod abridge;
mod docx;
mod html;
mod json;
mod markdown;
mod table;
mod terminal;

use tiaowen_revise::Both;
use tiaowen_revise::diff::{Diff, Entry, Highlight, Replacement, Row, Status};
use tiaowen_source::{Lang, tr};
use tiaowen_syntax::{Document, Kind};

pub use docx::docx;
pub use html::html;
pub use json::json;
pub use markdown::markdown;
pub use terminal::terminal;

pub struct Revision<'a> {
    pub diff: &'a Diff<'a>,
    /// What the two versions are called.
    pub names: Both<&'a str>,
    pub lang: Lang,
    /// Whether to spell out every changed entry in full, however slight the change.
    pub all: bool,
}

/// In the order of the summary.
const STATUSES: [(Status, &str, &str); 9] = [
    (Status::Reworded, "修改", "reworded"),
    (Status::Added, "新增", "added"),
    (Status::Removed, "删除", "removed"),
    (Status::MovedAndReworded, "移动并修改", "moved and reworded"),
    (Status::Moved, "移动", "moved"),
    (Status::Split, "拆分", "split"),
    (Status::Merged, "合并", "merged"),
    (Status::Renumbered, "仅序号变化", "renumbered only"),
    (Status::Unchanged, "未变", "unchanged"),
];

fn status_name(status: Status, lang: Lang) -> &'static str {
    STATUSES.iter().find(|row| row.0 == status).map_or("", |&(_, zh, en)| lang.pick(zh, en))
}

impl Revision<'_> {
    fn docs(&self) -> Both<&Document> {
        self.diff.models.map(|model| &model.doc)
    }

    /// The policy's own title, in 《》.
    fn subject(&self) -> Option<String> {
        let title =
            |doc: &Document| doc.fronts()[0].title.as_ref().map(|at| doc.text(at).to_owned());
        let title = title(self.docs().new).or_else(|| title(self.docs().old))?;
        Some(if title.contains('《') { title } else { format!("《{title}》") })
    }

    fn title(&self) -> String {
        let subject = self.subject().unwrap_or_default();
        tr!(self.lang, "{subject}修订对照表", "{subject} Table of Amendments").trim().to_owned()
    }

    fn sides(&self) -> Both<&'static str> {
        Both::new(self.lang.pick("修订前", "Before"), self.lang.pick("修订后", "After"))
    }

    fn count(&self, status: Status) -> usize {
        let articles = self.diff.entries.iter().filter(|entry| entry.kind == Kind::Article);
        articles.filter(|entry| entry.status == status).count()
    }

    /// 修订前 31 条，修订后 32 条：修改 3，新增 1，未变 28。
    pub fn summary(&self) -> String {
        let (lang, Both { old, new }) = (self.lang, self.docs().map(|doc| doc.articles().len()));
        if !self.diff.has_changes() {
            return tr!(
                lang,
                "两个版本没有差异（共 {new} 条）。",
                "The versions do not differ ({new} articles)."
            );
        }
        let counts = STATUSES.iter().filter_map(|&(status, zh, en)| match self.count(status) {
            0 => None,
            count => Some(tr!(lang, "{zh} {count} 条", "{count} {en}")),
        });
        let counts = counts.collect::<Vec<_>>().join(lang.pick("，", ", "));
        tr!(
            lang,
            "修订前 {old} 条，修订后 {new} 条：{counts}。",
            "{old} articles before, {new} after: {counts}."
        )
    }

    /// Each topic's title with its count, and its highlights.
    fn topics(&self) -> impl Iterator<Item = (String, &[Highlight])> {
        self.diff.highlights.chunk_by(|a, b| a.topic == b.topic).map(|group| {
            let (title, count) = (group[0].topic.title().get(self.lang), group.len());
            (tr!(self.lang, "{title}（{count}）", "{title} ({count})"), group)
        })
    }

    fn replacement(
        &self,
        Replacement { words: Both { old, new }, count, left }: &Replacement,
    ) -> String {
        match left {
            0 => tr!(
                self.lang,
                "“{old}”改为“{new}”，共 {count} 处",
                "“{old}” became “{new}”, {count} times"
            ),
            _ => tr!(
                self.lang,
                "“{old}”改为“{new}”，共 {count} 处；另有 {left} 处仍为“{old}”",
                "“{old}” became “{new}”, {count} times; “{old}” is left {left} time(s)"
            ),
        }
    }

    /// What each side of an entry is called; empty for a side that it lacks.
    fn labels(&self, entry: &Entry) -> Both<String> {
        let unnumbered = match entry.kind {
            Kind::Contents => self.lang.pick("目录", "contents"),
            Kind::Signature => self.lang.pick("落款", "signature"),
            _ => self.lang.pick("文首", "front matter"),
        };
        self.docs().zip(entry.units.as_ref()).map(|(doc, units)| {
            let names =
                units.iter().map(|&unit| doc.cite(unit).unwrap_or_else(|| unnumbered.to_owned()));
            names.collect::<Vec<_>>().join("、")
        })
    }

    /// 第三条 → 第四条, or the one name where there is no other.
    fn heading(&self, entry: &Entry) -> String {
        match self.labels(entry) {
            Both { old, new } if new.is_empty() => tr!(self.lang, "原{old}", "former {old}"),
            Both { old, new } if old.is_empty() || old == new => new,
            Both { old, new } => format!("{old} → {new}"),
        }
    }

    /// What the marks in a row do not show.
    fn remark(&self, row: &Row) -> Option<String> {
        let (lang, docs) = (self.lang, self.docs());
        match row.moved {
            Some(to) if row.lines.new.is_empty() => {
                docs.new.cite(to).map(|to| tr!(lang, "移至{to}", "moved to {to}"))
            }
            Some(from) => docs
                .old
                .cite(from)
                .map(|from| tr!(lang, "移自原{from}", "moved from the former {from}")),
            None => {
                row.is_regrouped.then(|| lang.pick("分段有调整", "paragraphs regrouped").to_owned())
            }
        }
    }
}
