//! `tiaowen compare`

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use tiaowen_meaning::topics::{Theme, Topic};
use tiaowen_project::Failure;
use tiaowen_report::peers as report;
use tiaowen_revise::peers::{Peer, compare};
use tiaowen_source::{Lang, is_lock_file, tr};

use crate::language::{lang, t};
use crate::law::LawArgs;
use crate::output::{OutputArgs, PageFormat};
use crate::{Outcome, Status, input, paths};

#[derive(clap::Args)]
#[command(about = t("逐个主题与同类制度比较", "Compare a policy with its peers, topic by topic"))]
pub struct Args {
    #[arg(help = t("本制度，或 - 表示标准输入", "The policy, or - for standard input"))]
    file: PathBuf,
    #[arg(value_name = "PEER", help = t("同类制度（默认用内置的五份已公告制度）", "Its peers (default: five published policies, built in)"))]
    peers: Vec<PathBuf>,
    #[arg(long, value_name = "WORD", help = t("只看名称含该词的主题，如“担保”；可多次给出", "Show only topics with this word in their name or id, such as guarantee; may be repeated"))]
    topic: Vec<String>,
    #[arg(long, help = t("输出格式（默认按 -o 的扩展名，否则为 terminal）", "Output format (default: by the extension of -o, else terminal)"))]
    format: Option<PageFormat>,
    #[command(flatten)]
    law: LawArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.output.protect([&self.file].into_iter().chain(&self.peers).map(PathBuf::as_path))?;
        let (format, topics) = (self.output.page_format(self.format)?, self.topics()?);
        let project = self.law.resolver().project_of(&self.file)?;
        let subject = read(&self.file)?;
        let mut peers = self.given_peers()?;
        if self.peers.is_empty() {
            peers = Peer::built_in(&subject.model);
        }
        let mut comparison = compare(&subject.name, &subject.model, &peers, &project.settings);
        comparison.topics.retain(|row| topics.contains(&row.topic));
        comparison.lacking.retain(|lack| topics.contains(&lack.topic));
        if !topics.contains(&Topic::BoardApproval) {
            comparison.thresholds.clear();
        }
        self.output.write(&match format {
            PageFormat::Json => report::json(&comparison, lang()),
            PageFormat::Html => report::html(&comparison, lang()),
            PageFormat::Terminal => report::terminal(&comparison, !self.topic.is_empty(), lang()),
        })?;
        Ok(Status::Clean)
    }

    /// A wildcard takes in the policy itself, which is no peer.
    fn given_peers(&self) -> Result<Vec<Peer>, Failure> {
        let (mut seen, mut peers) = (HashSet::from([paths::real(&self.file)]), Vec::new());
        for path in &self.peers {
            if !is_lock_file(&path.to_string_lossy()) && seen.insert(paths::real(path)) {
                peers.push(read(path)?);
            }
        }
        if peers.is_empty() && !self.peers.is_empty() {
            return Err(Failure::in_file(
                &self.file,
                t(
                    "不能与自身比较，请另给一份制度。",
                    "cannot be compared with itself; give another policy.",
                ),
            ));
        }
        Ok(peers)
    }

    fn topics(&self) -> Result<Vec<Topic>, Failure> {
        let all = Topic::ALL.iter().copied().filter(|topic| topic.theme() != Theme::CompanyLaw);
        let mut chosen = Vec::new();
        for word in &self.topic {
            let has_word = |topic: &Topic| {
                let names =
                    [Lang::Zh, Lang::En].map(|lang| [topic.name(lang), topic.theme().name(lang)]);
                let mut names = names.into_iter().flatten().chain([topic.id(), topic.theme().id()]);
                names.any(|name| name.to_lowercase().contains(&word.to_lowercase()))
            };
            let before = chosen.len();
            chosen.extend(all.clone().filter(has_word));
            if chosen.len() == before {
                let mut themes: Vec<&str> = all
                    .map(|topic| lang().pick(topic.theme().name(Lang::Zh), topic.theme().id()))
                    .collect();
                themes.dedup();
                let themes = themes.join(t("、", ", "));
                return Err(Failure(tr!(
                    lang(),
                    "没有名称含“{word}”的主题。可用的主题：{themes}。",
                    "no topic has \"{word}\" in its name. The themes are: {themes}."
                )));
            }
        }
        Ok(if self.topic.is_empty() { all.collect() } else { chosen })
    }
}

fn read(path: &Path) -> Result<Peer, Failure> {
    let model = input::policy(path, &input::read(path)?)?;
    Ok(Peer { name: path.to_string_lossy().into_owned(), model })
}
