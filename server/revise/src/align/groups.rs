//! Which units belong together: pairs, articles that were split, and articles that were merged.

use rustc_hash::FxHashMap;
use tiaowen_syntax::Kind;

use super::chain::{Edge, heaviest_chain};
use super::matching::{Floors, pair};
use super::outline::Outline;
use super::sketch::{Grams, Sketch, closest, shared, without};
use crate::Both;

const ARTICLES: Floors = Floors { anywhere: 0.45, in_place: 0.25 };
const TITLES: Floors = Floors { anywhere: 0.8, in_place: 0.3 };
/// There is one cover, so the old one became the new one whatever it says.
const SINGLE_PARTS: Floors = Floors { anywhere: 0.5, in_place: 0.0 };
const DIVISIONS: [Kind; 4] = [Kind::Part, Kind::Subpart, Kind::Chapter, Kind::Section];

/// How much of a new article must come from an old one, for it to have been split off from that.
struct Inheritance {
    grams: usize,
    /// The share of it that is words which the old article would otherwise have lost.
    of_lost: f32,
    /// The share of it that is any words of the old article.
    of_whole: f32,
}

const NEXT_DOOR: Inheritance = Inheritance { grams: 8, of_lost: 0.3, of_whole: 0.45 };
/// Far apart, a few shared words are more likely a stock phrase.
const FAR_APART: Inheritance = Inheritance { grams: 16, of_lost: 0.4, of_whole: 0.55 };

/// Units by their place in the outline. The first of each side is the main one, and at most one
/// side has more.
pub(super) type Group = Both<Vec<usize>>;

/// Every unit in exactly one group, in the new order, and whether the group left its place.
pub(super) fn group(outlines: Both<&Outline>) -> Vec<(Group, bool)> {
    let articles = outlines.map(|outline| outline.units_of(Kind::Article));
    let mut groups = group_articles(outlines, &articles);
    let mut pairs = Vec::new();
    for kind in DIVISIONS {
        pairs.extend(pair_divisions(outlines, kind, &groups));
    }
    for kind in [Kind::Instrument, Kind::Preamble, Kind::Contents, Kind::Signature, Kind::Annex] {
        let floors = if kind == Kind::Annex { ARTICLES } else { SINGLE_PARTS };
        pairs.extend(pair_units(outlines, &outlines.map(|outline| outline.units_of(kind)), floors));
    }
    groups.extend(pairs.into_iter().map(|pair| pair.map(|unit| vec![unit])));
    arrange(outlines, groups)
}

fn sketches<'a>(outlines: Both<&'a Outline>, units: &Both<Vec<usize>>) -> Both<Vec<Sketch<'a>>> {
    let sides = outlines.zip(units.as_ref());
    sides.map(|(outline, units)| units.iter().map(|&unit| outline.sketch(unit)).collect())
}

fn pair_units(
    outlines: Both<&Outline>,
    units: &Both<Vec<usize>>,
    floors: Floors,
) -> Vec<Both<usize>> {
    let pairs = pair(sketches(outlines, units).as_ref().map(Vec::as_slice), floors);
    pairs.into_iter().map(|pair| Both::new(units.old[pair.old], units.new[pair.new])).collect()
}

fn group_articles(outlines: Both<&Outline>, articles: &Both<Vec<usize>>) -> Vec<Group> {
    let sketches = sketches(outlines, articles);
    let sketches = sketches.as_ref().map(Vec::as_slice);
    let pairs = pair(sketches, ARTICLES);
    let mut groups: Vec<Group> = pairs.into_iter().map(|pair| pair.map(|at| vec![at])).collect();
    let swap = |groups: &mut [Group]| {
        groups.iter_mut().for_each(|group| std::mem::swap(&mut group.old, &mut group.new));
    };
    attach_offshoots(sketches, &mut groups);
    // A merge is a split seen from the other side.
    swap(&mut groups);
    attach_offshoots(Both::new(sketches.new, sketches.old), &mut groups);
    swap(&mut groups);
    for group in &mut groups {
        group.old.iter_mut().for_each(|at| *at = articles.old[*at]);
        group.new.iter_mut().for_each(|at| *at = articles.new[*at]);
    }
    groups
}

/// Adds each unpaired new article to the old one whose otherwise lost words it is made of.
fn attach_offshoots(sketches: Both<&[Sketch]>, groups: &mut Vec<Group>) {
    let free = ungrouped(sketches.map(<[_]>::len), groups);
    if free.new.is_empty() {
        return;
    }
    groups.extend(free.old.iter().map(|&old| Both::new(vec![old], Vec::new())));
    let lost_words = |(index, group): (usize, &Group)| {
        let [old] = group.old[..] else { return None };
        let (old, kept) = (&sketches.old[old], group.new.first().map(|&new| &sketches.new[new]));
        let is_intact = kept.is_some_and(|kept| kept.hash == old.hash);
        (!is_intact).then(|| (index, without(old.grams(), kept.map_or(&[], Sketch::grams))))
    };
    let mut hosts: Vec<(usize, Grams)> = groups.iter().enumerate().filter_map(lost_words).collect();
    let queries: Vec<&[u32]> = free.new.iter().map(|&new| sketches.new[new].grams()).collect();
    let nearest = closest(&queries, &hosts.iter().map(|(_, lost)| &lost[..]).collect::<Vec<_>>());
    for ((&new, grams), near) in free.new.iter().zip(queries).zip(nearest) {
        let inherited = near.into_iter().map(|host| (shared(grams, &hosts[host].1), host));
        let Some((count, host)) = inherited.max() else { continue };
        let group = &mut groups[hosts[host].0];
        let is_next_door = group.new.iter().any(|other| other.abs_diff(new) == 1);
        let least = if is_next_door { NEXT_DOOR } else { FAR_APART };
        let share = |count: usize| count as f32 / grams.len() as f32;
        if count >= least.grams
            && share(count) >= least.of_lost
            && share(shared(grams, sketches.old[group.old[0]].grams())) >= least.of_whole
        {
            group.new.push(new);
            hosts[host].1 = without(&hosts[host].1, grams);
        }
    }
    groups.retain(|group| !group.new.is_empty());
}

