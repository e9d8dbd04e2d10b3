//! Findings that the user has looked at and accepted.
//!
//! New entries go beside the configuration, or beside the policy if there is none. The lists in
//! all folders above a policy count, so adding a configuration later loses no entry.

mod file;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError};

use tiaowen_lint::{Diagnostic, find_rule, fingerprints};
use tiaowen_meaning::Model;
use tiaowen_source::tr;

use crate::paths::{absolute, is_same_name, relative_name};
use crate::{Failure, Resolver, read_source, toml_file};
pub use file::{ACCEPTED_FILE, Entry};

const QUOTED_CHARS: usize = 40;

#[derive(Debug, Clone, Default)]
pub struct Acceptance {
    /// How many findings were left out.
    pub hidden: usize,
    /// A line for the user on each entry for this file that matches no finding.
    pub unmatched: Vec<String>,
}

/// All of a file's findings, held against the accepted ones.
#[derive(Debug, Clone, Default)]
pub struct Review {
    /// For each finding, whether it is accepted.
    pub accepted: Vec<bool>,
    /// The entries for this file that match no finding, each with the list that holds it.
    pub unmatched: Vec<(PathBuf, Entry)>,
}

pub(crate) struct List {
    path: PathBuf,
    entries: Vec<Entry>,
}

pub(crate) type Lookup = Result<Option<Arc<List>>, Failure>;

