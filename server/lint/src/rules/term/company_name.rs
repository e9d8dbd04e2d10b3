use tiaowen_syntax::Front;

use super::{used, written};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "term/company-name",
    severity: Severity::Warning,
    summary: Text { zh: "公司名称前后不一", en: "The company's name is spelled two ways" },
    explanation: Text {
        zh: "封面、“以下简称公司”之前、公司章程的书名和落款处写的都是公司自己的名称，应当一字不差。不一致多因更名或套用别家的文本。其他地方出现的母公司、子公司名称不作比较。",
        en: "The cover, the name before 以下简称公司, the title of the charter and the signature all name the company itself, and must agree to the letter. They differ after a change of name, or when another company's text was the model. Parents and subsidiaries named elsewhere are not compared.",
    },
    example: "青禾科技股份有限公司\n印章管理制度\n第一条 为规范青禾科技有限公司（以下简称公司）的用印，制定本制度。",
    check,
};

const OWN_SHORT_NAMES: [&str; 5] = ["公司", "本公司", "上市公司", "本行", "股份公司"];
const CHARTER_SHORT_NAMES: [&str; 2] = ["公司章程", "章程"];

fn check(cx: &Context, findings: &mut Vec<Finding>) {
    let doc = cx.doc;
    for front in doc.fronts() {
        let places = naming_places(cx, front);
        let count = |name: &str| places.iter().filter(|place| doc.text(place) == name).count();
        // On a tie the fuller name is the likelier.
        let Some(usual) = places.iter().rev().max_by_key(|p| (count(doc.text(p)), p.len())) else {
            continue;
        };
        let right = doc.text(usual);
        let mut others: Vec<&ProseRange> = places.iter().filter(|p| doc.text(p) != right).collect();
        others.sort_by_key(|place| doc.text(place));
        for same in others.chunk_by(|a, b| doc.text(a) == doc.text(b)) {
            let wrong = doc.text(same[0]);
            let message = tr!(
                cx.lang,
                "公司名称前后不一：此处是“{wrong}”，别处是“{right}”。请以营业执照为准。",
                "The company is {wrong} here and {right} elsewhere. Check its business licence."
            );
            // A wholly different name has no sure beginning, so replacing it could take other words too.
            let mut repeats = Repeats::default();
            for &place in same {
                match openings(right).any(|opening| wrong.starts_with(opening))
                    || is_set_off(cx, place)
                {
                    true => repeats.replace(place.clone(), right),
                    false => repeats.add(place.clone()),
                }
            }
            let finding = repeats.with_unsafe_fix(cx, message, change_to(cx, right));
            let note = cx.lang.pick("另一种写法", "the other spelling");
            findings.extend(finding.map(|finding| finding.related(usual.clone(), note)));
        }
    }
}

/// The places that can only be naming the company itself, in the order of the text.
fn naming_places(cx: &Context, front: &Front) -> Vec<ProseRange> {
    const MAX_PLACES: usize = 16;
    let doc = cx.doc;
    let full_names = |short_names: &'static [&str]| {
        let terms =
            short_names.iter().filter_map(|name| cx.model.terms.named(front.instrument, name));
        terms.filter_map(|term| term.short_name_definitions().next()).map(|d| d.meaning.clone())
    };
    let charters = full_names(&CHARTER_SHORT_NAMES).filter_map(|title| {
        let name = doc.text(&title).strip_prefix('《')?.strip_suffix("章程》")?;
        Some(title.start + '《'.len_utf8()..title.start + '《'.len_utf8() + name.len())
    });
    let is_name = |place: &ProseRange| is_company(doc.text(place));
    let sure = front.company.iter().cloned().chain(charters);
    let sure = sure.chain(cited_charters(cx, front)).chain(signers(cx, front.instrument));
    let mut places: Vec<ProseRange> = sure.filter(is_name).take(MAX_PLACES).collect();
    let introduced: Vec<ProseRange> = full_names(&OWN_SHORT_NAMES)
        .map(|words| name_ending(cx, words, &places))
        .filter(is_name)
        .collect();
    places.extend(introduced);
    places.sort_by_key(|place| place.start);
    places.dedup();
    places
}

/// The names in the titles of joint-stock companies' charters. A parent or subsidiary is seldom
/// one, and is left out where the text speaks of it as another company.
fn cited_charters(cx: &Context, front: &Front) -> impl Iterator<Item = ProseRange> {
    const MAX_CHARTERS: usize = 32;
    let endings = written(cx.doc, front.instrument, "股份有限公司章程》").take(MAX_CHARTERS);
    let names = endings.filter_map(|ending| {
        let (_, stem) = cx.sentence_before(ending.start).rsplit_once('《')?;
        Some(ending.start - stem.len()..ending.end - "章程》".len())
    });
    let on_cover = front.company.as_ref().map(|company| cx.doc.text(company));
    names.filter(move |name| {
        let name = cx.doc.text(name);
        on_cover == Some(name) || !is_another_company(cx, front.instrument, name)
    })
}

