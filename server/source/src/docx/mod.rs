//! Word files as text: one paragraph a line, automatic numbers written out, a table row as
//! `|cell|cell|`.

mod body;
mod number_format;
mod numbering;
mod package;
mod styles;
mod table;
pub mod xml;

pub use body::{Anchor, Body, Origin};
pub use package::{Package, Part};

use crate::ReadError;

/// How tracked changes are taken.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Changes {
    Accepted,
    Rejected,
}

pub(crate) fn read(bytes: &[u8], changes: Changes) -> Result<Body, ReadError> {
    let mut package = Package::open(bytes)?;
    let main = package.main_part()?;
    body(&mut package, &main.parse()?, changes)
}

/// The text of `document`, which is the package's main part.
pub fn body(
    package: &mut Package,
    document: &roxmltree::Document,
    changes: Changes,
) -> Result<Body, ReadError> {
    let styles = match package.related("styles")? {
        Some(part) => styles::Styles::new(part.parse()?.root_element()),
        None => styles::Styles::default(),
    };
    let numbering = match package.related("numbering")? {
        Some(part) => numbering::Numbering::new(part.parse()?.root_element(), &styles),
        None => numbering::Numbering::default(),
    };
    let root = xml::child(document.root_element(), "body")
        .ok_or_else(|| ReadError::DamagedWord("w:body".into()))?;
    body::Reader::new(&styles, numbering, changes).read(root)
}
