//! `tiaowen explain`

use tiaowen_lint::{find_rule, rules};
use tiaowen_project::Failure;
use tiaowen_source::tr;

use crate::language::{lang, t};
use crate::{Outcome, Status, output};

#[derive(clap::Args)]
#[command(about = t("说明一条规则", "Explain a rule"))]
pub struct Args {
    #[arg(help = t("规则名，如 ref/dangling", "A rule's id, such as ref/dangling"))]
    rule: String,
}

impl Args {
    pub fn run(self) -> Outcome {
        let id = self.rule.as_str();
        let rule = find_rule(id).ok_or_else(|| {
            let ids: Vec<&str> = rules().map(|rule| rule.id).collect();
            Failure(match similar::get_close_matches(id, &ids, 1, 0.6).first() {
                Some(guess) => tr!(
                    lang(),
                    "没有名为 {id} 的规则。是否想查 {guess}？",
                    "there is no rule {id}. Did you mean {guess}?"
                ),
                None => tr!(
                    lang(),
                    "没有名为 {id} 的规则。tiaowen rules 可列出全部规则。",
                    "there is no rule {id}. `tiaowen rules` lists them all."
                ),
            })
        })?;
        output::print(&tiaowen_report::rules::explain(rule, lang()))?;
        Ok(Status::Clean)
    }
}
