//! What the exchange rules share: the policy's topics beside the law of each board that it may be on.

use std::cmp::Ordering;
use std::rc::Rc;

use tiaowen_meaning::topics::{Element, Figure, Share, Stance, Statement, Topic, Topics};
use tiaowen_rulebook::{Genre, Law, Provision, Source};
use tiaowen_source::Lang;

use crate::rules::prelude::*;

pub(super) struct Survey<'a> {
    pub cx: &'a Context<'a>,
    pub topics: Rc<Topics>,
    /// Never empty.
    pub laws: Vec<Law<'a>>,
}

/// A provision that the policy falls short of under every board, one for each board.
pub(super) struct Breach<'a>(pub Vec<(Source<'a>, &'a Provision)>);

impl<'a> Breach<'a> {
    pub fn provision(&self) -> &'a Provision {
        self.0[0].1
    }

    pub fn sources(&self) -> impl Iterator<Item = Source<'a>> {
        self.0.iter().map(|(source, _)| *source)
    }

    pub fn cite(&self, lang: Lang) -> String {
        cite(self.sources(), lang)
    }
}

/// Each book once, with its articles. Of many books, two are enough.
pub(super) fn cite<'a>(sources: impl Iterator<Item = Source<'a>>, lang: Lang) -> String {
    let mut books: Vec<(Source, Vec<&str>)> = Vec::new();
    for source in sources {
        match books.iter_mut().find(|(known, _)| std::ptr::eq(known.book, source.book)) {
            Some((_, articles)) if articles.contains(&source.article) => {}
            Some((_, articles)) => articles.push(source.article),
            None => books.push((source, vec![source.article])),
        }
    }
    let cited = books.iter().take(2).map(|(source, articles)| {
        Source { article: &articles.join("、"), ..*source }.describe(lang)
    });
    let cited = cited.collect::<Vec<_>>().join(lang.pick("和", " and "));
    if books.len() > 2 { tr!(lang, "{cited}等", "{cited}, among others") } else { cited }
}

/// `finding`, with other places that have the same fault.
pub(super) fn also_at<'a>(
    finding: Finding,
    others: impl Iterator<Item = &'a Statement>,
    lang: Lang,
) -> Finding {
    const MOST: usize = 50;
    others.take(MOST).fold(finding, |all, other| {
        all.related(other.focus.clone(), lang.pick("另一处", "also here"))
    })
}

/// Where a finding about the whole document stands: its title, or its first article's label.
pub(super) fn heading(cx: &Context) -> ProseRange {
    let first_label =
        || cx.doc.articles().first().map_or(0..0, |&article| cx.doc[article].label.clone());
    cx.doc.fronts()[0].title.clone().unwrap_or_else(first_label)
}

impl<'a> Survey<'a> {
    /// None when no rulebook binds the text.
    pub fn of(cx: &'a Context<'a>) -> Option<Self> {
        let laws = cx.settings.rulebooks.laws(cx.board, cx.settings.as_of);
        (!laws.is_empty()).then(|| Survey {
            cx,
            topics: cx.shared(|cx| Topics::new(cx.model)),
            laws,
        })
    }

    pub fn is_related_party_policy(&self) -> bool {
        self.cx.board.genre == Genre::RelatedPartyPolicy
    }

    pub fn taking(&self, topic: Topic, stance: Stance) -> impl Iterator<Item = &Statement> {
        self.topics.on(topic).iter().filter(move |statement| statement.stance == stance)
    }

