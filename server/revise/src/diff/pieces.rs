//! A redline in the user's own characters, ready to be shown.

use tiaowen_syntax::{Document, Kind, NodeId, ProseRange};

use super::redline::Redline;
use super::tokens::Token;
use super::{Mark, Piece};
use crate::Both;

pub(super) fn pieces(docs: Both<&Document>, redline: &Redline) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for hunk in &redline.hunks {
        let sides = docs.zip(redline.tokens.as_ref()).zip(hunk.tokens.clone());
        let leads = sides.clone().map(|((doc, tokens), range)| match range.is_empty() {
            true => (String::new(), false),
            false => (lead(doc, tokens, range.start), range.start == 0),
        });
        // A label that opens the row stands apart, and a space or line end is never marked.
        let labels = leads.clone().map(|(lead, opens)| if opens { lead } else { String::new() });
        add(&mut pieces, Mark::Label, labels);
        add(
            &mut pieces,
            Mark::Same,
            leads.map(|(lead, opens)| if opens { String::new() } else { lead }),
        );
        let text = sides.map(|((doc, tokens), range)| {
            let mut text = String::new();
            let mut at = range.start;
            for run in tokens[range.clone()].chunk_by(|a, b| a.line == b.line) {
                if at > range.start {
                    text += &lead(doc, tokens, at);
                }
                text += &doc.plain(&(run[0].range.start..run[run.len() - 1].range.end));
                at += run.len();
            }
            text
        });
        add(&mut pieces, hunk.mark, text);
    }
    pieces
}

fn add(pieces: &mut Vec<Piece>, mark: Mark, text: Both<String>) {
    match pieces.last_mut() {
        _ if text.old.is_empty() && text.new.is_empty() => {}
        Some(last) if last.mark == mark => {
            last.text.old += &text.old;
            last.text.new += &text.new;
        }
        _ => pieces.push(Piece { mark, text }),
    }
}

/// What stands between a token and the one before: a space, or a line end and the next label.
fn lead(doc: &Document, tokens: &[Token], at: usize) -> String {
    let token = &tokens[at];
    match at.checked_sub(1).map(|before| &tokens[before]) {
        Some(before) if before.line == token.line => {
            let gap = doc.gap(token.range.start);
            let is_spaced = before.range.end < token.range.start
                || gap.contains([' ', '\u{3000}', '\t']) && !gap.contains(['\n', '\r']);
            if is_spaced { " " } else { "" }.to_owned()
        }
        before => {
            let label = label_before(doc, token.line).map(|label| doc.plain(label));
            let space = if token.range.is_empty() { "" } else { " " };
            let line_end = if before.is_some() { "\n" } else { "" };
            line_end.to_owned() + &label.map_or(String::new(), |label| label + space)
        }
    }
}

/// The label of the article, heading or annex that this line opens.
fn label_before(doc: &Document, line: NodeId) -> Option<&ProseRange> {
    let unit = match doc[line].kind {
        Kind::Item | Kind::Entry | Kind::Row => return None,
        Kind::Paragraph => doc[line].parent.filter(|&parent| {
            let parent = &doc[parent];
            !matches!(parent.kind, Kind::Item | Kind::Entry)
                && parent.body.is_empty()
                && parent.children[0] == line
        })?,
        _ => line,
    };
    Some(&doc[unit].label).filter(|label| !label.is_empty())
}
