//! `tiaowen route`

use std::path::PathBuf;

use rust_decimal::Decimal;
use tiaowen_meaning::approval::{Base, Deal, DealKind, Party};
use tiaowen_meaning::quantities::parse_amount;
use tiaowen_project::Failure;
use tiaowen_report::approval::Comparison;
use tiaowen_report::approval::route::Route;
use tiaowen_source::tr;

use crate::language::{lang, t};
use crate::law::{self, LawArgs};
use crate::{Outcome, Status, input, output};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Terminal,
    Json,
}

#[derive(clap::Args)]
#[command(about = t("查一笔关联交易由谁审批、是否披露、依据哪一条", "Say who approves a deal, whether it is disclosed, and under which articles"))]
pub struct Args {
    #[arg(help = t("文件，或 - 表示标准输入", "A file, or - for standard input"))]
    file: PathBuf,
    #[arg(long, value_parser = party, help = t("关联人：natural（自然人）或 legal（法人）", "The related party: natural or legal"))]
    party: Party,
    #[arg(long, value_parser = positive, allow_hyphen_values = true, help = t("交易金额，如 300万、1.5亿、3,000,000", "The deal's amount, such as 300万, 1.5亿 or 3,000,000"))]
    amount: Decimal,
    #[arg(long, value_parser = kind, default_value = "ordinary", help = t("交易类型：ordinary（一般）、guarantee（担保）或 assistance（财务资助）", "The kind of deal: ordinary, guarantee or assistance"))]
    kind: DealKind,
    #[arg(long, value_name = "AMOUNT", value_parser = amount, allow_hyphen_values = true, help = t("最近一期经审计净资产（为负时取绝对值）", "Latest audited net assets (the absolute value is used)"))]
    net_assets: Option<Decimal>,
    #[arg(long, value_name = "AMOUNT", value_parser = positive, allow_hyphen_values = true, help = t("最近一期经审计总资产", "Latest audited total assets"))]
    total_assets: Option<Decimal>,
    #[arg(long, value_name = "AMOUNT", value_parser = positive, allow_hyphen_values = true, help = t("市值", "Market value"))]
    market_value: Option<Decimal>,
    #[arg(long, default_value = "terminal", help = t("输出格式", "Output format"))]
    format: Format,
    #[command(flatten)]
    law: LawArgs,
}

impl Args {
    pub fn run(self) -> Outcome {
        let deal = self.deal()?;
        let project = self.law.resolver().project_of(&self.file)?;
        let model = input::policy(&self.file, &input::read(&self.file)?)?;
        let name = self.file.file_name().unwrap_or_default().to_string_lossy();
        let comparison = Comparison::new(&model, &project.settings, &name);
        let route = Route::new(&comparison, deal);
        output::print(&match self.format {
            Format::Terminal => route.terminal(),
            Format::Json => route.json(),
        })?;
        if !route.has_table() {
            let why = t(
                "没有读出关联交易的审批标准，无法按本文回答。",
                "no thresholds for related-party deals could be read, so it gives no answer.",
            );
            return Err(Failure::in_file(&self.file, why));
        }
        match request(&route.needs()) {
            Some(request) if !route.is_answered() => return Err(Failure(request)),
            Some(request) => output::remark(&format!("\n{request}\n")),
            None => {}
        }
        law::remark_on_open_board(&comparison);
        Ok(Status::Clean)
    }

    fn deal(&self) -> Result<Deal, Failure> {
        if self.net_assets.zip(self.total_assets).is_some_and(|(net, total)| net > total) {
            let why = t(
                "净资产（--net-assets）大于总资产（--total-assets），两个数是否填反了？",
                "--net-assets is more than --total-assets. Are the two swapped?",
            );
            return Err(Failure(why.to_owned()));
        }
        let figures =
            Base::ALL.into_iter().zip([self.net_assets, self.total_assets, self.market_value]);
        let known = figures.filter_map(|(base, yuan)| Some((base, yuan?)));
        let deal = Deal::new(self.party, self.kind, self.amount);
        Ok(known.fold(deal, |deal, (base, yuan)| deal.with_base(base, yuan)))
    }
}

fn request(needs: &[Base]) -> Option<String> {
    let lang = lang();
    let ask = |&base: &Base| {
        let flag = match base {
            Base::NetAssets => "--net-assets",
            Base::TotalAssets => "--total-assets",
            Base::MarketValue => "--market-value",
        };
        let name = base.name(lang);
        tr!(lang, "{name}（{flag}）", "{name} ({flag})")
    };
    let asked = needs.iter().map(ask).collect::<Vec<_>>().join(t("、", " and "));
    (!needs.is_empty()).then(|| {
        tr!(
            lang,
            "要完整回答，还需要公司的{asked}。",
            "For a full answer, give the company's {asked}."
        )
    })
}

fn party(text: &str) -> Result<Party, &'static str> {
    match text.trim_start_matches("关联") {
        "natural" | "自然人" => Ok(Party::Natural),
        "legal" | "法人" => Ok(Party::Legal),
        _ => Err(t("应为 natural（自然人）或 legal（法人）", "it must be natural or legal")),
    }
}

fn kind(text: &str) -> Result<DealKind, &'static str> {
    match text {
        "ordinary" | "一般" => Ok(DealKind::Ordinary),
        "guarantee" | "担保" => Ok(DealKind::Guarantee),
        "assistance" | "财务资助" => Ok(DealKind::Assistance),
        _ => Err(t(
            "应为 ordinary（一般）、guarantee（担保）或 assistance（财务资助）",
            "it must be ordinary, guarantee or assistance",
        )),
    }
}

fn amount(text: &str) -> Result<Decimal, &'static str> {
    parse_amount(text).ok_or(t(
        "应为人民币金额，如 300万、1.5亿、3,000,000",
        "it must be an amount in renminbi, such as 300万, 1.5亿 or 3,000,000",
    ))
}

fn positive(text: &str) -> Result<Decimal, &'static str> {
    Some(amount(text)?)
        .filter(|&yuan| yuan > Decimal::ZERO)
        .ok_or(t("应大于零", "it must be above zero"))
}
