//! Finding the node that each reference starts from, and with it the target.

mod relative;

use rustc_hash::FxHashMap;
use tiaowen_syntax::{Document, Kind, Marker, NodeId};

use super::descend::{Descent, descend, is_too_large};
use super::{Anchor, Reference, References, Resolution, Scope, Step, Unit};

pub(super) fn resolve(doc: &Document, found: &mut References) {
    let resolver = Resolver::new(doc);
    for at in 0..found.references.len() {
        let (earlier, rest) = found.references.split_at_mut(at);
        let reference = &mut rest[0];
        let citation = &found.citations[reference.citation];
        if matches!(citation.scope, Scope::External(_)) {
            continue;
        }
        let last_cited = earlier[..citation.references.start].last();
        let mut descent = resolver.reference(reference, &citation.scope, last_cited);
        if counts_lost_paragraphs(doc, reference, &descent) {
            descent = unclear();
        }
        for (place, step) in reference.steps.iter_mut().enumerate() {
            step.node = descent.path.get(place).copied();
        }
        reference.calls_item_a_paragraph = descent.calls_item_a_paragraph;
        reference.resolution = descent.resolution;
    }
}

/// Whether a reference to a paragraph goes astray in an article whose paragraph breaks were turned
/// into spaces, as converters do.
fn counts_lost_paragraphs(doc: &Document, reference: &Reference, descent: &Descent) -> bool {
    let astray = match &descent.resolution {
        Resolution::Dangling { under, .. } => Some(*under),
        Resolution::Resolved(targets) => {
            targets.first().copied().filter(|&id| doc.contains(id, reference.from))
        }
        _ => None,
    };
    let counts = matches!(reference.anchor, Anchor::Previous(Unit::Paragraph, _))
        || reference
            .steps
            .last()
            .is_some_and(|step| step.unit == Unit::Paragraph && !step.bracketed);
    let article = astray.filter(|_| counts).and_then(|id| doc.enclosing(id, Kind::Article));
    article.filter(|&id| !is_too_large(doc, id)).is_some_and(|article| {
        let is_space = |gap: &str| !gap.is_empty() && !gap.contains('\n');
        doc.whole(article).match_indices('。').any(|(at, stop)| {
            let after = doc[article].range.start + at + stop.len();
            after < doc[article].range.end
                && !doc.prose()[after..].starts_with('\n')
                && is_space(doc.gap(after))
        })
    })
}

/// An instrument, then a number's prefix, value and insert.
type Key = (NodeId, Vec<u32>, u32, u32);

struct Resolver<'a> {
    doc: &'a Document,
    /// Articles, and items that are numbered like 5.1.
    numbered: FxHashMap<Key, Vec<NodeId>>,
    annexes: Vec<NodeId>,
}

fn kind_of(unit: Unit) -> Kind {
    match unit {
        Unit::Annex => Kind::Annex,
        Unit::Part => Kind::Part,
        Unit::Chapter => Kind::Chapter,
        Unit::Section => Kind::Section,
        Unit::Article => Kind::Article,
        Unit::Paragraph => Kind::Paragraph,
        Unit::Item | Unit::SubItem => Kind::Item,
    }
}

fn unclear() -> Descent {
    Descent::ending(Resolution::Ambiguous(Vec::new()))
}

impl<'a> Resolver<'a> {
    fn new(doc: &'a Document) -> Self {
        let mut numbered: FxHashMap<Key, Vec<NodeId>> = FxHashMap::default();
        for id in doc.ids() {
            let is_citable = |marker: Marker| {
                doc[id].kind == Kind::Article
                    || doc[id].kind == Kind::Item && marker == Marker::Decimal
            };
            if let Some(number) = doc[id].number.as_ref().filter(|number| is_citable(number.marker))
            {
                numbered
                    .entry((
                        doc.instrument_of(id),
                        number.prefix.clone(),
                        number.value,
                        number.insert,
                    ))
                    .or_default()
                    .push(id);
            }
        }
        Resolver {
            doc,
            numbered,
            annexes: doc.ids().filter(|&id| doc[id].kind == Kind::Annex).collect(),
        }
    }

