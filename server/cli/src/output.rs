//! Writing results to standard output or a file, and complaints to standard error.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use tiaowen_lint::Severity;
use tiaowen_project::{Failure, write_atomically, write_source};
use tiaowen_report::terminal::{inert, paint, severity_style};
use tiaowen_source::Source;

use crate::language::{lang, t};
use crate::{input, paths};

/// A text file under one of these would not open.
pub const OFFICE_EXTENSIONS: [&str; 6] = ["doc", "docx", "wps", "pdf", "xls", "xlsx"];

/// The formats of `matrix` and `compare`.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum PageFormat {
    #[value(alias = "text")]
    Terminal,
    Json,
    Html,
}

#[derive(clap::Args)]
#[group(skip)]
pub struct OutputArgs {
    #[arg(short, long, value_name = "FILE", help = t("把结果写入该文件", "Write the result to this file"))]
    pub output: Option<PathBuf>,
}

impl OutputArgs {
    /// Refuses an output file that is one of the command's inputs.
    pub fn protect<'a>(&self, inputs: impl IntoIterator<Item = &'a Path>) -> Result<(), Failure> {
        self.output.as_deref().map_or(Ok(()), |output| protect(output, inputs))
    }

    /// In lower case; empty if there is none.
    pub fn extension(&self) -> String {
        let extension = self.output.as_deref().and_then(Path::extension);
        extension.unwrap_or_default().to_string_lossy().to_lowercase()
    }

    /// The format that was asked for, or else the one that the file's extension stands for.
    pub fn page_format(&self, asked: Option<PageFormat>) -> Result<PageFormat, Failure> {
        let by_extension = match (self.output.as_deref(), self.extension().as_str()) {
            (Some(path), extension) if OFFICE_EXTENSIONS.contains(&extension) => {
                let cause = t(
                    "不能写成这种格式。请用 .html，再用浏览器或 Word 打开。",
                    "that format cannot be written. Use .html, which a browser or Word can open.",
                );
                return Err(Failure::in_file(path, cause));
            }
            (_, "json") => PageFormat::Json,
            (_, "html" | "htm") => PageFormat::Html,
            _ => PageFormat::Terminal,
        };
        Ok(asked.unwrap_or(by_extension))
    }

    /// Writes text. Its colours are kept only on a terminal.
    pub fn write(&self, text: &str) -> Result<(), Failure> {
        match &self.output {
            Some(path) => write_atomically(path, without_colour(text).as_bytes(), lang()),
            None => print(text),
        }
    }
}

pub fn protect<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), Failure> {
    match output.exists() && inputs.into_iter().any(|input| paths::is_same_file(output, input)) {
        true => Err(Failure::in_file(
            output,
            t(
                "这是输入文件，不能被结果覆盖。请另取文件名。",
                "this is an input, and will not be overwritten. Choose another name.",
            ),
        )),
        false => Ok(()),
    }
}

/// Replaces the file that `source` was read from with `text`, in the same encoding. What came from
/// standard input goes to standard output.
pub fn write_back(path: &Path, source: &Source, text: &str) -> Result<(), Failure> {
    if !input::is_stdin(path) {
        return write_source(path, source, text, lang());
    }
    print_bytes(
        &source.encode(text).map_err(|error| Failure::in_file(path, error.message(lang())))?,
    )
}

/// Prints text. Its colours are kept only on a terminal.
pub fn print(text: &str) -> Result<(), Failure> {
    match AutoStream::choice(&io::stdout()) {
        // The stream would strip them too, but with a system call for every line.
        ColorChoice::Never => print_bytes(without_colour(text).as_bytes()),
        _ => written(anstream::stdout().write_all(text.as_bytes())),
    }
}

fn without_colour(text: &str) -> String {
    anstream::adapter::strip_str(text).collect()
}

pub fn print_bytes(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    written(stdout.write_all(bytes).and_then(|()| stdout.flush()))
}

/// A reader that has seen enough, such as `head`, is no failure.
fn written(result: io::Result<()>) -> Result<(), Failure> {
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::io(Path::new("stdout"), &error, lang()))
        }
        _ => Ok(()),
    }
}

pub fn complain(failure: &Failure) {
    let lines: Vec<_> = failure.0.lines().map(inert).collect();
    remark(&format!(
        "{}: {}\n",
        paint(severity_style(Severity::Error), t("错误", "error")),
        lines.join("\n")
    ));
}

/// Tells the user something beside the result.
pub fn remark(text: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = anstream::stderr().write_all(text.as_bytes());
}
