//! Helpers for the tests of this crate.

use tiaowen_lint::Settings;
use tiaowen_syntax::numeral::chinese;

pub fn settings() -> Settings {
    Settings::new(jiff::civil::date(2026, 12, 20))
}

/// The articles, numbered in order.
pub fn policy(articles: &[&str]) -> String {
    (1..).zip(articles).map(|(number, text)| format!("第{}条 {text}\n", chinese(number))).collect()
}
