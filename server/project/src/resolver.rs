//! Finding the configuration that governs a file, by searching upward from it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use globset::GlobSet;
use jiff::civil::Date;
use tiaowen_lint::Settings;
use tiaowen_rulebook::{Board, Rulebooks};
use tiaowen_source::Lang;

use crate::config::{self, CONFIG_FILE, Config};
use crate::paths::absolute;
use crate::watch::Watch;
use crate::{Failure, accepted, read_source, today, toml_file};

/// What the user chose for this run, over any configuration.
#[derive(Debug, Clone, Default)]
pub struct Options {
    pub lang: Lang,
    /// Today, if not given.
    pub as_of: Option<Date>,
    pub board: Option<Board>,
    /// A configuration file to use for every file, in place of searching.
    pub config: Option<PathBuf>,
}

#[derive(Debug)]
pub struct Project {
    /// The configuration file, if there is one.
    pub config: Option<PathBuf>,
    pub settings: Settings,
    ignore: GlobSet,
}

impl Project {
    pub fn ignores(&self, file: &Path) -> bool {
        let root = self.config.as_deref().and_then(Path::parent);
        !self.ignore.is_empty()
            && root.is_some_and(|root| {
                absolute(file)
                    .strip_prefix(root)
                    .is_ok_and(|relative| self.ignore.is_match(relative))
            })
    }
}

type Outcome = Result<Arc<Project>, Failure>;

/// Remembers what it has read; make a new one to see changes on disk.
pub struct Resolver {
    pub(crate) options: Options,
    as_of: Date,
    by_folder: Mutex<HashMap<PathBuf, Outcome>>,
    pub(crate) lists: Mutex<HashMap<PathBuf, accepted::Lookup>>,
    pub(crate) watch: Watch,
}

impl Resolver {
    pub fn new(options: Options) -> Self {
        Resolver {
            as_of: options.as_of.unwrap_or_else(today),
            options,
            by_folder: Mutex::default(),
            lists: Mutex::default(),
            watch: Watch::default(),
        }
    }

    /// Whether a new resolver might answer differently: a file has changed, or the day has.
    pub fn is_outdated(&self) -> bool {
        self.watch.sees_change() || self.options.as_of.is_none() && self.as_of != today()
    }

    /// Writes the board into the configuration that governs `file`, or into a new one beside it.
    /// None takes it out, which leaves the board to be told from the text.
    pub fn set_board(&self, file: &Path, board: Option<Board>) -> Result<(), Failure> {
        let governing = self.project_of(file)?.config.clone();
        let config = governing.unwrap_or_else(|| absolute(file).with_file_name(CONFIG_FILE));
        let lang = self.options.lang;
        toml_file::rewrite(&config, lang, |text| config::with_board(text, board, lang))
    }

    /// `file` need not exist.
    pub fn project_of(&self, file: &Path) -> Outcome {
        let file = absolute(self.options.config.as_deref().unwrap_or(file));
        let mut known = self.by_folder.lock().unwrap_or_else(PoisonError::into_inner);
        self.in_folder(file.parent().unwrap_or(&file), &mut known)
    }

    fn in_folder(&self, folder: &Path, known: &mut HashMap<PathBuf, Outcome>) -> Outcome {
        if let Some(outcome) = known.get(folder) {
            return outcome.clone();
        }
        let own = || Some(folder.join(CONFIG_FILE)).filter(|config| self.watch.look_for(config));
        let outcome =
            match (self.options.config.as_deref().map(absolute).or_else(own), folder.parent()) {
                (None, Some(parent)) => self.in_folder(parent, known),
                (config, _) => self.load(config).map(Arc::new),
            };
        known.insert(folder.to_owned(), outcome.clone());
        outcome
    }

    fn load(&self, path: Option<PathBuf>) -> Result<Project, Failure> {
        let Options { lang, board, .. } = self.options;
        let mut settings = Settings { lang, board, ..Settings::new(self.as_of) };
        let Some(path) = path else {
            return Ok(Project { config: None, settings, ignore: GlobSet::empty() });
        };
        let config = Config::parse(&read_source(&path, lang)?.text, lang)
            .map_err(|cause| Failure::in_file(&path, cause))?;
        let read_rulebook = |name: &String| {
            let rulebook = path.with_file_name("").join(name);
            self.watch.look_for(&rulebook);
            Ok((name.clone(), read_source(&rulebook, lang)?.text))
        };
        let own: Vec<(String, String)> =
            config.rulebooks.iter().map(read_rulebook).collect::<Result<_, Failure>>()?;
        settings.rulebooks = Arc::new(Rulebooks::with_own(&own, lang).map_err(Failure)?);
        settings.configured_board = config.board;
        settings.severities = config.severities;
        Ok(Project { config: Some(path), settings, ignore: config.ignore })
    }
}
