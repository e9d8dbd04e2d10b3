//! The Markdown summary of a review, for a pull request.

use tiaowen_source::{Lang, tr};

use crate::findings::{Entry, FileReport, Tally};
use crate::markup::escape_markdown;
use crate::revision::{self, Revision};

pub fn headline(tally: &Tally, lang: Lang) -> String {
    match tally.checked + tally.failed {
        0 => tr!(lang, "没有制度被修改。\n", "No policy was changed.\n"),
        _ => tr!(
            lang,
            "只计本次修订带来的问题。\n{}",
            "Only findings that the amendment brought in count.\n{}",
            tally.summary(lang)
        ),
    }
}

/// One changed file: what it brought in, and how it differs if it had an earlier version.
pub fn section(entry: &Entry, revision: Option<&Revision>, lang: Lang) -> String {
    let file = match entry {
        Entry::Checked(file) => file,
        Entry::Failed { path, message } => {
            return format!("\n# {}\n\n{}\n", escape_markdown(path), escape_markdown(message));
        }
    };
    let (kind, changes) = match revision {
        Some(revision) => ("", format!("\n{}", revision::markdown(revision))),
        None => (lang.pick("（新文件）", " (new file)"), String::new()),
    };
    format!("\n# {}{kind}\n\n{}{changes}", escape_markdown(file.path), findings(file, lang))
}

fn findings(file: &FileReport, lang: Lang) -> String {
    if file.checked.diagnostics.is_empty() {
        return tr!(lang, "没有新增问题。\n", "No new findings.\n");
    }
    let lines = file.checked.diagnostics.iter().map(|diagnostic| {
        let message = escape_markdown(&file.placed_message(diagnostic, lang));
        format!("- **{}** `{}` {message}\n", diagnostic.severity.name(lang), diagnostic.rule)
    });
    lines.collect()
}
