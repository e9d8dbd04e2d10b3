//! Renaming a defined term.

use tiaowen_meaning::Model;
use tiaowen_meaning::terms::Use;
use tiaowen_source::{apply_edits, tr};
use tower_lsp::lsp_types::{Position, PrepareRenameResponse, WorkspaceEdit};

use crate::view::View;

fn term_at<'a>(view: &View<'a>, position: Position) -> Result<&'a Use, String> {
    if view.document.is_read_only() {
        return Err(tr!(
            view.lang,
            "Word 和 PDF 文件的文本是只读的。",
            "The text of a Word or PDF file is read-only."
        ));
    }
    let found = view.model.terms.use_at(view.doc, view.prose_offset(position));
    found.filter(|found| view.touches(&found.range, position)).ok_or_else(|| {
        tr!(
            view.lang,
            "只有文中定义过的术语或简称才能重命名。",
            "Only a term or short name that the text defines can be renamed."
        )
    })
}

pub fn prepare(view: &View, position: Position) -> Result<PrepareRenameResponse, String> {
    let found = term_at(view, position)?;
    let placeholder = view.model.terms[found.term].name.clone();
    Ok(PrepareRenameResponse::RangeWithPlaceholder { range: view.range(&found.range), placeholder })
}

pub fn to(view: &View, position: Position, name: &str) -> Result<WorkspaceEdit, String> {
    let (terms, name) = (&view.model.terms, name.trim());
    let term = &terms[term_at(view, position)?.term];
    // The marks round a title stay in the text.
    let name =
        if term.is_title { name.trim_start_matches('《').trim_end_matches('》') } else { name };
    if name.is_empty() || name.contains(char::is_control) {
        return Err(tr!(
            view.lang,
            "新名称不能为空，也不能换行。",
            "The new name must be one line, and not empty."
        ));
    }
    if terms.named(term.instrument, name).is_some_and(|other| other.id != term.id) {
        return Err(tr!(
            view.lang,
            "“{name}”在文中已另有定义，改名后两者将无法区分。",
            "{name} is already defined, and the two could no longer be told apart."
        ));
    }
    let edits = terms.rename(view.doc, term.id, name);
    let renamed = Model::new(&apply_edits(view.doc.source(), &edits));
    if renamed.doc.articles().len() != view.doc.articles().len() {
        return Err(tr!(
            view.lang,
            "改为“{name}”会改变条文的划分。",
            "The name {name} would change where articles begin."
        ));
    }
    Ok(view.workspace_edit(&edits))
}
