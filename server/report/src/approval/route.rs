//! Who approves one deal, whether it is disclosed, and under which articles.

use serde_json::{Value, json};
use tiaowen_lint::Severity;
use tiaowen_meaning::approval::{Approver, Base, Clause, Deal, Outcome, Routing, Unread};
use tiaowen_source::{Lang, tr};
use unicode_width::UnicodeWidthStr;

use super::rows::{nothing_said, wording};
use super::sides::Side;
use super::{Comparison, matrix_json};
use crate::terminal::{BOLD, DIM, inert, padded, paint, severity_style};

/// What is asked besides approval, with its key in JSON.
const DUTIES: [(Outcome, &str); 4] = [
    (Outcome::Ban, "banned"),
    (Outcome::Disclosure, "disclose"),
    (Outcome::Consent, "consent"),
    (Outcome::Audit, "audit"),
];

/// One deal, taken through the policy's table and each exchange's.
pub struct Route<'a> {
    comparison: &'a Comparison<'a>,
    deal: Deal,
    /// The policy's first.
    answers: Vec<(&'a Side, Routing<'a>)>,
}

impl<'a> Route<'a> {
    pub fn new(comparison: &'a Comparison<'a>, deal: Deal) -> Self {
        let answers = comparison.sides().map(|side| (side, side.table.route(&deal))).collect();
        Route { comparison, deal, answers }
    }

    /// Whether any threshold was read from the policy.
    pub fn has_table(&self) -> bool {
        !self.comparison.policy.table.clauses.is_empty()
    }

    /// Whether it is known who has the say under the policy, be it nobody.
    pub fn is_answered(&self) -> bool {
        self.has_table() && self.answers[0].1.approvers.is_some()
    }

    /// The company's figures that some part of the answer still turns on.
    pub fn needs(&self) -> Vec<Base> {
        let is_needed =
            |base: &Base| self.answers.iter().any(|(_, answer)| answer.needs.contains(base));
        Base::ALL.into_iter().filter(is_needed).collect()
    }

