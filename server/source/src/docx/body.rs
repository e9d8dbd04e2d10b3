//! Walking a document's paragraphs, and noting where each piece of text came from.

use roxmltree::{Node, NodeId};

use super::numbering::Numbering;
use super::styles::Styles;
use super::{Changes, xml};
use crate::{Limit, ReadError, Span, UNREAD};

#[derive(Debug, Default)]
pub struct Body {
    pub text: String,
    /// In the order of the text. Line ends and table bars have none.
    pub anchors: Vec<Anchor>,
    pub has_tracked_changes: bool,
}

/// A piece of the text, and the element of the main part that gave it.
#[derive(Debug, Clone, Copy)]
pub struct Anchor {
    pub span: Span,
    pub node: NodeId,
    pub origin: Origin,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// The text of a `w:t`, byte for byte.
    Typed,
    /// The same, in a field's result, which Word overwrites when it updates the field.
    Field,
    /// What cannot be split: a tab, a symbol, or text with other markup inside it.
    Mark,
    /// The automatic number of a `w:p`.
    Number,
}

pub(super) struct Reader<'s, 'a, 'x> {
    styles: &'s Styles,
    numbering: Numbering,
    pub changes: Changes,
    pub body: Body,
    /// For each open field, whether its instruction is still being read.
    fields: Vec<bool>,
    /// Paragraphs whose marks are gone, so that they run on into the next.
    unended: Vec<Node<'a, 'x>>,
    text_boxes: Vec<Node<'a, 'x>>,
    /// Whether everything goes on one line, as in a table's cell.
    pub in_cell: bool,
    in_hidden_style: bool,
}

impl<'s, 'a, 'x> Reader<'s, 'a, 'x> {
    pub fn new(styles: &'s Styles, numbering: Numbering, changes: Changes) -> Self {
        Reader {
            styles,
            numbering,
            changes,
            body: Body::default(),
            fields: Vec::new(),
            unended: Vec::new(),
            text_boxes: Vec::new(),
            in_cell: false,
            in_hidden_style: false,
        }
    }

    pub fn read(mut self, root: Node<'a, 'x>) -> Result<Body, ReadError> {
        // Checked once here, so that the walk below can recurse freely.
        let mut open_ends: Vec<usize> = Vec::new();
        for node in root.descendants().filter(Node::is_element) {
            let range = node.range();
            open_ends.truncate(open_ends.partition_point(|&end| end > range.start));
            open_ends.push(range.end);
            Limit::Nesting.check(open_ends.len())?;
            self.body.has_tracked_changes |= xml::is_change(node);
        }
        self.story(root)?;
        Ok(self.body)
    }

    /// The body, a cell or a text box.
    pub fn story(&mut self, container: Node<'a, 'x>) -> Result<(), ReadError> {
        self.blocks(container)?;
        self.paragraph(None)
    }

