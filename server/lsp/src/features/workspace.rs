//! Searching the articles and terms of every policy in the workspace, open or not.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use tiaowen_meaning::Model;
use tiaowen_project::{Stamp, read_source, stamp};
use tiaowen_source::{Lang, is_text_name};
use tower_lsp::lsp_types::{SymbolInformation, Url};

use super::outline;
use crate::document::{Document, path_of};

/// These keep a search quick when the workspace is somebody's whole disk.
const MAX_ENTRIES_VISITED: usize = 20_000;
const MAX_FILE_BYTES: u64 = 4 << 20;
const MAX_RESULTS: usize = 500;

#[derive(Default)]
pub struct Workspace {
    pub folders: BTreeSet<Url>,
    index: BTreeMap<PathBuf, (Stamp, Vec<SymbolInformation>)>,
}

impl Workspace {
    /// Symbols named by the first word of the query; further words may also name the instrument.
    pub fn search(
        &mut self,
        documents: &BTreeMap<Url, Document>,
        query: &str,
    ) -> Vec<SymbolInformation> {
        self.refresh();
        let open: HashSet<&PathBuf> =
            documents.values().filter_map(|document| document.path.as_ref()).collect();
        let in_editor: Vec<SymbolInformation> = documents
            .values()
            .filter(|document| document.is_policy())
            .flat_map(|document| outline::flat(document.model(), &document.uri))
            .collect();
        let on_disk = self
            .index
            .iter()
            .filter(|(path, _)| !open.contains(path))
            .flat_map(|(_, (_, symbols))| symbols);
        let mut words = query.split_whitespace();
        let first = words.next().unwrap_or("");
        let matches = |symbol: &&SymbolInformation| {
            let title = symbol.container_name.as_deref().unwrap_or("");
            symbol.name.contains(first)
                && words.clone().all(|word| symbol.name.contains(word) || title.contains(word))
        };
        in_editor.iter().chain(on_disk).filter(matches).take(MAX_RESULTS).cloned().collect()
    }

    /// Reads only the files that are new or have changed since the last search.
    fn refresh(&mut self) {
        let mut known = std::mem::take(&mut self.index);
        let walks = self.folders.iter().filter_map(path_of).flat_map(ignore::Walk::new);
        for path in walks.take(MAX_ENTRIES_VISITED).flatten().map(ignore::DirEntry::into_path) {
            // Only a file that an editor shows as it is can be jumped into.
            if is_text_name(&path) && path.is_file() && !self.index.contains_key(&path) {
                let now = stamp(&path);
                let unchanged = known.remove(&path).filter(|(then, _)| *then == now);
                let is_small = now.is_some_and(|(_, bytes)| bytes <= MAX_FILE_BYTES);
                let read =
                    || (now, is_small.then(|| symbols_in(&path)).flatten().unwrap_or_default());
                let entry = unchanged.unwrap_or_else(read);
                self.index.insert(path, entry);
            }
        }
    }
}

fn symbols_in(path: &Path) -> Option<Vec<SymbolInformation>> {
    let source = read_source(path, Lang::default()).ok().filter(|source| source.is_writable())?;
    let model = Some(Model::new(&source.text)).filter(|model| !model.doc.articles().is_empty())?;
    Some(outline::flat(&model, &Url::from_file_path(path).ok()?))
}