fn ungrouped(counts: Both<usize>, groups: &[Group]) -> Both<Vec<usize>> {
    let mut is_free = counts.map(|count| vec![true; count]);
    for group in groups {
        group.old.iter().for_each(|&at| is_free.old[at] = false);
        group.new.iter().for_each(|&at| is_free.new[at] = false);
    }
    is_free.map(|side| (0..side.len()).filter(|&at| side[at]).collect())
}

/// A chapter is known by the articles in it, and failing that by its title.
fn pair_divisions(outlines: Both<&Outline>, kind: Kind, articles: &[Group]) -> Vec<Both<usize>> {
    let mut units = outlines.map(|outline| outline.units_of(kind));
    if units.old.is_empty() || units.new.is_empty() {
        return Vec::new();
    }
    let sides = outlines.zip(units.as_ref());
    let mut votes: FxHashMap<Both<usize>, usize> = FxHashMap::default();
    for group in articles {
        let holders = sides.zip(group.as_ref()).map(|((outline, divisions), members)| {
            let before = *divisions[..divisions.partition_point(|&at| at < members[0])].last()?;
            let node = |unit: usize| outline.units[unit].node;
            outline.model.doc.contains(node(before), node(members[0])).then_some(before)
        });
        if let Both { old: Some(old), new: Some(new) } = holders {
            *votes.entry(Both::new(old, new)).or_default() += 1;
        }
    }
    let keeps_title = |pair: Both<usize>| {
        outlines.old.sketch(pair.old).hash == outlines.new.sketch(pair.new).hash
    };
    let mut ranked: Vec<_> =
        votes.into_iter().map(|(pair, count)| (keeps_title(pair), count, pair)).collect();
    ranked.sort_unstable_by(|a, b| b.cmp(a));
    let mut is_taken = outlines.map(|outline| vec![false; outline.units.len()]);
    let mut pairs = Vec::new();
    for (keeps_title, count, pair) in ranked {
        let sizes = outlines
            .zip(pair)
            .map(|(outline, unit)| outline.model.doc.articles_in(outline.units[unit].node).len());
        let is_backed = keeps_title || 2 * count >= sizes.old.min(sizes.new);
        if is_backed && !is_taken.old[pair.old] && !is_taken.new[pair.new] {
            (is_taken.old[pair.old], is_taken.new[pair.new]) = (true, true);
            pairs.push(pair);
        }
    }
    units.old.retain(|&unit| !is_taken.old[unit]);
    units.new.retain(|&unit| !is_taken.new[unit]);
    pairs.extend(pair_units(outlines, &units, TITLES));
    pairs
}

/// Adds the lone units, and puts each removed one after what it used to follow.
fn arrange(outlines: Both<&Outline>, mut groups: Vec<Group>) -> Vec<(Group, bool)> {
    let edge = |group: &Group| {
        let nodes = outlines.zip(group.as_ref()).map(|(outline, units)| {
            let doc = &outline.model.doc;
            doc.text(&doc[outline.units[units[0]].node].label)
        });
        // When an article crosses a heading, it is the article that moved.
        let weight = if outlines.old.units[group.old[0]].kind == Kind::Article { 1.0 } else { 2.5 };
        let keeps_number = if nodes.old == nodes.new { 0.01 } else { 0.0 };
        Edge { old: group.old[0], new: group.new[0], weight: weight + keeps_number }
    };
    groups.sort_unstable_by_key(|group| group.old[0]);
    let backbone = heaviest_chain(groups.iter().map(edge).collect());
    let lone = ungrouped(outlines.map(|outline| outline.units.len()), &groups);
    groups.extend(lone.old.into_iter().map(|old| Both::new(vec![old], Vec::new())));
    groups.extend(lone.new.into_iter().map(|new| Both::new(Vec::new(), vec![new])));
    groups.sort_by_cached_key(|group| match group.new.iter().min() {
        Some(&new) => (new + 1, None),
        None => {
            let before =
                backbone[..backbone.partition_point(|edge| edge.old < group.old[0])].last();
            (before.map_or(0, |edge| edge.new + 1), Some(group.old[0]))
        }
    });
    let has_moved = |group: &Group| {
        let is_off_backbone = |old: &usize| backbone.binary_search_by_key(old, |e| e.old).is_err();
        !group.new.is_empty() && group.old.first().is_some_and(is_off_backbone)
    };
    let moved: Vec<bool> = groups.iter().map(has_moved).collect();
    groups.into_iter().zip(moved).collect()
}
