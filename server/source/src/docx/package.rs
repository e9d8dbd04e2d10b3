//! The zip file that holds a Word document's parts.

use std::collections::HashSet;
use std::io::{Cursor, Read};

use roxmltree::Document;
use zip::ZipArchive;
use zip::result::ZipError;

use super::xml;
use crate::{Limit, ReadError};

pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    main: String,
    unpacked: usize,
}

/// One XML file of a package.
pub struct Part {
    pub name: String,
    pub xml: String,
}

impl Part {
    pub fn parse(&self) -> Result<Document<'_>, ReadError> {
        for mark in [b'<', b'='] {
            Limit::Tags.check(memchr::memchr_iter(mark, self.xml.as_bytes()).count())?;
        }
        // Each element that declares a namespace gets a copy of all those in force.
        let (mut declarations, mut prefixes) = (0usize, HashSet::new());
        for at in memchr::memmem::find_iter(self.xml.as_bytes(), "xmlns") {
            prefixes.insert(
                self.xml.as_bytes()[at..self.xml.len().min(at + 100)]
                    .split(|&byte| byte == b'=')
                    .next(),
            );
            declarations += 1;
            Limit::Tags.check(declarations.saturating_mul(prefixes.len()))?;
        }
        Document::parse(&self.xml).map_err(|error| damaged(&self.name, error))
    }
}

fn damaged(part: &str, fault: impl std::fmt::Display) -> ReadError {
    ReadError::DamagedWord(format!("{part}: {fault}"))
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, ReadError> {
        let archive = ZipArchive::new(Cursor::new(bytes))
            .map_err(|_| ReadError::DamagedWord("zip".into()))?;
        let mut package = Package { archive, main: String::new(), unpacked: 0 };
        package.main =
            package.target("officeDocument")?.unwrap_or_else(|| "word/document.xml".into());
        let has = |name: &str| package.index_of(name).is_some();
        if has("xl/workbook.xml") {
            Err(ReadError::NotDocument("Excel"))
        } else if has("ppt/presentation.xml") {
            Err(ReadError::NotDocument("PowerPoint"))
        } else if has(&package.main) || has("[Content_Types].xml") {
            Ok(package)
        } else if has("OFD.xml") {
            Err(ReadError::Ofd)
        } else if has("content.xml") {
            Err(ReadError::OtherDocument("OpenDocument"))
        } else {
            Err(ReadError::Archive)
        }
    }

    pub fn main_part(&mut self) -> Result<Part, ReadError> {
        let name = self.main.clone();
        self.part(&name)?.ok_or(ReadError::DamagedWord(name))
    }

    /// The part that the main part names for a purpose, such as `styles` or `comments`.
    pub fn related(&mut self, kind: &str) -> Result<Option<Part>, ReadError> {
        let name = self.target(kind)?.unwrap_or_else(|| self.beside_main(&format!("{kind}.xml")));
        self.part(&name)
    }

    /// The name of a part in the main part's folder.
    pub fn beside_main(&self, file: &str) -> String {
        format!("{}{file}", self.split_main().0)
    }

    /// The name of the part that lists the main part's relationships.
    pub fn relationships_name(&self) -> String {
        let (folder, file) = self.split_main();
        format!("{folder}_rels/{file}.rels")
    }

    pub fn part(&mut self, name: &str) -> Result<Option<Part>, ReadError> {
        let Some(index) = self.index_of(name) else { return Ok(None) };
        let file = self.archive.by_index(index).map_err(|error| match error {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => ReadError::EncryptedWord,
            error => damaged(name, error),
        })?;
        let room = Limit::UnpackedBytes.value().saturating_sub(self.unpacked) as u64;
        let name = file.name().map_or_else(|_| name.to_owned(), |own| own.into_owned());
        if file.size() > room {
            return Err(ReadError::TooLarge(Limit::UnpackedBytes));
        }
        // The size that the archive states may be false.
        let mut bytes = Vec::new();
        file.take(room + 1).read_to_end(&mut bytes).map_err(|error| damaged(&name, error))?;
        self.unpacked += bytes.len();
        Limit::UnpackedBytes.check(self.unpacked)?;
        let xml = match encoding_rs::Encoding::for_bom(&bytes) {
            Some((encoding, _)) => encoding.decode(&bytes).0.into_owned(),
            None => String::from_utf8(bytes).map_err(|error| damaged(&name, error))?,
        };
        Ok(Some(Part { name, xml }))
    }

    pub fn into_archive(self) -> ZipArchive<Cursor<&'a [u8]>> {
        self.archive
    }

    fn split_main(&self) -> (&str, &str) {
        self.main.split_at(self.main.rfind('/').map_or(0, |slash| slash + 1))
    }

    /// Part names ignore case, and some tools write them with backslashes.
    fn index_of(&self, name: &str) -> Option<usize> {
        self.archive.index_for_name(name).or_else(|| {
            self.archive.file_names().position(|own| {
                own.is_ok_and(|own| own.replace('\\', "/").eq_ignore_ascii_case(name))
            })
        })
    }

    /// Follows a relationship of the main part, or of the package while the main part is unknown.
    fn target(&mut self, kind: &str) -> Result<Option<String>, ReadError> {
        let Some(part) = self.part(&self.relationships_name())? else { return Ok(None) };
        let list = part.parse()?;
        let target = list.root_element().children().find_map(|link| {
            let is_wanted = xml::attribute(link, "Type")?.rsplit('/').next() == Some(kind);
            xml::attribute(link, "Target").filter(|_| is_wanted)
        });
        Ok(target.map(|target| {
            let path =
                target.strip_prefix('/').map_or_else(|| self.beside_main(target), str::to_owned);
            let mut steps = Vec::new();
            for step in path.split('/') {
                match step {
                    "." => {}
                    ".." => drop(steps.pop()),
                    _ => steps.push(step),
                }
            }
            steps.join("/")
        }))
    }
}
