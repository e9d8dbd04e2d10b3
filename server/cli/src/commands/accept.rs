//! `tiaowen accept`

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use tiaowen_lint::{Diagnostic, FAMILIES, find_rule};
use tiaowen_meaning::Model;
use tiaowen_project::{Entry, Failure, Resolver, Review};
use tiaowen_report::terminal::inert;
use tiaowen_source::{LineIndex, tr};

use crate::language::{lang, t};
use crate::law::LawArgs;
use crate::walk::{self, Target};
use crate::{Outcome, Status, input, output};

#[derive(clap::Args)]
#[command(about = t("确认问题无需修改，此后不再提示（记入 tiaowen-accepted.toml）", "Accept findings as they stand, so that they are no longer reported (in tiaowen-accepted.toml)"))]
pub struct Args {
    #[arg(required_unless_present = "prune", help = t("文件或文件夹。不加 --line 或 --rule 时，确认其中的全部问题", "Files or folders. Without --line or --rule, all their findings are accepted"))]
    paths: Vec<PathBuf>,
    #[arg(long, value_name = "N", value_delimiter = ',', help = t("只确认从该行开始的问题，可给出多个", "Only findings that start on this line; may be repeated"))]
    line: Vec<usize>,
    #[arg(long, value_delimiter = ',', value_parser = rule_or_family, help = t("只确认该规则或该类规则的问题，可给出多个", "Only findings of this rule or family; may be repeated"))]
    rule: Vec<String>,
    #[arg(long, value_name = "TEXT", help = t("确认的理由，供日后查阅", "Why they are fine, for later readers"))]
    reason: Option<String>,
    #[arg(long, conflicts_with_all = ["line", "rule", "reason"], help = t("不作确认，只删除已无对应问题或文件的记录（默认当前文件夹）", "Accept nothing; remove entries whose finding or file is gone (default: this folder)"))]
    prune: bool,
    #[command(flatten)]
    law: LawArgs,
}

fn rule_or_family(id: &str) -> Result<String, &'static str> {
    match find_rule(id).is_some() || FAMILIES.contains(&id) {
        true => Ok(id.to_owned()),
        false => Err(t(
            "没有这条规则，tiaowen rules 可列出全部规则",
            "no such rule; `tiaowen rules` lists them all",
        )),
    }
}

/// A policy with all its findings, accepted or not.
struct Reviewed {
    model: Model,
    diagnostics: Vec<Diagnostic>,
    review: Review,
}

impl Args {
    pub fn run(mut self) -> Outcome {
        if self.paths.is_empty() {
            self.paths.push(".".into());
        }
        if self.paths.iter().any(|path| input::is_stdin(path)) {
            let cause = t(
                "确认记录按文件保存，不能用于标准输入。",
                "entries are kept by file, so standard input cannot be used.",
            );
            return Err(Failure(cause.to_owned()));
        }
        let resolver = self.law.resolver();
        let found = walk::targets(&self.paths, &resolver)?;
        let mut failures = found.failures;
        let mut count = 0;
        for target in &found.targets {
            let done = review(target, &resolver).and_then(|reviewed| match reviewed {
                Some(reviewed) if self.prune => remove(&reviewed.review.unmatched, &resolver),
                Some(reviewed) => self.accept(&target.path, &reviewed, &resolver),
                None => Ok(0),
            });
            match done {
                Ok(entries) => count += entries,
                Err(failure) => failures.push(failure),
            }
        }
        if self.prune {
            count += self.remove_orphans(&found.targets, &resolver)?;
        }
        failures.dedup();
        failures.iter().for_each(output::complain);
        if count == 0 && !failures.is_empty() {
            return Ok(Status::Failed);
        }
        self.conclude(count)?;
        Ok(if failures.is_empty() { Status::Clean } else { Status::Failed })
    }

    fn accept(
        &self,
        path: &Path,
        reviewed: &Reviewed,
        resolver: &Resolver,
    ) -> Result<usize, Failure> {
        let Reviewed { model, diagnostics, review } = reviewed;
        let lines = LineIndex::new(model.doc.source());
        let line = |at: usize| lines.line(diagnostics[at].span.start);
        let is_chosen = |&at: &usize| {
            let rule = diagnostics[at].rule;
            let names = |id: &String| rule == id || rule.split('/').next() == Some(id);
            !review.accepted[at]
                && (self.line.is_empty() || self.line.contains(&line(at)))
                && (self.rule.is_empty() || self.rule.iter().any(names))
        };
        let chosen: Vec<usize> = (0..diagnostics.len()).filter(is_chosen).collect();
        let reason = self.reason.as_deref().unwrap_or("");
        for (entry, &at) in
            resolver.accept(path, model, diagnostics, &chosen, reason)?.iter().zip(&chosen)
        {
            say(&format!("{}:{}: {}", path.display(), line(at), entry.describe()))?;
        }
        Ok(chosen.len())
    }

    /// Entries of files that were deleted or renamed, in the folders that were given.
    fn remove_orphans(&self, targets: &[Target], resolver: &Resolver) -> Result<usize, Failure> {
        let within = targets
            .iter()
            .filter(|target| !target.is_named)
            .filter_map(|target| target.path.parent());
        let given = self.paths.iter().map(PathBuf::as_path).filter(|path| path.is_dir());
        let mut orphans = Vec::new();
        for folder in given.chain(within).collect::<BTreeSet<_>>() {
            for orphan in resolver.accepted_without_file(&Path::new(".").join(folder))? {
                if !orphans.contains(&orphan) {
                    orphans.push(orphan);
                }
            }
        }
        remove(&orphans, resolver)
    }

    fn conclude(&self, count: usize) -> Result<(), Failure> {
        if self.prune {
            say(&tr!(lang(), "已删除 {count} 条失效的记录。", "Removed {count} entry(ies)."))
        } else if count == 0 && !(self.line.is_empty() && self.rule.is_empty()) {
            let cause = t(
                "没有符合 --line 和 --rule 且尚未确认的问题。tiaowen check 可列出各问题的行号和规则。",
                "no open finding matches --line and --rule. `tiaowen check` shows each finding's line and rule.",
            );
            Err(Failure(cause.to_owned()))
        } else {
            say(&tr!(lang(), "已确认 {count} 处问题。", "Accepted {count} finding(s)."))
        }
    }
}

/// None for a file in a folder that is no policy.
fn review(target: &Target, resolver: &Resolver) -> Result<Option<Reviewed>, Failure> {
    let source = input::read(&target.path)?;
    let model = match input::policy(&target.path, &source) {
        Err(_) if !target.is_named => return Ok(None),
        model => model?,
    };
    let project = resolver.project_of(&target.path)?;
    let diagnostics = tiaowen_lint::check(&model, &project.settings).diagnostics;
    let review = resolver.review(&target.path, &model, &diagnostics)?;
    Ok(Some(Reviewed { model, diagnostics, review }))
}

fn remove(entries: &[(PathBuf, Entry)], resolver: &Resolver) -> Result<usize, Failure> {
    resolver.remove_accepted(entries)?;
    for (_, entry) in entries {
        say(&format!("{}: {}", entry.file.as_deref().unwrap_or(""), entry.describe()))?;
    }
    Ok(entries.len())
}

fn say(line: &str) -> Result<(), Failure> {
    output::print(&format!("{}\n", inert(line)))
}
