//! Writing results to standard output or a file, and complaints to standard error.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tiaowen_lint::Severity;
use tiaowen_project::{Failure, write_atomically};
use tiaowen_report::terminal::{inert, paint, severity_style};

use crate::language::{lang, t};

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

    /// Writes text. Its colours are kept only on a terminal.
    pub fn write(&self, text: &str) -> Result<(), Failure> {
        match &self.output {
            Some(path) => write_atomically(
                path,
                anstream::adapter::strip_str(text).to_string().as_bytes(),
                lang(),
            ),
            None => print(text),
        }
    }
}

pub fn protect<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), Failure> {
    let Ok(existing) = output.canonicalize() else { return Ok(()) };
    match inputs.into_iter().any(|input| input.canonicalize().is_ok_and(|input| input == existing))
    {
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

/// Prints text. Its colours are kept only on a terminal.
pub fn print(text: &str) -> Result<(), Failure> {
    written(anstream::stdout().write_all(text.as_bytes()))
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
