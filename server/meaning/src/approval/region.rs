//! Sets of deals.

use rust_decimal::Decimal;
use tiaowen_source::{Lang, tr};

use super::interval::Interval;
use super::{Base, Condition, Deal, DealKind, Measure, Party, Side, Test};

/// Places in a block's spans.
pub(super) const AMOUNT: usize = 0;
const NET: usize = 1 + Base::NetAssets as usize;
const TOTAL: usize = 1 + Base::TotalAssets as usize;

/// The deals of some parties and kinds, within one interval of each measure.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Block {
    parties: u8,
    kinds: u8,
    pub spans: [Interval; 4],
}

impl Block {
    const ALL: Block = Block { parties: 0b11, kinds: 0b111, spans: [Interval::ALL; 4] };

    pub fn parties(&self) -> impl Iterator<Item = Party> {
        Party::ALL.into_iter().filter(|&party| self.parties & 1 << party as u8 != 0)
    }

    pub fn kinds(&self) -> impl Iterator<Item = DealKind> {
        DealKind::ALL.into_iter().filter(|&kind| self.kinds & 1 << kind as u8 != 0)
    }

    fn is_empty(&self) -> bool {
        self.parties == 0
            || self.kinds == 0
            || self.spans.iter().any(|span| span.is_empty())
            || self.spans[TOTAL].from >= self.spans[NET].to
    }

    fn intersect(&self, other: &Block) -> Option<Block> {
        let (parties, kinds) = (self.parties & other.parties, self.kinds & other.kinds);
        let meet =
            |(own, theirs): (&Interval, &Interval)| own.from < theirs.to && theirs.from < own.to;
        if parties == 0 || kinds == 0 || !self.spans.iter().zip(&other.spans).all(meet) {
            return None;
        }
        let spans: [Interval; 4] =
            std::array::from_fn(|at| self.spans[at].intersect(other.spans[at]));
        (spans[TOTAL].from < spans[NET].to).then_some(Block { parties, kinds, spans })
    }

    /// Adds to `rest` what is left of this block without `other`.
    fn subtract(mut self, other: &Block, rest: &mut Vec<Block>) {
        let Some(shared) = self.intersect(other) else { return rest.push(self) };
        let mut keep = |block: Block| rest.extend(Some(block).filter(|block| !block.is_empty()));
        keep(Block { kinds: self.kinds & !shared.kinds, ..self });
        self.kinds = shared.kinds;
        keep(Block { parties: self.parties & !shared.parties, ..self });
        self.parties = shared.parties;
        for (at, inner) in shared.spans.into_iter().enumerate() {
            let Interval { from, to } = self.spans[at];
            for outer in [Interval { from, to: inner.from }, Interval { from: inner.to, to }] {
                if !outer.is_empty() {
                    self.spans[at] = outer;
                    keep(self);
                }
            }
            self.spans[at] = inner;
        }
    }

    /// The two as one, when they differ in one respect only.
    fn merge(&self, other: &Block) -> Option<Block> {
        let mut differing = (0..4).filter(|&at| self.spans[at] != other.spans[at]);
        let mut merged = Block {
            parties: self.parties | other.parties,
            kinds: self.kinds | other.kinds,
            ..*self
        };
        match (differing.next(), self.parties == other.parties, self.kinds == other.kinds) {
            (None, true, _) | (None, _, true) => Some(merged),
            (Some(at), true, true) if differing.next().is_none() => {
                merged.spans[at] = self.spans[at].merge(other.spans[at])?;
                Some(merged)
            }
            _ => None,
        }
    }

    fn condition(&self) -> Condition {
        let tests = Measure::ALL.into_iter().zip(self.spans).flat_map(|(measure, span)| {
            let floor = Test::new(measure, Side::Above, span.from.value, !span.from.is_after());
            let ceiling = Test::new(measure, Side::Below, span.to.value, span.to.is_after());
            [span.has_floor().then_some(floor), span.has_ceiling().then_some(ceiling)]
        });
        Condition::all(tests.flatten().map(Condition::from))
    }

    fn describe(&self, lang: Lang) -> String {
        let size = |(measure, span): (Measure, Interval)| {
            if span.is_point() {
                let figure = measure.write(span.from.value, lang);
                return match measure {
                    Measure::Amount => tr!(lang, "金额恰为 {figure}", "exactly {figure}"),
                    Measure::Share(base) => {
                        let base = base.name(lang);
                        tr!(lang, "恰占{base} {figure}", "exactly {figure} of {base}")
                    }
                };
            }
            let mut alone = Block::ALL;
            alone.spans[measure.index()] = span;
            alone.condition().describe(lang)
        };
        let limited = Measure::ALL.into_iter().zip(self.spans).filter(|(_, s)| *s != Interval::ALL);
        let mut sizes = limited.map(size).collect::<Vec<_>>().join(lang.pick("，且", " and "));
        if sizes.is_empty() {
            sizes = Condition::ALWAYS.describe(lang);
        }
        let party = Party::names(&self.parties().collect::<Vec<_>>(), lang);
        tr!(lang, "{party}：{sizes}", "{party}: {sizes}")
    }
}

/// A set of deals. No company's net assets are taken to exceed its total assets, so a deal that
/// would need them to is in no region.
#[derive(Debug, Clone, Default)]
pub struct Region {
    /// None is empty, and no two share a deal.
    pub(super) blocks: Vec<Block>,
}