    fn blocks(&mut self, container: Node<'a, 'x>) -> Result<(), ReadError> {
        for node in container.children() {
            match xml::name(node) {
                "p" => {
                    let mark = xml::child(node, "pPr").and_then(|own| xml::child(own, "rPr"));
                    let style_hides =
                        self.styles.hides_paragraph(self.changes.properties(node, "pPr"));
                    self.unended.push(node);
                    if !self.changes.removes_owner_of(mark)
                        && !self.is_hidden(node, mark, style_hides)
                    {
                        self.paragraph(Some(node))?;
                    }
                }
                "tbl" => {
                    self.paragraph(None)?;
                    self.table(node)?;
                }
                "altChunk" => {
                    self.paragraph(None)?;
                    self.body.text.push(UNREAD);
                    self.end_line();
                }
                "sdtPr" | "tcPr" | "sectPr" => {}
                _ => {
                    if let Some(inner) = self.content_of(node) {
                        self.blocks(inner)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// A paragraph whose mark and words are all hidden shows no number and takes none.
    fn is_hidden(&self, paragraph: Node, mark: Option<Node>, style_hides: bool) -> bool {
        let hides = |properties| self.styles.hides_run(properties).unwrap_or(style_hides);
        hides(mark) && xml::children(paragraph, "r").all(|run| hides(xml::child(run, "rPr")))
    }

    /// What to read of an element that only wraps content: a content control, a link, a change.
    pub fn content_of(&self, node: Node<'a, 'x>) -> Option<Node<'a, 'x>> {
        match xml::name(node) {
            "AlternateContent" => xml::child(node, "Choice").or(xml::child(node, "Fallback")),
            _ => Some(node).filter(|&node| !self.changes.removes(node)),
        }
    }

    /// Writes out the waiting paragraphs as one, with the properties of the mark that ends them.
    fn paragraph(&mut self, ending: Option<Node<'a, 'x>>) -> Result<(), ReadError> {
        let start = self.body.text.len();
        if let Some(ending) = ending
            && let Some(number) = self.numbering.next(
                self.changes.properties(ending, "pPr"),
                self.styles,
                self.changes,
            )
        {
            self.push(&number, ending, Origin::Number);
            self.body.text.push(' ');
        }
        for paragraph in std::mem::take(&mut self.unended) {
            let properties = self.changes.properties(paragraph, "pPr");
            self.in_hidden_style = self.styles.hides_paragraph(properties);
            let first_anchor = self.body.anchors.len();
            self.inline(paragraph);
            if self.styles.is_contents(properties) || has_dotted_tab(properties) {
                self.fill_leader(first_anchor);
            }
        }
        // An instruction that is never closed must not swallow the rest of the document.
        self.fields.retain(|&in_instruction| !in_instruction);
        self.fields.truncate(Limit::Nesting.value());
        if self.body.text.len() > start {
            self.end_line();
        }
        Limit::TextBytes.check(self.body.text.len())?;
        std::mem::take(&mut self.text_boxes)
            .into_iter()
            .try_for_each(|text_box| self.story(text_box))
    }

    /// Turns the tab before a contents line's page number into dots, as Word shows it.
    fn fill_leader(&mut self, first_anchor: usize) {
        const DOTS: &str = "……";
        let Body { text, anchors, .. } = &mut self.body;
        let is_tab =
            |anchor: &Anchor| anchor.origin == Origin::Mark && &text[anchor.span.range()] == "\t";
        let Some(at) = anchors[first_anchor..].iter().rposition(is_tab) else { return };
        let (tab, later) = anchors[first_anchor + at..].split_at_mut(1);
        let page = text[tab[0].span.end..].trim_matches([' ', '-']);
        if !page.is_empty() && page.bytes().all(|byte| byte.is_ascii_digit()) {
            text.replace_range(tab[0].span.range(), DOTS);
            let growth = DOTS.len() - 1;
            tab[0].span.end += growth;
            for Anchor { span, .. } in later {
                *span = Span::new(span.start + growth, span.end + growth);
            }
        }
    }

    pub fn end_line(&mut self) {
        self.body.text.push(if self.in_cell { ' ' } else { '\n' });
    }

    fn inline(&mut self, container: Node<'a, 'x>) {
        for node in container.children() {
            match xml::name(node) {
                "pPr" | "sdtPr" | "rt" => {}
                "r" => {
                    let hidden = self.styles.hides_run(self.changes.properties(node, "rPr"));
                    self.run(node, hidden.unwrap_or(self.in_hidden_style));
                }
                "fldSimple" => {
                    self.fields.push(false);
                    self.inline(node);
                    self.fields.pop();
                }
                _ => self.content_of(node).into_iter().for_each(|inner| self.inline(inner)),
            }
        }
    }

    fn run(&mut self, run: Node<'a, 'x>, is_hidden: bool) {
        for node in run.children() {
            match xml::name(node) {
                "fldChar" => match xml::attribute(node, "fldCharType") {
                    Some("begin") => self.fields.push(true),
                    Some("separate") => {
                        self.fields.last_mut().into_iter().for_each(|field| *field = false)
                    }
                    _ => drop(self.fields.pop()),
                },
                _ if is_hidden
                    || self
                        .fields
                        .iter()
                        .rev()
                        .take(Limit::Nesting.value())
                        .any(|&field| field) => {}
                "t" | "delText" if node.children().any(|part| !part.is_text()) => {
                    let parts =
                        node.children().filter(Node::is_text).filter_map(|part| part.text());
                    self.push(&parts.collect::<String>(), node, Origin::Mark);
                }
                "t" | "delText" => {
                    let origin = if self.fields.is_empty() { Origin::Typed } else { Origin::Field };
                    self.push(node.text().unwrap_or(""), node, origin);
                }
                "tab" | "ptab" => self.push("\t", node, Origin::Mark),
                "noBreakHyphen" => self.push("-", node, Origin::Mark),
                "sym" => self.push(symbol(node).encode_utf8(&mut [0; 4]), node, Origin::Mark),
                "br" | "cr" => self.end_line(),
                "ruby" => self.inline(node),
                "AlternateContent" => {
                    self.content_of(node).into_iter().for_each(|chosen| self.run(chosen, false))
                }
                "drawing" | "pict" => self.find_text_boxes(node),
                _ => {}
            }
        }
    }

    /// Boxes that hold sentences are read after their paragraph. Labels in a chart are left out.
    fn find_text_boxes(&mut self, drawing: Node<'a, 'x>) {
        for node in drawing.children() {
            if xml::name(node) != "txbxContent" {
                self.content_of(node).into_iter().for_each(|inner| self.find_text_boxes(inner));
            } else if self.changes.texts(node).any(|text| text.contains(['。', '；'])) {
                self.text_boxes.push(node);
            }
        }
    }

    fn push(&mut self, text: &str, node: Node, origin: Origin) {
        let start = self.body.text.len();
        // Each stand-in is one byte, like what it replaces, so offsets into the element hold.
        self.body.text.extend(text.chars().map(|c| match c {
            '\n' | '\r' => ' ',
            '|' if self.in_cell => '/',
            _ => c,
        }));
        if !text.is_empty() {
            let span = Span::new(start, self.body.text.len());
            self.body.anchors.push(Anchor { span, node: node.id(), origin });
        }
    }
}

fn has_dotted_tab(properties: Option<Node>) -> bool {
    let stops = properties.and_then(|properties| xml::child(properties, "tabs"));
    stops.is_some_and(|stops| {
        stops
            .children()
            .any(|stop| xml::attribute(stop, "leader").is_some_and(|fill| fill != "none"))
    })
}

/// A character from a symbol font. Only comparison signs, digits and the like carry meaning.
fn symbol(node: Node) -> char {
    let code = xml::attribute(node, "char")
        .and_then(|code| u32::from_str_radix(code, 16).ok())
        .unwrap_or(0);
    match (xml::attribute(node, "font"), (code & 0xFF) as u8) {
        (Some("Symbol"), 0xA3) => '≤',
        (Some("Symbol"), 0xB3) => '≥',
        (Some("Symbol"), 0xB4) => '×',
        (Some("Symbol"), plain @ (b'%' | b'('..=b'?')) => char::from(plain),
        (Some("Wingdings"), circled @ 0x81..=0x8A) => {
            char::from_u32('①' as u32 + u32::from(circled - 0x81)).unwrap_or('□')
        }
        _ => char::from_u32(code)
            .filter(|&c| code > 0xFF && crate::script::is_ordinary(c))
            .unwrap_or('□'),
    }
}
