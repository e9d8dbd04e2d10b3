//! What `renumber` changes, as terminal text or JSON.

use serde_json::{Value, json};
use tiaowen_lint::Severity;
use tiaowen_revise::renumber::{ChangeKind, Plan, Remark};
use tiaowen_source::{Lang, LineIndex, Source, Span, tr};

use crate::terminal::{BOLD, DIM, GOOD, inert, paint, severity_style};

pub struct Renumbering<'a> {
    path: &'a str,
    lines: LineIndex<'a>,
    is_writable: bool,
    writes: bool,
    lang: Lang,
}

impl<'a> Renumbering<'a> {
    /// `writes` is false for a preview.
    pub fn new(path: &'a str, source: &'a Source, writes: bool, lang: Lang) -> Self {
        let lines = LineIndex::new(&source.text);
        Renumbering { path, lines, is_writable: source.is_writable(), writes, lang }
    }

    pub fn terminal(&self, plan: &Plan) -> String {
        self.listing(plan) + &self.summary(plan)
    }

    fn listing(&self, plan: &Plan) -> String {
        let place = |span: Span| {
            paint(DIM, &format!("{}:{}:", inert(self.path), self.lines.line(span.start)))
        };
        let changes = plan.changes.iter().map(|change| {
            let kind = match change.kind {
                ChangeKind::Number => self.lang.pick("编号", "number"),
                ChangeKind::Contents => self.lang.pick("目录", "contents"),
                ChangeKind::Reference => self.lang.pick("引用", "reference"),
            };
            let (old, new) = (inert(&change.old), paint(GOOD, &inert(&change.new)));
            format!("{} {kind} {old} → {new}\n", place(change.span))
        });
        let remarks = plan.remarks.iter().map(|remark| {
            let note = paint(severity_style(Severity::Warning), self.lang.pick("注意", "note"));
            format!("{} {note} {}\n", place(remark.span), inert(&remark.message(self.lang)))
        });
        changes.chain(remarks).collect()
    }

    fn summary(&self, plan: &Plan) -> String {
        let references = plan.changes.iter().filter(|c| c.kind == ChangeKind::Reference).count();
        let numbers = plan.changes.len() - references;
        let summary = match (plan.changes.is_empty(), self.writes) {
            (true, _) => tr!(
                self.lang,
                "编号连续，无需改动。",
                "The numbers are in sequence; nothing to change."
            ),
            (false, true) => tr!(
                self.lang,
                "已改动 {numbers} 处编号、{references} 处引用。",
                "Changed {numbers} number(s) and {references} reference(s)."
            ),
            (false, false) => {
                let next = match self.is_writable {
                    true => {
                        self.lang.pick("加 --write 写入文件。", "Add --write to change the file.")
                    }
                    false => self.lang.pick(
                        "这种文件不能直接改写，请照此手工修改。",
                        "This kind of file cannot be rewritten; make the changes by hand.",
                    ),
                };
                tr!(
                    self.lang,
                    "需改动 {numbers} 处编号、{references} 处引用。{next}",
                    "{numbers} number(s) and {references} reference(s) would change. {next}"
                )
            }
        };
        paint(BOLD, &summary) + "\n"
    }

    pub fn json(&self, plan: &Plan, obstacles: &[Remark]) -> String {
        let remarks = |remarks: &[Remark]| -> Value {
            let entry = |remark: &Remark| {
                let at = self.lines.position(remark.span.start);
                json!({"line": at.line, "column": at.column, "text": remark.words, "message": remark.message(self.lang)})
            };
            remarks.iter().map(entry).collect()
        };
        let changes = plan.changes.iter().map(|change| {
            let at = self.lines.position(change.span.start);
            json!({"line": at.line, "column": at.column, "kind": change.kind, "old": change.old, "new": change.new})
        });
        let report = json!({
            "path": self.path,
            "written": self.writes && !plan.edits.is_empty(),
            "changes": changes.collect::<Value>(),
            "remarks": remarks(&plan.remarks),
            "obstacles": remarks(obstacles),
        });
        format!("{report:#}\n")
    }
}