impl Region {
    pub fn everything() -> Region {
        Region { blocks: vec![Block::ALL] }
    }

    /// All deals of these parties and kinds.
    pub fn of(parties: &[Party], kinds: &[DealKind]) -> Region {
        let parties = parties.iter().fold(0, |bits, &party| bits | 1 << party as u8);
        let kinds = kinds.iter().fold(0, |bits, &kind| bits | 1 << kind as u8);
        Region::from_block(Block { parties, kinds, ..Block::ALL })
    }

    /// The deals of any party and kind that meet `condition`.
    pub fn meeting(condition: &Condition) -> Region {
        Region::everything().limited_to(condition)
    }

    /// Those of its deals that meet `condition`.
    pub fn limited_to(mut self, condition: &Condition) -> Region {
        match condition {
            Condition::Test(test) => {
                let (at, passing) = (test.measure.index(), Interval::passing(test));
                self.blocks.retain_mut(|block| {
                    block.spans[at] = block.spans[at].intersect(passing);
                    !block.is_empty()
                });
                self
            }
            Condition::All(parts) => parts.iter().fold(self, Region::limited_to),
            Condition::Any(parts) => self.intersect(&parts.iter().map(Region::meeting).collect()),
        }
    }

    fn from_block(block: Block) -> Region {
        Region { blocks: if block.is_empty() { Vec::new() } else { vec![block] } }
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    pub fn intersect(&self, other: &Region) -> Region {
        let pairs = self.blocks.iter().flat_map(|a| other.blocks.iter().map(move |b| (a, b)));
        Region { blocks: pairs.filter_map(|(a, b)| a.intersect(b)).collect() }
    }

    /// What is left without any of `others`, of which no more are made once nothing is left.
    pub fn without(mut self, mut others: impl Iterator<Item = Region>) -> Region {
        while !self.is_empty()
            && let Some(other) = others.next()
        {
            self.remove(&other);
        }
        self
    }

    pub fn subtract(&self, other: &Region) -> Region {
        let mut left = self.clone();
        left.remove(other);
        left
    }

    fn remove(&mut self, other: &Region) {
        let mut rest = Vec::new();
        for taken in &other.blocks {
            self.blocks.drain(..).for_each(|block| block.subtract(taken, &mut rest));
            std::mem::swap(&mut self.blocks, &mut rest);
        }
    }

    pub fn union(&self, other: &Region) -> Region {
        self.clone().joined(other.clone())
    }

    fn joined(mut self, mut other: Region) -> Region {
        other.remove(&self);
        self.blocks.append(&mut other.blocks);
        self
    }

    pub fn complement(&self) -> Region {
        Region::everything().subtract(self)
    }

    pub fn is_within(&self, other: &Region) -> bool {
        self.subtract(other).is_empty()
    }

    /// Whether the two hold the same deals.
    pub fn same_as(&self, other: &Region) -> bool {
        self.is_within(other) && other.is_within(self)
    }

    /// Whether the deal is in the region whatever the figures that it lacks may be.
    pub fn contains(&self, deal: &Deal) -> bool {
        let known = Measure::ALL.into_iter().filter_map(|at| Some((at, deal.measure(at)?)));
        let exactly = known.flat_map(|(measure, value)| {
            [Side::Above, Side::Below].map(|side| Test::new(measure, side, value, true).into())
        });
        let possible = Region::meeting(&Condition::all(exactly));
        let possible = possible.intersect(&Region::of(&[deal.party], &[deal.kind]));
        !possible.is_empty() && possible.is_within(self)
    }

    /// Whether it holds only deals that sit exactly on some threshold.
    pub fn is_only_edges(&self) -> bool {
        self.blocks.iter().all(|block| block.spans.iter().any(|span| span.is_point()))
    }

    /// The region without the parts that need one of the company's figures to be `yuan` or less.
    pub(super) fn at_companies_above(&self, yuan: Decimal) -> Region {
        let is_possible = |block: &Block| {
            let largest = block.spans[AMOUNT].to.value.saturating_mul(Decimal::ONE_HUNDRED);
            let fits = |share: &Interval| share.from.value.saturating_mul(yuan) < largest;
            !block.spans[AMOUNT].has_ceiling() || block.spans[NET..].iter().all(fits)
        };
        Region { blocks: self.merged().into_iter().filter(is_possible).collect() }
    }

    /// The region in pieces that are each simple to describe.
    pub fn parts(&self) -> Vec<Region> {
        self.merged().into_iter().map(Region::from_block).collect()
    }

    /// 关联法人：金额超过 300 万元，且占净资产低于 0.5%. The kinds of deal are left out.
    pub fn describe(&self, lang: Lang) -> String {
        let mut parts: Vec<String> = self.merged().iter().map(|part| part.describe(lang)).collect();
        parts.dedup();
        parts.join(lang.pick("；", "; "))
    }

    pub(super) fn merged(&self) -> Vec<Block> {
        let mut merged: Vec<Block> = Vec::new();
        for mut block in self.blocks.iter().copied() {
            while let Some((at, both)) =
                merged.iter().enumerate().find_map(|(at, other)| Some((at, other.merge(&block)?)))
            {
                merged.remove(at);
                block = both;
            }
            merged.push(block);
        }
        merged
    }
}

/// The union.
impl FromIterator<Region> for Region {
    fn from_iter<I: IntoIterator<Item = Region>>(regions: I) -> Region {
        regions.into_iter().reduce(Region::joined).unwrap_or_default()
    }
}
