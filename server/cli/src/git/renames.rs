//! Finding a file's old name. Git's own detection compares bytes and lines, so it loses a Word file
//! after any edit, a policy after renumbering, and any file that is not yet added.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use tiaowen_revise::Sample;
use tiaowen_source::{Source, is_document_name};

use super::Commit;

/// Two companies' policies on one subject share about a third of their phrases.
const SAME_POLICY: f32 = 0.5;
/// Enough for a file that kept its name in another folder or format.
const SAME_NAME: f32 = 0.3;

/// The documents of a commit that have since disappeared. Each is read when first needed.
pub struct Vanished(Vec<(PathBuf, OnceLock<Option<Sample>>)>);

impl Vanished {
    pub fn new(commit: &Commit, remains: impl Fn(&Path) -> bool) -> Self {
        let gone = commit.paths().filter(|path| is_document_name(path) && !remains(path));
        Vanished(gone.map(|path| (path.to_owned(), OnceLock::new())).collect())
    }

    /// The one that `file` is a later version of.
    pub fn ancestor(
        &self,
        commit: &Commit,
        file: &Path,
        read: impl FnOnce() -> Option<Source>,
    ) -> Option<&Path> {
        if self.0.is_empty() {
            return None;
        }
        let own = Sample::of(&read()?.text);
        let best = |floor: f32, is_wanted: &dyn Fn(&Path) -> bool| {
            let rated =
                self.0.iter().filter(|(path, _)| is_wanted(path)).filter_map(|(path, sample)| {
                    let read = || commit.read(path).ok().map(|source| Sample::of(&source.text));
                    Some((sample.get_or_init(read).as_ref()?.likeness(&own), path.as_path()))
                });
            rated.filter(|rated| rated.0 >= floor).max_by(|a, b| a.0.total_cmp(&b.0))
        };
        let namesake = best(SAME_NAME, &|path| path.file_stem() == file.file_stem());
        // A close namesake spares reading the others, which matters when a large folder has moved.
        let close = namesake.filter(|namesake| namesake.0 >= SAME_POLICY);
        Some(close.or_else(|| best(SAME_POLICY, &|_| true)).or(namesake)?.1)
    }
}
