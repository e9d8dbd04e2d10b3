//! The amount-by-ratio map. Thresholds are spaced evenly, and each has a narrow band of its own for
//! the deals exactly on it, so that a gap or overlap at one figure can be seen.

use std::collections::BTreeSet;

use rust_decimal::Decimal;
use tiaowen_meaning::approval::{
    Approver, Base, Deal, DealKind, Measure, Outcome, Party, Region, Test,
};
use tiaowen_source::{Lang, tr};

use super::Comparison;
use super::rows::nothing_said;
use super::sides::Side;
use crate::markup::escape;

// The plot within the picture, in the SVG's units.
const LEFT: f32 = 52.0;
const TOP: f32 = 24.0;
const WIDTH: f32 = 372.0;
const HEIGHT: f32 = 170.0;
const BELOW: f32 = 38.0;
/// The band of the deals that are exactly on a threshold.
const EDGE: f32 = 6.0;
const TICK: f32 = 3.0;
/// Cells overlap by this much, or hairlines would show between them.
const BLEED: f32 = 0.3;
/// The room that a label takes: its height, and the width of a letter or half a Chinese character.
const LINE: f32 = 14.0;
const LETTER: f32 = 6.5;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fill {
    Approver(Approver),
    Nobody,
    Unknown,
    Gap,
    Overlap,
}

impl Fill {
    fn class(self) -> &'static str {
        match self {
            Fill::Approver(approver) => Outcome::Approval(approver).id(),
            Fill::Nobody => "nobody",
            Fill::Unknown => "unknown",
            Fill::Gap => "gap",
            Fill::Overlap => "overlap",
        }
    }

    fn name(self, lang: Lang) -> &'static str {
        match self {
            Fill::Approver(approver) => approver.name(lang).rsplit(' ').next().unwrap_or_default(),
            Fill::Nobody => nothing_said(lang),
            Fill::Unknown => lang.pick("未读懂", "unknown"),
            Fill::Gap => lang.pick("无人审批", "gap"),
            Fill::Overlap => lang.pick("重叠", "overlap"),
        }
    }
}

/// A stretch of an axis: one threshold, or what lies between two.
struct Band {
    start: f32,
    size: f32,
    sample: Decimal,
    is_edge: bool,
    words: String,
}

fn bands(figures: &BTreeSet<Decimal>, length: f32, write: impl Fn(Decimal) -> String) -> Vec<Band> {
    let size = (length - EDGE * figures.len() as f32) / (figures.len() + 1) as f32;
    let mut bands: Vec<Band> = Vec::new();
    let mut push = |sample, is_edge, words| {
        let start = bands.last().map_or(0.0, |last| last.start + last.size);
        bands.push(Band { start, size: if is_edge { EDGE } else { size }, sample, is_edge, words });
    };
    let mut low = Decimal::ZERO;
    for &figure in figures {
        push((low + figure) / Decimal::TWO, false, format!("{} – {}", write(low), write(figure)));
        push(figure, true, format!("= {}", write(figure)));
        low = figure;
    }
    push(low + low.max(Decimal::ONE), false, format!("> {}", write(low)));
    bands
}

/// The tests that decide who approves an ordinary deal with `party`.
fn tests(side: &Side, party: Party) -> impl Iterator<Item = &Test> {
    let tiers = side.table.clauses.iter().filter(|clause| clause.approver().is_some());
    let tiers = tiers.filter(move |clause| clause.is_about(party, DealKind::Ordinary));
    tiers.flat_map(|clause| clause.condition.tests()).filter(|test| !test.value.is_zero())
}

pub(super) fn section(comparison: &Comparison) -> String {
    let lang = comparison.lang;
    if comparison.sides().all(|side| side.table.clauses.is_empty()) {
        return String::new();
    }
    let mut used = BTreeSet::new();
    let mut maps = String::new();
    for party in Party::ALL {
        // All sides share their axes, so that a difference shows as a cell of another colour.
        let axis = |is_amount: bool| -> BTreeSet<Decimal> {
            let all = comparison.sides().flat_map(|side| tests(side, party));
            all.filter(|test| (test.measure == Measure::Amount) == is_amount)
                .map(|t| t.value)
                .collect()
        };
        let columns = bands(&axis(true), WIDTH, |yuan| short_amount(yuan, lang));
        let rows = bands(&axis(false), HEIGHT, |percent| {
            Measure::Share(Base::NetAssets).write(percent, lang)
        });
        maps += "<div class=\"maps\">\n";
        for side in comparison.sides() {
            maps += &Map { side, party, lang, columns: &columns, rows: &rows }.figure(&mut used);
        }
        maps += "</div>\n";
    }
    let key = |fill: &Fill| {
        let (class, name) = (fill.class(), fill.name(lang));
        format!(
            "<li><svg viewBox=\"0 0 1 1\"><rect class=\"{class}\" width=\"1\" height=\"1\"/></svg>{name}</li>"
        )
    };
    format!(
        "<h2>{}</h2>\n<ul class=\"legend\">{}</ul>\n{maps}<p class=\"muted note\">{}</p>\n",
        lang.pick("一般交易由谁最终审批", "Who has the final say on an ordinary deal"),
        used.iter().map(key).collect::<String>(),
        lang.pick(
            "横轴是金额，纵轴是比例，均不按比例尺。虚线处的窄带是恰好等于该数的交易。涉及两种基数时，图中假定两个比例相同。",
            "Amount runs across and ratio up, neither to scale. The narrow band at each dotted line is the deals exactly on that figure. Where there are two bases, the map takes both ratios to be the same.",
        ),
    )
}

