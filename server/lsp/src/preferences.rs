//! What the client can do, and what its user has chosen.

use jiff::civil::Date;
use serde::Deserialize;
use serde_json::Value;
use tiaowen_project::Options;
use tiaowen_rulebook::Board;
use tiaowen_source::{Lang, tr};
use tower_lsp::lsp_types::ClientCapabilities;

#[derive(Debug, Clone, Copy, Default)]
pub struct Abilities {
    /// Our own extension, which takes `tiaowen/status` and opens `tiaowen-rule:` links.
    pub is_extension: bool,
    pub versioned_edits: bool,
    pub resolves_actions: bool,
    pub nested_symbols: bool,
}

impl Abilities {
    pub fn of(capabilities: &ClientCapabilities) -> Self {
        let all = serde_json::to_value(capabilities).unwrap_or_default();
        let has = |pointer| all.pointer(pointer).is_some_and(|value| value == true);
        let resolved = all.pointer("/textDocument/codeAction/resolveSupport/properties");
        Abilities {
            is_extension: has("/experimental/tiaowenExtension"),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            resolves_actions: resolved
                .and_then(Value::as_array)
                .is_some_and(|names| names.contains(&"edit".into())),
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
        }
    }
}

/// The counterparts of `--lang`, `--as-of` and `--board`.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Chosen {
    lang: Option<Lang>,
    as_of: Option<Date>,
    board: Option<Board>,
}

/// Reads `initializationOptions` or the `tiaowen` section of the settings. An empty string is unset.
pub fn options(settings: &Value, default: Lang) -> Result<Options, String> {
    let mut settings = settings.as_object().cloned().unwrap_or_default();
    settings.retain(|_, value| value != "");
    let Chosen { lang, as_of, board } = serde_json::from_value(settings.into()).map_err(|error| {
        tr!(
            default,
            "tiaowen 的编辑器设置（lang、asOf、board）有误，未予采用：{error}",
            "The editor's tiaowen settings (lang, asOf, board) are wrong and were not applied: {error}"
        )
    })?;
    Ok(Options { lang: lang.unwrap_or(default), as_of, board, config: None })
}
