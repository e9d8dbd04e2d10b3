//! What lead-ins and headings say about the provisions under them.

use tiaowen_syntax::{Kind, NodeId, ProseRange};

use super::Reader;
use super::asides::Exclusions;
use super::statements::Statement;
use super::tokens::{Token, has, has_figure, parties_in};
use super::vocabulary::Word;
use crate::approval::{Base, DealKind, Outcome, Party};
use crate::quantities::words::contains_any;
use crate::regime::names_other_rules;

/// How many siblings back a lead-in or a table's header may stand.
pub(super) const LOOK_BACK: usize = 24;

#[derive(Debug, Clone, Default)]
pub(super) struct Context {
    /// Empty when none is singled out.
    pub parties: Vec<Party>,
    /// Empty unless it is about guarantees or assistance alone.
    pub kinds: Vec<DealKind>,
    pub exclusions: Exclusions,
    pub outcomes: Vec<Outcome>,
    /// The outcomes are from a heading, and count only where a provision states none.
    pub is_heading: bool,
    /// It is about related-party deals and no others.
    pub is_related: bool,
    /// It is about one sort of deal, or lists exceptions.
    pub is_special_case: bool,
    /// Its heading is on Hong Kong's rules, or another regulator's.
    pub follows_other_rules: bool,
    /// It goes on from a statement that was qualified.
    pub is_qualified: bool,
    /// It is about the deals that the higher tiers leave: 未达到董事会审议标准的，按下列分工审批.
    pub is_for_the_rest: bool,
    /// 下列情形之一
    pub any_of: bool,
    /// 同时满足下列条件
    pub all_of: bool,
    /// It denies its items or adds a figure to them, which is not read.
    pub is_tangled: bool,
    /// 不得超过以下限额: it holds the comparator for its items, which is not read either.
    pub compares: bool,
    /// A name for the deals listed: 重大关联交易.
    pub name: Option<ProseRange>,
    /// A column's, for a ratio that names none.
    pub bases: Vec<Base>,
}

impl<'a> Reader<'a> {
    /// What the lead-ins and headings above `node` say.
    pub(super) fn context_of(&mut self, node: NodeId) -> Context {
        let Some(parent) = self.doc[node].parent else { return Context::default() };
        let is_lead_in = |&id: &NodeId| {
            let sibling = &self.doc[id];
            let is_bare = sibling.children.is_empty() && sibling.kind == Kind::Paragraph;
            is_bare && self.speaks_for_what_follows(id)
        };
        let lead_in = self.earlier_siblings(node).find(is_lead_in);
        let above = self.context_under(parent);
        match lead_in {
            Some(lead_in) => self.narrowed_by(above, lead_in),
            None => above,
        }
    }

