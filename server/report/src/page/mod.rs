//! Policies as one HTML page, with their findings in the margin.

use tiaowen_source::Lang;

use crate::findings::{Entry, Layout, Tally};

pub(crate) struct Page;

impl Layout for Page {
    fn entry(&self, _entry: &Entry, _lang: Lang) -> String {
        String::new()
    }

    fn closing(&self, _tally: &Tally, _lang: Lang) -> String {
        String::new()
    }
}
