//! Reading a rulebook from TOML. docs/rulebooks.md describes the format.

mod schema;

use std::ops::Range;

use jiff::civil::Date;
use rust_decimal::Decimal;
use tiaowen_meaning::approval::{
    ApprovalTable, Base, Clause, Condition, DealKind, Measure, Outcome, Party, Side, Test,
};
use tiaowen_meaning::quantities::parse_amount;
use tiaowen_meaning::topics::{Element, Figure, Relief, Share, Theme, Topic};
use tiaowen_source::{Lang, LineIndex, tr};
use toml::Spanned;

use crate::{Board, Evidence, Provision, Rulebook};
use schema::{BookFile, ProvisionEntry, ThresholdEntry, Written, WrittenDate};

/// serde's words for the slips that people make most.
const CAUSES_IN_CHINESE: &[(&str, &str)] = &[
    ("unknown field", "没有这个设置："),
    ("unknown variant", "没有这个值："),
    ("missing field", "缺少设置"),
    ("invalid type:", "类型不对："),
    ("expected one of", "可用的有"),
    ("expected a string", "应当用半角引号括起"),
    ("expected a sequence", "应写成列表，如 [\"a\"]"),
    ("expected", "应为"),
];

pub(crate) fn parse(text: &str, lang: Lang) -> Result<Rulebook, String> {
    let reader = Reader { text, lang };
    let file: BookFile = toml::from_str(text).map_err(|error| {
        let mut cause = error.message().to_owned();
        if lang == Lang::Zh {
            cause = CAUSES_IN_CHINESE.iter().fold(cause, |cause, (en, zh)| cause.replace(en, zh));
        }
        reader.fault(error.span().unwrap_or_default(), cause)
    })?;
    reader.book(file)
}

struct Reader<'a> {
    text: &'a str,
    lang: Lang,
}

