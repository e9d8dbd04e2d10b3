//! The language server protocol: a view of the model, with no knowledge of policies of its own.
//!
//! `transport` hands messages to `server` one at a time. `session` holds the open documents, and
//! each file in `features` answers one kind of request from a [`view::View`] of one document.

mod capabilities;
mod commands;
mod document;
mod encoding;
mod features;
mod positions;
mod preferences;
mod renumbered;
mod server;
mod session;
mod status;
mod text;
mod transport;
mod view;

use tiaowen_source::Lang;
use tower_lsp::LspService;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// The client sent `shutdown` first.
    Orderly,
    WithoutShutdown,
}

/// Serves one client over standard input and output, until `exit` or the end of input.
pub fn serve(lang: Lang) -> std::io::Result<Ending> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build()?;
    let (service, socket) = LspService::new(|client| server::Server::new(client, lang));
    Ok(runtime.block_on(transport::run(service, socket)))
}
