//! Wording that company and securities law have since changed.

use super::cues::Cue::*;
use super::cues::Word;
use super::reader::Reader;
use super::sentence::Sentence;
use super::stretch::Stretch;
use super::{Stance, Topic};
use crate::quantities::words::starting;
use crate::terms::is_in_title;

/// Said before 监事会, these tell that the company has none, or that it is somebody else's.
const NOT_OURS: &[&str] = &[
    "不设",
    "不再设",
    "取消",
    "撤销",
    "未设",
    "公司法》规定",
    "公司法规定",
    "公司法》中",
    "法律规定的",
    "行使监事会",
    "其监事会",
    "对方",
    "标的公司",
    "财务公司",
    "被投资",
    "该企业",
    "该公司",
];
/// Right before 监事会, these name the group that the company belongs to.
const PARENTS: &[&str] = &["集团", "集团公司", "母公司", "总公司", "上级单位"];
const FIRMS: &[&str] = &["会计师", "评估", "中介", "审计", "服务机构", "专业机构"];
/// In bytes, as are the next two.
const LONGEST_LICENCE: usize = 72;
/// How far after the licence its holder is named.
const FIRM_REACH: usize = 36;
/// How far before 监事会 its owner is named: 控股股东单位的监事会.
const OWNER_REACH: usize = 18;

pub(super) fn read(reader: &mut Reader, sentence: &Sentence) {
    if !sentence.any(&[OldMeeting, SupervisoryBoard, Supervisor, Licence, Proposal]) {
        return;
    }
    for word in sentence.words {
        let (topic, stance) = match word.cue {
            // A definition taken from Hong Kong's rules keeps their name for it.
            OldMeeting if sentence.above.has(HongKong) && sentence.above.has(Defines) => continue,
            // 在其股东大会上 is somebody else's, who may be under another law.
            OldMeeting if just_before(sentence, word, 1) == "其" => continue,
            OldMeeting
                if is_in_use(reader, sentence, word) && !offers_both_names(sentence, word) =>
            {
                (Topic::OldMeetingName, Stance::Affirms)
            }
            SupervisoryBoard
                if is_in_use(reader, sentence, word) && is_our_board(sentence, word) =>
            {
                (Topic::SupervisoryBoard, Stance::Affirms)
            }
            Supervisor if is_our_supervisor(sentence, word) => {
                (Topic::SupervisoryBoard, Stance::Presumes)
            }
            Licence => {
                licence(reader, sentence, word);
                continue;
            }
            _ => continue,
        };
        reader.state(topic, sentence).at(word.range.clone()).stance = stance;
    }
    if sentence.has(Proposal) && sentence.has(Hold) {
        proposal_holding(reader, sentence);
    }
}

/// The last few characters before a word.
fn just_before<'a>(sentence: &Stretch<'a>, word: &Word, characters: usize) -> &'a str {
    let before = &sentence.text[..word.range.start - sentence.range.start];
    before.char_indices().nth_back(characters - 1).map_or(before, |(at, _)| &before[at..])
}

/// Not in another document's title, in quotation marks, or in the name of a past meeting.
fn is_in_use(reader: &Reader, sentence: &Sentence, word: &Word) -> bool {
    let near = just_before(sentence, word, 14);
    let phrase = near.rsplit('，').next().unwrap_or(near);
    let is_dated = phrase.match_indices('年').any(|(at, _)| {
        let year = phrase[..at].chars().rev();
        year.take_while(|&c| tiaowen_syntax::numeral::is_numeral(c)).count() == 4
    });
    let is_renamed =
        starting(sentence.after(word.range.end).text, &["更名", "改称", "改为"]).is_some();
    let is_past = is_dated || near.ends_with('届') && near.contains('第') || near.ends_with('原');
    !is_in_title(&reader.model.doc, word.range.start)
        && !is_past
        && !near.ends_with('“')
        && !is_renamed
}