    fn reference(
        &self,
        reference: &Reference,
        scope: &Scope,
        last_cited: Option<&Reference>,
    ) -> Descent {
        let (doc, from, steps) = (self.doc, reference.from, &reference.steps[..]);
        if let Some(place) = steps.iter().position(|step| step.unit == Unit::Article) {
            return self.by_article(reference, place, scope);
        }
        match (reference.anchor, steps.first()) {
            (Anchor::This(unit), _) => self.this(unit, steps, from),
            (Anchor::Previous(unit, count), _) => self.previous(unit, count as usize, steps, from),
            (Anchor::Same(unit), _) => {
                let cited = last_cited
                    .filter(|last| self.share_an_article(last.from, from))
                    .and_then(Reference::target);
                let base = cited.and_then(|cited| doc.enclosing(cited, kind_of(unit)));
                base.map(|base| descend(doc, base, steps, from))
                    .filter(|descent| !descent.dangles())
                    .unwrap_or_else(unclear)
            }
            (_, Some(step)) if step.unit == Unit::Annex => self.annex(step, from),
            (_, Some(step)) if step.unit < Unit::Article => self.division(steps, from),
            _ => self.bare(reference, last_cited),
        }
    }

    fn by_article(&self, reference: &Reference, place: usize, scope: &Scope) -> Descent {
        let (doc, step) = (self.doc, &reference.steps[place]);
        let instrument = doc.instrument_of(reference.from);
        let find =
            |insert: u32| self.numbered.get(&(instrument, step.prefix.clone(), step.value, insert));
        // 第五条、第六条之一 may mean "one of them".
        let one_of_several = step.insert == 1
            && reference.id.0 > 0
            && doc.prose()[..step.range.start].ends_with(['、', '或', '至', '和', '者']);
        let article = match find(step.insert)
            .or_else(|| find(0).filter(|_| one_of_several))
            .map(Vec::as_slice)
        {
            Some([article]) => *article,
            Some(several) => return Descent::ending(Resolution::Ambiguous(several.to_vec())),
            None => {
                // 第6.3.7条 in a text numbered 第一条 can only be another instrument's, and the reverse.
                let first =
                    doc.articles_in(instrument).first().and_then(|&id| doc[id].number.as_ref());
                let is_foreign =
                    first.is_none_or(|first| first.prefix.is_empty() != step.prefix.is_empty());
                return Descent::ending(match scope {
                    Scope::Implied if is_foreign => Resolution::External,
                    _ => Resolution::Dangling { step: Some(place), under: instrument },
                });
            }
        };
        let mut descent = descend(doc, article, &reference.steps[place + 1..], reference.from);
        let above = reference.steps[..place]
            .iter()
            .map(|step| doc.enclosing(article, kind_of(step.unit)).unwrap_or(article));
        descent.path.splice(0..0, above.chain([article]));
        if let Resolution::Dangling { step: Some(step), .. } = &mut descent.resolution {
            *step += place + 1;
        }
        descent
    }

    fn division(&self, steps: &[Step], from: NodeId) -> Descent {
        let doc = self.doc;
        let bases = doc.ancestors(from).filter(|&id| match doc[id].kind {
            Kind::Instrument | Kind::Part => true,
            Kind::Chapter => steps[0].unit == Unit::Section,
            _ => false,
        });
        self.first_that_resolves(bases, steps, from)
    }

    fn annex(&self, step: &Step, from: NodeId) -> Descent {
        let has_value = |id: NodeId, value: u32| {
            self.doc[id].number.as_ref().is_some_and(|number| number.value == value)
        };
        let found =
            self.annexes.iter().copied().find(|&id| step.value == 0 || has_value(id, step.value));
        match found {
            Some(annex) => {
                Descent { path: vec![annex], ..Descent::ending(Resolution::Resolved(vec![annex])) }
            }
            // One unnumbered heading may stand over a numbered list of annexes.
            None if self.annexes.iter().any(|&id| has_value(id, 0)) => unclear(),
            None => Descent::ending(Resolution::Dangling {
                step: Some(0),
                under: self.doc.instrument_of(from),
            }),
        }
    }

    /// The descent from the first base under which the steps do not dangle, or else from the first.
    fn first_that_resolves(
        &self,
        bases: impl IntoIterator<Item = NodeId>,
        steps: &[Step],
        from: NodeId,
    ) -> Descent {
        let mut descents = bases.into_iter().map(|base| descend(self.doc, base, steps, from));
        match descents.next() {
            Some(first) if first.dangles() => {
                descents.find(|descent| !descent.dangles()).unwrap_or(first)
            }
            first => first.unwrap_or_else(unclear),
        }
    }

    fn share_an_article(&self, a: NodeId, b: NodeId) -> bool {
        self.doc.enclosing(a, Kind::Article).is_some_and(|article| self.doc.contains(article, b))
    }
}
