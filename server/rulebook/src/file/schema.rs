//! The keys of a rulebook file, as written and not yet checked.

use std::collections::BTreeMap;

use serde::Deserialize;
use tiaowen_meaning::approval::{Base, DealKind, Party};
use toml::Spanned;

use crate::{Board, Evidence};

pub(super) type Written = Spanned<String>;
pub(super) type WrittenDate = Spanned<toml::Value>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct BookFile {
    pub title: String,
    pub version: Option<String>,
    pub boards: Option<Spanned<Vec<Board>>>,
    pub in_force: Option<WrittenDate>,
    pub replaced: Option<WrittenDate>,
    #[serde(default)]
    pub evidence: Evidence,
    pub read_in: Option<String>,
    pub repeals: Option<RepealEntry>,
    #[serde(default)]
    pub threshold: Vec<Spanned<ThresholdEntry>>,
    #[serde(default)]
    pub provisions: BTreeMap<Written, ProvisionEntry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct RepealEntry {
    pub article: Option<String>,
    pub titles: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ThresholdEntry {
    pub article: Option<String>,
    pub party: Option<Party>,
    pub deals: Option<Vec<DealKind>>,
    pub amount: Option<Written>,
    pub ratio: Option<Written>,
    #[serde(default)]
    pub of: Vec<Base>,
    pub requires: Vec<Written>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct ProvisionEntry {
    pub article: Option<String>,
    pub boards: Option<Vec<Board>>,
    pub evidence: Option<Evidence>,
    pub in_force: Option<WrittenDate>,
    pub share: Option<Written>,
    pub months: Option<u16>,
    pub people: Option<u16>,
    pub age: Option<u16>,
    #[serde(default)]
    pub lists: Vec<Written>,
    pub relief: Option<Written>,
}
