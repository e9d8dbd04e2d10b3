//! Writing a new number as the document writes its numbers.

use tiaowen_meaning::references::Step;
use tiaowen_syntax::numeral::{self, Script};
use tiaowen_syntax::{Document, NodeId, ProseRange};

use super::Rewrite;
use super::numbering::Key;

/// Runs of symbols that are a number each: ⑴, ⒈, ㈠.
const SYMBOLS: [(char, char); 3] = [('⑴', '⒇'), ('⒈', '⒛'), ('㈠', '㈩')];
/// From an ASCII character to its full-width form.
const WIDENING: u32 = 0xFEE0;

/// The habits that only some numbers show: 第九十九条 does not tell 一百〇一 from 一百零一.
pub(super) struct Spelling {
    circle_zero: bool,
    short_ten: bool,
    digits: bool,
}

impl Spelling {
    pub fn of(doc: &Document) -> Self {
        let numbers = || doc.articles().iter().filter_map(|&id| doc[id].number.as_ref());
        let uses = |script: Script| numbers().any(|number| number.script == script);
        Spelling {
            circle_zero: uses(Script::ChineseCircleZero),
            short_ten: uses(Script::ChineseShortTen),
            digits: numbers().any(|n| n.script == Script::ChineseDigits && n.value >= 100),
        }
    }

    /// What turns the label of `id` into that of `key`.
    pub fn label(&self, doc: &Document, id: NodeId, key: &Key, is_new: bool) -> Vec<Rewrite> {
        let (label, Some(number)) = (&doc[id].label, &doc[id].number) else { return Vec::new() };
        let before = doc.text(&(label.start..number.numeral.start));
        let unprefixed = before.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        let written = label.start + unprefixed.len()..number.numeral.end;
        let mut rewrites = Vec::new();
        if !number.parts().eq(key.parts.iter().copied()) || number.misprinted || is_new {
            rewrites.push((written.clone(), self.like(doc, &written, number.script, &key.parts)));
        }
        if number.insert != key.insert {
            rewrites.push(insert_rewrite(doc, label, number.insert, key.insert));
        }
        rewrites
    }

    /// What makes a step that cites `old` cite `new`.
    pub fn step(&self, doc: &Document, step: &Step, old: &Key, new: &Key) -> Vec<Rewrite> {
        let mut rewrites = Vec::new();
        if !step.prefix.iter().chain([&step.value]).eq(&new.parts) {
            let text = self.like(doc, &step.numeral, step.script, &new.parts);
            rewrites.push((step.numeral.clone(), text));
        }
        if old.insert != new.insert {
            rewrites.push(insert_rewrite(doc, &step.range, old.insert, new.insert));
        }
        rewrites
    }

    /// `parts`, spelled as the number at `model` is.
    pub fn like(
        &self,
        doc: &Document,
        model: &ProseRange,
        script: Script,
        parts: &[u32],
    ) -> String {
        let typed = doc.plain(model);
        let first = typed.chars().next().unwrap_or_default();
        let symbols = SYMBOLS.iter().find(|(low, high)| (low..=high).contains(&&first));
        if let (Some(&(low, high)), &[value]) = (symbols, parts) {
            let plain = self.value(value, script);
            let spelled_out =
                || if low == '⒈' { format!("{plain}.") } else { format!("（{plain}）") };
            let symbol = (low..=high).nth(value.saturating_sub(1) as usize);
            return symbol.map_or_else(spelled_out, String::from);
        }
        let parts: Vec<String> = parts.iter().map(|&part| self.value(part, script)).collect();
        let text = parts.join(".");
        let widen = |c: char| char::from_u32(c as u32 + WIDENING).unwrap_or(c);
        match first {
            'A'..='Z' => text.to_ascii_uppercase(),
            '０'..='９' => text.chars().map(widen).collect(),
            '0' => format!("{text:0>width$}", width = typed.len()),
            _ => text,
        }
    }

    fn value(&self, value: u32, script: Script) -> String {
        if matches!(script, Script::Arabic | Script::Circled | Script::Letter | Script::Roman) {
            return numeral::write(value, script);
        }
        let script = match value % 100 {
            _ if self.digits => Script::ChineseDigits,
            10..20 if self.short_ten => Script::ChineseShortTen,
            _ if self.circle_zero => Script::ChineseCircleZero,
            _ => Script::Chinese,
        };
        numeral::write(value, script)
    }
}

/// The 之一 of an insert, or nothing.
pub(super) fn insert_suffix(insert: u32) -> String {
    if insert == 0 { String::new() } else { format!("之{}", numeral::chinese(insert)) }
}

fn insert_rewrite(doc: &Document, whole: &ProseRange, old: u32, new: u32) -> Rewrite {
    let start = doc.text(whole).rfind('之').filter(|_| old > 0).map(|at| whole.start + at);
    (start.unwrap_or(whole.end)..whole.end, insert_suffix(new))
}