impl Reader<'_> {
    fn book(&self, file: BookFile) -> Result<Rulebook, String> {
        let lang = self.lang;
        if file.threshold.is_empty() && file.provisions.is_empty() {
            return Err(tr!(
                lang,
                "其中既没有 [[threshold]]，也没有 [provisions]。",
                "it has no [[threshold]] and no [provisions]."
            ));
        }
        if let Some(boards) = file.boards.as_ref().filter(|boards| boards.get_ref().is_empty()) {
            let cause = tr!(
                lang,
                "boards 不能为空；适用于所有板块的，请删去这一行。",
                "boards cannot be empty; leave it out for all boards."
            );
            return Err(self.fault(boards.span(), cause));
        }
        let (in_force, replaced) = (self.date(&file.in_force)?, self.date(&file.replaced)?);
        if let Some(end) = file.replaced.filter(|_| replaced <= in_force) {
            let cause =
                tr!(lang, "replaced 应晚于 in-force。", "replaced must be later than in-force.");
            return Err(self.fault(end.span(), cause));
        }
        let clauses = file.threshold.iter().map(|entry| self.clause(entry));
        let provisions =
            file.provisions.iter().map(|(id, entry)| self.provision(id, entry, file.evidence));
        Ok(Rulebook {
            title: file.title.trim_matches(['《', '》']).to_owned(),
            version: file.version,
            boards: file.boards.map_or(Board::ALL.to_vec(), Spanned::into_inner),
            in_force,
            replaced,
            evidence: file.evidence,
            read_in: file.read_in,
            repeal_article: file
                .repeals
                .as_ref()
                .map_or_else(String::new, |entry| cite(&entry.article)),
            repeals: file.repeals.map_or_else(Vec::new, |entry| entry.titles),
            table: ApprovalTable::from_clauses(clauses.collect::<Result<_, _>>()?),
            provisions: provisions.collect::<Result<_, _>>()?,
            is_own: false,
        })
    }

    fn clause(&self, entry: &Spanned<ThresholdEntry>) -> Result<Clause, String> {
        let (lang, span, entry) = (self.lang, entry.span(), entry.get_ref());
        if entry.ratio.is_some() == entry.of.is_empty() {
            let cause = tr!(
                lang,
                "ratio 和 of 应当同时写出，如 of = [\"net-assets\"]。",
                "ratio and of go together, as in of = [\"net-assets\"]."
            );
            return Err(self.fault(span, cause));
        }
        if entry.requires.is_empty() || entry.deals.as_ref().is_some_and(Vec::is_empty) {
            return Err(self.fault(
                span,
                tr!(lang, "requires 和 deals 不能为空。", "requires and deals cannot be empty."),
            ));
        }
        let mut tests = Vec::new();
        if let Some(amount) = &entry.amount {
            let (yuan, inclusive) = self.floor(amount, ">= 30万", |text| {
                parse_amount(text).filter(Decimal::is_sign_positive)
            })?;
            tests.push(Test::new(Measure::Amount, Side::Above, yuan, inclusive).into());
        }
        if let Some(ratio) = &entry.ratio {
            let (percent, inclusive) = self.floor(ratio, ">= 0.5%", percentage)?;
            let test = |&base: &Base| {
                Test::new(Measure::Share(base), Side::Above, percent, inclusive).into()
            };
            tests.push(Condition::any(entry.of.iter().map(test)));
        }
        // A rulebook sets floors; naming the manager or the chair would set none.
        let floors = &Outcome::ALL[2..];
        let outcomes = entry.requires.iter().map(|id| self.one_of(id, floors, Outcome::id));
        let mut outcomes = outcomes.collect::<Result<Vec<_>, _>>()?;
        outcomes.sort();
        outcomes.dedup();
        Ok(Clause {
            parties: entry.party.map_or(Party::ALL.to_vec(), |party| vec![party]),
            kinds: entry.deals.clone().unwrap_or(vec![DealKind::Ordinary, DealKind::Assistance]),
            condition: Condition::all(tests),
            outcomes,
            catch_all: false,
            citation: cite(&entry.article),
            origin: None,
        })
    }

    fn provision(
        &self,
        id: &Written,
        entry: &ProvisionEntry,
        evidence: Evidence,
    ) -> Result<Provision, String> {
        let (lang, topic) = (self.lang, self.one_of(id, Topic::ALL, Topic::id)?);
        let share =
            entry.share.as_ref().map(|share| self.floor(share, "> 1/2", part)).transpose()?;
        let share = share.map(|((numerator, denominator), inclusive)| Share {
            numerator,
            denominator,
            inclusive,
        });
        let figures = [
            ("share", share.map(Figure::Share)),
            ("months", entry.months.map(|n| Figure::Months(n.into()))),
            ("people", entry.people.map(|n| Figure::People(n.into()))),
            ("age", entry.age.map(|n| Figure::Age(n.into()))),
        ];
        let is_exemption = topic.theme() == Theme::Exemptions && topic != Topic::LoanRate;
        let wanted = topic.gauge().map(|gauge| gauge.unit).or(is_exemption.then_some("relief"));
        let given = figures.iter().filter(|(_, figure)| figure.is_some()).map(|(key, _)| *key);
        if !given.chain(entry.relief.as_ref().map(|_| "relief")).eq(wanted) {
            let name = id.get_ref();
            let cause = match wanted {
                Some(key) => tr!(
                    lang,
                    "{name} 的标准应当用 {key} 写出，且只用这一项。",
                    "{name} takes {key}, and no other figure."
                ),
                None => {
                    tr!(lang, "{name} 不带数字或 relief。", "{name} takes no figure and no relief.")
                }
            };
            return Err(self.fault(id.span(), cause));
        }
        let elements = entry.lists.iter().map(|id| self.one_of(id, Element::ALL, Element::id));
        Ok(Provision {
            topic,
            article: cite(&entry.article),
            boards: entry.boards.clone(),
            evidence: entry.evidence.unwrap_or(evidence),
            in_force: self.date(&entry.in_force)?,
            figure: figures.into_iter().find_map(|(_, figure)| figure),
            elements: elements.collect::<Result<_, _>>()?,
            relief: entry
                .relief
                .as_ref()
                .map(|id| self.one_of(id, &Relief::ALL, Relief::id))
                .transpose()?,
        })
    }

    /// `>= figure` or `> figure`, and whether the figure itself counts.
    fn floor<T>(
        &self,
        written: &Written,
        example: &str,
        read: fn(&str) -> Option<T>,
    ) -> Result<(T, bool), String> {
        let text = written.get_ref().trim();
        let signs = [(">=", true), ("≥", true), (">", false), ("＞", false)];
        let floor = signs.iter().find_map(|(sign, inclusive)| {
            Some((read(text.strip_prefix(sign)?.trim())?, *inclusive))
        });
        floor.ok_or_else(|| {
            let cause = tr!(
                self.lang,
                "无法读懂“{text}”。应写成 \"{example}\" 的样子：>= 含本数，> 不含本数。",
                "cannot read \"{text}\". Write it like \"{example}\": >= includes the figure, and > does not."
            );
            self.fault(written.span(), cause)
        })
    }

    fn one_of<T: Copy>(
        &self,
        written: &Written,
        all: &[T],
        id: fn(T) -> &'static str,
    ) -> Result<T, String> {
        let text = written.get_ref();
        all.iter().copied().find(|&known| id(known) == text).ok_or_else(|| {
            let known = all.iter().copied().map(id).collect::<Vec<_>>().join(", ");
            let cause = tr!(
                self.lang,
                "这里不能写 {text}。可用的有：{known}。",
                "{text} is not known here. It may be: {known}."
            );
            self.fault(written.span(), cause)
        })
    }

    fn date(&self, written: &Option<WrittenDate>) -> Result<Option<Date>, String> {
        let Some(written) = written else { return Ok(None) };
        let text = self.text[written.span()].trim_matches(['"', '\'']);
        text.parse().map(Some).map_err(|_| {
            let cause = tr!(
                self.lang,
                "{text} 不是日期，应写成 2026-01-31 的样子。",
                "{text} is not a date such as 2026-01-31."
            );
            self.fault(written.span(), cause)
        })
    }

    fn fault(&self, span: Range<usize>, cause: String) -> String {
        let line = LineIndex::new(self.text).line(span.start);
        tr!(self.lang, "第 {line} 行：{cause}", "line {line}: {cause}")
    }
}

