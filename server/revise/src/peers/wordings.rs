//! How each policy words each topic, and what the subject lacks.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use tiaowen_meaning::topics::{Stance, Statement, Theme, Topic, Topics};
use tiaowen_rulebook::Law;
use tiaowen_source::Lang;

use super::{Member, Place, Profile};

#[derive(Debug, Clone)]
pub struct TopicRow {
    pub topic: Topic,
    /// The rules for the subject, if each board that it may be on has one.
    pub rules: Vec<RuleText>,
    pub wordings: Vec<Option<Wording>>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RuleText {
    pub source: String,
    /// Its threshold, figure or list; may be empty.
    pub says: String,
}

#[derive(Debug, Clone)]
pub struct Wording {
    pub place: Place,
    /// The sentence with its list, one line for each paragraph or item.
    pub text: String,
    /// Where in `text` its telling words begin.
    pub focus: usize,
    pub stance: Stance,
    /// Whether it would fall short of the rules for the subject.
    pub falls_short: bool,
    /// Its figure or relief in a few words.
    pub gist: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Lack {
    pub topic: Topic,
    /// How many peers provide for it.
    pub peers: usize,
    /// The policy whose wording to show: one that meets the subject's rules, and is on its board, if
    /// there is one.
    pub example: usize,
}

impl Wording {
    /// Why it should not be borrowed as it stands.
    pub fn caution(&self, lang: Lang) -> Option<&'static str> {
        match self.stance {
            Stance::Affirms => {
                self.falls_short.then(|| lang.pick("宽于所列规则", "looser than the rule shown"))
            }
            Stance::Narrows => Some(lang.pick("范围较窄", "narrower")),
            Stance::Presumes | Stance::Denies => Some(lang.pick("与此相反", "to the contrary")),
        }
    }
}

pub(super) fn rows(members: &[Member], laws: &[Law], lang: Lang) -> Vec<TopicRow> {
    let readings: Vec<Reading> = members.iter().map(Reading::of).collect();
    let row = |&topic: &Topic| {
        let wordings = readings
            .iter()
            .map(|reading| Some(wording(reading.member, reading.operative(topic)?, laws, lang)));
        TopicRow { topic, rules: rules(laws, topic, lang), wordings: wordings.collect() }
    };
    let topics = Topic::ALL.iter().filter(|topic| topic.theme() != Theme::CompanyLaw);
    topics.map(row).filter(|row| row.wordings.iter().any(Option::is_some)).collect()
}

struct Reading<'a> {
    member: &'a Member<'a>,
    topics: Topics,
    /// How many things each sentence, by its start, says on each theme.
    weights: FxHashMap<(usize, Theme), usize>,
}

impl<'a> Reading<'a> {
    fn of(member: &'a Member<'a>) -> Self {
        let (topics, mut weights) = (Topics::new(member.model), FxHashMap::default());
        for statement in topics.all() {
            *weights.entry((statement.range.start, statement.topic.theme())).or_default() += 1;
        }
        Reading { member, topics, weights }
    }

    /// The statement that says most, where the others are a principle or a reminder.
    fn operative(&self, topic: Topic) -> Option<&Statement> {
        self.topics.on(topic).iter().min_by_key(|it| {
            let is_binding = self.member.model.doc.text(&it.range).contains(['应', '须', '得']);
            let is_principle = !is_binding && topic.theme() == Theme::Recusal;
            let weight = self.weights[&(it.range.start, topic.theme())];
            (
                it.stance != Stance::Affirms,
                it.figure.is_none(),
                it.elements.is_none(),
                is_principle,
                Reverse(weight),
            )
        })
    }
}

fn wording(member: &Member, statement: &Statement, laws: &[Law], lang: Lang) -> Wording {
    let breaks =
        |law: &Law| law.provisions(statement.topic).any(|(_, rule)| !rule.is_met_by(statement));
    let figure = statement.figure.map(|figure| figure.describe(lang));
    let relief = statement.relief.map(|relief| relief.describe(lang).to_owned());
    let rate =
        statement.elements.iter().flatten().next().filter(|_| statement.topic == Topic::LoanRate);
    Wording {
        place: member.place(statement.node, &statement.range),
        text: member.model.doc.text(&statement.range).to_owned(),
        focus: statement.focus.start.saturating_sub(statement.range.start),
        stance: statement.stance,
        falls_short: !laws.is_empty() && laws.iter().all(breaks),
        gist: figure.or(relief).or(rate.map(|rate| rate.name(lang).to_owned())),
    }
}

fn rules(laws: &[Law], topic: Topic, lang: Lang) -> Vec<RuleText> {
    let mut rules: Vec<RuleText> = Vec::new();
    for law in laws {
        let mut provisions = law.provisions(topic).enumerate().peekable();
        if provisions.peek().is_none() {
            return Vec::new();
        }
        for (_, (source, provision)) in
            provisions.filter(|(at, (source, _))| *at == 0 || source.book.is_own)
        {
            let rule =
                RuleText { source: source.describe(lang), says: provision.particulars(lang) };
            if !rules.contains(&rule) {
                rules.push(rule);
            }
        }
    }
    rules
}

pub(super) fn lacking(rows: &[TopicRow], policies: &[Profile]) -> Vec<Lack> {
    let shares_board = |at: &usize| {
        policies[*at].board.boards.iter().any(|board| policies[0].board.boards.contains(board))
    };
    let lack = |row: &TopicRow| {
        let affirms = |at: &usize| {
            row.wordings[*at].as_ref().is_some_and(|wording| wording.stance == Stance::Affirms)
        };
        let having: Vec<usize> = (1..policies.len()).filter(affirms).collect();
        let falls_short =
            |at: &usize| row.wordings[*at].as_ref().is_some_and(|wording| wording.falls_short);
        let example =
            having.iter().copied().min_by_key(|at| (falls_short(at), !shares_board(at)))?;
        (!affirms(&0) && having.len() * 2 > policies.len() - 1).then_some(Lack {
            topic: row.topic,
            peers: having.len(),
            example,
        })
    };
    // These come with the provision that they qualify.
    let details = [Topic::LoanRate, Topic::AdultChild, Topic::GuaranteeBoardVote];
    rows.iter().filter(|row| !details.contains(&row.topic)).filter_map(lack).collect()
}