fn short_amount(yuan: Decimal, lang: Lang) -> String {
    match lang {
        Lang::Zh => Measure::Amount.write(yuan, lang).replace(' ', ""),
        Lang::En => format!("{}m", (yuan / Decimal::from(1_000_000)).normalize()),
    }
}

struct Map<'a> {
    side: &'a Side,
    party: Party,
    lang: Lang,
    columns: &'a [Band],
    rows: &'a [Band],
}

impl Map<'_> {
    fn figure(&self, used: &mut BTreeSet<Fill>) -> String {
        let lang = self.lang;
        let (name, party) = (self.side.name, self.party.name(lang));
        let caption = tr!(lang, "{name}·{party}", "{name}: {party}");
        let (width, height) = (LEFT + WIDTH + 2.0, TOP + HEIGHT + BELOW);
        format!(
            "<figure><figcaption>{caption}</figcaption>\n\
             <svg class=\"map\" viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{caption}\">\n\
             {}{}</svg></figure>\n",
            self.cells(used),
            self.axes(),
        )
    }

    fn cells(&self, used: &mut BTreeSet<Fill>) -> String {
        let table = &self.side.table;
        let gaps = table.gaps();
        let overlaps: Region = table.overlaps().into_iter().map(|overlap| overlap.deals).collect();
        let doubts = Approver::ALL.map(|approver| table.in_doubt(Outcome::Approval(approver)));
        let fill_of = |deal: &Deal| match table.route(deal).approvers.unwrap_or_default().last() {
            Some(_) if overlaps.contains(deal) => Fill::Overlap,
            Some(&highest) => Fill::Approver(highest),
            None if gaps.contains(deal) => Fill::Gap,
            None if doubts.iter().any(|doubt| doubt.contains(deal)) => Fill::Unknown,
            None => Fill::Nobody,
        };
        let (mut cells, mut labels) = (String::new(), String::new());
        for (row, column) in
            self.rows.iter().flat_map(|row| self.columns.iter().map(move |c| (row, c)))
        {
            let deal = Deal::new(self.party, DealKind::Ordinary, column.sample);
            let fill = fill_of(
                &Base::ALL.iter().fold(deal, |deal, &base| deal.with_share(base, row.sample)),
            );
            used.insert(fill);
            let (x, y) = (LEFT + column.start, TOP + HEIGHT - row.start - row.size);
            let (class, name) = (fill.class(), fill.name(self.lang));
            let tip = escape(&format!("{name}: {}, {}", column.words, row.words));
            cells += &format!(
                "<rect class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\" width=\"{:.1}\" height=\"{:.1}\"><title>{tip}</title></rect>\n",
                column.size + BLEED,
                row.size + BLEED,
            );
            let room_needed = LETTER * unicode_width::UnicodeWidthStr::width(name) as f32;
            if column.size >= room_needed && row.size >= LINE {
                let tone = if fill >= Fill::Gap { " class=\"on-dark\"" } else { "" };
                let (x, y) = (x + column.size / 2.0, y + row.size / 2.0);
                labels += &format!("<text{tone} x=\"{x:.1}\" y=\"{y:.1}\">{name}</text>\n");
            }
        }
        cells + &labels
    }

    fn axes(&self) -> String {
        let lang = self.lang;
        let (right, bottom) = (LEFT + WIDTH, TOP + HEIGHT);
        let mut svg = String::new();
        for band in self.columns.iter().filter(|band| band.is_edge) {
            let (x, label) = (LEFT + band.start + EDGE / 2.0, band.words.trim_start_matches("= "));
            svg += &format!(
                "<line x1=\"{x:.1}\" x2=\"{x:.1}\" y1=\"{TOP}\" y2=\"{}\"/><text x=\"{x:.1}\" y=\"{}\">{label}</text>\n",
                bottom + TICK,
                bottom + 12.0,
            );
        }
        for band in self.rows.iter().filter(|band| band.is_edge) {
            let (y, label) =
                (bottom - band.start - EDGE / 2.0, band.words.trim_start_matches("= "));
            svg += &format!(
                "<line x1=\"{}\" x2=\"{right}\" y1=\"{y:.1}\" y2=\"{y:.1}\"/><text class=\"tick-y\" x=\"{}\" y=\"{y:.1}\">{label}</text>\n",
                LEFT - TICK,
                LEFT - 2.0 * TICK,
            );
        }
        let is_used =
            |base: &Base| tests(self.side, self.party).any(|t| t.measure == Measure::Share(*base));
        let bases: Vec<&str> =
            Base::ALL.into_iter().filter(is_used).map(|base| base.name(lang)).collect();
        let ratio = match bases.join(lang.pick("或", " or ")) {
            bases if bases.is_empty() => tr!(lang, "不看比例", "no ratio is tested"),
            bases => tr!(lang, "占{bases}的比例", "share of {bases}"),
        };
        let (middle, amount) = (LEFT + WIDTH / 2.0, lang.pick("交易金额", "amount in RMB"));
        svg + &format!(
            "<text class=\"axis\" x=\"{middle}\" y=\"12\">↑ {ratio}</text><text class=\"axis\" x=\"{middle}\" y=\"{}\">{amount} →</text>\n",
            bottom + 29.0,
        )
    }
}
