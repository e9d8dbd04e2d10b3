//! The commands that the server runs. None of them changes a policy.

use serde::Deserialize;
use serde_json::Value;
use tiaowen_lint::fingerprints;
use tiaowen_project::Failure;
use tiaowen_rulebook::Board;
use tiaowen_source::tr;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{ExecuteCommandParams, Url};

use crate::server::refusal;
use crate::session::Session;

pub const ACCEPT: &str = "tiaowen.accept";
pub const SET_BOARD: &str = "tiaowen.setBoard";
/// Shows its argument to the user, after a code action that has something to say.
pub const TELL: &str = "tiaowen.tell";

#[derive(Deserialize)]
struct Accept {
    uri: Url,
    /// The finding's fingerprint, which outlasts edits made since the action was offered.
    id: String,
    #[serde(default)]
    reason: String,
}

#[derive(Deserialize)]
struct SetBoard {
    uri: Url,
    board: Option<Board>,
}

/// Returns a message to show, if there is one.
pub fn execute(session: &mut Session, params: ExecuteCommandParams) -> Result<Option<String>> {
    let argument = params.arguments.into_iter().next().unwrap_or_default();
    let done = match params.command.as_str() {
        ACCEPT => accept(session, &parse(argument)?),
        SET_BOARD => set_board(session, &parse(argument)?),
        TELL => return parse(argument).map(Some),
        other => return Err(Error::invalid_params(format!("unknown command {other}"))),
    };
    session.reload();
    done.map(|()| None).map_err(refusal)
}

fn parse<T: serde::de::DeserializeOwned>(argument: Value) -> Result<T> {
    serde_json::from_value(argument).map_err(|error| Error::invalid_params(error.to_string()))
}

fn accept(
    session: &Session,
    Accept { uri, id, reason }: &Accept,
) -> std::result::Result<(), Failure> {
    let gone =
        || Failure(tr!(session.lang(), "该问题已不存在。", "That finding no longer exists."));
    let view = session.view(uri).ok_or_else(gone)?;
    let (findings, path) = view.findings().zip(view.document.path.as_ref()).ok_or_else(gone)?;
    let all = &findings.checked.diagnostics;
    let at = fingerprints(view.model, all)
        .iter()
        .position(|own| own.to_string() == *id)
        .ok_or_else(gone)?;
    session.resolver.accept(path, view.model, all, &[at], reason).map(drop)
}

fn set_board(
    session: &mut Session,
    SetBoard { uri, board }: &SetBoard,
) -> std::result::Result<(), Failure> {
    let closed = Failure(tr!(session.lang(), "该文件未打开。", "That file is not open."));
    let document = session.documents.get_mut(uri).ok_or(closed)?;
    match &document.path {
        Some(path) => session.resolver.set_board(path, *board)?,
        None => document.board = *board,
    }
    Ok(())
}
