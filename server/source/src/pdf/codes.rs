//! Characters for fonts that are embedded without a map to Unicode, as typesetting systems leave
//! them. Their codes follow a standard encoding, which the library applies only to missing fonts.

use hayro_interpret::hayro_cmap::{BfString, CMap, CMapName, load_embedded};
use hayro_interpret::hayro_syntax::Pdf;
use hayro_interpret::hayro_syntax::object::dict::keys::{
    CIDSYSTEMINFO, DESCENDANT_FONTS, ENCODING, ORDERING, TO_UNICODE,
};
use hayro_interpret::hayro_syntax::object::{self, Array, Dict, Name, Object};

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Gbk,
    Unicode,
    /// Numbers in the Adobe-GB1 collection.
    Collection,
    Private,
}

pub(super) enum Codes {
    Gbk,
    Unicode,
    Collection(Box<CMap>),
    Unknown,
}

impl Codes {
    /// A glyph does not say which font it is from, so all such fonts must agree.
    pub fn of(pdf: &Pdf) -> Self {
        let fonts = pdf.objects().into_iter().filter_map(Object::into_dict);
        let mut encodings: Vec<Encoding> = fonts.filter_map(|font| encoding(&font)).collect();
        encodings.dedup();
        match encodings[..] {
            [Encoding::Gbk] => Codes::Gbk,
            [Encoding::Unicode] => Codes::Unicode,
            [Encoding::Collection] => load_embedded(CMapName::AdobeGb1Ucs2)
                .and_then(|data| CMap::parse(data, load_embedded))
                .map_or(Codes::Unknown, |map| Codes::Collection(map.into())),
            _ => Codes::Unknown,
        }
    }

    pub fn unicode(&self, code: u32) -> Option<BfString> {
        match self {
            Codes::Gbk => {
                let bytes = &code.to_be_bytes()[code.leading_zeros() as usize / 8..];
                let text = encoding_rs::GB18030
                    .decode_without_bom_handling_and_without_replacement(bytes)?;
                text.chars().next().map(BfString::Char)
            }
            Codes::Unicode => char::from_u32(code).map(BfString::Char),
            Codes::Collection(map) => map.lookup_bf_string(code),
            Codes::Unknown => None,
        }
    }
}

/// The encoding of a composite font that has no map of its own.
fn encoding(font: &Dict) -> Option<Encoding> {
    let descendant = font
        .get::<Array>(DESCENDANT_FONTS)
        .filter(|_| !font.contains_key(TO_UNICODE))?
        .iter::<Dict>()
        .next()?;
    let ordering =
        descendant.get::<Dict>(CIDSYSTEMINFO).and_then(|info| info.get::<object::String>(ORDERING));
    Some(match font.get::<Name>(ENCODING).as_deref() {
        Some([b'G', b'B', ..]) => Encoding::Gbk,
        Some(b"UniGB-UCS2-H" | b"UniGB-UTF16-H" | b"UniGB-UTF32-H") => Encoding::Unicode,
        Some(b"Identity-H") if ordering.is_some_and(|name| name.as_bytes() == b"GB1") => {
            Encoding::Collection
        }
        _ => Encoding::Private,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn character(fonts: &[(&str, &str)], code: u32) -> Option<BfString> {
        let font = |((encoding, ordering), id): (&(&str, &str), u32)| {
            format!(
                "{id} 0 obj<</Encoding/{encoding}/DescendantFonts[<</CIDSystemInfo<</Ordering({ordering})>>>>]>>endobj\n"
            )
        };
        let fonts: String = fonts.iter().zip(4..).map(font).collect();
        let file = format!(
            "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[3 0 R]>>endobj\n\
             3 0 obj<</Type/Page>>endobj\n{fonts}trailer<</Root 1 0 R>>\n%%EOF"
        );
        Codes::of(&Pdf::new(file.into_bytes()).unwrap()).unicode(code)
    }

    #[test]
    fn codes_are_read_in_the_one_encoding_that_the_fonts_have() {
        let expected = Some(BfString::Char('啊'));
        assert_eq!(character(&[("GBK-EUC-H", "GB1"), ("GB-EUC-H", "GB1")], 0xB0A1), expected);
        assert_eq!(character(&[("UniGB-UCS2-H", "GB1")], 0x554A), expected);
        assert_eq!(character(&[("Identity-H", "GB1")], 940), expected);
        assert_eq!(character(&[("Identity-H", "Identity")], 940), None);
        assert_eq!(character(&[("GBK-EUC-H", "GB1"), ("Identity-H", "GB1")], 0xB0A1), None);
    }
}
