//! Tables: each cell with a figure takes its party and approver from its row and its column.

use tiaowen_syntax::{Kind, NodeId, ProseRange};

use super::Reader;
use super::context::Context;
use super::draft::Draft;
use super::statements::Statement;
use super::tokens::{Sentence, has_figure, parties_in};
use crate::approval::UnreadReason;
use crate::quantities::base;
use crate::quantities::words::contains_any;

impl<'a> Reader<'a> {
    pub(super) fn read_row(&mut self, row: NodeId, mut context: Context) {
        let above: Vec<NodeId> =
            self.earlier_siblings(row).take_while(|&id| self.is_row(id)).collect();
        let (cells, body) = (self.cells(row), self.doc[row].body.clone());
        let has_figures = |cells: &[Sentence]| cells.iter().any(|cell| has_figure(&cell.tokens));
        let header = above.last().map(|&first| self.cells(first));
        let header = header.filter(|cells| !has_figures(cells)).unwrap_or_default();
        if self.is_policy
            && cells.iter().zip(&header).any(|(cell, heading)| self.is_bare_figure(cell, heading))
        {
            return self.drafts.push(Draft::new(row, body).given_up(UnreadReason::UnitInHeader));
        }
        self.narrow_by_merged_cells(&mut context, &cells, &above[..above.len().saturating_sub(1)]);
        let is_yes = |cell: &Sentence| {
            matches!(self.doc.text(&cell.range), "是" | "需要" | "需" | "√" | "✓")
        };
        for (_, heading) in cells.iter().zip(&header).filter(|(cell, _)| is_yes(cell)) {
            context.outcomes.extend(whole(heading).outcomes());
        }
        let is_condition =
            |cell: &Sentence| has_figure(&cell.tokens) || self.points_below(&cell.tokens);
        let (columns, others): (Vec<usize>, Vec<usize>) =
            (0..cells.len()).partition(|&at| is_condition(&cells[at]));
        if columns.is_empty() || !has_figures(&cells) && header.is_empty() {
            return self.read_sentences(row, &[self.sentence(body)], context);
        }
        for column in others {
            self.narrow_by_cell(&mut context, &cells[column]);
        }
        // Columns for the amount and the ratio state one condition between them.
        let stands_alone = |column: usize| header.get(column).is_some_and(names_party_or_approver);
        for group in columns.chunk_by(|&left, &right| !stands_alone(left) && !stands_alone(right)) {
            let context = self.under_headings(context.clone(), group, &cells, &header);
            let range = cells[group[0]].range.start..cells[group[group.len() - 1]].range.end;
            self.read_sentences(row, &[self.sentence(range)], context);
        }
    }

    /// The 300 under 金额（万元）.
    fn is_bare_figure(&self, cell: &Sentence, heading: &Sentence) -> bool {
        contains_any(self.doc.text(&heading.range), &["万元", "%"])
            && self.doc.text(&cell.range).contains(|c: char| c.is_ascii_digit())
            && !has_figure(&cell.tokens)
    }

    /// An empty cell continues the party of a merged one in the rows `above`.
    fn narrow_by_merged_cells(&self, context: &mut Context, cells: &[Sentence], above: &[NodeId]) {
        for column in (0..cells.len()).filter(|&column| cells[column].range.is_empty()) {
            let mut filled = above.iter().filter_map(|&id| self.cell_ranges(id).nth(column));
            if let Some(cell) = filled.find(|cell| !cell.is_empty()).map(|cell| self.sentence(cell))
                && !parties_in(&cell.tokens).is_empty()
                && !has_figure(&cell.tokens)
            {
                self.narrow_by_cell(context, &cell);
            }
        }
    }

    fn under_headings(
        &self,
        mut context: Context,
        columns: &[usize],
        cells: &[Sentence],
        header: &[Sentence],
    ) -> Context {
        for heading in columns.iter().filter_map(|&column| header.get(column)) {
            self.narrow_by_cell(&mut context, heading);
            if let Some((bases, _)) = base::ending_in(self.doc.text(&heading.range)) {
                context.bases = bases;
            }
        }
        let next = columns[columns.len() - 1] + 1;
        if let Some((cell, heading)) = cells.get(next).zip(header.get(next))
            && cell.range.is_empty()
        {
            // The cell is merged with the other party's.
            context.parties.extend(parties_in(&heading.tokens));
            context.parties.sort();
            context.parties.dedup();
        }
        context
    }

    pub(super) fn is_row(&self, node: NodeId) -> bool {
        self.doc[node].kind == Kind::Row && self.doc[node].body.len() <= super::LONGEST_SENTENCE
    }

    /// Cells add up: one names the approver, another says that the deal is disclosed.
    fn narrow_by_cell(&self, context: &mut Context, cell: &Sentence) {
        let known = std::mem::take(&mut context.outcomes);
        let (was_heading, was_related) = (context.is_heading, context.is_related);
        context.exclusions.add(&cell.exclusions);
        self.narrow(context, &whole(cell));
        context.is_related |= was_related;
        if !was_heading || context.outcomes.is_empty() {
            context.outcomes.extend(known);
        }
    }

    fn cells(&self, row: NodeId) -> Vec<Sentence<'a>> {
        self.cell_ranges(row).map(|range| self.sentence(range)).collect()
    }

    fn cell_ranges(&self, row: NodeId) -> impl Iterator<Item = ProseRange> + use<'a> {
        const MOST_COLUMNS: usize = 12;
        let body = self.doc.body(row);
        let inner = body.strip_prefix('|').unwrap_or(body);
        let mut start = self.doc[row].body.end - inner.len();
        inner.split_terminator('|').take(MOST_COLUMNS).map(move |cell| {
            let range = start..start + cell.len();
            start = range.end + 1;
            range
        })
    }
}

fn whole<'s, 'a>(cell: &'s Sentence<'a>) -> Statement<'s, 'a> {
    Statement { tokens: &cell.tokens, range: cell.range.clone(), leads_in: true }
}

fn names_party_or_approver(heading: &Sentence) -> bool {
    let statement = whole(heading);
    !parties_in(&heading.tokens).is_empty()
        || !statement.outcomes().is_empty()
        || statement.standards().iter().any(|outcome| outcome.approver().is_some())
}
