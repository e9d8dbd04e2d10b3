//! `tiaowen diff`

use std::path::{Path, PathBuf};

use tiaowen_project::{Failure, read_bytes, write_atomically};
use tiaowen_report::revision::{self, Revision};
use tiaowen_revise::Both;
use tiaowen_revise::diff::Diff;
use tiaowen_source::{Changes, tr};

use crate::git::Past;
use crate::language::{lang, t};
use crate::law::LawArgs;
use crate::output::{self, OFFICE_EXTENSIONS, OutputArgs};
use crate::versions::{self, Version};
use crate::{Outcome, Status, baseline, input};

#[derive(clap::Args)]
#[command(about = t("逐条比较两个版本，生成修订对照表", "Compare two versions article by article, and make the table of amendments"))]
pub struct Args {
    #[arg(help = t("修订前的文件或 REV:路径（如 HEAD~1:制度.docx）；只给一个带修订标记的 Word 文件时，比较其修订前后", "The old file, or REV:path (such as HEAD~1:policy.docx). A Word file with tracked changes is compared with itself"))]
    old: PathBuf,
    #[arg(help = t("修订后的文件或 REV:路径", "The new file, or REV:path"))]
    new: Option<PathBuf>,
    #[arg(long, value_name = "REV", conflicts_with = "new", help = t("把所给文件与它在该 git 版本中的内容比较，改过名也能找到", "Compare the one file given with what it was in this git revision, under whatever name"))]
    since: Option<String>,
    #[arg(long, help = t("输出格式（默认按 -o 的扩展名，否则为 terminal）", "Output format (default: by the extension of -o, or else terminal)"))]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArgs,
    #[arg(long, help = t("仅序号变化或仅有全文替换的条款也逐条列出，且不作省略", "Also list the provisions with only new numbers or replaced words, and abridge nothing"))]
    all: bool,
    #[command(flatten)]
    law: LawArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Terminal,
    Json,
    #[value(alias = "md")]
    Markdown,
    Html,
    Docx,
}

impl Args {
    pub fn run(self) -> Outcome {
        let given = Both::new(&*self.old, self.new.as_deref().unwrap_or(&self.old));
        let files = given.map(versions::working_path);
        self.output.protect([files.old, files.new])?;
        let format = self.format()?;
        let Both { old, new } = self.versions()?;
        let models = Both::new(
            input::policy(&old.name, &old.source)?,
            input::policy(&new.name, &new.source)?,
        );
        // One configuration governs both, so that only the text can make a finding come or go.
        let project = self.law.resolver().project_of(files.new)?;
        let diff = Diff::new(models.as_ref(), Both::new(&project.settings, &project.settings));
        let diff = baseline::allowing_for(Both::new(old.source.format, new.source.format), diff);
        let names = Both::new(old.name.to_string_lossy(), new.name.to_string_lossy());
        let names = names.as_ref().map(|name| &**name);
        self.write(format, &Revision { diff: &diff, names, lang: lang(), all: self.all })?;
        Ok(if diff.has_changes() { Status::Found } else { Status::Clean })
    }

    fn format(&self) -> Result<Format, Failure> {
        let refuse = |cause: &str| Err(Failure(cause.to_owned()));
        match (self.format, self.output.extension().as_str()) {
            (Some(Format::Docx), _) if self.output.output.is_none() => refuse(t(
                "Word 文件不能输出到屏幕。请用 -o 指定文件名，如 -o 修订对照表.docx。",
                "a Word file cannot be printed. Name a file with -o, such as -o table.docx.",
            )),
            (Some(format), _) => Ok(format),
            (None, "docx") => Ok(Format::Docx),
            (None, "html" | "htm") => Ok(Format::Html),
            (None, "md" | "markdown") => Ok(Format::Markdown),
            (None, "json") => Ok(Format::Json),
            (None, other) if OFFICE_EXTENSIONS.contains(&other) => refuse(t(
                "不能输出这种格式。请用 .docx，再用 Word 或 WPS 另存。",
                "that format cannot be written. Use .docx, and save it as needed from Word.",
            )),
            (None, _) => Ok(Format::Terminal),
        }
    }

    fn versions(&self) -> Result<Both<Version>, Failure> {
        match (&self.new, &self.since) {
            (Some(new), _) if input::is_stdin(new) && input::is_stdin(&self.old) => {
                Err(versions::both_from_stdin())
            }
            (Some(new), _) => Ok(Both::new(versions::read(&self.old)?, versions::read(new)?)),
            (None, Some(revision)) => since(revision, &self.old),
            (None, None) => tracked(&self.old),
        }
    }

    fn write(&self, format: Format, revision: &Revision) -> Result<(), Failure> {
        let bytes = match format {
            Format::Terminal => return self.output.write(&revision::terminal(revision)),
            Format::Json => revision::json(revision).into_bytes(),
            Format::Markdown => revision::markdown(revision).into_bytes(),
            Format::Html => revision::html(revision).into_bytes(),
            Format::Docx => revision::docx(revision),
        };
        let Some(path) = &self.output.output else { return output::print_bytes(&bytes) };
        write_atomically(path, &bytes, lang())?;
        let (name, summary) = (path.to_string_lossy(), revision.summary());
        let name = tiaowen_report::terminal::inert(&name);
        output::remark(&tr!(lang(), "{summary}已写入 {name}\n", "{summary} Wrote {name}\n"));
        Ok(())
    }
}

fn since(revision: &str, file: &Path) -> Result<Both<Version>, Failure> {
    let snapshot = Past::default().snapshot(revision, file)?;
    let new = Version { name: file.to_owned(), source: input::read(file)? };
    let path = snapshot.locate(file).ok_or_else(|| {
        let cause = tr!(
            lang(),
            "“{revision}”中没有这个文件，也没有内容相近的旧文件。若它另有旧名，请写成 tiaowen diff {revision}:旧路径 新路径。",
            "“{revision}” has neither this file nor one that resembles it. If it had another name, run tiaowen diff {revision}:OLD NEW."
        );
        Failure::in_file(file, cause)
    })?;
    Ok(Both::new(
        Version { name: snapshot.commit.name(&path), source: snapshot.commit.read(&path)? },
        new,
    ))
}

/// A Word file with its tracked changes rejected, and with them accepted.
fn tracked(file: &Path) -> Result<Both<Version>, Failure> {
    let needs_two = || {
        let cause = t(
            "这不是带修订标记的 Word 文件，无法与自身比较。请给出两个版本（tiaowen diff 旧文件 新文件），或使用 --since。",
            "this is not a Word file with tracked changes, so it cannot be compared with itself. Give two versions (tiaowen diff OLD NEW), or use --since.",
        );
        Failure::in_file(file, cause)
    };
    if input::is_stdin(file) || versions::working_path(file) != file {
        return Err(needs_two());
    }
    let (bytes, name) = (read_bytes(file, lang())?, file.to_string_lossy());
    let read = |changes, state: &str| {
        let source = tiaowen_source::read_with(&bytes, &name, changes)
            .map_err(|error| Failure::in_file(file, error.message(lang())))?;
        Ok::<_, Failure>(Version { name: format!("{name}{state}").into(), source })
    };
    let new = read(Changes::Accepted, t("（接受修订）", " (changes accepted)"))?;
    if !new.source.has_tracked_changes {
        return Err(needs_two());
    }
    Ok(Both::new(read(Changes::Rejected, t("（拒绝修订）", " (changes rejected)"))?, new))
}
