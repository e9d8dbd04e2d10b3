//! Saying in plain words how a quantity is read.

use tiaowen_source::{Lang, tr};
use tiaowen_syntax::Document;

use super::{
    Base, Comparator, Currency, EdgeReason, Period, Quantity, Value, write_amount, write_percent,
};

impl Value {
    /// 300 万元, 0.5%, 2/3, 12 个月.
    pub fn describe(&self, lang: Lang) -> String {
        match *self {
            Value::Amount(amount, currency) => {
                let (zh, en) = match currency {
                    Currency::Yuan | Currency::Unstated => ("元", "RMB"),
                    Currency::UsDollar => ("美元", "USD"),
                    Currency::HongKongDollar => ("港元", "HKD"),
                    Currency::Euro => ("欧元", "EUR"),
                    Currency::Yen => ("日元", "JPY"),
                    Currency::Pound => ("英镑", "GBP"),
                    Currency::Other => ("（外币）", "foreign currency"),
                };
                write_amount(amount, lang).replace("元", zh).replace("RMB", en)
            }
            Value::Percent(percent) => write_percent(percent),
            Value::Fraction(part, whole) => format!("{part}/{whole}"),
            Value::Period(count, period) => {
                let (zh, en) = match period {
                    Period::Year => ("年", "year"),
                    Period::Month => ("个月", "month"),
                    Period::Day => ("日", "day"),
                    Period::WorkingDay => ("个工作日", "working day"),
                    Period::TradingDay => ("个交易日", "trading day"),
                    Period::Hour => ("小时", "hour"),
                };
                let plural = if count == 1.into() { "" } else { "s" };
                tr!(lang, "{count} {zh}", "{count} {en}{plural}")
            }
        }
    }
}

impl Comparator {
    /// Why the figure itself counts or does not: “以下”依《民法典》第一千二百五十九条含本数.
    pub fn explain(&self, doc: &Document, lang: Lang) -> String {
        let word = doc.text(&self.word);
        let counts = match self.inclusive {
            true => lang.pick("含本数", "includes the figure"),
            false => lang.pick("不含本数", "excludes the figure"),
        };
        match &self.reason {
            EdgeReason::Bracket(bracket) => {
                let bracket = doc.text(bracket);
                tr!(
                    lang,
                    "“{word}”依括注{bracket}{counts}",
                    "“{word}” {counts}, by the bracket {bracket}"
                )
            }
            EdgeReason::Defined(at) => {
                let place = doc.cite(doc.node_at(at.start));
                let place =
                    place.as_deref().unwrap_or(lang.pick("本文的定义", "this text's definition"));
                tr!(lang, "“{word}”依{place}{counts}", "“{word}” {counts}, by {place}")
            }
            EdgeReason::CivilCode => tr!(
                lang,
                "“{word}”本文未作定义，依《民法典》第一千二百五十九条{counts}",
                "“{word}” is not defined here, and {counts} by article 1259 of the Civil Code"
            ),
            EdgeReason::Usage => {
                tr!(lang, "“{word}”按通常含义{counts}", "“{word}” {counts} in its everyday sense")
            }
        }
    }
}

impl Quantity {
    /// One line: 达到净资产的 0.5%：“以上”依第三十五条含本数.
    pub fn reading(&self, doc: &Document, lang: Lang) -> String {
        let mut figure = self.value.describe(lang);
        if self.bases.is_empty() {
            figure.insert_str(0, lang.pick(" ", ""));
        } else {
            let bases = Base::names(&self.bases, lang);
            figure = tr!(lang, "{bases}的 {figure}", "{figure} of {bases}");
        }
        let Some(comparator) = &self.comparator else { return figure.trim_start().to_owned() };
        let words = comparator.side.words(comparator.inclusive, lang);
        let why = comparator.explain(doc, lang);
        tr!(lang, "{words}{figure}：{why}", "{words} {figure}: {why}")
    }
}