/// Whether a name follows a word such as 子公司, or is set against 公司: X是公司的….
fn is_another_company(cx: &Context, instrument: NodeId, name: &str) -> bool {
    const ROLES: [&str; 5] = ["股东", "子公司", "母公司", "控制人", "参股公司"];
    let prose = cx.doc.prose();
    let has_role = |place: ProseRange| {
        let before =
            prose[..place.start].trim_end_matches(['为', '是', '即', '：', '（', '《', '—']);
        ROLES.iter().any(|role| before.ends_with(role))
    };
    let is_set_against = |place: ProseRange| {
        let after = prose[place.end..].trim_start_matches(['是', '为', '系', '与', '本']);
        after.starts_with("公司")
    };
    written(cx.doc, instrument, name).any(has_role)
        || used(cx, instrument, name).any(is_set_against)
}

fn signers(cx: &Context, instrument: NodeId) -> impl Iterator<Item = ProseRange> {
    let doc = cx.doc;
    doc.children(instrument, Kind::Signature).flat_map(|part| {
        let name =
            |&line: &NodeId| Some(doc[line].body.start..written(doc, line, "公司").last()?.end);
        let names: Vec<ProseRange> = doc[part].children.iter().filter_map(name).collect();
        // Several different signers are the parties to something.
        let agree = names.windows(2).all(|pair| doc.text(&pair[0]) == doc.text(&pair[1]));
        names.into_iter().filter(move |_| agree)
    })
}

/// The name that `words` end with. Where it begins is known best from the other spellings.
fn name_ending(cx: &Context, words: ProseRange, known: &[ProseRange]) -> ProseRange {
    let (doc, prose) = (cx.doc, cx.doc.prose());
    let known = || known.iter().map(|place| doc.text(place));
    if let Some(len) = known().filter(|name| prose[..words.end].ends_with(name)).map(str::len).max()
    {
        return words.end - len..words.end;
    }
    let starts = known().flat_map(openings).filter_map(|opening| doc.text(&words).find(opening));
    words.start + starts.min().unwrap_or(0)..words.end
}

/// A name's first two characters, and the two after them in case those are only its city.
fn openings(name: &str) -> impl Iterator<Item = &str> {
    [0..6, 6..12]
        .into_iter()
        .filter_map(|pair| name.get(pair))
        .filter(|pair| !"股份有限科技集团".contains(pair))
}

fn is_set_off(cx: &Context, place: &ProseRange) -> bool {
    !cx.doc.prose()[..place.start].ends_with(char::is_alphabetic)
}

fn is_company(name: &str) -> bool {
    const FORMS: [&str; 4] = ["股份有限公司", "有限责任公司", "有限公司", "股份公司"];
    let stem = FORMS.iter().find_map(|form| name.strip_suffix(form));
    stem.is_some_and(|stem| {
        (2..=24).contains(&stem.chars().count())
            && !stem.contains(['的', '：', '，', '、', '【', 'X', '×', '某', '*', '《'])
            && !stem.contains("公司")
    })
}

#[cfg(test)]
mod tests {
    use super::RULE;
    use crate::testing::{fires, fixed, quiet};

    #[test]
    fn the_odd_one_out_is_reported() {
        let text = "青禾科技股份有限公司\n用印制度\n第一条 为有效管控⟦青禾技术股份有限公司⟧（以下简称“公司”）的印章，制定本制度。\n青禾科技股份有限公司董事会\n2025年3月";
        fires(&RULE, text);
        assert!(!fixed(&RULE, text).contains("技术"));
        fires(
            &RULE,
            "青禾股份有限公司用印制度\n第一条 青禾股份有限公司（下称本公司）依《⟦远山电气股份有限公司⟧章程》（下称《公司章程》）用印。",
        );
        fires(&RULE, "青禾股份有限公司\n用印制度\n第一条 依《⟦清禾股份有限公司⟧章程》用印。");
        fires(
            &RULE,
            "青禾股份有限公司\n用印制度\n第一条 印章由办公室保管。\n⟦青禾有限公司⟧\n2025年3月",
        );
    }

    #[test]
    fn other_companies_and_other_brackets() {
        quiet(
            &RULE,
            "青禾股份有限公司\n用印制度\n第一条 青禾股份有限公司（以下简称公司）的股东是青禾集团有限公司（以下简称集团）。",
        );
        quiet(
            &RULE,
            "青禾(苏州)股份有限公司\n用印制度\n第一条 为更好地管理青禾（苏州）股份有限公司（以下简称公司）的印章，制定本制度。",
        );
        quiet(
            &RULE,
            "青禾股份有限公司\n用印制度\n第一条 青禾股份有限公司及其子公司（以下统称公司）应当登记用印。",
        );
    }

    #[test]
    fn the_charter_of_a_parent_or_subsidiary() {
        for words in [
            "母公司远山控股股份有限公司依《远山控股股份有限公司章程》提名董事",
            "控股子公司为青禾物流股份有限公司。其用印另依《青禾物流股份有限公司章程》办理",
            "远山物流股份有限公司系本公司投资的企业，依《远山物流股份有限公司章程》用印",
            "另有约定的，依股东《远山电气股份有限公司章程》办理",
        ] {
            quiet(&RULE, &format!("青禾股份有限公司\n用印制度\n第一条 {words}。"));
        }
    }
}
