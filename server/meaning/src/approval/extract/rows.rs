//! Tables: each cell with a figure takes its party and approver from its row and its column.

use tiaowen_syntax::{Kind, NodeId, ProseRange};

use super::Reader;
use super::context::Context;
use super::draft::Draft;
use super::logic::parties_in;
use super::statements::Statement;
use super::tokens::{Sentence, has_figure};
use crate::approval::UnreadReason;
use crate::quantities::base;

impl<'a> Reader<'a> {
    pub(super) fn read_row(&mut self, row: NodeId, mut context: Context) {
        let above: Vec<NodeId> =
            self.earlier_siblings(row).take_while(|&id| self.is_row(id)).collect();
        let cells = self.cells(row);
        let header = above.last().map(|&header| self.cells(header)).unwrap_or_default();
        let header =
            if header.iter().any(|cell| has_figure(&cell.tokens)) { Vec::new() } else { header };

        // An empty cell continues a merged one above it.
        for column in (0..cells.len()).filter(|&column| cells[column].range.is_empty()) {
            let rows = above.iter().take(above.len().saturating_sub(1));
            let mut filled = rows.filter_map(|&id| self.cell_ranges(id).nth(column));
            if let Some(cell) = filled.find(|cell| !cell.is_empty()).map(|cell| self.sentence(cell))
                && !parties_in(&cell.tokens).is_empty()
                && !has_figure(&cell.tokens)
            {
                self.narrow_by_cell(&mut context, &cell);
            }
        }
        let has_figures = cells.iter().any(|cell| has_figure(&cell.tokens));
        let is_condition =
            |cell: &Sentence| has_figure(&cell.tokens) || self.points_below(&cell.tokens);
        let is_bare_figure = |(cell, heading): (&Sentence, &Sentence)| {
            let has_unit =
                ["万元", "%"].iter().any(|unit| self.doc.text(&heading.range).contains(unit));
            let has_digit = self.doc.text(&cell.range).contains(|c: char| c.is_ascii_digit());
            has_unit && has_digit && !has_figure(&cell.tokens)
        };
        if self.is_policy && cells.iter().zip(&header).any(is_bare_figure) {
            return self.drafts.push(Draft::unread(
                row,
                self.doc[row].body.clone(),
                UnreadReason::UnitInHeader,
            ));
        }
        let is_yes = |cell: &Sentence| {
            matches!(self.doc.text(&cell.range), "是" | "需要" | "需" | "√" | "✓")
        };
        for (_, heading) in cells.iter().zip(&header).filter(|(cell, _)| is_yes(cell)) {
            context.outcomes.extend(whole(heading).outcomes());
        }
        if !cells.iter().any(is_condition) || !has_figures && header.is_empty() {
            let whole = self.doc[row].body.clone();
            return self.read_sentences(row, &[self.sentence(whole)], context);
        }
        for cell in cells.iter().filter(|cell| !is_condition(cell)) {
            self.narrow_by_cell(&mut context, cell);
        }

        let splits_the_row = |column: usize| {
            header.get(column).is_some_and(|heading| {
                let statement = whole(heading);
                !parties_in(&heading.tokens).is_empty()
                    || !statement.outcomes().is_empty()
                    || statement.standards().iter().any(|outcome| outcome.approver().is_some())
            })
        };
        let columns: Vec<usize> = (0..cells.len()).filter(|&at| is_condition(&cells[at])).collect();
        // Columns for the amount and the ratio state one condition between them.
        for group in
            columns.chunk_by(|&left, &right| !splits_the_row(left) && !splits_the_row(right))
        {
            let mut context = context.clone();
            for heading in group.iter().filter_map(|&column| header.get(column)) {
                self.narrow_by_cell(&mut context, heading);
                if let Some((bases, _)) = base::ending_in(self.doc.text(&heading.range)) {
                    context.bases = bases;
                }
            }
            let next = group[group.len() - 1] + 1;
            if let Some((cell, heading)) = cells.get(next).zip(header.get(next))
                && cell.range.is_empty()
            {
                // The cell is merged with the other party's.
                context.parties.extend(parties_in(&heading.tokens));
                context.parties.sort();
                context.parties.dedup();
            }
            let range = cells[group[0]].range.start..cells[group[group.len() - 1]].range.end;
            self.read_sentences(row, &[self.sentence(range)], context);
        }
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
