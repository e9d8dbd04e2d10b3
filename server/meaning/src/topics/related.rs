//! Who is a related party.

use tiaowen_syntax::{Kind, numeral};

use super::cues::Cue::{self, *};
use super::reader::Reader;
use super::sentence::Sentence;
use super::stretch::Stretch;
use super::{Element, Topic};
use crate::quantities::words::{ending, without_ending};

/// A sentence with one of these names related parties without saying who they are.
const OTHER_BUSINESS: &[Cue] =
    &[RelatedDeal, Deal, Guarantee, Assistance, Exempt, Recuse, Report, Misuse, Disclose, Forbid];
const NAMING: &[&str] =
    &["的范围：", "的范围为", "，为关联", "，是关联", "认定为", "按关联人", "按关联方"];
const LONGEST_HEADING: usize = 48;

pub(super) fn read(reader: &mut Reader, sentence: &Sentence) {
    let context = sentence.cues | sentence.above;
    if !context.has(Related) || context.has(HongKong) {
        return;
    }
    let is_listed =
        reader.leads(sentence).find(|lead| lead.has(Related)).is_some_and(|lead| defines(lead));
    let defines = defines(sentence);
    if defines
        && (sentence.cues | sentence.below).any(&[Hold, Control])
        && !sentence.has(StateOwner)
    {
        reader.state(Topic::RelatedParties, sentence);
    }
    if (is_listed || defines || sentence.has(Deemed) || sentence.has(Defines))
        && !sentence.has(Cumulate)
    {
        periods(reader, sentence);
    }
    if sentence.has(Substance) {
        reader.state(Topic::SubstanceOverForm, sentence);
    }
    if !is_listed && !defines {
        return;
    }
    if sentence.has(Hold) {
        holdings(reader, sentence);
    }
    if let Some(family) = sentence.first(&[Family]) {
        let whose = whose_family(reader, &sentence.before(family.range.start));
        if is_listed {
            reader
                .state(Topic::WhoseFamily, sentence)
                .at(sentence.range.start..family.range.end)
                .elements = whose;
        }
    } else if let Some(posts) = controllers_posts(sentence).filter(|_| is_listed) {
        let held = [
            (Director, Element::Directors),
            (Supervisor, Element::Supervisors),
            (Officer, Element::Officers),
        ];
        let held = held.into_iter().filter(|&(cue, _)| posts.any(&[cue, AllOfficers]));
        reader.state(Topic::ControllerOfficers, sentence).elements =
            Some(held.map(|(_, post)| post).collect());
    }
}

fn defines(sentence: &Sentence) -> bool {
    let is_heading =
        sentence.text.len() <= LONGEST_HEADING && sentence.list_end > sentence.index + 1;
    sentence.has(Related)
        && !sentence.any(OTHER_BUSINESS)
        && !sentence.says(&["知情人"])
        && (sentence.any(&[Defines, Deemed]) || is_heading || sentence.says(NAMING))
}

fn holdings(reader: &mut Reader, sentence: &Sentence) {
    for share in reader.shares(sentence) {
        let clause = sentence.clause_at(share.0.start);
        let before = clause.before(share.0.start);
        let Some(hold) = before.all_of(&[Hold]).next_back() else { continue };
        // Holdings also define control, and the company's own stakes in others.
        let is_of_another = clause.any(&[Subsidiary, Associate, Controller])
            || before.has(Control)
            || !before.has(Defines)
                && (before.any(&[Related, Director, Officer, Family])
                    || before.says(&["上述", "前述", "所列", "所述", "该股东", "其持"]))
            || before.after(hold.range.end).text.starts_with(['其', '该']);
        if !is_of_another && !clause.says(&["母公司"]) {
            reader.state(Topic::RelatedHolding, sentence).with_figure(share);
        }
    }
}

fn periods(reader: &mut Reader, sentence: &Sentence) {
    const LEAVING: &[&str] = &["离任", "离职", "卸任"];
    if !sentence.says(&["情形", "之一", "曾", "情况", "条件", "成为", "符合"])
        && !sentence.says(LEAVING)
    {
        return;
    }
    let mut start = sentence.range.start;
    for period in reader.periods(sentence) {
        let before = sentence.part(start..period.0.start);
        let before = before.text.trim_end_matches(['的', '连', '续']);
        let both = before.ends_with("前后") || before.ends_with("前后各");
        let says = |words: &[&str]| both || words.iter().any(|word| before.ends_with(word));
        // 离任未满十二个月, 离职后十二个月内
        let since = without_ending(before, &["未满", "不满", "不足", "未超过", "后", "之日起"]);
        let is_after_leaving = ending(since, LEAVING).is_some();
        if is_after_leaving && sentence.has(Related)
            || says(&["过去", "前", "最近", "过往", "以往"])
        {
            reader.state(Topic::LookBack, sentence).with_figure(period.clone());
        }
        if !is_after_leaving && says(&["未来", "后", "将来"]) {
            reader.state(Topic::LookForward, sentence).with_figure(period.clone());
        }
        start = period.0.end;
    }
}

/// The 董事、监事和高级管理人员 of 控制公司的法人的董事、监事和高级管理人员.
fn controllers_posts<'a>(sentence: &Stretch<'a>) -> Option<Stretch<'a>> {
    let post = sentence.first(&[Director, AllOfficers])?;
    let before = sentence.before(post.range.start);
    let is_of_entity = before.any(&[Entity, Controller, Related]) && before.text.ends_with('的');
    (is_of_entity && !sentence.any(&[Serve, StateOwner])).then(|| sentence.after(post.range.start))
}

/// The kinds of person in the items that `persons` cites, when every citation was understood.
fn whose_family(reader: &Reader, persons: &Stretch) -> Option<Vec<Element>> {
    let (doc, references) = (&reader.model.doc, &reader.model.references);
    let cited = references.within(&persons.range);
    let numbers = persons.text.split(|c| !numeral::is_numeral(c)).filter(|run| !run.is_empty());
    let steps: usize = cited.iter().map(|reference| reference.own_steps().len()).sum();
    if cited.is_empty() || numbers.count() != steps || persons.any(&[Director, Hold]) {
        return None;
    }
    let mut kinds = Vec::new();
    for reference in cited {
        reference.target().filter(|&target| doc[target].kind == Kind::Item)?;
        for item in references.covered(doc, reference) {
            let entry =
                reader.sentences.get(reader.sentences.partition_point(|s| s.node < item))?;
            kinds.extend(entry.has(Hold).then_some(Element::Holders));
            if controllers_posts(entry).is_some() {
                kinds.push(Element::ControllersOfficers);
            } else if entry.any(&[Director, AllOfficers]) {
                kinds.push(Element::OwnOfficers);
            }
        }
    }
    kinds.sort();
    kinds.dedup();
    Some(kinds)
}
