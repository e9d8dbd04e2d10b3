//! The files of one commit.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::process::{Child, Output, Stdio};
use std::sync::{Mutex, PoisonError};

use tiaowen_project::Failure;
use tiaowen_report::terminal::inert;
use tiaowen_source::{MAX_FILE_BYTES, ReadError, Source, tr};

use super::{answer, entries, git, is_shallow, no_git, refused, run};
use crate::language::{lang, t};
use crate::{output, paths};

pub struct Commit {
    /// The top of the working tree, without symbolic links.
    pub root: PathBuf,
    /// The revision as the user wrote it.
    revision: String,
    tree: String,
    /// The id of each file's content, by its path from the root.
    files: BTreeMap<PathBuf, String>,
    /// One `git cat-file` serves all files, however many there are.
    reader: Mutex<Child>,
}

impl Commit {
    /// `folder` is anywhere in the working tree.
    pub fn open(folder: &Path, revision: &str) -> Result<Self, Failure> {
        let top = run(folder, &["rev-parse", "--show-toplevel"])?;
        if !top.status.success() {
            return Err(no_repository(folder, &top));
        }
        let root = path_from(top.stdout.strip_suffix(b"\n").unwrap_or(&top.stdout));
        let root = paths::existing(&root)?;
        let tree = format!("{revision}^{{tree}}");
        let tree = answer(&root, &["rev-parse", "--verify", "--quiet", "--end-of-options", &tree])?
            .ok_or_else(|| unknown_revision(&root, revision))?;
        Self::listed(root, revision, &["ls-tree", "-r", "-z", &tree], tree.clone())
    }

    /// What is staged in the same repository, as if it were committed.
    pub fn index(&self) -> Result<Self, Failure> {
        Self::listed(self.root.clone(), "", &["ls-files", "--stage", "-z"], String::new())
    }

    fn listed(root: PathBuf, revision: &str, list: &[&str], tree: String) -> Result<Self, Failure> {
        let files = entries(&root, list)?.iter().filter_map(|entry| regular_file(entry)).collect();
        let mut reader = git(&root, &["cat-file", "--batch"]);
        reader.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let reader = Mutex::new(reader.spawn().map_err(no_git)?);
        Ok(Commit { root, revision: revision.to_owned(), tree, files, reader })
    }

    /// The files of `later` that are new or differ from this commit's.
    pub fn changed_in(&self, later: &Commit) -> Vec<PathBuf> {
        let changed = later.files.iter().filter(|&(path, id)| self.files.get(path) != Some(id));
        changed.map(|(path, _)| path.clone()).collect()
    }

    /// The same for the working tree, with the files that are not yet added.
    pub fn changed_in_working_tree(&self) -> Result<Vec<PathBuf>, Failure> {
        let diff =
            ["diff", "--name-only", "--no-renames", "--diff-filter=d", "-z", &self.tree, "--"];
        let mut names = entries(&self.root, &diff)?;
        names.extend(entries(&self.root, &["ls-files", "--others", "--exclude-standard", "-z"])?);
        names.sort_unstable();
        Ok(names.iter().map(|name| path_from(name)).collect())
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.keys().map(PathBuf::as_path)
    }

    pub fn has(&self, path: &Path) -> bool {
        self.files.contains_key(path)
    }

    /// What a file of this commit is called in messages.
    pub fn name(&self, path: &Path) -> PathBuf {
        format!("{}:{}", self.revision, path.to_string_lossy().replace(MAIN_SEPARATOR, "/")).into()
    }

    pub fn read(&self, path: &Path) -> Result<Source, Failure> {
        let name = self.name(path);
        let bytes = self.bytes(path)?;
        tiaowen_source::read(&bytes, &path.to_string_lossy())
            .map_err(|error| Failure::in_file(&name, error.message(lang())))
    }

    /// None, with a remark, for a file that cannot be made into text. The past cannot be mended,
    /// so that must not block its replacement.
    pub fn readable(&self, path: &Path) -> Result<Option<Source>, Failure> {
        let source = tiaowen_source::read(&self.bytes(path)?, &path.to_string_lossy());
        let remark = |error: &ReadError| {
            let (name, cause) = (self.name(path), error.message(lang()));
            let name = inert(&name.to_string_lossy()).into_owned();
            output::remark(&tr!(
                lang(),
                "{name}: 旧版本无法读取，按新文件检查。原因：{cause}\n",
                "{name}: the old version cannot be read, so the file is checked as new. Cause: {cause}\n"
            ));
        };
        Ok(source.inspect_err(remark).ok())
    }