impl Resolver {
    /// Takes the accepted ones out of all of a file's findings.
    pub fn drop_accepted(
        &self,
        file: &Path,
        model: &Model,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Acceptance, Failure> {
        let review = self.review(file, model, diagnostics)?;
        let mut accepted = review.accepted.iter();
        diagnostics.retain(|_| accepted.next() != Some(&true));
        let note = |(_, entry): &(PathBuf, Entry)| {
            tr!(
                self.options.lang,
                "确认过的问题已不再出现：{}。tiaowen accept --prune 可删除该记录。",
                "An accepted finding no longer occurs: {}. `tiaowen accept --prune` removes its entry.",
                entry.describe()
            )
        };
        Ok(Acceptance {
            hidden: review.accepted.len() - diagnostics.len(),
            unmatched: review.unmatched.iter().map(note).collect(),
        })
    }

    pub fn review(
        &self,
        file: &Path,
        model: &Model,
        diagnostics: &[Diagnostic],
    ) -> Result<Review, Failure> {
        let file = absolute(file);
        let lists = self.lists_over(&file)?;
        let mut entries = Vec::new();
        for list in &lists {
            let name = relative_name(&list.path, &file);
            let own =
                |entry: &&Entry| entry.file.as_ref().is_none_or(|file| is_same_name(file, &name));
            entries.extend(list.entries.iter().filter(own).map(|entry| (&list.path, entry)));
        }
        if entries.is_empty() {
            return Ok(Review { accepted: vec![false; diagnostics.len()], unmatched: Vec::new() });
        }
        let ids: Vec<String> =
            fingerprints(model, diagnostics).iter().map(ToString::to_string).collect();
        let found: HashSet<&String> = ids.iter().collect();
        let listed: HashSet<&String> = entries.iter().map(|(_, entry)| &entry.id).collect();
        let project = self.project_of(&file)?;
        // Silence proves nothing of a rule that did not run; ref/stale runs only with a baseline.
        let was_looked_for = |entry: &Entry| {
            entry.file.is_some()
                && !model.doc.articles().is_empty()
                && entry.rule != "ref/stale"
                && find_rule(&entry.rule).is_none_or(|rule| project.settings.is_enabled(rule))
        };
        entries.retain(|(_, entry)| !found.contains(&entry.id) && was_looked_for(entry));
        Ok(Review {
            accepted: ids.iter().map(|id| listed.contains(id)).collect(),
            unmatched: entries
                .into_iter()
                .map(|(list, entry)| (list.clone(), entry.clone()))
                .collect(),
        })
    }

    /// Records the `chosen` ones (by index) of all of a file's findings, and returns the entries.
    /// This resolver goes on seeing the lists as they were.
    pub fn accept(
        &self,
        file: &Path,
        model: &Model,
        diagnostics: &[Diagnostic],
        chosen: &[usize],
        reason: &str,
    ) -> Result<Vec<Entry>, Failure> {
        let (list, lang) = (self.accepted_list_of(file)?, self.options.lang);
        let name = relative_name(&list, &absolute(file));
        let ids = fingerprints(model, diagnostics);
        let entry = |&at: &usize| {
            let Diagnostic { rule, provision, span, .. } = &diagnostics[at];
            let words = model.doc.source()[span.range()].chars().filter(|c| !c.is_whitespace());
            Entry {
                file: Some(name.clone()),
                id: ids[at].to_string(),
                rule: (*rule).to_owned(),
                provision: provision.clone().unwrap_or_default(),
                text: words.take(QUOTED_CHARS).collect(),
                reason: reason.trim().to_owned(),
            }
        };
        let entries: Vec<Entry> = chosen.iter().map(entry).collect();
        if !entries.is_empty() {
            toml_file::rewrite(&list, lang, |text| file::add(text, &entries, lang))?;
        }
        Ok(entries)
    }

    /// The list that takes a file's new entries. It need not exist yet.
    pub fn accepted_list_of(&self, file: &Path) -> Result<PathBuf, Failure> {
        let beside = self.project_of(file)?.config.clone().unwrap_or_else(|| absolute(file));
        Ok(beside.with_file_name(ACCEPTED_FILE))
    }

    /// Removes entries, each from the list that holds it.
    pub fn remove_accepted(&self, entries: &[(PathBuf, Entry)]) -> Result<(), Failure> {
        let lang = self.options.lang;
        for list in entries.iter().map(|(list, _)| list).collect::<HashSet<_>>() {
            let is_removed =
                |entry: &Entry| entries.iter().any(|(of, own)| of == list && own == entry);
            toml_file::rewrite(list, lang, |text| file::remove(text, is_removed, lang))?;
        }
        Ok(())
    }

    /// The entries for files in `folder` that no longer exist, from the lists in it and above it.
    pub fn accepted_without_file(&self, folder: &Path) -> Result<Vec<(PathBuf, Entry)>, Failure> {
        let folder = absolute(folder);
        let mut orphans = Vec::new();
        for list in self.lists_over(&folder.join(ACCEPTED_FILE))? {
            let is_orphan = |entry: &&Entry| {
                let file =
                    entry.file.as_ref().map(|name| absolute(&list.path.with_file_name(name)));
                file.is_some_and(|file| {
                    file.starts_with(&folder) && matches!(file.try_exists(), Ok(false))
                })
            };
            let found = list.entries.iter().filter(is_orphan);
            orphans.extend(found.map(|entry| (list.path.clone(), entry.clone())));
        }
        Ok(orphans)
    }

    fn lists_over(&self, file: &Path) -> Result<Vec<Arc<List>>, Failure> {
        let config = self.options.config.as_deref().map(absolute);
        let elsewhere =
            config.as_deref().and_then(Path::parent).filter(|own| !file.starts_with(own));
        let folders = file.ancestors().skip(1).chain(elsewhere);
        folders.filter_map(|folder| self.list_in(folder).transpose()).collect()
    }

    fn list_in(&self, folder: &Path) -> Lookup {
        let mut known = self.lists.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(lookup) = known.get(folder) {
            return lookup.clone();
        }
        let (path, lang) = (folder.join(ACCEPTED_FILE), self.options.lang);
        let read = || {
            let entries = file::read(&read_source(&path, lang)?.text, lang)
                .map_err(|cause| Failure::in_file(&path, cause))?;
            Ok(Arc::new(List { path: path.clone(), entries }))
        };
        let lookup = self.watch.look_for(&path).then(read).transpose();
        known.insert(folder.to_owned(), lookup.clone());
        lookup
    }
}
