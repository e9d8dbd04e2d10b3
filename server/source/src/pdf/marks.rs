//! Running a page's drawing instructions, to learn where its characters and borders are.

use std::cell::OnceCell;

use hayro_interpret::font::{self, GlyphRun};
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::object::dict::keys::{CONTENTS, SUBTYPE, TYPE};
use hayro_interpret::hayro_syntax::object::{Dict, Name};
use hayro_interpret::hayro_syntax::{Pdf, page};
use hayro_interpret::kurbo::{Affine, BezPath, PathSeg, Point, Rect, Shape, Vec2};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, RenderContent, SoftMask, TransformExt, interpret_page,
};

use super::codes::Codes;
use super::{Glyph, Page, Ruling};
use crate::{Limit, ReadError, fold_lookalike};

/// Glyphs are measured in thousandths of their size.
const EM: f64 = 1000.0;
/// A filled shape thinner than this many points is a line.
const HAIRLINE: f64 = 3.0;
/// A page with this many curves and no text has had its text turned into outlines.
const OUTLINED_TEXT_CURVES: usize = 2000;

pub(super) struct Painter<'a> {
    pdf: &'a Pdf,
    cache: InterpreterCache<'a>,
    /// Looked up when a glyph first turns out to have no character.
    codes: OnceCell<Codes>,
    marks: usize,
}

impl<'a> Painter<'a> {
    pub fn new(pdf: &'a Pdf) -> Self {
        Painter { pdf, cache: InterpreterCache::new(), codes: OnceCell::new(), marks: 0 }
    }

    pub fn paint(&mut self, page: &page::Page<'a>) -> Result<Page, ReadError> {
        if page.raw().contains_key(CONTENTS) && page.page_stream().is_none() {
            return Err(ReadError::DamagedPdf);
        }
        let (width, height) = page.render_dimensions();
        let bounds = Rect::new(0.0, 0.0, width.into(), height.into());
        let settings =
            InterpreterSettings { render_content: RenderContent::PAGE, ..Default::default() };
        let transform = page.initial_transform(true).to_kurbo();
        let fallback = |code| self.codes.get_or_init(|| Codes::of(self.pdf)).unicode(code);
        let mut canvas = Canvas { bounds, fallback: Some(&fallback), ..Canvas::default() };
        interpret_page(
            page,
            &mut Context::new(transform, bounds, &self.cache, page.xref(), settings),
            &mut canvas,
        );
        self.marks += canvas.marks;
        Limit::Marks.check(self.marks)?;
        Ok(canvas.into_page())
    }
}

struct Drawn {
    character: char,
    origin: Point,
    width: f64,
    size: f64,
}

#[derive(Default)]
struct Canvas<'f> {
    bounds: Rect,
    fallback: Option<&'f dyn Fn(u32) -> Option<BfString>>,
    /// By the number of quarter turns that the text runs at. Slanting text is a watermark.
    glyphs: [Vec<Drawn>; 4],
    strokes: Vec<Rect>,
    picture_area: f64,
    curves: usize,
    /// For each open section of marked content, whether it is or lies in page furniture.
    in_furniture: Vec<bool>,
    marks: usize,
}

impl Canvas<'_> {
    fn spend(&mut self, marks: usize) {
        self.marks += marks;
        // Forms that draw each other can go on for ever, and the interpreter has no way to stop.
        if let Err(refusal) = Limit::MarksOnPage.check(self.marks) {
            std::panic::resume_unwind(Box::new(refusal));
        }
    }

    fn is_in_furniture(&self) -> bool {
        self.in_furniture.last() == Some(&true)
    }

    /// Turns the page so that most of its text is upright, and leaves out the rest.
    fn into_page(self) -> Page {
        let turns = (0..4).rev().max_by_key(|&turns| self.glyphs[turns].len()).unwrap_or(0);
        let rotation = Affine::rotate(-(turns as f64) * std::f64::consts::FRAC_PI_2);
        let bounds = rotation.transform_rect_bbox(self.bounds);
        let upright = rotation.then_translate(-bounds.origin().to_vec2());
        let mut page = Page {
            width: bounds.width() as f32,
            height: bounds.height() as f32,
            is_pictorial: self.picture_area * 3.0 > bounds.area()
                || self.curves > OUTLINED_TEXT_CURVES,
            ..Page::default()
        };
        for &Drawn { character, origin, width, size } in &self.glyphs[turns] {
            let Point { x, y } = upright * origin;
            page.glyphs.push(Glyph {
                character,
                left: x as f32,
                baseline: y as f32,
                width: width as f32,
                size: size as f32,
            });
        }
        for stroke in self.strokes {
            let stroke = upright.transform_rect_bbox(stroke);
            let ruling = |at: f64, from: f64, to: f64| Ruling {
                at: at as f32,
                from: from as f32,
                to: to as f32,
            };
            if stroke.width() > stroke.height() {
                page.horizontals.push(ruling(stroke.center().y, stroke.x0, stroke.x1));
            } else {
                page.verticals.push(ruling(stroke.center().x, stroke.y0, stroke.y1));
            }
        }
        page
    }

    fn add_stroke(&mut self, stroke: Rect) {
        if stroke.size().min_side() < HAIRLINE && stroke.size().max_side() > HAIRLINE {
            self.strokes.push(stroke);
        }
    }
}

