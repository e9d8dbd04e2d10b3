//! The ways in which a statement falls short of a provision: its figure, its list, its stance.

use std::cmp::Ordering;

use tiaowen_meaning::topics::{Element, Figure, Share, Stance, Statement, Topic};
use tiaowen_source::Lang;

use super::breach::Breach;
use super::doubt::Suspect;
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
    /// Reports the figures on `topic` that are looser than the rule's: one finding for those that
    /// are sure, and one for those in doubt.
    pub fn looser_figures(&self, topic: Topic, findings: &mut Vec<Finding>) {
        let is_looser =
            |it: &Statement| it.stance == Stance::Affirms && self.broken_by(it).is_some();
        let (sure, doubtful): (Vec<_>, Vec<_>) =
            self.suspects(topic, is_looser).into_iter().partition(|it| it.doubt.is_none());
        findings.extend([sure, doubtful].iter().filter_map(|all| self.report_figures(all)));
    }

    /// The provisions that are stricter than a statement's figure.
    fn broken_by(&self, statement: &Statement) -> Option<Breach<'_>> {
        let own = statement.figure?;
        self.breach(statement.topic, |rule| rule.is_stricter_than(own))
    }

    fn report_figures(&self, suspects: &[Suspect]) -> Option<Finding> {
        let (lang, (suspect, rest)) = (self.cx.lang, suspects.split_first()?);
        let (first, breach) = (suspect.statement, self.broken_by(suspect.statement)?);
        let (topic, wanted) = (first.topic, breach.provision().figure?);
        let (name, written) = (topic.name(lang), self.cx.doc.text(&first.focus));
        let (source, rule) = (breach.cite(lang), wanted.describe(lang));
        let mut message = tr!(
            lang,
            "{name}：这里写的是“{written}”，不符合{source}规定的“{rule}”。",
            "For {name}, “{written}” falls short of {source}, which says {rule}."
        );
        if let (Some(Figure::Share(own)), Figure::Share(rule)) = (first.figure, wanted)
            && Figure::Share(Share { inclusive: rule.inclusive, ..own }).compare(wanted)
                == Some(Ordering::Equal)
        {
            message += lang.pick(
                "两者的差别在于是否包含本数。",
                " They differ on whether the figure itself counts.",
            );
        }
        let others = rest.iter().map(|other| other.statement.focus.clone());
        let finding = also_at(suspect.finding(message), others, lang);
        let edits = suspects.iter().map(|it| {
            let wanted = self.broken_by(it.statement)?.provision().figure?;
            self.rewrite(it.statement, wanted).filter(|_| it.doubt.is_none())
        });
        Some(match edits.collect::<Option<Vec<_>>>() {
            Some(edits) => {
                finding.unsafe_fix(tr!(lang, "改为“{}”", "Change to “{}”", edits[0].1), edits)
            }
            None => finding,
        })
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
            let Some((omitted, source)) = statement
                .elements
                .as_ref()
                .and_then(|listed| self.omitted(topic, listed))
                .filter(|_| self.binds(statement))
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
        let suspects = self.suspects(topic, |it| it.stance == stance);
        let Some(breach) = suspects.first().and_then(|_| self.requirement(topic)) else { return };
        let message = message(&breach.cite(self.cx.lang));
        findings.extend(suspects.iter().map(|suspect| suspect.finding(message.clone())));
    }
}
