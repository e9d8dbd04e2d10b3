//! `tiaowen/status`: what the extension's status bar shows for a document.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use tiaowen_rulebook::Board;
use tower_lsp::lsp_types::Url;
use tower_lsp::lsp_types::notification::Notification;

use crate::document::{Document, Verdict};
use crate::encoding::Encoding;
use crate::session::Session;

#[derive(Serialize, Deserialize)]
pub struct Status {
    uri: Url,
    #[serde(flatten)]
    state: State,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "state", rename_all = "camelCase")]
enum State {
    NoPolicy,
    Garbled {
        message: String,
        encoding: Encoding,
    },
    Ignored,
    Failed {
        message: String,
    },
    Checked {
        /// Every board, by id and name, and whether it is in force.
        boards: Vec<(Board, String, bool)>,
        reason: String,
        config: Option<PathBuf>,
        /// The file that takes newly accepted findings.
        list: Option<PathBuf>,
        accepted: usize,
        unmatched: Vec<String>,
    },
}

impl Notification for Status {
    type Params = Status;
    const METHOD: &'static str = "tiaowen/status";
}

impl Status {
    pub fn of(session: &Session, document: &Document) -> Self {
        let lang = session.lang();
        let state = match session.verdict(document) {
            Verdict::NoPolicy => State::NoPolicy,
            &Verdict::Garbled(encoding) => {
                State::Garbled { message: encoding.warning(lang), encoding }
            }
            Verdict::Ignored => State::Ignored,
            Verdict::Failed(failure) => State::Failed { message: failure.0.clone() },
            Verdict::Checked(findings) => {
                let choice = &findings.checked.board;
                let entry = |board: Board| {
                    (board, board.name(lang).to_owned(), choice.boards.contains(&board))
                };
                State::Checked {
                    boards: Board::ALL.map(entry).into(),
                    reason: choice.summary(lang),
                    config: findings.config.clone(),
                    list: document
                        .path
                        .as_ref()
                        .and_then(|path| session.resolver.accepted_list_of(path).ok()),
                    accepted: findings.review.accepted.iter().filter(|&&accepted| accepted).count(),
                    unmatched: findings
                        .review
                        .unmatched
                        .iter()
                        .map(|(_, entry)| entry.describe())
                        .collect(),
                }
            }
        };
        Status { uri: document.uri.clone(), state }
    }
}
