//! Code actions: fixes, accepting a finding, and the rewrites of `rewrite`.

use serde::{Deserialize, Serialize};
use serde_json::json;
use tiaowen_lint::fingerprints;
use tiaowen_source::{Span, tr};
use tiaowen_syntax::Kind;
use tower_lsp::lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, CodeActionTriggerKind,
    Command, Url,
};

use super::diagnostics;
use super::rewrite::{FIX_ALL, Rewrite};
use crate::commands;
use crate::session::Session;
use crate::view::View;

pub const KINDS: [CodeActionKind; 3] =
    [CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR_REWRITE, FIX_ALL];

/// What `codeAction/resolve` needs to work out an action's edits.
#[derive(Serialize, Deserialize)]
struct Deferred {
    uri: Url,
    version: i32,
    rewrite: Rewrite,
}

pub fn offered(view: &View, params: &CodeActionParams) -> Vec<CodeActionOrCommand> {
    let span = view.document.text.span(params.range);
    let is_wanted = |kind: &CodeActionKind| {
        let covers = |only: &CodeActionKind| {
            kind.as_str()
                .strip_prefix(only.as_str())
                .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        params.context.only.as_ref().is_none_or(|only| only.iter().any(covers))
    };
    let mut actions =
        if is_wanted(&CodeActionKind::QUICKFIX) { for_findings(view, span) } else { Vec::new() };
    let is_asked = params.context.trigger_kind != Some(CodeActionTriggerKind::AUTOMATIC);
    let wanted =
        rewrites(view, span, is_asked).into_iter().filter(|rewrite| is_wanted(&rewrite.kind()));
    actions.extend(wanted.filter_map(|rewrite| for_rewrite(view, rewrite)));
    actions.into_iter().map(Into::into).collect()
}

/// All fixes first, then "this is fine" for each finding.
fn for_findings(view: &View, span: Span) -> Vec<CodeAction> {
    let Some(findings) = view.findings() else { return Vec::new() };
    let here: Vec<_> = findings
        .open()
        .filter(|(_, finding)| finding.span.start <= span.end && span.start <= finding.span.end)
        .collect();
    let action = |finding, title| CodeAction {
        title,
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![diagnostics::convert(
            finding,
            &view.document.uri,
            &view.positions,
            view.abilities,
        )]),
        ..CodeAction::default()
    };
    let fixes =
        here.iter().filter(|_| !view.document.is_read_only()).filter_map(|&(_, finding)| {
            let fix = finding.fix.as_ref()?;
            let edit = Some(view.workspace_edit(&fix.edits));
            Some(CodeAction {
                edit,
                is_preferred: Some(fix.safe),
                ..action(finding, fix.title.clone())
            })
        });
    let mut actions: Vec<CodeAction> = fixes.collect();
    if view.document.path.is_some() && !here.is_empty() {
        let ids = fingerprints(view.model, &findings.checked.diagnostics);
        actions.extend(here.iter().map(|&(at, finding)| {
            let title = tr!(
                view.lang,
                "此处无误，不再提示（{}）",
                "This is fine; stop reporting it ({})",
                finding.rule
            );
            let argument = json!({"uri": view.document.uri, "id": ids[at].to_string()});
            let command =
                Command::new(title.clone(), commands::ACCEPT.to_owned(), Some(vec![argument]));
            CodeAction { command: Some(command), ..action(finding, title) }
        }));
    }
    actions
}

fn rewrites(view: &View, span: Span, is_asked: bool) -> Vec<Rewrite> {
    let mut rewrites = Vec::new();
    if view.document.is_read_only() {
        return rewrites;
    }
    let is_safe = |(_, finding): (_, &tiaowen_lint::Diagnostic)| {
        finding.fix.as_ref().is_some_and(|fix| fix.safe)
    };
    if view.findings().is_some_and(|findings| findings.open().any(is_safe)) {
        rewrites.push(Rewrite::FixAll);
    }
    let doc = view.doc;
    let article = doc.enclosing(doc.node_at(doc.prose_offset(span.start)), Kind::Article);
    // Unasked, a light bulb on every line would hide the ones that matter.
    let article = article.filter(|&id| is_asked || doc.span(&doc[id].label).touches(span.start));
    if let Some(at) = article.and_then(|id| doc.articles().binary_search(&id).ok()) {
        rewrites.extend([Rewrite::InsertBefore(at), Rewrite::InsertAfter(at), Rewrite::Delete(at)]);
    }
    if is_asked || article.is_some() {
        rewrites.push(Rewrite::Renumber);
    }
    rewrites
}

/// Actions are asked for at every move of the cursor, so their edits wait if the client can.
fn for_rewrite(view: &View, rewrite: Rewrite) -> Option<CodeAction> {
    let action = CodeAction {
        title: rewrite.title(view),
        kind: Some(rewrite.kind()),
        ..CodeAction::default()
    };
    if !view.abilities.resolves_actions {
        return with_edits(view, rewrite, action).ok();
    }
    let deferred =
        Deferred { uri: view.document.uri.clone(), version: view.document.version, rewrite };
    Some(CodeAction { data: Some(json!(deferred)), ..action })
}

fn with_edits(view: &View, rewrite: Rewrite, action: CodeAction) -> Result<CodeAction, String> {
    let (edits, remarks) = rewrite.edits(view)?;
    let tell = || {
        Command::new(
            action.title.clone(),
            commands::TELL.to_owned(),
            Some(vec![remarks.join(" ").into()]),
        )
    };
    Ok(CodeAction {
        edit: Some(view.workspace_edit(&edits)),
        command: (!remarks.is_empty()).then(tell),
        ..action
    })
}

pub fn resolve(session: &Session, action: CodeAction) -> Result<CodeAction, String> {
    let Some(Deferred { uri, version, rewrite }) =
        action.data.clone().and_then(|data| serde_json::from_value(data).ok())
    else {
        return Ok(action);
    };
    let view =
        session.view(&uri).filter(|view| view.document.version == version).ok_or_else(|| {
            tr!(
                session.lang(),
                "文本已有改动，请重新选择该操作。",
                "The text has changed; choose the action again."
            )
        })?;
    with_edits(&view, rewrite, action)
}
