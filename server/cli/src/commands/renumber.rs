//! `tiaowen renumber`

use std::path::PathBuf;

use serde_json::{Value, json};
use tiaowen_lint::Severity;
use tiaowen_project::{Failure, write_source};
use tiaowen_report::terminal::{BOLD, DIM, GOOD, inert, paint, severity_style};
use tiaowen_revise::renumber::{self, ChangeKind, Options, Plan, Remark};
use tiaowen_source::{LineIndex, Source, Span, apply_edits, tr};

use crate::language::{lang, t};
use crate::{Outcome, Status, input, output};

#[derive(clap::Args)]
#[command(about = t("重排章、条、项的编号，并让引用随之更新", "Put chapters, articles and items back in sequence, and make references follow"))]
pub struct Args {
    #[arg(help = t("文件，或 - 表示标准输入", "A file, or - for standard input"))]
    file: PathBuf,
    #[arg(short, long, help = t("写入文件；不加此项只预览", "Change the file; without this, only preview"))]
    write: bool,
    #[arg(long, help = t("把“第五条之一”也排入顺序编号", "Give articles such as 第五条之一 numbers of their own"))]
    flatten: bool,
    #[arg(long, value_enum, default_value = "terminal", help = t("输出格式", "Output format"))]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Terminal,
    Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        let source = input::read(&self.file)?;
        let model = input::policy(&self.file, &source)?;
        let lines = LineIndex::new(&source.text);
        let plan = match renumber::renumber_with(&model, Options { flatten: self.flatten }) {
            Ok(plan) => plan,
            Err(refusal) => {
                if self.format == Format::Json {
                    output::print(&self.json(&Plan::default(), &refusal.obstacles, &lines))?;
                }
                let stop = t(
                    "有引用无法随编号更新，文件未作改动。",
                    "some references cannot be kept right, so nothing was changed.",
                );
                let causes = refusal.message(&model, lang());
                return Err(Failure::in_file(&self.file, format!("{stop}\n{causes}")));
            }
        };
        let report = match self.format {
            Format::Terminal => self.listing(&plan, &lines) + &self.summary(&plan, &source),
            Format::Json => self.json(&plan, &[], &lines),
        };
        let text = apply_edits(&source.text, &plan.edits);
        if self.write && input::is_stdin(&self.file) {
            let failed = |error: tiaowen_source::WriteError| {
                Failure::in_file(&self.file, error.message(lang()))
            };
            output::print_bytes(&source.encode(&text).map_err(failed)?)?;
            output::remark(&report);
            return Ok(Status::Clean);
        }
        if self.write && !plan.edits.is_empty() {
            write_source(&self.file, &source, &text, lang())?;
        }
        output::print(&report)?;
        Ok(if self.write || plan.edits.is_empty() { Status::Clean } else { Status::Found })
    }

    fn listing(&self, plan: &Plan, lines: &LineIndex) -> String {
        let place = |span: Span| {
            let path = self.file.to_string_lossy();
            paint(DIM, &format!("{}:{}:", inert(&path), lines.line(span.start)))
        };
        let changes = plan.changes.iter().map(|change| {
            let kind = match change.kind {
                ChangeKind::Number => t("编号", "number"),
                ChangeKind::Contents => t("目录", "contents"),
                ChangeKind::Reference => t("引用", "reference"),
            };
            let (old, new) = (inert(&change.old), paint(GOOD, &inert(&change.new)));
            format!("{} {kind} {old} → {new}\n", place(change.span))
        });
        let remarks = plan.remarks.iter().map(|remark| {
            let note = paint(severity_style(Severity::Warning), t("注意", "note"));
            format!("{} {note} {}\n", place(remark.span), inert(&remark.message(lang())))
        });
        changes.chain(remarks).collect()
    }

    fn summary(&self, plan: &Plan, source: &Source) -> String {
        let references = plan.changes.iter().filter(|c| c.kind == ChangeKind::Reference).count();
        let numbers = plan.changes.len() - references;
        let summary = match (plan.changes.is_empty(), self.write) {
            (true, _) => tr!(
                lang(),
                "编号连续，无需改动。",
                "The numbers are in sequence; nothing to change."
            ),
            (false, true) => tr!(
                lang(),
                "已改动 {numbers} 处编号、{references} 处引用。",
                "Changed {numbers} number(s) and {references} reference(s)."
            ),
            (false, false) => {
                let next = match source.is_writable() {
                    true => t("加 --write 写入文件。", "Add --write to change the file."),
                    false => t(
                        "这种文件不能直接改写，请照此手工修改。",
                        "This kind of file cannot be rewritten; make the changes by hand.",
                    ),
                };
                tr!(
                    lang(),
                    "需改动 {numbers} 处编号、{references} 处引用。{next}",
                    "{numbers} number(s) and {references} reference(s) would change. {next}"
                )
            }
        };
        paint(BOLD, &summary) + "\n"
    }

    fn json(&self, plan: &Plan, obstacles: &[Remark], lines: &LineIndex) -> String {
        let remarks = |remarks: &[Remark]| -> Value {
            let entry = |remark: &Remark| {
                let at = lines.position(remark.span.start);
                json!({"line": at.line, "column": at.column, "text": remark.words, "message": remark.message(lang())})
            };
            remarks.iter().map(entry).collect()
        };
        let changes = plan.changes.iter().map(|change| {
            let at = lines.position(change.span.start);
            json!({"line": at.line, "column": at.column, "kind": change.kind, "old": change.old, "new": change.new})
        });
        let report = json!({
            "path": self.file.to_string_lossy(),
            "written": self.write && !plan.edits.is_empty(),
            "changes": changes.collect::<Value>(),
            "remarks": remarks(&plan.remarks),
            "obstacles": remarks(obstacles),
        });
        format!("{report:#}\n")
    }
}
