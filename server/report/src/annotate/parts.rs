//! The comments part, its entries in the package's lists, and the new zip file.

use std::io::{Cursor, Write};

use roxmltree::Node;
use tiaowen_source::ReadError;
use tiaowen_source::docx::{Package, Part, xml};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::plan::Comment;
use super::{Stamp, tags, written_name};
use crate::markup::escape;

const PROLOG: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const LINKS_TYPE: &str = "application/vnd.openxmlformats-package.relationships+xml";
const COMMENTS_TYPE: &str =
    "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml";

/// The parts that change, or are new, when the comments are added to any that the file has.
pub(super) fn with_comments(
    package: &mut Package,
    existing: Option<Part>,
    comments: &[Comment],
    stamp: &Stamp,
) -> Result<Vec<Part>, ReadError> {
    let part = existing.unwrap_or_else(|| {
        let root = format!(r#"<w:comments xmlns:w="{}"/>"#, escape(stamp.namespace));
        blank(package.beside_main("comments.xml"), root)
    });
    let part = extended(part, |root| {
        let declared = stamp.declaration(root);
        let numbered = comments.iter().zip(stamp.first_id..);
        numbered
            .map(|(comment, id)| comment_xml(comment, &declared, &stamp.attributes(id)))
            .collect()
    })?;
    let links = with_link_to_comments(package, stamp)?;
    let types = with_content_types(package, &part, &links)?;
    Ok(vec![part, links, types])
}

fn blank(name: String, root: String) -> Part {
    Part { name, xml: format!("{PROLOG}{root}") }
}

fn with_link_to_comments(package: &mut Package, stamp: &Stamp) -> Result<Part, ReadError> {
    let name = package.relationships_name();
    let links = package.part(&name)?.unwrap_or_else(|| {
        blank(name, format!(r#"<Relationships xmlns="{PACKAGE}/relationships"/>"#))
    });
    let is_to_comments =
        |link: Node| xml::attribute(link, "Type").is_some_and(|kind| kind.ends_with("/comments"));
    let kinds = match stamp.namespace.starts_with("http://purl.oclc.org/") {
        true => "http://purl.oclc.org/ooxml/officeDocument",
        false => "http://schemas.openxmlformats.org/officeDocument/2006",
    };
    extended(links, |root| match root.children().any(is_to_comments) {
        true => String::new(),
        false => format!(
            r#"<{}Relationship Id="rIdTiaowenComments" Type="{kinds}/relationships/comments" Target="comments.xml"/>"#,
            prefix(root)
        ),
    })
}

fn with_content_types(
    package: &mut Package,
    comments: &Part,
    links: &Part,
) -> Result<Part, ReadError> {
    let name = "[Content_Types].xml";
    let types = package.part(name)?.unwrap_or_else(|| {
        blank(name.into(), format!(r#"<Types xmlns="{PACKAGE}/content-types"/>"#))
    });
    extended(types, |root| {
        let lists = |key: &str, value: &str| {
            let mut values = root.children().filter_map(|entry| xml::attribute(entry, key));
            values.any(|own| own.eq_ignore_ascii_case(value))
        };
        let (prefix, path) = (prefix(root), format!("/{}", comments.name));
        let mut entries = String::new();
        if !lists("Extension", "rels") && !lists("PartName", &format!("/{}", links.name)) {
            entries +=
                &format!(r#"<{prefix}Default Extension="rels" ContentType="{LINKS_TYPE}"/>"#);
        }
        if !lists("PartName", &path) {
            let path = escape(&path);
            entries +=
                &format!(r#"<{prefix}Override PartName="{path}" ContentType="{COMMENTS_TYPE}"/>"#);
        }
        entries
    })
}

fn prefix<'x>(element: Node<'_, 'x>) -> &'x str {
    written_name(element).strip_suffix(xml::name(element)).unwrap_or("")
}

fn comment_xml(comment: &Comment, declared: &str, attributes: &str) -> String {
    let paragraph = |(at, text): (usize, &String)| {
        let (mark, weight) = if at == 0 {
            ("<w:r><w:annotationRef/></w:r>", "<w:rPr><w:b/></w:rPr>")
        } else {
            ("", "")
        };
        format!(
            r#"<w:p>{mark}<w:r>{weight}<w:t xml:space="preserve">{}</w:t></w:r></w:p>"#,
            escape(text)
        )
    };
    let paragraphs: String = comment.paragraphs.iter().enumerate().map(paragraph).collect();
    format!(r#"<w:comment{declared} {attributes} w:initials="TW">{paragraphs}</w:comment>"#)
}

/// `part` with more children at the end of its root element.
fn extended(mut part: Part, children: impl FnOnce(Node) -> String) -> Result<Part, ReadError> {
    let document = part.parse()?;
    let root = document.root_element();
    let (end, children) = (root.range().end, children(root));
    let (range, text) = match part.xml[..end].ends_with("/>") {
        true => (end - "/>".len()..end, format!(">{children}</{}>", written_name(root))),
        false => (tags(root).1.start..tags(root).1.start, children),
    };
    part.xml.replace_range(range, &text);
    Ok(part)
}

/// The package with `changed` put in. Its other files are copied without being unpacked.
pub(super) fn repack(package: Package, mut changed: Vec<Part>) -> Result<Vec<u8>, ReadError> {
    let mut archive = package.into_archive();
    let mut repack = || -> zip::result::ZipResult<Vec<u8>> {
        let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
        let write = |writer: &mut ZipWriter<_>, part: Part| -> zip::result::ZipResult<()> {
            writer.start_file(part.name, SimpleFileOptions::default())?;
            // The part may have been UTF-16, and its prolog may say so.
            let content = part
                .xml
                .strip_prefix("<?xml")
                .and_then(|rest| rest.split_once("?>"))
                .map_or(part.xml.as_str(), |(_, content)| content);
            Ok(writer.write_all([PROLOG, content.trim_start()].concat().as_bytes())?)
        };
        for index in 0..archive.len() {
            let file = archive.by_index_raw(index)?;
            match changed.iter().position(|part| file.name().is_ok_and(|name| name == part.name)) {
                Some(at) => write(&mut writer, changed.swap_remove(at))?,
                None => writer.raw_copy_file(file)?,
            }
        }
        changed.drain(..).try_for_each(|part| write(&mut writer, part))?;
        Ok(writer.finish()?.into_inner())
    };
    repack().map_err(|error| ReadError::DamagedWord(error.to_string()))
}
