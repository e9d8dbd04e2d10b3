//! The ways in which a statement falls short of a provision: its figure, its list, its stance.

use std::cmp::Ordering;

use tiaowen_meaning::topics::{Element, Figure, Share, Stance, Statement, Topic};
use tiaowen_source::Lang;

use super::survey::Survey;
use crate::rules::prelude::*;

/// `finding`, with other places that have the same fault.
pub(super) fn also_at(
    finding: Finding,
    others: impl Iterator<Item = ProseRange>,
    lang: Lang,
) -> Finding {
    const MOST: usize = 50;
    others
        .take(MOST)
        .fold(finding, |all, other| all.related(other, lang.pick("另一处", "also here")))
}

impl Survey<'_> {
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
            rest.iter().map(|(other, ..)| other.focus.clone()),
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
        for statement in self.on(topic) {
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
