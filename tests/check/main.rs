//! `check` and the small commands round it, through the real binary.

mod configuration;
mod corpus;
mod files;
mod fixes;
mod manual;
mod pages;
mod properties;
#[path = "../support/mod.rs"]
mod support;

const SOUND: &str = "印章管理办法\n第一条 印章由办公室保管。\n第二条 用印应当登记。\n";
/// One warning, `structure/skipped-number`, on line 3.
const SKIPS: &str = "印章管理办法\n第一条 印章由办公室保管。\n第三条 用印应当登记。\n";
