//! A copy of a Word file with findings as comments and fixes as tracked changes.
//!
//! `plan` decides what goes where in the text, `runs` splices that into the document's XML, and
//! `parts` adds the comments to the package. Every other byte is copied.

mod parts;
mod plan;
mod runs;

use std::ops::Range;

use roxmltree::Node;
use tiaowen_lint::Diagnostic;
use tiaowen_source::docx::{self, Package, xml};
use tiaowen_source::{Changes, Lang, ReadError};

const AUTHOR: &str = "tiaowen";
/// Word wants an id to fit in 31 bits. This leaves room for ours above any that we count.
const ID_CEILING: usize = 2_000_000_000;

pub struct Annotated {
    pub bytes: Vec<u8>,
    pub comments: usize,
    /// How many findings' fixes became tracked changes.
    pub changes: usize,
}

/// `diagnostics` must be those of the text that is read from `original`.
pub fn annotate(
    original: &[u8],
    diagnostics: &[Diagnostic],
    now: jiff::Timestamp,
    lang: Lang,
) -> Result<Annotated, ReadError> {
    let mut package = Package::open(original)?;
    let main = package.main_part()?;
    let document = main.parse()?;
    let body = docx::body(&mut package, &document, Changes::Accepted)?;
    let plan = plan::Plan::new(&body, diagnostics, lang);
    if plan.comments.is_empty() {
        return Ok(Annotated { bytes: original.to_vec(), comments: 0, changes: 0 });
    }
    let existing = package.related("comments")?;
    let mut last_id = greatest_id(document.root());
    if let Some(part) = &existing {
        last_id = last_id.max(greatest_id(part.parse()?.root()));
    }
    let stamp = Stamp {
        namespace: document.root_element().tag_name().namespace().unwrap_or(""),
        date: now.strftime("%Y-%m-%dT%H:%M:%SZ").to_string(),
        first_id: last_id + 1,
    };
    let marked =
        docx::Part { name: main.name.clone(), xml: runs::mark(&document, &body, &plan, &stamp) };
    let mut changed = parts::with_comments(&mut package, existing, &plan.comments, &stamp)?;
    changed.push(marked);
    Ok(Annotated {
        bytes: parts::repack(package, changed)?,
        comments: plan.comments.len(),
        changes: plan.changes,
    })
}

/// What every new comment and change carries.
struct Stamp<'a> {
    namespace: &'a str,
    date: String,
    /// Comments take their ids from here on, and changes the ones after those.
    first_id: usize,
}

impl Stamp<'_> {
    fn attributes(&self, id: usize) -> String {
        format!(r#"w:id="{id}" w:author="{AUTHOR}" w:date="{}""#, self.date)
    }

    /// Binds the prefix that we write with, unless the file has already done so at `parent`.
    fn declaration(&self, parent: Node) -> String {
        match parent.lookup_namespace_uri(Some("w")) == Some(self.namespace) {
            true => String::new(),
            false => format!(r#" xmlns:w="{}""#, crate::markup::escape(self.namespace)),
        }
    }
}

/// Word wants ids to be unique across comments, changes and bookmarks.
fn greatest_id(root: Node) -> usize {
    let ids = root.descendants().filter_map(|node| xml::attribute(node, "id")?.parse().ok());
    ids.filter(|&id| id < ID_CEILING).max().unwrap_or(0)
}

/// An element's name as it is written, prefix included.
fn written_name<'x>(element: Node<'_, 'x>) -> &'x str {
    let tag = &element.document().input_text()[element.range().start + 1..];
    tag.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next().unwrap_or(tag)
}

/// Where an element that has children begins and ends: its two tags.
fn tags(element: Node) -> (Range<usize>, Range<usize>) {
    let whole = element.range();
    let written = &element.document().input_text()[whole.clone()];
    let content_start = element.first_child().map_or(whole.end, |first| first.range().start);
    (whole.start..content_start, whole.start + written.rfind('<').unwrap_or(0)..whole.end)
}
