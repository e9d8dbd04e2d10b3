//! Gathering the tables that are compared.

use jiff::civil::Date;
use tiaowen_lint::Settings;
use tiaowen_meaning::Model;
use tiaowen_meaning::approval::{ApprovalTable, is_related_party_policy};
use tiaowen_rulebook::{Board, BoardChoice, Evidence, Source};
use tiaowen_source::{Lang, LineIndex, tr};
use tiaowen_syntax::Front;

/// One table, and whose it is.
pub(super) struct Side {
    /// 本制度, or a board's name.
    pub name: &'static str,
    /// None for the policy.
    pub board: Option<Board>,
    /// The rulebook and its version.
    pub source: Option<String>,
    pub is_secondary: bool,
    pub table: ApprovalTable,
}

/// A policy's approval table, and that of each board that its company may be on.
pub struct Comparison<'a> {
    pub(super) model: &'a Model,
    pub(super) lines: LineIndex<'a>,
    pub(super) lang: Lang,
    pub(super) as_of: Date,
    pub(super) title: String,
    pub(super) policy: Side,
    pub(super) exchanges: Vec<Side>,
    /// Which board and why, and whatever else limits the answer.
    pub(super) notes: Vec<String>,
    has_one_board: bool,
}

impl<'a> Comparison<'a> {
    /// `name` stands in for the title of a policy that has none.
    pub fn new(model: &'a Model, settings: &Settings, name: &str) -> Self {
        let (doc, lang, as_of) = (&model.doc, settings.lang, settings.as_of);
        let table_of = |front: &Front| model.approvals.under(doc, front.instrument);
        let with_tables: Vec<&Front> =
            doc.fronts().iter().filter(|f| !table_of(f).is_empty()).collect();
        let policy =
            with_tables.iter().find(|front| is_related_party_policy(doc, front.instrument));
        let front = policy.or(with_tables.first()).copied().unwrap_or(&doc.fronts()[0]);
        let title = front.title.as_ref().map_or_else(|| name.to_owned(), |title| doc.plain(title));
        let title = title.replace('\n', "");

        let choice = settings.board_of(model);
        let mut notes = vec![board_note(&choice, lang)];
        let mut exchanges = Vec::new();
        for &board in &choice.boards {
            let (law, name) = (settings.rulebooks.law(board, as_of), board.name(lang));
            let Some(book) = law.listing_rules() else {
                notes.push(tr!(
                    lang,
                    "未收录 {as_of} 有效的{name}规则，无法对照。",
                    "No {name} rulebook in force on {as_of} is held, so there is nothing to compare with."
                ));
                continue;
            };
            let source = Source { book, article: "", evidence: book.evidence }.describe(lang);
            notes.push(tr!(lang, "{name}：{source}", "{name}: {source}"));
            let is_secondary = book.evidence == Evidence::Secondary;
            let (board, source) = (Some(board), Some(source));
            exchanges.push(Side { name, board, source, is_secondary, table: law.table() });
        }
        if with_tables.len() > 1 {
            let count = with_tables.len();
            notes.push(tr!(
                lang,
                "文件中有 {count} 份制度含审批标准，这里只列出“{title}”。",
                "{count} instruments in the file have thresholds; only “{title}” is shown."
            ));
        }
        let table = table_of(front);
        if table.clauses.is_empty() {
            notes.push(tr!(
                lang,
                "没有从本文读出任何关联交易审批标准。",
                "No thresholds for related-party deals could be read from this text."
            ));
        }
        let name = lang.pick("本制度", "This policy");
        let policy = Side { name, board: None, source: None, is_secondary: false, table };
        let lines = LineIndex::new(doc.source());
        let has_one_board = choice.boards.len() == 1;
        Comparison { model, lines, lang, as_of, title, policy, exchanges, notes, has_one_board }
    }

    /// False when the board is unknown, or may be one of several.
    pub fn has_one_board(&self) -> bool {
        self.has_one_board
    }

    /// The policy, then the exchanges.
    pub(super) fn sides(&self) -> impl Iterator<Item = &Side> {
        std::iter::once(&self.policy).chain(&self.exchanges)
    }
}

fn board_note(choice: &BoardChoice, lang: Lang) -> String {
    match choice.boards[..] {
        [] => tr!(
            lang,
            "从正文看不出所在板块，未列出交易所规则；指定板块后即可对照。",
            "The text does not show the board, so no exchange rules are given; choose a board to see them."
        ),
        [_] => choice.summary(lang),
        _ => tr!(
            lang,
            "板块：{}（从正文无法确定，分别列出）",
            "Board: {} (the text does not settle it, so each is given)",
            choice.name(lang)
        ),
    }
}
