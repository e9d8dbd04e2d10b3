//! The report of `check`. Files are laid out one by one, so a run of any size takes little memory.

mod concise;
mod full;
mod github;
mod gitlab;
mod json;
mod junit;
mod sarif;
mod tally;

use tiaowen_lint::{Checked, Diagnostic, Severity};
use tiaowen_meaning::Model;
use tiaowen_source::{Lang, LineIndex, Source};

pub use tally::Tally;

/// One file that was read and checked.
pub struct FileReport<'a> {
    pub path: &'a str,
    pub source: &'a Source,
    pub lines: LineIndex<'a>,
    pub model: &'a Model,
    pub checked: &'a Checked,
    /// Remarks on the file that are no findings.
    pub notes: &'a [String],
    /// The least severity that fails the run, if any does.
    pub fails_on: Option<Severity>,
}

impl FileReport<'_> {
    /// The page, where the file has pages, and the provision: 第 3 页 第十条.
    pub(crate) fn place(&self, diagnostic: &Diagnostic, lang: Lang) -> String {
        let page = self
            .source
            .page_at(diagnostic.span.start)
            .map(|page| tiaowen_source::tr!(lang, "第 {page} 页", "page {page}"));
        page.into_iter().chain(diagnostic.provision.clone()).collect::<Vec<_>>().join(" ")
    }

    /// The message led by its place, for formats that have no field for a provision.
    pub(crate) fn placed_message(&self, diagnostic: &Diagnostic, lang: Lang) -> String {
        match self.place(diagnostic, lang) {
            place if place.is_empty() => diagnostic.message.clone(),
            place => format!("{place}{}{}", lang.pick("：", ": "), diagnostic.message),
        }
    }
}

/// A path as CI systems want it, with forward slashes on Windows too.
fn portable(path: &str) -> String {
    path.replace(std::path::MAIN_SEPARATOR, "/").trim_start_matches("./").to_owned()
}

/// The rule id under which CI formats report a file that could not be checked.
const UNREADABLE: &str = "input/unreadable";

pub enum Entry<'a> {
    Checked(&'a FileReport<'a>),
    /// A file that could not be checked. The message begins with the file's name.
    Failed {
        path: &'a str,
        message: &'a str,
    },
}

/// A report is its opening, the entries that are not empty with a separator between, and its closing.
pub trait Layout: Sync {
    fn opening(&self, _lang: Lang) -> String {
        String::new()
    }

    fn entry(&self, entry: &Entry, lang: Lang) -> String;

    fn separator(&self) -> &'static str {
        ""
    }

    fn closing(&self, tally: &Tally, lang: Lang) -> String;

    /// Whether the text carries terminal colours.
    fn is_coloured(&self) -> bool {
        false
    }
}

/// Each layout by the name that `--format` takes; the first is the default.
pub const LAYOUTS: &[(&str, &dyn Layout)] = &[
    ("terminal", &full::Full),
    ("concise", &concise::Concise),
    ("json", &json::Json),
    ("html", &crate::page::Page),
    ("sarif", &sarif::Sarif),
    ("github", &github::Github),
    ("gitlab", &gitlab::Gitlab),
    ("junit", &junit::Junit),
];
