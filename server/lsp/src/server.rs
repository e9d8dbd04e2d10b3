//! Routing each message to its feature. No handler waits for the client: the loop would stop.

use std::sync::{Mutex, MutexGuard, PoisonError};

use serde_json::Value;
use tiaowen_source::Lang;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, LanguageServer};

use crate::features::{
    actions, annotations, completion, formatting, hover, navigation, outline, rename, tokens,
};
use crate::preferences::Abilities;
use crate::session::Session;
use crate::view::View;
use crate::{capabilities, commands};

pub struct Server {
    client: Client,
    session: Mutex<Session>,
}

/// The request was well formed, and the message tells the user why not.
pub fn refusal(message: impl ToString) -> Error {
    const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);
    Error { code: REQUEST_FAILED, message: message.to_string().into(), data: None }
}

impl Server {
    pub fn new(client: Client, lang: Lang) -> Self {
        Server { client, session: Mutex::new(Session::new(lang)) }
    }

    pub fn session(&self) -> MutexGuard<'_, Session> {
        self.session.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Null for a document that is not open or is no policy.
    fn answer<T>(
        &self,
        document: &TextDocumentIdentifier,
        feature: impl FnOnce(&View) -> Option<T>,
    ) -> Result<Option<T>> {
        Ok(self.session().view(&document.uri).and_then(|view| feature(&view)))
    }

    fn answer_at<T>(
        &self,
        at: &TextDocumentPositionParams,
        feature: impl FnOnce(&View, Position) -> Option<T>,
    ) -> Result<Option<T>> {
        self.answer(&at.text_document, |view| feature(view, at.position))
    }

    async fn configure(&self, settings: &Value) {
        let outcome = self.session().configure(settings);
        if let Err(message) = outcome {
            self.client.show_message(MessageType::ERROR, message).await;
        }
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        self.configure(&params.initialization_options.unwrap_or_default()).await;
        let mut session = self.session();
        session.abilities = Abilities::of(&params.capabilities);
        let folders = params.workspace_folders.into_iter().flatten().map(|folder| folder.uri);
        session.workspace.folders = folders.chain(params.root_uri).collect();
        let info = ServerInfo {
            name: "tiaowen".to_owned(),
            version: Some(env!("CARGO_PKG_VERSION").to_owned()),
        };
        Ok(InitializeResult { capabilities: capabilities::all(), server_info: Some(info) })
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.session().open(params.text_document);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.session().change(params);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.session().close(params.text_document.uri);
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        if let Some(settings) = params.settings.get("tiaowen") {
            self.configure(settings).await;
        }
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.session().notice_disk_changes();
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let folders = &mut self.session().workspace.folders;
        folders.retain(|uri| params.event.removed.iter().all(|folder| folder.uri != *uri));
        folders.extend(params.event.added.into_iter().map(|folder| folder.uri));
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let message = commands::execute(&mut self.session(), params)?;
        if let Some(message) = message {
            self.client.show_message(MessageType::WARNING, message).await;
        }
        Ok(None)
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.answer_at(&params.text_document_position_params, hover::at)
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        self.answer_at(&params.text_document_position_params, navigation::definition)
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        self.answer_at(&params.text_document_position, |view, at| {
            navigation::references(view, at, params.context.include_declaration)
        })
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.answer_at(&params.text_document_position_params, navigation::highlights)
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        self.answer(&params.text_document, |view| Some(outline::symbols(view)))
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        let Session { workspace, documents, .. } = &mut *self.session();
        Ok(Some(workspace.search(documents, &params.query)))
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.answer(&params.text_document, |view| Some(outline::folds(view)))
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.answer(&params.text_document, |view| Some(tokens::within(view, None).into()))
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.answer(&params.text_document, |view| {
            Some(tokens::within(view, Some(params.range)).into())
        })
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.answer(&params.text_document, |view| Some(annotations::lenses(view)))
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.answer(&params.text_document, |view| Some(annotations::hints(view, params.range)))
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let is_triggered = params
            .context
            .is_some_and(|context| context.trigger_kind != CompletionTriggerKind::INVOKED);
        self.answer_at(&params.text_document_position, |view, at| {
            Some(completion::at(view, at, is_triggered).into())
        })
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.answer_at(&params, |view, at| Some(rename::prepare(view, at)))?
            .transpose()
            .map_err(refusal)
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let rename = |view: &View, at| Some(rename::to(view, at, &params.new_name));
        self.answer_at(&params.text_document_position, rename)?.transpose().map_err(refusal)
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.answer(&params.text_document, |view| Some(actions::offered(view, &params)))
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        actions::resolve(&self.session(), action).map_err(refusal)
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.answer(&params.text_document, |view| Some(formatting::within(view, None)))
    }

    async fn range_formatting(
        &self,
        params: DocumentRangeFormattingParams,
    ) -> Result<Option<Vec<TextEdit>>> {
        self.answer(&params.text_document, |view| {
            Some(formatting::within(view, Some(params.range)))
        })
    }
}