/// 股东会或股东大会 is said of subsidiaries of either form.
fn offers_both_names(sentence: &Sentence, word: &Word) -> bool {
    just_before(sentence, word, 5).contains("股东会")
        || sentence.after(word.range.end).words.first().is_some_and(|next| {
            next.cue == Meeting && next.range.start <= word.range.end + "或者".len()
        })
}

fn is_our_board(sentence: &Sentence, word: &Word) -> bool {
    let clause = sentence.clause_at(word.range.start);
    let before = clause.before(word.range.end);
    let owner = sentence.before(word.range.start).text.trim_end_matches('的');
    let is_anothers = PARENTS.iter().any(|parent| owner.ends_with(parent))
        || sentence.before(word.range.start).any(&[Subsidiary, Associate])
        || sentence.above.has(Subsidiary)
        || sentence.title.has(Subsidiary)
        || before
            .all_of(&[Controller])
            .any(|owner| owner.range.end + OWNER_REACH >= word.range.start);
    let is_succeeded = sentence.says(&["审计委员会", "审核委员会"])
        && sentence.says(&["职权", "职责"])
        && sentence.says(&["行使", "承接", "承担", "委员会履行"]);
    let is_optional = ["（如", "取消", "撤销"]
        .iter()
        .any(|next| clause.after(word.range.end).text.starts_with(next));
    !is_anothers && !is_succeeded && !is_optional && !before.says(NOT_OURS)
}

/// 公司董事、监事, and not 法人的董事、监事 or 子公司董事、监事.
fn is_our_supervisor(sentence: &Sentence, word: &Word) -> bool {
    let owner = just_before(sentence, word, 12)
        .strip_suffix("董事、")
        .map(|owner| owner.trim_end_matches('的'));
    let owner = owner
        .and_then(|owner| owner.strip_suffix("公司"))
        .map(|rest| rest.trim_end_matches(['本', '上', '市']));
    let is_ours =
        owner.is_some_and(|rest| rest.is_empty() || rest.ends_with(['，', '：', '、', '）', '任']));
    is_ours && !sentence.after(word.range.end).text.starts_with("（如")
}

fn licence(reader: &mut Reader, sentence: &Sentence, word: &Word) {
    let clause = sentence.clause_at(word.range.start);
    let before = clause.before(word.range.end);
    let verbs = ["具有", "具备", "取得", "拥有", "持有", "有"]
        .iter()
        .find_map(|verb| before.text.rfind(verb));
    let Some(start) = verbs.map(|at| before.range.start + at) else { return };
    let end = word.range.end
        + if clause.after(word.range.end).text.starts_with('”') { '”'.len_utf8() } else { 0 };
    let (phrase, after) = (clause.part(start..end), clause.after(end));
    let firm = &after.text[..after.text.floor_char_boundary(FIRM_REACH)];
    let names_firm =
        FIRMS.iter().any(|name| firm.contains(name)) || clause.before(start).says(FIRMS);
    // Advisers, sponsors and the people who work for brokers still need a licence.
    let is_still_licensed = ["人员", "咨询", "保荐", "顾问", "证券公司"]
        .iter()
        .any(|name| phrase.says(&[name]) || firm.contains(name));
    if phrase.says(&["证券"])
        && phrase.text.len() <= LONGEST_LICENCE
        && names_firm
        && !is_still_licensed
    {
        reader.state(Topic::SecuritiesLicence, sentence).at(phrase.range);
    }
}

fn proposal_holding(reader: &mut Reader, sentence: &Sentence) {
    let is_about_proposing = sentence.says(&["提出临时提案", "提出提案", "提交临时提案"])
        && !sentence.says(&["提名", "候选人", "召集股东", "请求"]);
    let mut shares = reader.shares(sentence);
    if let (true, Some(share), None) = (is_about_proposing, shares.next(), shares.next()) {
        reader.state(Topic::ProposalHolding, sentence).with_figure(share);
    }
}
