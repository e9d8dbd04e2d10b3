//! Citations that pick the entries of one sort out of a list: the day-to-day kinds of deal, or
//! the people whose families are related parties.

use tiaowen_syntax::NodeId;

use super::reader::Reader;
use super::slot::{Series, Slot};
use super::together::Covered;

/// How the entries of a sort are told. Companies add entries of their own, so one that has none
/// of these words counts for nothing.
struct Words {
    /// What the clause after a citation says, when it asks for this sort.
    cue: &'static str,
    /// The entries that are always cited, each by any of its words.
    staples: &'static [&'static [&'static str]],
    /// Those that usually are, and those that never are.
    usual: &'static [&'static str],
    strays: &'static [&'static str],
}

const SORTS: [Words; 2] = [
    Words {
        cue: "日常",
        staples: &[&["原材料"], &["产品", "商品"]],
        usual: &["劳务", "销售", "存贷款"],
        strays: &["投资", "担保", "资助", "放弃", "赠与", "重组", "许可", "资产", "其他"],
    },
    Words {
        cue: "家庭成员",
        staples: &[&["%以上", "百分之五以上"], &["董事"]],
        usual: &[],
        strays: &[],
    },
];
const CUE_BYTES: usize = 60;
/// The entries of one list that are read.
const MAX_ENTRIES: usize = 40;

/// The sort of entry that a citation asks for, as the numbers of its list's entries.
pub(super) struct Sort {
    staples: Vec<u32>,
    usual: Vec<u32>,
    strays: Vec<u32>,
}

impl Sort {
    /// None unless the list is plainly one of those above: it has all the staples.
    pub fn asked_by(reader: &Reader, series: &Series, slot: &Slot) -> Option<Sort> {
        let with = |words: &'static [&str]| {
            let fits = move |id: NodeId| {
                !reader.doc.contains(id, slot.from)
                    && words.iter().any(|word| reader.holds_word(id, word))
            };
            let entries = series.members.iter().take(MAX_ENTRIES);
            entries.filter(move |&&(_, id)| fits(id)).map(|&(value, _)| value)
        };
        let after = &reader.doc.prose()[reader.references.citations()[slot.citation].range.end..];
        let clause =
            after[..after.floor_char_boundary(CUE_BYTES)].split(['，', '。', '；', '\n']).next()?;
        let mut asked = SORTS.iter().filter(|sort| clause.contains(sort.cue));
        asked.find_map(|sort| {
            // 购买或者出售资产（不含原材料、产品） names the staples only to leave them out.
            let strays: Vec<u32> = with(sort.strays).collect();
            let first = |words: &&'static [&str]| with(words).find(|value| !strays.contains(value));
            let staples = sort.staples.iter().map(first).collect::<Option<_>>()?;
            Some(Sort { staples, usual: with(sort.usual).collect(), strays })
        })
    }

    /// Counts each stray entry that is taken in, and by half each usual one that is just missed.
    pub fn misfits(&self, covered: &Covered) -> f32 {
        let strays = covered.values().iter().filter(|value| self.strays.contains(value));
        let missed = covered.borders().filter(|(_, outside)| self.usual.contains(outside));
        strays.count() as f32 + missed.count() as f32 / 2.0
    }

    pub fn lacks_staple(&self, covered: &Covered) -> bool {
        self.staples.iter().any(|value| covered.lacks(value))
    }
}
