//! Findings as notes in the margin, and as a list at the top.

use tiaowen_lint::{Related, Severity};
use tiaowen_source::tr;

use super::Sheet;
use crate::markup::escape;

const RELATED_SHOWN: usize = 6;

impl Sheet<'_> {
    pub(super) fn note(&self, index: usize) -> String {
        let Sheet { file, lang, .. } = *self;
        let diagnostic = &file.checked.diagnostics[index];
        let mut html = format!(
            "<aside id=\"{}\" class=\"{}\"><div><b>{} {}</b> <span class=\"muted\">{} · {}</span></div><div>{}</div>",
            self.finding_id(index),
            diagnostic.severity.id(),
            index + 1,
            diagnostic.severity.name(lang),
            escape(&file.place(diagnostic, lang)),
            diagnostic.rule,
            escape(&diagnostic.message),
        );
        let mut related: Vec<String> =
            diagnostic.related.iter().map(|related| self.pointer(related)).collect();
        // Two places in one paragraph read the same.
        related.dedup();
        html.extend(related.iter().take(RELATED_SHOWN).map(String::as_str));
        if let Some(more @ 1..) = related.len().checked_sub(RELATED_SHOWN) {
            html += &format!(
                "<div class=\"muted\">{}</div>",
                tr!(lang, "另有 {more} 处", "and {more} more")
            );
        }
        if let Some(fix) = &diagnostic.fix {
            let kind = if fix.safe {
                lang.pick("修改：", "Fix: ")
            } else {
                lang.pick("修改（须核对）：", "Fix (review it): ")
            };
            html += &format!("<div class=\"fix\">{kind}{}</div>", escape(&fix.title));
        }
        html + "</aside>\n"
    }

    fn pointer(&self, related: &Related) -> String {
        let at = self.doc.prose_offset(related.span.start);
        let place = self.doc.cite(self.doc.node_at(at));
        format!(
            "<div class=\"muted\"><a href=\"#{}\">{}</a> {}</div>",
            self.line_id(at),
            escape(place.as_deref().unwrap_or(self.lang.pick("参见", "See"))),
            escape(&related.message)
        )
    }

    /// The errors and warnings, so that a long policy need not be scrolled through.
    pub(super) fn index(&self) -> String {
        let loud = self
            .file
            .checked
            .diagnostics
            .iter()
            .enumerate()
            .filter(|(_, diagnostic)| diagnostic.severity >= Severity::Warning);
        let items: String = loud
            .map(|(index, diagnostic)| {
                format!(
                    "<li value=\"{}\" class=\"{}\"><a href=\"#{}\"><b>{}</b> {}</a> {}</li>\n",
                    index + 1,
                    diagnostic.severity.id(),
                    self.finding_id(index),
                    diagnostic.severity.name(self.lang),
                    escape(&self.file.place(diagnostic, self.lang)),
                    escape(&diagnostic.message)
                )
            })
            .collect();
        let lead = self.lang.pick(
            "错误和警告如下，序号与正文旁的批注一致：",
            "The errors and warnings, numbered as the notes beside the text are:",
        );
        if items.is_empty() {
            items
        } else {
            format!("<p class=\"muted\">{lead}</p>\n<ol>\n{items}</ol>\n")
        }
    }
}
