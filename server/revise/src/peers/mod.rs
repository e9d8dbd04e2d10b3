//! One policy beside its peers, topic by topic and threshold by threshold.

mod thresholds;
mod wordings;

use jiff::civil::Date;
use tiaowen_lint::Settings;
use tiaowen_meaning::Model;
use tiaowen_rulebook::BoardChoice;
use tiaowen_source::{Lang, LineIndex, Position};
use tiaowen_syntax::{NodeId, ProseRange};

pub use thresholds::{Strictness, Threshold, ThresholdCell, ThresholdRow};
pub use wordings::{Lack, RuleText, TopicRow, Wording};

macro_rules! corpus {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../../../corpus/", $name, ".txt")))),*] };
}

const CORPUS: [(&str, &str); 5] =
    corpus!("guotou-2025", "wuxi-2025", "yitian-2025", "zhengyuan-2025", "zhiyang-2023");

/// A policy to compare with.
#[derive(Debug, Clone)]
pub struct Peer {
    /// Its path, or its name among the built-in ones.
    pub name: String,
    pub model: Model,
}

impl Peer {
    /// The published policies that are built in, but for `subject` if it is one of them.
    pub fn built_in(subject: &Model) -> Vec<Peer> {
        let peers = CORPUS
            .iter()
            .map(|(name, text)| Peer { name: (*name).to_owned(), model: Model::new(text) });
        peers.filter(|peer| peer.model.doc.prose() != subject.doc.prose()).collect()
    }
}

/// What is known of one of the policies compared.
#[derive(Debug, Clone)]
pub struct Profile {
    pub name: String,
    pub company: Option<String>,
    pub title: Option<String>,
    pub date: Option<String>,
    pub board: BoardChoice,
    pub articles: usize,
    /// The provisions with a threshold that was not understood.
    pub unread: Vec<String>,
}

/// Where a policy says something.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Place {
    pub provision: String,
    pub line: usize,
}

/// Every row has one cell for each policy, in the order of `policies`.
#[derive(Debug, Clone)]
pub struct Comparison {
    pub as_of: Date,
    /// The subject, then its peers.
    pub policies: Vec<Profile>,
    pub thresholds: Vec<ThresholdRow>,
    /// The topics that any of them provides for.
    pub topics: Vec<TopicRow>,
    /// What most peers provide for and the subject does not.
    pub lacking: Vec<Lack>,
}

/// A policy while it is being read.
struct Member<'a> {
    model: &'a Model,
    lines: LineIndex<'a>,
}

impl Member<'_> {
    fn place(&self, node: NodeId, range: &ProseRange) -> Place {
        let doc = &self.model.doc;
        let Position { line, .. } = self.lines.position(doc.span(range).start);
        Place { provision: doc.cite(node).unwrap_or_default(), line }
    }
}

/// `settings` give the subject's board and the law; a peer's board is read from its own text.
pub fn compare(name: &str, subject: &Model, peers: &[Peer], settings: &Settings) -> Comparison {
    let board = settings.board_of(subject);
    let laws = settings.rulebooks.laws(&board, settings.as_of);
    let mut policies = vec![profile(name, subject, board.clone())];
    policies.extend(
        peers.iter().map(|peer| {
            profile(&peer.name, &peer.model, BoardChoice::new(&peer.model, None, None))
        }),
    );
    let models = std::iter::once(subject).chain(peers.iter().map(|peer| &peer.model));
    let members: Vec<Member> =
        models.map(|model| Member { model, lines: LineIndex::new(model.doc.source()) }).collect();
    let topics = wordings::rows(&members, &laws, settings.lang);
    Comparison {
        as_of: settings.as_of,
        thresholds: thresholds::rows(&members, &laws, settings.lang),
        lacking: wordings::lacking(&topics, &policies),
        topics,
        policies,
    }
}

fn profile(name: &str, model: &Model, board: BoardChoice) -> Profile {
    let (doc, front) = (&model.doc, &model.doc.fronts()[0]);
    let text = |range: &Option<ProseRange>| range.as_ref().map(|range| doc.text(range).to_owned());
    let mut unread: Vec<String> =
        model.approvals.unread.iter().map(|unread| unread.citation.clone()).collect();
    unread.dedup();
    Profile {
        name: name.to_owned(),
        company: text(&front.company),
        title: text(&front.title),
        date: text(&front.date),
        board,
        articles: doc.articles().len(),
        unread,
    }
}

impl Profile {
    pub fn board_name(&self, lang: Lang) -> String {
        match self.board.boards[..] {
            [] => lang.pick("板块不明", "board unknown").to_owned(),
            _ => self.board.name(lang),
        }
    }
}

#[cfg(test)]
mod tests;
