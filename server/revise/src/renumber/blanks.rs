//! Headings typed without a number: 第X条, 第 条, 第【】章. The parser knows only numbered ones, so
//! each gets an unused number, the plan is made on that text, and its spans are carried back.

use tiaowen_source::{Edit, Span, apply_edits};
use tiaowen_syntax::numeral::{self, Script};
use tiaowen_syntax::{Document, NodeId};

use super::{ChangeKind, Plan, Refusal};

const BLANK_MARKS: &str = "XxＸｘ×Nn?？_＿【】[]某新 \u{3000}";
/// Above the number of any real article, and still within what a Chinese numeral can say.
const UNUSED: std::ops::Range<u32> = 5000..9999;

pub(super) struct Filled {
    pub text: String,
    /// Each blank as typed, and the number that stands for it in `text`.
    blanks: Vec<(Span, Span)>,
}

impl Filled {
    /// None when every heading has a number.
    pub fn new(source: &str) -> Option<Self> {
        let mut blanks = Vec::new();
        let mut script = None;
        let mut start = 0;
        for line in source.split_inclusive(['\n', '\r']) {
            start += line.len();
            let bare = line.trim_start_matches(|c: char| c.is_whitespace() || "#*".contains(c));
            let Some(rest) = bare.strip_prefix('第') else { continue };
            let unit = rest.trim_start_matches(|c| BLANK_MARKS.contains(c));
            if let Some(after) = unit.strip_prefix(['条', '章', '节']) {
                if !after.starts_with(['第', '的', '、', '，', '。', '所'])
                    && !after.starts_with("规定")
                {
                    blanks.push(Span::new(start - rest.len(), start - unit.len()));
                }
            } else if let Some(number) = numeral::read(unit)
                && unit[number.len..].trim_start().starts_with('条')
            {
                script.get_or_insert(number.script);
            }
        }
        let fill = |(&blank, value): (&Span, u32)| {
            let is_article = source[blank.end..].starts_with('条');
            let script = script.filter(|_| is_article).unwrap_or(Script::Chinese);
            Edit::new(blank, numeral::write(value, script))
        };
        let fills: Vec<Edit> = blanks.iter().zip(UNUSED).map(fill).collect();
        let (mut removed, mut added) = (0, 0);
        let locate = |fill: &Edit| {
            let start = fill.span.start + added - removed;
            (removed, added) = (removed + fill.span.range().len(), added + fill.text.len());
            (fill.span, Span::new(start, start + fill.text.len()))
        };
        let blanks: Vec<(Span, Span)> = fills.iter().map(locate).collect();
        (!blanks.is_empty()).then(|| Filled { text: apply_edits(source, &fills), blanks })
    }

    pub fn was_blank(&self, doc: &Document, id: NodeId) -> bool {
        doc[id].number.as_ref().is_some_and(|number| {
            let start = doc.span(&number.numeral).start;
            self.blanks.binary_search_by_key(&start, |(_, filled)| filled.start).is_ok()
        })
    }

    /// A result for the filled text, as one for `source`.
    pub fn restore(&self, source: &str, result: Result<Plan, Refusal>) -> Result<Plan, Refusal> {
        let mut plan = result.map_err(|mut refusal| {
            refusal.obstacles.iter_mut().for_each(|obstacle| self.carry_back(&mut obstacle.span));
            refusal
        })?;
        plan.edits.iter_mut().for_each(|edit| self.carry_back(&mut edit.span));
        plan.remarks.iter_mut().for_each(|remark| self.carry_back(&mut remark.span));
        for change in &mut plan.changes {
            let filled_len = change.span.range().len();
            self.carry_back(&mut change.span);
            if change.kind != ChangeKind::Reference && change.span.range().len() != filled_len {
                change.old = source[change.span.range()].to_owned();
            }
        }
        Ok(plan)
    }

    fn carry_back(&self, span: &mut Span) {
        let original = |at: usize| {
            let passed =
                &self.blanks[..self.blanks.partition_point(|(_, filled)| filled.end <= at)];
            passed.last().map_or(at, |(blank, filled)| at - filled.end + blank.end)
        };
        *span = Span::new(original(span.start), original(span.end));
    }
}
