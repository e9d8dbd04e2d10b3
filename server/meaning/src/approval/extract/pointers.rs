//! Giving a statement that points at a threshold the figures of that threshold.

use tiaowen_syntax::{Kind, NodeId, ProseRange};

use super::Reader;
use super::draft::{Draft, Threshold};
use crate::approval::{Approver, Condition, DealKind, Outcome, Party, Region, UnreadReason};

#[derive(Debug, Clone)]
pub(super) struct Pointer {
    pub relation: Relation,
    pub target: Target,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Relation {
    /// 达到披露标准的
    Meets,
    /// 超出总经理权限的
    Beyond,
    /// 未达到董事会审议标准的
    Below,
}

#[derive(Debug, Clone)]
pub(super) enum Target {
    Standard(Outcome),
    Provisions(Vec<NodeId>),
    /// 重大关联交易
    Named(ProseRange),
    /// 上述
    Earlier,
    /// Nothing is said, and the sentence before is meant.
    JustBefore,
    /// 其他关联交易: all the other tiers.
    Everything,
    /// A threshold in another instrument.
    Elsewhere,
}

impl Reader<'_> {
    /// Replaces each pointing draft by drafts with conditions. One may point at another, so
    /// those that add to a tier go before those that take what is left.
    pub(super) fn follow_pointers(&mut self) {
        let mut pointing: Vec<(Pointer, Draft)> = Vec::new();
        for draft in std::mem::take(&mut self.drafts) {
            match &draft.threshold {
                Threshold::Borrowed(pointer) => pointing.push((pointer.clone(), draft)),
                _ => self.drafts.push(draft),
            }
        }
        pointing.sort_by_key(|(pointer, draft)| {
            let rank = draft.approver().filter(|_| pointer.relation == Relation::Below);
            (
                pointer.relation,
                std::cmp::Reverse(rank),
                matches!(pointer.target, Target::Standard(_)),
            )
        });
        for (pointer, draft) in pointing {
            let mut sources = self.pointed_at(&pointer, &draft);
            // 披露标准 means the general one, where a special case is disclosed as well.
            let is_stated = |&at: &usize| {
                self.drafts[at].condition().is_some() && !self.drafts[at].is_special()
            };
            if matches!(pointer.target, Target::Standard(_)) && sources.iter().any(is_stated) {
                sources.retain(|&at| !self.drafts[at].is_special_case());
            }
            match pointer.relation {
                Relation::Meets => self.add_to_tiers(&pointer, draft, &sources),
                _ => self.add_remainder(&pointer, draft, &sources),
            }
        }
        self.drafts.sort_by_key(|draft| draft.origin.range.start);
    }

    fn pointed_at(&self, pointer: &Pointer, from: &Draft) -> Vec<usize> {
        let doc = self.doc;
        let matching = |is_meant: &dyn Fn(&Draft) -> bool| -> Vec<usize> {
            (0..self.drafts.len()).filter(|&at| is_meant(&self.drafts[at])).collect()
        };
        let is_earlier = |draft: &Draft| draft.origin.range.start < from.origin.range.start;
        let earlier_in =
            |node: NodeId| matching(&|d| is_earlier(d) && doc.contains(node, d.origin.node));
        match &pointer.target {
            Target::Standard(Outcome::Approval(named)) if pointer.relation == Relation::Below => {
                matching(&|draft| draft.approver() >= Some(*named))
            }
            Target::Standard(Outcome::Approval(named)) => {
                matching(&|d| d.approver() == Some(*named))
            }
            Target::Standard(outcome) => matching(&|draft| draft.outcomes.contains(outcome)),
            Target::Provisions(nodes) => {
                matching(&|draft| nodes.iter().any(|&node| doc.contains(node, draft.origin.node)))
            }
            Target::Named(name) => matching(&|draft| {
                draft.name.as_ref().is_some_and(|own| doc.text(own) == doc.text(name))
            }),
            Target::Earlier if pointer.relation == Relation::Below => {
                let article = doc.enclosing(from.origin.node, Kind::Article);
                let near = article.map(earlier_in).filter(|near| !near.is_empty());
                near.unwrap_or_else(|| matching(&is_earlier))
            }
            Target::Earlier | Target::JustBefore => {
                let node = from.origin.node;
                let own = earlier_in(node);
                let Some(&last) = own.iter().max_by_key(|&&at| self.drafts[at].origin.range.start)
                else {
                    // A closing paragraph may have been read as the last item's.
                    let parent = doc[node].parent.filter(|&parent| doc[parent].kind == Kind::Item);
                    let list = parent.and_then(|item| doc[item].parent);
                    return self
                        .earlier_siblings(node)
                        .next()
                        .or(list)
                        .map(earlier_in)
                        .unwrap_or_default();
                };
                let sentence = doc.sentence_at(self.drafts[last].origin.range.start);
                own.into_iter()
                    .filter(|&at| sentence.contains(&self.drafts[at].origin.range.start))
                    .collect()
            }
            Target::Everything | Target::Elsewhere => Vec::new(),
        }
    }