    fn bytes(&self, path: &Path) -> Result<Vec<u8>, Failure> {
        let fail = |cause: &str| Failure::in_file(&self.name(path), cause);
        let id = self
            .files
            .get(path)
            .ok_or_else(|| fail(t("该版本中没有这个文件。", "this revision has no such file.")))?;
        let bytes = self.blob(id).map_err(|_| {
            fail(t(
                "本地仓库中没有该文件的内容。若是部分克隆（--filter），请改用完整克隆。",
                "the content is not in the local repository. If it is a partial clone (--filter), make a full one.",
            ))
        })?;
        match bytes.starts_with(b"version https://git-lfs.") {
            true => Err(fail(t(
                "该文件由 Git LFS 保存，无法直接读取。请先取出旧版文件，再把它作为旧版本传入。",
                "the file is kept by Git LFS and cannot be read directly. Check out the old file and pass that.",
            ))),
            false => Ok(bytes),
        }
    }

    /// One over the size limit is cut just past it, for the reader to refuse.
    fn blob(&self, id: &str) -> io::Result<Vec<u8>> {
        let mut child = self.reader.lock().unwrap_or_else(PoisonError::into_inner);
        child
            .stdin
            .as_mut()
            .ok_or(ErrorKind::BrokenPipe)?
            .write_all(format!("{id}\n").as_bytes())?;
        let mut reply = BufReader::new(child.stdout.as_mut().ok_or(ErrorKind::BrokenPipe)?);
        let mut header = String::new();
        reply.read_line(&mut header)?;
        let size = header.split_whitespace().nth(2).and_then(|size| size.parse::<u64>().ok());
        let size = size.ok_or(ErrorKind::NotFound)?;
        let (kept, mut bytes) = (size.min(MAX_FILE_BYTES as u64 + 1), Vec::new());
        reply.by_ref().take(kept).read_to_end(&mut bytes)?;
        // The rest ends with a line feed, which also shows that the content came whole.
        match io::copy(&mut reply.take(size - kept + 1), &mut io::sink())? {
            0 => Err(ErrorKind::UnexpectedEof.into()),
            _ => Ok(bytes),
        }
    }
}

impl Drop for Commit {
    fn drop(&mut self) {
        // Waiting closes git's input first, which ends it.
        let _ = self.reader.get_mut().unwrap_or_else(PoisonError::into_inner).wait();
    }
}

/// The path and id in a line of `ls-tree` or `ls-files`, unless it is a symbolic link or a submodule.
fn regular_file(entry: &[u8]) -> Option<(PathBuf, String)> {
    let tab = entry.iter().position(|&byte| byte == b'\t').filter(|_| entry.starts_with(b"100"))?;
    let id = std::str::from_utf8(&entry[..tab]).ok()?.split(' ').max_by_key(|field| field.len())?;
    Some((path_from(&entry[tab + 1..]), id.to_owned()))
}

#[cfg(unix)]
fn path_from(bytes: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
fn path_from(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}

fn no_repository(folder: &Path, output: &Output) -> Failure {
    if !String::from_utf8_lossy(&output.stderr).contains("not a git repository") {
        return refused(folder, output);
    }
    let cause = t(
        "不在 git 仓库中，无法读取历史版本。请直接给出旧版文件。",
        "this is not in a git repository, so it has no earlier revisions. Pass the old file itself.",
    );
    Failure::in_file(folder, cause)
}

fn unknown_revision(root: &Path, revision: &str) -> Failure {
    Failure(match is_shallow(root) {
        true => tr!(
            lang(),
            "找不到 git 版本“{revision}”：这是浅克隆，没有完整的历史。请运行 git fetch --unshallow；在 GitHub Actions 中，为 actions/checkout 设置 fetch-depth: 0。",
            "the git revision “{revision}” was not found: this is a shallow clone without the full history. Run git fetch --unshallow; in GitHub Actions, give actions/checkout fetch-depth: 0."
        ),
        false => tr!(
            lang(),
            "找不到 git 版本“{revision}”。请核对分支名、标签或提交号；远程分支须先 git fetch。",
            "the git revision “{revision}” was not found. Check the branch, tag or commit; a remote branch must be fetched first."
        ),
    })
}
