//! `--annotate`: handing findings back in a copy of a Word file.

use std::path::{Path, PathBuf};

use tiaowen_project::{Failure, read_bytes, write_atomically};
use tiaowen_report::annotate::{Annotated, annotate};
use tiaowen_report::findings::FileReport;
use tiaowen_report::terminal::inert;
use tiaowen_source::{Format, ReadError, tr};

use crate::language::{lang, t};
use crate::{input, output};

#[derive(clap::Args)]
#[group(skip)]
pub struct AnnotateArgs {
    #[arg(long, value_name = "FILE", conflicts_with_all = ["fix", "unsafe_fixes", "diff"], help = t("另存一份 Word 副本：问题写成批注，修改写成修订", "Write a copy of a Word file with findings as comments and fixes as tracked changes"))]
    annotate: Option<PathBuf>,
}

impl AnnotateArgs {
    /// Runs once, before any file is checked.
    pub fn validate<'a>(&self, files: impl Iterator<Item = &'a Path>) -> Result<(), Failure> {
        let Some(copy) = &self.annotate else { return Ok(()) };
        match files.collect::<Vec<_>>()[..] {
            [original] if !input::is_stdin(original) => output::protect(copy, [original]),
            _ => Err(Failure(
                t(
                    "--annotate 一次只能批注一个 .docx 文件，且不能来自标准输入。",
                    "--annotate takes one .docx file at a time, and not from standard input.",
                )
                .to_owned(),
            )),
        }
    }

    pub fn write(&self, original: &Path, report: &FileReport) -> Result<(), Failure> {
        let Some(copy) = &self.annotate else { return Ok(()) };
        let refuse = |cause: &str| Err(Failure::in_file(original, cause));
        if report.source.format != Format::Docx {
            return refuse(t(
                "--annotate 只能批注 Word（.docx）文件。其他文件请用 --format html。",
                "--annotate needs a Word (.docx) file. For others, use --format html.",
            ));
        }
        let unreadable = |error: ReadError| Failure::in_file(original, error.message(lang()));
        let bytes = read_bytes(original, lang())?;
        if tiaowen_source::read(&bytes, report.path).map_err(unreadable)?.text != report.source.text
        {
            return refuse(t(
                "文件在检查期间被改动了，请重新运行。",
                "the file changed while it was checked; run again.",
            ));
        }
        let Annotated { bytes, comments, changes } =
            annotate(&bytes, &report.checked.diagnostics, jiff::Timestamp::now(), lang())
                .map_err(unreadable)?;
        write_atomically(copy, &bytes, lang())?;
        output::remark(&tr!(
            lang(),
            "已写入 {}：批注 {comments} 条，其中 {changes} 条附有修订。\n",
            "Wrote {}: {comments} comment(s), {changes} with tracked changes.\n",
            inert(&copy.to_string_lossy())
        ));
        Ok(())
    }
}
