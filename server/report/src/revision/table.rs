//! The 修订对照表 as it is filed: which entries it lists, what each cell holds, and its notes.

use tiaowen_revise::Both;
use tiaowen_revise::diff::{Entry, Mark, Row, Status};
use tiaowen_source::tr;
use tiaowen_syntax::Kind;

use super::abridge::{Room, abridge};
use super::{Revision, status_name};

const ROOM: Room = Room { whole: 100, context: 30 };

pub(super) struct Table {
    pub rows: Vec<Both<Cell>>,
    /// What was changed but is not listed row by row.
    pub notes: Vec<String>,
}

pub(super) enum Cell {
    /// 新增 or 删除, opposite a provision that the other version lacks.
    Absent(&'static str),
    Lines(Vec<Vec<Run>>),
}

pub(super) struct Run {
    pub text: String,
    /// Deleted on the left, inserted on the right.
    pub is_marked: bool,
}

impl Table {
    pub fn new(revision: &Revision) -> Self {
        let changed =
            revision.diff.entries.iter().filter(|entry| entry.status != Status::Unchanged);
        let (listed, omitted): (Vec<&Entry>, Vec<&Entry>) =
            changed.partition(|entry| revision.all || is_listed(revision, entry));
        Table {
            rows: listed.into_iter().map(|entry| cells(revision, entry)).collect(),
            notes: notes(revision, &omitted),
        }
    }
}

fn is_listed(revision: &Revision, entry: &Entry) -> bool {
    match (entry.kind, entry.status) {
        (Kind::Contents | Kind::Signature, _) | (_, Status::Renumbered) => false,
        (Kind::Preamble, _) => entry.rows.iter().any(|row| is_filed_front(revision, row)),
        (_, Status::Reworded) => {
            // A note can stand for a replacement only where it was made everywhere.
            let is_complete = |old: &str| {
                let mut replacements = revision.diff.replacements.iter();
                replacements.any(|known| known.words.old == old && known.left == 0)
            };
            let is_covered = |row: &Row| {
                !row.is_regrouped
                    && row.pieces.iter().all(|piece| match piece.mark {
                        Mark::Replaced => is_complete(&piece.text.old),
                        mark => !matches!(mark, Mark::Edited | Mark::Punctuation),
                    })
            };
            !entry.rows.iter().all(is_covered)
        }
        _ => true,
    }
}

/// Of what comes before the provisions, only a changed title is an amendment.
fn is_filed_front(revision: &Revision, row: &Row) -> bool {
    let docs = revision.docs();
    let titles = docs.zip(row.lines.as_ref()).map(|(doc, lines)| {
        lines.iter().find_map(|&line| {
            let title = doc.front_of(line).title.as_ref()?;
            doc[line].body.contains(&title.start).then(|| doc.text(title))
        })
    });
    row.is_changed() && titles.old != titles.new
}

fn cells(revision: &Revision, entry: &Entry) -> Both<Cell> {
    let rows = match entry.kind {
        _ if revision.all => entry.rows.clone(),
        Kind::Preamble => {
            entry.rows.iter().filter(|row| is_filed_front(revision, row)).cloned().collect()
        }
        _ => abridge(revision.docs(), entry, ROOM),
    };
    let absent = Cell::Absent(status_name(entry.status, revision.lang));
    // A number that only shifted is no amendment, but one that shows a move or a split is.
    let marks_label = !matches!(entry.status, Status::Renumbered | Status::Reworded);
    let side = |pick: fn(&Both<String>) -> &String| {
        Cell::Lines(rows.iter().flat_map(|row| lines(row, pick, marks_label)).collect())
    };
    match entry.status {
        Status::Added => Both::new(absent, side(|text| &text.new)),
        Status::Removed => Both::new(side(|text| &text.old), absent),
        _ => Both::new(side(|text| &text.old), side(|text| &text.new)),
    }
}

fn lines(row: &Row, pick: fn(&Both<String>) -> &String, marks_label: bool) -> Vec<Vec<Run>> {
    let mut lines = vec![Vec::new()];
    for piece in &row.pieces {
        let is_marked = piece.mark.is_change()
            || marks_label && piece.mark == Mark::Label && piece.text.old != piece.text.new;
        for (at, text) in pick(&piece.text).split('\n').enumerate() {
            if at > 0 {
                lines.push(Vec::new());
            }
            if let Some(line) = lines.last_mut().filter(|_| !text.is_empty()) {
                line.push(Run { text: text.to_owned(), is_marked });
            }
        }
    }
    lines.retain(|line| !line.is_empty());
    lines
}

fn notes(revision: &Revision, omitted: &[&Entry]) -> Vec<String> {
    let (lang, mut notes) = (revision.lang, Vec::new());
    let complete = revision.diff.replacements.iter().filter(|replacement| replacement.left == 0);
    let phrases: Vec<String> = complete
        .map(|replacement| {
            let Both { old, new } = &replacement.words;
            tr!(lang, "“{old}”统一修改为“{new}”", "“{old}” is replaced by “{new}”")
        })
        .collect();
    if !phrases.is_empty() && omitted.iter().any(|entry| entry.has(Mark::Replaced)) {
        let phrases = phrases.join(lang.pick("，", ", "));
        notes.push(tr!(
            lang,
            "全文{phrases}，仅涉及此项修改的条款不再逐条列示。",
            "Throughout, {phrases}. Provisions with no other change are not listed."
        ));
    }
    if omitted.iter().any(|entry| entry.status == Status::Renumbered) {
        notes.push(tr!(
            lang,
            "因增删条款导致的条款序号及所引用条款序号的变化，不再逐条列示。",
            "Provisions in which only their own number or the numbers that they cite changed are not listed."
        ));
    }
    let is_outside =
        |entry: &&Entry| matches!(entry.kind, Kind::Preamble | Kind::Contents | Kind::Signature);
    if omitted.iter().any(is_outside) {
        notes.push(tr!(
            lang,
            "封面、目录、落款等条文以外部分的变化未予列示。",
            "Changes outside the provisions, such as to the cover, contents or signature, are not listed."
        ));
    }
    notes.push(match revision.diff.has_changes() {
        true => {
            tr!(lang, "除上述修订外，其他条款内容不变。", "All other provisions are unchanged.")
        }
        false => revision.summary(),
    });
    notes
}