    fn unread(&self) -> impl Iterator<Item = &'a Unread> {
        let unread = self.comparison.policy.table.unread.iter();
        unread.filter(|it| {
            it.parties.contains(&self.deal.party) && it.kinds.contains(&self.deal.kind)
        })
    }

    pub fn json(&self) -> String {
        let answer = |(side, routing): &(&Side, Routing)| {
            let is_known = !side.table.clauses.is_empty();
            let mut answer = json!({"approvers": routing.approvers.as_ref().filter(|_| is_known)});
            for (outcome, key) in DUTIES {
                answer[key] = routing.requires(outcome).filter(|_| is_known).into();
            }
            answer["needs"] = json!(routing.needs);
            answer["articles"] =
                routing.clauses.iter().map(|c| self.comparison.source_json(c)).collect();
            if let Some(board) = side.board {
                answer["board"] = json!(board);
                answer["rulebook"] = json!(side.source);
                answer["secondary"] = side.is_secondary.into();
            }
            answer
        };
        let mut policy = answer(&self.answers[0]);
        policy["not_understood"] =
            self.unread().map(|it| self.comparison.unread_json(it)).collect();
        let boards: Vec<Value> = self.answers[1..].iter().map(answer).collect();
        let mut exchange = json!({});
        for key in ["approvers"].into_iter().chain(DUTIES.map(|(_, key)| key)) {
            let agreed =
                boards.first().filter(|first| boards.iter().all(|other| other[key] == first[key]));
            exchange[key] = agreed.map_or(Value::Null, |first| first[key].clone());
        }
        exchange["boards"] = boards.into();
        let whole = json!({
            "deal": matrix_json::deal(&self.deal),
            "as_of": self.comparison.as_of,
            "needs": self.needs(),
            "notes": self.comparison.notes,
            "policy": policy,
            "exchange": exchange,
        });
        format!("{whole:#}\n")
    }

    pub fn terminal(&self) -> String {
        let lang = self.comparison.lang;
        let deal = self.deal.describe(lang);
        let mut out = paint(BOLD, &tr!(lang, "{deal}", "For {deal}")) + "\n";
        out.extend(self.comparison.notes.iter().map(|note| format!("{}\n", inert(note))));
        for (side, routing) in &self.answers {
            if !side.table.clauses.is_empty() {
                out += &format!("\n{}\n{}", paint(BOLD, side.name), self.rows(side, routing));
            }
        }
        out + &self.comparison.unread_for_terminal(self.unread())
    }

    /// One side's answers, each with the clauses that it rests on.
    fn rows(&self, side: &'a Side, routing: &Routing<'a>) -> String {
        let lang = self.comparison.lang;
        let approval = lang.pick("审批", "approver");
        let labels = DUTIES.iter().map(|(outcome, _)| outcome.name(lang)).chain([approval]);
        let width = labels.map(|label| label.width()).max().unwrap_or(0);
        let row = |label: &str, answer: String, clauses: Vec<&Clause>| {
            let mut grounds: Vec<String> =
                clauses.iter().map(|clause| self.ground(clause, label == approval)).collect();
            grounds.dedup();
            let mut row = format!("  {}  {answer}\n", padded(label, width));
            for ground in grounds {
                row += &format!("  {}  {}\n", padded("", width), paint(DIM, &inert(&ground)));
            }
            row
        };
        let asking =
            |outcome| routing.clauses.iter().copied().filter(|c| c.requires(outcome)).collect();
        let mut rows = String::new();
        if routing.requires(Outcome::Ban) == Some(true) {
            let only = lang.pick(
                "是；以下只适用于该条允许的例外情形",
                "yes; the rest is for the cases that it excepts",
            );
            rows += &row(Outcome::Ban.name(lang), alarming(only), asking(Outcome::Ban));
        }
        rows += &row(approval, self.verdict(side, routing), self.deciding(side, routing));
        for (duty, _) in DUTIES.into_iter().filter(|&(duty, _)| duty != Outcome::Ban) {
            rows += &row(duty.name(lang), self.whether_due(duty, side, routing), asking(duty));
        }
        rows
    }

    fn whether_due(&self, duty: Outcome, side: &Side, routing: &Routing) -> String {
        let lang = self.comparison.lang;
        let is_stated = side.table.clauses.iter().any(|clause| clause.requires(duty));
        let answer = match routing.requires(duty) {
            None => return open_question(routing, lang),
            Some(true) => lang.pick("需要", "yes"),
            Some(false) if side.table.in_doubt(duty).contains(&self.deal) => {
                lang.pick("不确定，见下", "not sure; see below")
            }
            Some(false) if is_stated => lang.pick("不需要", "no"),
            Some(false) => nothing_said(lang),
        };
        answer.to_owned()
    }

    fn verdict(&self, side: &Side, routing: &Routing) -> String {
        let lang = self.comparison.lang;
        let Some(approvers) = &routing.approvers else { return open_question(routing, lang) };
        let names: Vec<&str> = approvers.iter().map(|approver| approver.name(lang)).collect();
        let is_in_doubt = |who| side.table.in_doubt(Outcome::Approval(who)).contains(&self.deal);
        match names.join(lang.pick("、", " and ")) {
            name if names.len() == 1 => paint(BOLD, &name),
            both if names.len() > 1 => {
                alarming(&tr!(lang, "{both}（规定相互矛盾）", "{both} (the articles conflict)"))
            }
            _ if side.table.gaps().contains(&self.deal) => alarming(
                lang.pick("无人审批（落在两级之间）", "nobody (it falls between two tiers)"),
            ),
            _ if Approver::ALL.into_iter().any(is_in_doubt) => {
                tr!(
                    lang,
                    "已读懂的条款中没有审批人，见下",
                    "nobody, in the articles understood; see below"
                )
            }
            _ => tr!(
                lang,
                "未达到任何一级的标准，未规定审批人",
                "it reaches no tier, and no approver is named"
            ),
        }
    }

    /// The clauses that give the deal its approver; when it has none, the tiers that it misses.
    fn deciding(&self, side: &'a Side, routing: &Routing<'a>) -> Vec<&'a Clause> {
        let is_tier =
            |c: &&Clause| c.approver().is_some() && c.is_about(self.deal.party, self.deal.kind);
        let mut clauses: Vec<&Clause> = match routing.approvers.as_deref() {
            Some([]) | None => side.table.clauses.iter().filter(is_tier).collect(),
            Some(_) => routing.clauses.iter().copied().filter(is_tier).collect(),
        };
        let stated: Vec<_> =
            clauses.iter().filter(|c| !c.borrows_figures()).map(|c| c.approver()).collect();
        clauses.retain(|clause| !clause.borrows_figures() || !stated.contains(&clause.approver()));
        clauses.sort_by_key(|clause| clause.approver());
        clauses
    }

    fn ground(&self, clause: &Clause, names_approver: bool) -> String {
        let lang = self.comparison.lang;
        let (citation, words) = (&clause.citation, wording(clause, lang));
        let approver =
            clause.approver().filter(|_| names_approver).map(|approver| approver.name(lang));
        let approver = approver.map_or(String::new(), |name| format!(" → {name}"));
        let missed = match clause.covers(&self.deal) {
            Some(false) => lang.pick("（不符合）", " (not met)"),
            _ => "",
        };
        tr!(lang, "{citation}：{words}{approver}{missed}", "{citation}: {words}{approver}{missed}")
    }
}

fn open_question(routing: &Routing, lang: Lang) -> String {
    let bases: Vec<&str> = routing.needs.iter().map(|base| base.name(lang)).collect();
    let bases = bases.join(lang.pick("、", ", "));
    tr!(lang, "取决于{bases}", "depends on {bases}")
}

fn alarming(text: &str) -> String {
    paint(severity_style(Severity::Warning), text)
}
