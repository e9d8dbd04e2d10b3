/// A standard Chinese font that is not embedded; Latin characters are half as wide.
pub const SONG: &str = "/Type/Font/Subtype/Type0/BaseFont/STSong-Light/Encoding/UniGB-UCS2-H\
    /DescendantFonts[<</Type/Font/Subtype/CIDFontType0/BaseFont/STSong-Light/DW 1000/W[1 95 500]\
    /CIDSystemInfo<</Registry(Adobe)/Ordering(GB1)/Supplement 4>>>>]";
pub const SIZE: f32 = 12.0;
pub const LEFT: f32 = 90.0;
const PITCH: f32 = 22.0;
const LINES_ON_PAGE: usize = 29;

pub fn stream(entries: &str, content: &[u8]) -> Vec<u8> {
    [
        format!("<<{entries}/Length {}>>\nstream\n", content.len()).as_bytes(),
        content,
        b"\nendstream",
    ]
    .concat()
}

/// Objects are numbered from 1, and the first is the catalogue.
pub fn file(objects: &[Vec<u8>], trailer: &str) -> Vec<u8> {
    let mut bytes = b"%PDF-1.4\n".to_vec();
    let mut index = format!("xref\n0 {}\n0000000000 65535 f \n", objects.len() + 1);
    for (object, id) in objects.iter().zip(1..) {
        index += &format!("{:010} 00000 n \n", bytes.len());
        bytes.extend([format!("{id} 0 obj\n").as_bytes(), object, b"\nendobj\n"].concat());
    }
    index += &format!(
        "trailer\n<</Size {}/Root 1 0 R{trailer}>>\nstartxref\n{}\n%%EOF\n",
        objects.len() + 1,
        bytes.len()
    );
    [bytes, index.into_bytes()].concat()
}

/// A4 pages with these content streams. `/F` is the font, and `/X` is object 3, `drawing`.
pub fn objects(font: &str, drawing: Vec<u8>, contents: Vec<Vec<u8>>) -> Vec<Vec<u8>> {
    let kids: String = (0..contents.len()).map(|page| format!("{} 0 R ", 5 + 2 * page)).collect();
    let tree = format!(
        "<</Type/Pages/Kids[{kids}]/Count {}/MediaBox[0 0 595 842]/Resources<</Font<</F 4 0 R>>/XObject<</X 3 0 R>>>>>>",
        contents.len()
    );
    let mut objects = vec![
        b"<</Type/Catalog/Pages 2 0 R>>".to_vec(),
        tree.into_bytes(),
        drawing,
        format!("<<{font}>>").into_bytes(),
    ];
    for content in contents {
        objects.push(
            format!("<</Type/Page/Parent 2 0 R/Contents {} 0 R>>", objects.len() + 2).into_bytes(),
        );
        objects.push(content);
    }
    objects
}

pub fn with_font(font: &str, pages: &[String]) -> Vec<u8> {
    let picture =
        stream("/Subtype/Image/Width 1/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8", b"x");
    file(
        &objects(font, picture, pages.iter().map(|page| stream("", page.as_bytes())).collect()),
        "",
    )
}

pub fn document(pages: &[String]) -> Vec<u8> {
    with_font(SONG, pages)
}

pub const SCAN: &str = "q 595 0 0 842 0 0 cm /X Do Q";

pub fn hex(text: &str) -> String {
    text.encode_utf16().map(|unit| format!("{unit:04X}")).collect()
}

/// `top` is measured down from the top of the page.
pub fn show(left: f32, top: f32, text: &str) -> String {
    format!("BT /F {SIZE} Tf {left} {} Td <{}> Tj ET\n", 842.0 - top, hex(text))
}

/// The lines of a page, each with its indent in characters.
pub fn lines(lines: &[(usize, impl AsRef<str>)]) -> String {
    let line = |(at, (indent, text)): (usize, &(usize, _))| {
        show(LEFT + *indent as f32 * SIZE, 110.0 + at as f32 * PITCH, AsRef::as_ref(text))
    };
    lines.iter().enumerate().map(line).collect()
}

/// Each line of `text` as a paragraph, wrapped at `columns` characters, under a running header and
/// over a page number.
pub fn policy(text: &str, columns: usize, indent: usize) -> Vec<u8> {
    let mut wrapped: Vec<(usize, String)> = Vec::new();
    for paragraph in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        wrapped.push((indent, String::new()));
        let mut used = indent * 2;
        for c in paragraph.chars() {
            let width = if c.is_ascii() { 1 } else { 2 };
            if used + width > columns * 2 {
                wrapped.push((0, String::new()));
                used = 0;
            }
            wrapped.last_mut().unwrap().1.push(c);
            used += width;
        }
    }
    let page = |(body, number): (&[(usize, String)], usize)| {
        show(LEFT, 50.0, "内部文件 注意保管")
            + &lines(body)
            + &show(280.0, 800.0, &format!("- {number} -"))
    };
    document(&wrapped.chunks(LINES_ON_PAGE).zip(1..).map(page).collect::<Vec<_>>())
}