/// 6.3.7 as 第6.3.7条, and 139 as 第一百三十九条. Anything else stays as it is written.
fn cite(article: &Option<String>) -> String {
    let article = article.as_deref().unwrap_or("");
    match article.parse::<u16>() {
        Ok(number) => format!("第{}条", tiaowen_syntax::numeral::chinese(number.into())),
        Err(_) if article.starts_with(|c: char| c.is_ascii_digit()) => format!("第{article}条"),
        Err(_) => article.to_owned(),
    }
}

fn percentage(text: &str) -> Option<Decimal> {
    let percent: Decimal = text.strip_suffix(['%', '％'])?.trim().parse().ok()?;
    (Decimal::ZERO..=Decimal::ONE_HUNDRED).contains(&percent).then_some(percent)
}

/// 5% or 2/3, as a numerator and a denominator.
fn part(text: &str) -> Option<(Decimal, u32)> {
    let Some((over, under)) = text.split_once('/') else { return Some((percentage(text)?, 100)) };
    let (over, under): (u8, u8) = (over.trim().parse().ok()?, under.trim().parse().ok()?);
    (1..=under).contains(&over).then_some((over.into(), under.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_and_one_entry_are_enough() {
        let text = "title = '《集团办法》'\n[[threshold]]\narticle = '5'\namount = '≥ 10万元'\nrequires = ['board']";
        let book = parse(text, Lang::Zh).unwrap();
        assert_eq!((book.name().as_str(), &book.boards[..]), ("《集团办法》", &Board::ALL[..]));
        let clause = &book.table.clauses[0];
        assert_eq!(
            (clause.citation.as_str(), clause.condition.describe(Lang::Zh).as_str()),
            ("第五条", "金额达到 10 万元")
        );
    }

    #[test]
    fn each_slip_is_named_with_its_line() {
        for (rest, words) in [
            ("", "既没有"),
            ("bords = []", "第 2 行：没有这个设置： `bords`"),
            ("boards = ['nyse']", "没有这个值： `nyse`"),
            ("in-force = '明年'\n[provisions]\npricing = {}", "第 2 行：明年 不是日期"),
            (
                "in-force = 2026-02-01\nreplaced = 2026-01-01\n[provisions]\npricing = {}",
                "第 3 行：replaced",
            ),
            ("[[threshold]]\namount = '30万'\nrequires = ['board']", "第 3 行：无法读懂“30万”"),
            ("[[threshold]]\namount = 300000\nrequires = ['board']", "半角引号"),
            ("[[threshold]]\nratio = '> 1%'\nrequires = ['board']", "ratio 和 of"),
            ("[[threshold]]\nrequires = ['manager']", "不能写 manager"),
            ("[provisions]\nquorom = {}", "第 3 行：这里不能写 quorom"),
            ("[provisions]\nquorum = { months = 3 }", "应当用 share"),
            ("[provisions]\nquorum = { share = '> 1/0' }", "无法读懂"),
            ("[provisions]\nexempt-loan = {}", "应当用 relief"),
        ] {
            let error = parse(&format!("title = '办法'\n{rest}"), Lang::Zh).unwrap_err();
            assert!(error.contains(words), "{error}");
        }
    }
}