    /// From the nearest.
    pub(super) fn earlier_siblings(&self, node: NodeId) -> impl Iterator<Item = NodeId> + use<'a> {
        let siblings = self.doc[node].parent.map_or(&[][..], |parent| &self.doc[parent].children);
        siblings[..siblings.partition_point(|&id| id < node)].iter().rev().take(LOOK_BACK).copied()
    }

    fn context_under(&mut self, node: NodeId) -> Context {
        if let Some(known) = self.contexts.get(&node) {
            return known.clone();
        }
        let mut context = self.context_of(node);
        let has_a_list = self.doc[node].children.iter().any(|&id| self.doc[id].kind == Kind::Item);
        if has_a_list || self.speaks_for_what_follows(node) {
            context = self.narrowed_by(context, node);
        }
        self.contexts.insert(node, context.clone());
        context
    }

    /// Whether its body is a heading or ends in a colon.
    pub(super) fn speaks_for_what_follows(&self, node: NodeId) -> bool {
        const LONGEST_HEADING: usize = 120;
        let body = self.doc.body(node);
        body.ends_with('：')
            || !body.is_empty()
                && body.len() <= LONGEST_HEADING
                && !body.ends_with(['。', '；', '，', '|'])
    }

    fn narrowed_by(&self, mut context: Context, lead_in: NodeId) -> Context {
        let Some(range) = self.sentences_of(lead_in).last() else { return context };
        let sentence = self.sentence(range);
        let statements = self.statements(&sentence.tokens, &sentence.range);
        // Without figures, all since the last semicolon leads in, up to any proviso.
        let mut parts = sentence.tokens.rsplit(|token| token.is(Word::Semicolon));
        let last = parts.next().unwrap_or_default();
        // 达到下列标准的，由董事会审议；未达到的，由董事长审批：
        let is_for_the_rest =
            has(last, Word::Unmet) && !has(last, Word::Following) && !has_figure(&sentence.tokens);
        let part = parts.find(|part| is_for_the_rest && has(part, Word::Following)).unwrap_or(last);
        let approver = part.iter().position(|token| token.approver().is_some());
        let proviso =
            approver.and_then(|at| Some(at + part[at..].iter().position(|t| t.is(Word::But))?));
        let whole = Statement {
            tokens: &part[..proviso.unwrap_or(part.len())],
            range: sentence.range.clone(),
            leads_in: true,
        };
        let statement = statements.last().filter(|_| has_figure(part)).unwrap_or(&whole);
        let is_heading = self.doc[lead_in].kind.is_division();
        context.exclusions.add(&sentence.exclusions);
        self.narrow(&mut context, statement);
        if is_heading {
            // A chapter on the board is not all for the board to approve.
            context.is_heading = true;
            context.follows_other_rules =
                names_other_rules(self.doc.body(lead_in)).unwrap_or(context.follows_other_rules);
            context.is_special_case = context.follows_other_rules;
            let names_a_tier = !statement.standards().is_empty();
            context.outcomes.retain(|outcome| names_a_tier && outcome.approver().is_some());
        }
        context
    }

    /// Adds what a lead-in says, over what stands above it.
    pub(super) fn narrow(&self, context: &mut Context, lead_in: &Statement) {
        let tokens = lead_in.tokens;
        let parties = parties_in(tokens);
        if !parties.is_empty() {
            context.parties = parties;
        }
        let kinds = self.kinds_in(tokens);
        if !kinds.is_empty() {
            context.kinds = kinds;
        }
        let outcomes = self.outcomes_for_list(lead_in);
        if !outcomes.is_empty() {
            if context.is_heading || outcomes.iter().any(|outcome| outcome.approver().is_some()) {
                context.outcomes.clear();
            }
            context.outcomes.extend(outcomes);
            context.is_heading = false;
        }
        let has_sort = has(tokens, Word::Sort);
        let is_related = self.mentions_related(tokens);
        if is_related || has_sort {
            context.is_related = is_related && !self.lists_other_business(tokens);
        }
        let is_one_sort = (self.is_policy || context.is_related)
            && self.is_about_one_sort(tokens)
            && !self.lists_other_business(tokens);
        let is_waived = has(tokens, Word::Waiver) && lead_in.outcomes().is_empty();
        context.is_special_case |= is_one_sort || is_waived;
        context.is_for_the_rest |= self.points_below(tokens);
        context.any_of = has(tokens, Word::AnyOf);
        context.all_of = has(tokens, Word::AllOf);
        let is_denied =
            tokens.windows(2).any(|pair| pair[0].is(Word::Unmet) && pair[1].is(Word::Following));
        context.is_tangled = is_denied || has_figure(tokens) && (context.any_of || context.all_of);
        context.compares =
            tokens.windows(2).any(|pair| pair[0].is(Word::Beyond) && pair[1].is(Word::Following))
                || contains_any(self.doc.text(&lead_in.range), &["限额", "上限"]);
        context.name = tokens.iter().find(|token| token.is(Word::Named)).map(|t| t.range.clone());
    }

    fn outcomes_for_list(&self, lead_in: &Statement) -> Vec<Outcome> {
        let mut outcomes = lead_in.outcomes();
        let mut standards = lead_in.standards();
        standards.dedup();
        if outcomes.iter().all(|outcome| outcome.approver().is_none()) && standards.len() == 1 {
            outcomes.extend(standards);
        }
        // 股东会是公司的权力机构，依法行使下列职权
        if outcomes.is_empty()
            && self.doc.text(&lead_in.range).trim_end_matches('：').ends_with("职权")
            && let Some(Word::Body(approver)) = lead_in.tokens.first().and_then(Token::word)
        {
            outcomes.push(Outcome::Approval(approver));
        }
        outcomes
    }
}
