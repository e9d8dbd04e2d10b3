//! One open document, and what has been worked out about its current version.

use std::cell::OnceCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tiaowen_lint::{Checked, Diagnostic, History, Settings, find_rule};
use tiaowen_meaning::Model;
use tiaowen_project::{Failure, Options, Resolver, Review, today};
use tiaowen_rulebook::Board;
use tiaowen_source::{Lang, tr};
use tower_lsp::lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Url};

use crate::encoding::Encoding;
use crate::renumbered::is_renumbered;
use crate::text::Text;

/// The extension shows the text of a Word or PDF file under this scheme and the file's own path.
const READ_ONLY_SCHEME: &str = "tiaowen";

pub struct Document {
    pub uri: Url,
    pub version: i32,
    pub text: Text,
    /// None until it is saved.
    pub path: Option<PathBuf>,
    /// Chosen in the editor for a text that has no folder to hold a configuration.
    pub board: Option<Board>,
    /// The right encoding, if the file is a policy and the text as opened was not.
    misread: Option<Encoding>,
    /// The first version that was a policy: references are followed from there.
    baseline: OnceCell<Arc<Model>>,
    model: OnceCell<Arc<Model>>,
    verdict: OnceCell<Verdict>,
}

pub enum Verdict {
    NoPolicy,
    Garbled(Encoding),
    /// The configuration says to leave this file alone.
    Ignored,
    Failed(Failure),
    Checked(Box<Findings>),
}

pub struct Findings {
    pub settings: Settings,
    pub config: Option<PathBuf>,
    /// The accepted findings too.
    pub checked: Checked,
    pub review: Review,
}

impl Findings {
    /// The findings that are not accepted, each with its place among all.
    pub fn open(&self) -> impl Iterator<Item = (usize, &Diagnostic)> {
        let all = self.checked.diagnostics.iter().enumerate();
        all.filter(|(at, _)| self.review.accepted.get(*at) != Some(&true))
    }
}

impl Document {
    pub fn open(item: TextDocumentItem) -> Self {
        let mut document = Document {
            path: path_of(&item.uri),
            uri: item.uri,
            version: item.version,
            text: Text::new(&item.text),
            board: None,
            misread: None,
            baseline: OnceCell::new(),
            model: OnceCell::new(),
            verdict: OnceCell::new(),
        };
        // Modelling it now fixes the baseline before any edit arrives. The verdict reports a panic.
        let misread = || {
            let is_policy = document.is_policy();
            let file = document.path.as_deref().filter(|_| !is_policy)?;
            Encoding::from_file(&item.text, file)
        };
        document.misread = catch_unwind(AssertUnwindSafe(misread)).unwrap_or_default();
        document
    }

    pub fn change(&mut self, version: i32, changes: &[TextDocumentContentChangeEvent]) {
        changes.iter().for_each(|change| self.text.apply(change));
        self.version = version;
        self.model.take();
        self.forget_verdict();
    }

    pub fn forget_verdict(&mut self) {
        self.verdict.take();
    }

    pub fn is_read_only(&self) -> bool {
        self.uri.scheme() == READ_ONLY_SCHEME
    }

    pub fn model(&self) -> &Model {
        self.model.get_or_init(|| {
            let model = Arc::new(Model::new(&self.text.contents()));
            if !model.doc.articles().is_empty() {
                self.baseline.get_or_init(|| model.clone());
            }
            model
        })
    }

    pub fn is_policy(&self) -> bool {
        !self.model().doc.articles().is_empty()
    }

    pub fn verdict(&self, resolver: &Resolver, options: &Options) -> &Verdict {
        self.verdict.get_or_init(|| {
            catch_unwind(AssertUnwindSafe(|| self.judge(resolver, options)))
                .unwrap_or_else(|_| Err(internal_error(options.lang)))
                .unwrap_or_else(Verdict::Failed)
        })
    }

    fn judge(&self, resolver: &Resolver, options: &Options) -> Result<Verdict, Failure> {
        // A Word or PDF file was asked for by name, so it is never passed over in silence.
        if !self.is_read_only() {
            // Numbers such as 1.1 survive a wrong decoding, so even a garbled text may have articles.
            let losses = Encoding::from_losses(self.model().doc.source());
            if let Some(right) = self.misread.filter(|_| self.baseline.get().is_none()).or(losses) {
                return Ok(Verdict::Garbled(right));
            }
            if !self.is_policy() {
                return Ok(Verdict::NoPolicy);
            }
        }
        let (settings, config) = match &self.path {
            Some(path) => {
                let project = resolver.project_of(path)?;
                if project.ignores(path) && !self.is_read_only() {
                    return Ok(Verdict::Ignored);
                }
                (project.settings.clone(), project.config.clone())
            }
            None => (self.settings_without_file(options), None),
        };
        let checked = self.check(self.model(), &settings);
        let review = |path: &Path| resolver.review(path, self.model(), &checked.diagnostics);
        let review = self.path.as_deref().map(review).transpose()?.unwrap_or_default();
        Ok(Verdict::Checked(Box::new(Findings { settings, config, checked, review })))
    }

    fn settings_without_file(&self, options: &Options) -> Settings {
        let defaults = Settings::new(options.as_of.unwrap_or_else(today));
        Settings { lang: options.lang, board: self.board.or(options.board), ..defaults }
    }

    /// Checks this or a later version of the text, with the text as opened as its history.
    pub fn check(&self, model: &Model, settings: &Settings) -> Checked {
        let follows_references =
            find_rule("ref/stale").is_some_and(|rule| settings.is_enabled(rule));
        let history = match self.baseline.get() {
            Some(baseline) if follows_references && is_renumbered(&baseline.doc, &model.doc) => {
                tiaowen_revise::history(baseline, model)
            }
            _ => History::default(),
        };
        tiaowen_lint::check_with_history(model, settings, &history)
    }
}

fn internal_error(lang: Lang) -> Failure {
    Failure(tr!(lang, "程序内部出错。", "an internal error occurred."))
}

pub fn path_of(uri: &Url) -> Option<PathBuf> {
    let (scheme, rest) = uri.as_str().split_once(':')?;
    let is_on_disk = scheme == "file" || scheme == READ_ONLY_SCHEME;
    Url::parse(&format!("file:{rest}")).ok().filter(|_| is_on_disk)?.to_file_path().ok()
}