    /// The provisions on `topic` that the policy `fails`, if every board has one.
    pub fn breach(&self, topic: Topic, fails: impl Fn(&Provision) -> bool) -> Option<Breach<'a>> {
        let failed = |law: &Law<'a>| {
            law.provisions(topic).filter(|(_, provision)| fails(provision)).collect::<Vec<_>>()
        };
        let by_board: Vec<_> = self.laws.iter().map(failed).collect();
        // With the board in doubt, a national rule says it once for all.
        let binds_all = |source: &Source| {
            by_board
                .iter()
                .all(|failed| failed.iter().any(|(other, _)| std::ptr::eq(other.book, source.book)))
        };
        let best = by_board.iter().map(|failed| {
            failed.iter().min_by_key(|(source, _)| (source.evidence, !binds_all(source))).copied()
        });
        best.collect::<Option<_>>().map(Breach)
    }

    pub fn requirement(&self, topic: Topic) -> Option<Breach<'a>> {
        self.breach(topic, |_| true)
    }

    /// Reports the figures on `topic` that are looser than the rule's, as one finding.
    pub fn looser_figures(&self, topic: Topic, findings: &mut Vec<Finding>) {
        let lang = self.cx.lang;
        let looser = self.taking(topic, Stance::Affirms).filter_map(|statement| {
            let own = statement.figure?;
            let breach = self.breach(topic, |rule| rule.is_stricter_than(own))?;
            Some((statement, breach.provision().figure?, breach))
        });
        let looser: Vec<_> = looser.collect();
        let Some(((first, wanted, breach), rest)) = looser.split_first() else { return };
        let (name, written) = (topic.name(lang), self.cx.doc.text(&first.focus));
        let (source, rule) = (breach.cite(lang), wanted.describe(lang));
        let mut message = tr!(
            lang,
            "{name}：这里写的是“{written}”，不符合{source}规定的“{rule}”。",
            "For {name}, “{written}” falls short of {source}, which says {rule}."
        );
        if let (Some(Figure::Share(own)), Figure::Share(rule)) = (first.figure, *wanted)
            && Figure::Share(Share { inclusive: rule.inclusive, ..own }).compare(*wanted)
                == Some(Ordering::Equal)
        {
            message += lang.pick(
                "两者的差别在于是否包含本数。",
                " They differ on whether the figure itself counts.",
            );
        }
        let finding = also_at(
            Finding::new(first.focus.clone(), message),
            rest.iter().map(|(other, ..)| *other),
            lang,
        );
        let edits = looser.iter().map(|(statement, wanted, _)| self.rewrite(statement, *wanted));
        findings.push(match edits.collect::<Option<Vec<_>>>() {
            Some(edits) => {
                finding.unsafe_fix(tr!(lang, "改为“{}”", "Change to “{}”", edits[0].1), edits)
            }
            None => finding,
        });
    }

    /// The edit that puts `figure` in place of a statement's, unless other words stand inside it.
    fn rewrite(&self, statement: &Statement, figure: Figure) -> Option<(ProseRange, String)> {
        let mut text = figure.describe(Lang::Zh);
        let written = self.cx.doc.text(&statement.focus);
        if let Some(quantity) = self
            .cx
            .model
            .quantities
            .within(&statement.focus)
            .first()
            .filter(|_| matches!(figure, Figure::Share(_)))
        {
            let word = quantity
                .comparator
                .as_ref()
                .map_or(&quantity.figure, |comparator| &comparator.word);
            let is_adjacent =
                word.end >= quantity.figure.start && word.start <= quantity.figure.end;
            is_adjacent.then_some(())?;
        } else if written.starts_with(|c: char| c.is_ascii_digit()) {
            let numeral = tiaowen_syntax::numeral::read(&text)?;
            text.replace_range(..numeral.len, &numeral.value.to_string());
        }
        Some((statement.focus.clone(), text))
    }

    /// What every board's provision on `topic` lists and `listed` lacks, as words, with the source.
    pub fn omitted(&self, topic: Topic, listed: &[Element]) -> Option<(String, String)> {
        let lang = self.cx.lang;
        let breach = self.breach(topic, |rule| rule.omitted_from(listed).next().is_some())?;
        let is_omitted =
            |element: &Element| breach.0.iter().all(|(_, rule)| rule.elements.contains(element));
        let names: Vec<&str> = breach
            .provision()
            .omitted_from(listed)
            .filter(is_omitted)
            .map(|element| element.name(lang))
            .collect();
        (!names.is_empty()).then(|| (names.join(lang.pick("；", "; ")), breach.cite(lang)))
    }

    /// Reports each closed list on `topic` that leaves out what the rule lists.
    pub fn short_lists(&self, topic: Topic, severity: Severity, findings: &mut Vec<Finding>) {
        let lang = self.cx.lang;
        for statement in self.topics.on(topic) {
            let Some((omitted, source)) =
                statement.elements.as_ref().and_then(|listed| self.omitted(topic, listed))
            else {
                continue;
            };
            let name = topic.name(lang);
            let message = tr!(
                lang,
                "{name}：与{source}相比，这里少了“{omitted}”。",
                "On {name}, this leaves out what {source} includes: {omitted}."
            );
            findings.push(Finding::new(statement.focus.clone(), message).severity(severity));
        }
    }

    /// Reports each statement that says the contrary of a topic that every board lays down.
    pub fn denials(&self, topic: Topic, findings: &mut Vec<Finding>) {
        let (lang, name) = (self.cx.lang, topic.name(self.cx.lang));
        self.contrary(topic, Stance::Denies, findings, |source| {
            tr!(
                lang,
                "这里的写法与{source}关于“{name}”的规定相抵触。",
                "This goes against {source} on {name}."
            )
        });
    }

    /// Reports each statement that takes `stance` on a topic that every board lays down.
    pub fn contrary(
        &self,
        topic: Topic,
        stance: Stance,
        findings: &mut Vec<Finding>,
        message: impl Fn(&str) -> String,
    ) {
        let mut statements = self.taking(topic, stance).peekable();
        let Some(breach) = statements.peek().and_then(|_| self.requirement(topic)) else { return };
        let message = message(&breach.cite(self.cx.lang));
        findings.extend(
            statements.map(|statement| Finding::new(statement.focus.clone(), message.clone())),
        );
    }
}
