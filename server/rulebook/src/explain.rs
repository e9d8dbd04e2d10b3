//! The rule that answers to a figure in a policy.

use jiff::civil::Date;
use tiaowen_meaning::Model;
use tiaowen_meaning::approval::{Approver, Clause, Outcome, Party};
use tiaowen_meaning::topics::Topics;
use tiaowen_source::{Lang, tr};

use crate::{BoardChoice, Law, Rulebooks};

impl Rulebooks {
    /// What each rulebook lays down where the policy has the figure at a prose offset, one line each.
    pub fn explain_at(
        &self,
        model: &Model,
        choice: &BoardChoice,
        date: Date,
        offset: usize,
        lang: Lang,
    ) -> Vec<String> {
        let Some(quantity) = model.quantities.at(offset) else { return Vec::new() };
        let laws = self.laws(choice, date);
        let holds_figure = |clause: &&Clause| {
            clause
                .condition
                .tests()
                .iter()
                .any(|test| test.written.as_ref() == Some(&quantity.figure))
        };
        let clauses: Vec<&Clause> = model.approvals.clauses.iter().filter(holds_figure).collect();
        let mut lines: Vec<String> =
            laws.iter().flat_map(|law| thresholds(law, &clauses, lang)).collect();
        if clauses.is_empty() && !laws.is_empty() {
            let topics = Topics::new(model);
            let stated = topics
                .all()
                .iter()
                .filter(|s| s.figure.is_some() && s.focus.contains(&quantity.figure.start));
            for (source, provision) in
                stated.flat_map(|s| laws.iter().flat_map(|law| law.provisions(s.topic)))
            {
                let (name, particulars) = (provision.topic.name(lang), provision.particulars(lang));
                let source = source.describe(lang);
                let line =
                    tr!(lang, "{source}：{name}，{particulars}", "{source}: {name}, {particulars}");
                if !lines.contains(&line) {
                    lines.push(line);
                }
            }
        }
        lines
    }
}

fn thresholds(law: &Law, clauses: &[&Clause], lang: Lang) -> Vec<String> {
    // The manager's ceiling answers to the board's floor.
    let as_in_rules = |outcome: Outcome| outcome.max(Outcome::Approval(Approver::Board));
    let answers = |rule: &Clause, own: &Clause| {
        let sought = own.approver().map(Outcome::Approval).or(own.outcomes.first().copied());
        rule.is_special() == own.is_special()
            && own.parties.iter().any(|party| rule.parties.contains(party))
            && sought.is_some_and(|outcome| rule.requires(as_in_rules(outcome)))
    };
    let rules = law.clauses().filter(|(_, rule)| clauses.iter().any(|own| answers(rule, own)));
    let line = |(source, rule): (crate::Source, &Clause)| {
        let party = Party::names(&rule.parties, lang);
        let outcomes: Vec<&str> = rule.outcomes.iter().map(|outcome| outcome.name(lang)).collect();
        let outcomes = outcomes.join(lang.pick("、", ", "));
        let (source, condition) = (source.describe(lang), rule.condition.describe(lang));
        tr!(
            lang,
            "{source}：与{party}的交易，{condition}的，须经{outcomes}",
            "{source}: {party}, {condition}: {outcomes}"
        )
    };
    rules.map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn explain(figure: &str) -> Vec<String> {
        let model = Model::new(
            "第一条 依据《创业板股票上市规则》。\n第二条 与关联自然人的交易金额在20万元以上的，由董事会审议。\n\
             第三条 与同一关联人的交易在连续六个月内累计计算。\n第四条 会议通知应提前5日发出。",
        );
        let offset = model.doc.prose().find(figure).unwrap();
        let choice = BoardChoice::new(&model, None, None);
        Rulebooks::default().explain_at(
            &model,
            &choice,
            jiff::civil::date(2026, 12, 20),
            offset,
            Lang::Zh,
        )
    }

    #[test]
    fn a_threshold_a_period_and_a_figure_that_no_rule_sets() {
        assert!(
            matches!(&explain("20万")[..], [line] if line.contains("第7.2.7条") && line.contains("超过 30 万元"))
        );
        assert!(
            matches!(&explain("六个月")[..], [line] if line.contains("第7.2.11条") && line.contains("十二个月"))
        );
        assert_eq!(explain("5日"), [""; 0]);
    }
}