    fn add_to_tiers(&mut self, pointer: &Pointer, draft: Draft, sources: &[usize]) {
        if sources.is_empty() {
            return self.note_unknown_standard(pointer, draft);
        }
        let looks_back = matches!(pointer.target, Target::Earlier | Target::JustBefore);
        let first_added = self.drafts.len();
        for &at in sources {
            let source = &mut self.drafts[at];
            if source.outcomes.is_empty() && !matches!(pointer.target, Target::Named(_)) {
                source.outcomes.clone_from(&draft.outcomes);
                continue;
            }
            // The manager's review is then a step on the way.
            if looks_back && source.is_below_board() && draft.approver() > source.approver() {
                source.outcomes.extend(&draft.outcomes);
                continue;
            }
            let is_sent_down = draft.is_below_board() && source.approver() > draft.approver();
            if draft.outcomes.iter().all(|outcome| source.outcomes.contains(outcome))
                || is_sent_down
            {
                continue;
            }
            let mut added = Draft {
                threshold: source.threshold.clone(),
                catch_all: source.catch_all,
                ..draft.clone()
            };
            added.parties.retain(|party| source.parties.contains(party));
            added.kinds.retain(|kind| source.kinds.contains(kind));
            added.excepted.extend(&source.excepted);
            // No report is made on a guarantee, though it goes to the shareholders.
            let is_moot = added.outcomes == [Outcome::Audit] && added.is_special();
            if !is_moot && self.drafts.len() < 2 * super::MOST_CLAUSES {
                self.drafts.push(added);
            }
        }
        for at in (first_added..self.drafts.len()).rev() {
            let related = sources.iter().copied().chain(first_added..self.drafts.len());
            if self.adds_nothing(at, related) {
                self.drafts.remove(at);
            }
        }
    }

    fn note_unknown_standard(&mut self, pointer: &Pointer, mut draft: Draft) {
        match pointer.target {
            // 属于董事长权限的，由董事长批准
            Target::Standard(named) if draft.outcomes == [named] => return,
            Target::Standard(_) | Target::Elsewhere | Target::Named(_) => {}
            _ => return,
        }
        // 应当披露的交易经独立董事同意后提交董事会, and 重大关联交易 undefined, move no tier that has figures.
        if draft.outcomes.contains(&Outcome::Consent) || matches!(pointer.target, Target::Named(_))
        {
            let has_figures = |approver: Approver, party: Party| {
                self.drafts.iter().any(|tier| {
                    tier.approver() == Some(approver)
                        && tier.parties.contains(&party)
                        && !tier.is_special()
                        && tier.condition().is_some()
                })
            };
            let is_settled =
                |approver| Party::ALL.into_iter().all(|party| has_figures(approver, party));
            draft.outcomes.retain(|outcome| !outcome.approver().is_some_and(is_settled));
        }
        if !draft.outcomes.is_empty() {
            self.drafts.push(draft.given_up(UnreadReason::UnknownStandard));
        }
    }

    /// The shareholders' deals are among the board's, so what is asked of both is said once.
    fn adds_nothing(&self, at: usize, to: impl Iterator<Item = usize> + Clone) -> bool {
        let Some(whole) = self.drafts[at].region() else { return false };
        let ordinary = whole.intersect(&Region::of(&Party::ALL, &[DealKind::Ordinary]));
        let own = if ordinary.is_empty() { whole } else { ordinary };
        self.drafts[at].outcomes.iter().all(|outcome| {
            let others = to.clone().filter(|&other| other != at).map(|other| &self.drafts[other]);
            let regions =
                others.filter(|other| other.outcomes.contains(outcome)).filter_map(Draft::region);
            own.clone().without(regions).is_empty()
        })
    }

    fn add_remainder(&mut self, pointer: &Pointer, draft: Draft, sources: &[usize]) {
        let sources = || sources.iter().map(|&at| &self.drafts[at]);
        // 上述标准 means the approval tiers, where there are also thresholds for disclosure.
        let has_tiers = sources().any(|source| source.approver().is_some());
        let limits_for = |party: Party| -> Vec<Condition> {
            let general = sources().filter(|source| {
                source.parties.contains(&party)
                    && !source.is_special()
                    && (source.approver().is_some() || !has_tiers)
            });
            let limits = general.filter_map(|source| match pointer.relation {
                Relation::Beyond => Some(source.condition()?.ceiling()),
                _ if has_tiers && source.approver() <= draft.approver() => None,
                _ => Some(source.condition()?.floor()),
            });
            limits.filter(|limit| *limit != Condition::ALWAYS).collect()
        };
        let mut added: Vec<Draft> = Vec::new();
        for &party in &draft.parties {
            let limits = limits_for(party);
            let threshold = match limits.is_empty() && pointer.relation == Relation::Beyond {
                true => Threshold::Unread(UnreadReason::UnknownStandard),
                false => Threshold::Stated(without_implied(limits).negated()),
            };
            let new = Draft { parties: vec![party], threshold, ..draft.clone() };
            match added.last_mut() {
                Some(last) if last.condition() == new.condition() => last.parties.push(party),
                _ => added.push(new),
            }
        }
        self.drafts.extend(added);
    }
}

/// Any of `limits`, leaving out one that another already takes in.
fn without_implied(limits: Vec<Condition>) -> Condition {
    let mut kept: Vec<(Condition, Region)> = Vec::new();
    for limit in limits {
        let region = Region::meeting(&limit);
        if !kept.iter().any(|(_, other)| region.is_within(other)) {
            kept.retain(|(_, other)| !other.is_within(&region));
            kept.push((limit, region));
        }
    }
    Condition::any(kept.into_iter().map(|(limit, _)| limit))
}