fn quarter_turns(direction: Vec2) -> Option<usize> {
    let turns = direction.atan2() / std::f64::consts::FRAC_PI_2;
    ((turns - turns.round()).abs() < 0.06).then(|| turns.round().rem_euclid(4.0) as usize)
}

impl<'a> Device<'a> for Canvas<'_> {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, _: &DrawMode) {
        self.spend(run.glyphs().len());
        if self.is_in_furniture() {
            return;
        }
        for glyph in run.glyphs() {
            let transform = props.transform * glyph.transform();
            let [a, b, _, _, x, y] = transform.as_coeffs();
            let (direction, mut origin) = (Vec2::new(a, b), Point::new(x, y));
            let Some(turns) = quarter_turns(direction).filter(|_| self.bounds.contains(origin))
            else {
                continue;
            };
            let size = transform.determinant().abs() / direction.length() * EM;
            let advance = match &**glyph {
                font::Glyph::Outline(glyph) => glyph.advance_width(),
                font::Glyph::Type3(glyph) => glyph.advance_width(),
            };
            let mut buffer = [0; 4];
            let unicode = glyph.as_unicode().or_else(|| self.fallback?(glyph.char_code()));
            let text = match &unicode {
                // Fonts draw the Chinese dash as one glyph.
                Some(BfString::Char('⸺')) => "——",
                Some(BfString::Char(c)) => c.encode_utf8(&mut buffer),
                Some(BfString::String(text)) => text.as_str(),
                None => "\u{FFFD}",
            };
            let count = text.chars().count();
            self.spend(count.saturating_sub(1));
            let step = direction
                * advance.filter(|&advance| advance > 0.0).map_or(EM / 2.0, f64::from)
                / count as f64;
            for c in text.chars() {
                let character = match c {
                    _ if c.is_whitespace() => ' ',
                    _ if c.is_control() || c == crate::UNREAD => char::REPLACEMENT_CHARACTER,
                    _ => fold_lookalike(c),
                };
                self.glyphs[turns].push(Drawn { character, origin, width: step.length(), size });
                origin += step;
            }
        }
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        self.spend(1 + path.elements().len() / 16);
        if self.is_in_furniture() {
            return;
        }
        let is_stroked = !matches!(mode, DrawMode::Fill(_));
        for segment in path.segments() {
            match props.transform * segment {
                PathSeg::Line(line) if is_stroked => self.add_stroke(line.bounding_box()),
                PathSeg::Line(_) => {}
                _ => self.curves += 1,
            }
        }
        if !is_stroked {
            self.add_stroke(props.transform.transform_rect_bbox(path.bounding_box()));
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        self.spend(1);
        if !self.is_in_furniture() {
            self.picture_area += props.transform.determinant().abs()
                * f64::from(image.width())
                * f64::from(image.height());
        }
    }

    fn begin_marked_content(&mut self, tag: &[u8], properties: Option<&Dict<'_>>) {
        self.spend(1);
        let says = |key: &[u8], value: &[u8]| {
            properties.and_then(|own| own.get::<Name>(key)).is_some_and(|name| &*name == value)
        };
        let is_furniture =
            tag == b"Artifact" && (says(TYPE, b"Pagination") || says(SUBTYPE, b"Watermark"));
        self.in_furniture.push(is_furniture || self.is_in_furniture());
    }

    fn end_marked_content(&mut self) {
        self.in_furniture.pop();
    }

    fn push_clip_path(&mut self, _: &ClipPath) {
        self.spend(1);
    }

    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}

    fn pop_clip(&mut self) {}

    fn pop_transparency_group(&mut self) {}
}
