//! What each provision is about, and what it says on that topic. The exchange rules and the
//! comparison with peers both read this; it is made on demand, and is no part of the [`Model`].
//!
//! `cues` finds telling words, `sentence` groups them, and one reader for each theme turns
//! sentences into [`Statement`]s.

mod assistance;
mod beneficiary;
mod company_law;
mod cues;
mod exemptions;
mod family;
mod general;
mod guarantees;
mod leftovers;
mod particulars;
mod periods;
mod reader;
mod recusal;
mod related;
mod sentence;
mod stretch;
mod tiers;
mod topic;
mod voting;

use serde::Serialize;
use tiaowen_syntax::{NodeId, ProseRange};

use crate::Model;

pub use particulars::{Element, Figure, Gauge, Relief, Share};
use reader::Reader;
use sentence::{RELATED, Sentence};
pub use tiers::sets_tier;
pub use topic::{Theme, Topic};

/// How a sentence stands to what its topic's name says.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Stance {
    Affirms,
    /// It affirms it for some cases only: a ban that covers only insiders, a majority of only those
    /// present, adding up within a financial year.
    Narrows,
    /// It takes the contrary for granted, as a procedure for what the topic bans does.
    Presumes,
    Denies,
}

/// What one sentence says on one topic.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Statement {
    pub topic: Topic,
    pub node: NodeId,
    /// The sentence, with the list that it leads.
    pub range: ProseRange,
    /// The words that matter most, such as the figure.
    pub focus: ProseRange,
    pub stance: Stance,
    pub figure: Option<Figure>,
    /// What it lists, or the conditions that it sets. None when it gives no closed list.
    pub elements: Option<Vec<Element>>,
    pub relief: Option<Relief>,
}

#[derive(Debug, Clone, Default)]
pub struct Topics {
    /// By topic, then in the order of the text.
    statements: Vec<Statement>,
}

impl Topics {
    pub fn new(model: &Model) -> Self {
        let words = cues::scan(model.doc.prose());
        let sentences = sentence::split(&model.doc, &words);
        let mut reader = Reader { model, sentences: &sentences, statements: Vec::new() };
        for sentence in &sentences {
            read(&mut reader, sentence);
        }
        tiers::read(&mut reader);
        let mut statements = reader.statements;
        statements.sort_by_key(|statement| (statement.topic, statement.range.start));
        Topics { statements }
    }

    pub fn all(&self) -> &[Statement] {
        &self.statements
    }

    pub fn on(&self, topic: Topic) -> &[Statement] {
        let rest = &self.statements[self.statements.partition_point(|s| s.topic < topic)..];
        &rest[..rest.partition_point(|s| s.topic == topic)]
    }

    /// Whether the text anywhere says what the topic's name says.
    pub fn affirms(&self, topic: Topic) -> bool {
        self.on(topic).iter().any(|statement| statement.stance == Stance::Affirms)
    }
}

fn read(reader: &mut Reader, sentence: &Sentence) {
    company_law::read(reader, sentence);
    if !sentence.is_provision {
        return;
    }
    related::read(reader, sentence);
    family::read(reader, sentence);
    recusal::read(reader, sentence);
    voting::read(reader, sentence);
    guarantees::read(reader, sentence);
    assistance::read(reader, sentence);
    exemptions::read(reader, sentence);
    if sentence.is_about_related() || sentence.earlier.any(RELATED) {
        general::read(reader, sentence);
        periods::read(reader, sentence);
    }
}

#[cfg(test)]
mod tests;
