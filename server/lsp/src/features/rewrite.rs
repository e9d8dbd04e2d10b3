//! The actions that change a text in many places at once.

use serde::{Deserialize, Serialize};
use tiaowen_meaning::Model;
use tiaowen_revise::renumber::{self, Side};
use tiaowen_source::{Edit, Span, tr};
use tower_lsp::lsp_types::CodeActionKind;

use crate::view::View;

/// The number is an article's place among all articles.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Rewrite {
    FixAll,
    InsertBefore(usize),
    InsertAfter(usize),
    Delete(usize),
    Renumber,
}

pub const FIX_ALL: CodeActionKind = CodeActionKind::new("source.fixAll.tiaowen");

impl Rewrite {
    /// Each has a kind of its own, so that a command or a key can ask for just that one.
    pub fn kind(self) -> CodeActionKind {
        CodeActionKind::new(match self {
            Rewrite::FixAll => return FIX_ALL,
            Rewrite::InsertBefore(_) => "refactor.rewrite.tiaowen.insertBefore",
            Rewrite::InsertAfter(_) => "refactor.rewrite.tiaowen.insertAfter",
            Rewrite::Delete(_) => "refactor.rewrite.tiaowen.delete",
            Rewrite::Renumber => "refactor.rewrite.tiaowen.renumber",
        })
    }

    pub fn title(self, view: &View) -> String {
        let (lang, cite) = (view.lang, |at: usize| view.doc.cite_step(view.doc.articles()[at]));
        match self {
            Rewrite::FixAll => tr!(lang, "改正全部不影响含义的问题", "Apply all safe fixes"),
            Rewrite::InsertBefore(at) => {
                tr!(lang, "在{}之前插入一条", "Insert an article before {}", cite(at))
            }
            Rewrite::InsertAfter(at) => {
                tr!(lang, "在{}之后插入一条", "Insert an article after {}", cite(at))
            }
            Rewrite::Delete(at) => tr!(lang, "删除{}", "Delete {}", cite(at)),
            Rewrite::Renumber => {
                tr!(lang, "重新编号，引用随之更新", "Renumber, with references following")
            }
        }
    }

    /// The edits, and what the user should know once they are made. The error says why not.
    pub fn edits(self, view: &View) -> Result<(Vec<Edit>, Vec<String>), String> {
        let (model, lang) = (view.model, view.lang);
        let article = |at: usize| {
            view.doc
                .articles()
                .get(at)
                .copied()
                .ok_or_else(|| tr!(lang, "该条已不存在。", "That article is gone."))
        };
        let plan = match self {
            Rewrite::FixAll => return Ok((safe_fixes(view), Vec::new())),
            Rewrite::InsertBefore(at) => {
                renumber::insert_article(model, article(at)?, Side::Before)
            }
            Rewrite::InsertAfter(at) => renumber::insert_article(model, article(at)?, Side::After),
            Rewrite::Delete(at) => renumber::delete_article(model, article(at)?),
            Rewrite::Renumber => renumber::renumber(model),
        };
        let plan = plan.map_err(|refusal| refusal.message(model, lang))?;
        if plan.edits.is_empty() {
            return Err(tr!(
                lang,
                "编号已经连续，无需改动。",
                "The numbers are already in sequence."
            ));
        }
        Ok((plan.edits, plan.remarks.iter().map(|remark| remark.message(lang)).collect()))
    }
}

/// What `check --fix` would do, which may take several rounds.
fn safe_fixes(view: &View) -> Vec<Edit> {
    let Some(findings) = view.findings() else { return Vec::new() };
    let open_findings = |text: &str| {
        let model = Model::new(text);
        let mut diagnostics = view.document.check(&model, &findings.settings).diagnostics;
        let drop_accepted = |path| view.resolver().drop_accepted(path, &model, &mut diagnostics);
        match view.document.path.as_deref().map(drop_accepted) {
            Some(Err(_)) => Vec::new(),
            _ => diagnostics,
        }
    };
    let before = view.doc.source();
    difference(before, &tiaowen_lint::fix(before, false, open_findings).text).into_iter().collect()
}

/// One edit over the whole lines from the first that differs to the last.
fn difference(before: &str, after: &str) -> Option<Edit> {
    let lines = |text| str::split_inclusive(text, '\n');
    let shared = |pairs: &mut dyn Iterator<Item = (&str, &str)>| {
        pairs.take_while(|(old, new)| old == new).map(|(line, _)| line.len()).sum::<usize>()
    };
    let start = shared(&mut lines(before).zip(lines(after)));
    let tail = shared(&mut lines(&before[start..]).rev().zip(lines(&after[start..]).rev()));
    let span = Span::new(start, before.len() - tail);
    (before != after).then(|| Edit::new(span, &after[start..after.len() - tail]))
}
