//! Conditions on the size of a deal.

use rust_decimal::Decimal;
use tiaowen_source::{Lang, tr};
use tiaowen_syntax::ProseRange;

use super::{Deal, Measure, Side};

/// One threshold, such as "at least 300万".
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Test {
    pub measure: Measure,
    pub side: Side,
    /// Yuan, or percent.
    pub value: Decimal,
    /// Whether a deal exactly at `value` passes.
    pub inclusive: bool,
    /// Where the figure is written; `Quantities::at` has its comparator. None in a rulebook.
    pub written: Option<ProseRange>,
}

impl Test {
    pub fn new(measure: Measure, side: Side, value: Decimal, inclusive: bool) -> Self {
        Test { measure, side, value, inclusive, written: None }
    }

    pub fn passes(&self, value: Decimal) -> bool {
        match self.side {
            _ if value == self.value => self.inclusive,
            Side::Above => value > self.value,
            Side::Below => value < self.value,
        }
    }

    pub fn negated(&self) -> Test {
        Test { side: self.side.opposite(), inclusive: !self.inclusive, ..self.clone() }
    }

    /// 金额达到 300 万元, 占净资产超过 0.5%. The words leave no doubt about the edge.
    pub fn describe(&self, lang: Lang) -> String {
        match self.measure {
            Measure::Amount => {
                let (words, figure) = self.words_and_figure(lang);
                tr!(lang, "金额{words} {figure}", "{words} {figure}")
            }
            Measure::Share(base) => self.describe_as_share_of(base.name(lang), lang),
        }
    }

    fn describe_as_share_of(&self, bases: &str, lang: Lang) -> String {
        let (words, figure) = self.words_and_figure(lang);
        tr!(lang, "占{bases}{words} {figure}", "{words} {figure} of {bases}")
    }

    fn words_and_figure(&self, lang: Lang) -> (&'static str, String) {
        (self.side.words(self.inclusive, lang), self.measure.write(self.value, lang))
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Condition {
    Test(Test),
    /// 且. With nothing in it, it holds for every deal.
    All(Vec<Condition>),
    /// 或. With nothing in it, it holds for none.
    Any(Vec<Condition>),
}

impl From<Test> for Condition {
    fn from(test: Test) -> Self {
        Condition::Test(test)
    }
}

impl Condition {
    pub const ALWAYS: Condition = Condition::All(Vec::new());
    pub const NEVER: Condition = Condition::Any(Vec::new());

    /// All of `parts`, without needless nesting.
    pub fn all(parts: impl IntoIterator<Item = Condition>) -> Self {
        Condition::join(parts, true)
    }

    /// Any of `parts`, without needless nesting.
    pub fn any(parts: impl IntoIterator<Item = Condition>) -> Self {
        Condition::join(parts, false)
    }

    fn join(parts: impl IntoIterator<Item = Condition>, all: bool) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match (part, all) {
                (Condition::All(inner), true) | (Condition::Any(inner), false) => {
                    flat.extend(inner)
                }
                (decisive, _) if decisive == Condition::ALWAYS || decisive == Condition::NEVER => {
                    return decisive;
                }
                (part, _) => flat.push(part),
            }
        }
        match flat.len() {
            1 => flat.remove(0),
            _ if all => Condition::All(flat),
            _ => Condition::Any(flat),
        }
    }

    /// None when the answer turns on a figure that the deal lacks.
    pub fn holds(&self, deal: &Deal) -> Option<bool> {
        let (parts, decisive) = match self {
            Condition::Test(test) => return deal.measure(test.measure).map(|at| test.passes(at)),
            Condition::All(parts) => (parts, false),
            Condition::Any(parts) => (parts, true),
        };
        let mut answer = Some(!decisive);
        for part in parts {
            match part.holds(deal) {
                Some(holds) if holds == decisive => return Some(decisive),
                Some(_) => {}
                None => answer = None,
            }
        }
        answer
    }

    pub fn negated(&self) -> Condition {
        match self {
            Condition::Test(test) => test.negated().into(),
            Condition::All(parts) => Condition::any(parts.iter().map(Condition::negated)),
            Condition::Any(parts) => Condition::all(parts.iter().map(Condition::negated)),
        }
    }

    /// The condition without its upper limits: it holds for every deal that is large enough.
    pub fn floor(&self) -> Condition {
        self.keeping(Side::Above)
    }

    /// The condition without its lower limits.
    pub fn ceiling(&self) -> Condition {
        self.keeping(Side::Below)
    }

    fn keeping(&self, side: Side) -> Condition {
        match self {
            Condition::Test(test) if test.side == side => self.clone(),
            Condition::Test(_) => Condition::ALWAYS,
            Condition::All(parts) => Condition::all(parts.iter().map(|part| part.keeping(side))),
            Condition::Any(parts) => Condition::any(parts.iter().map(|part| part.keeping(side))),
        }
    }

    /// Whether any of its tests looks to that side.
    pub fn looks(&self, side: Side) -> bool {
        match self {
            Condition::Test(test) => test.side == side,
            Condition::All(parts) | Condition::Any(parts) => parts.iter().any(|p| p.looks(side)),
        }
    }

    /// In the order written.
    pub fn tests(&self) -> Vec<&Test> {
        fn gather<'a>(condition: &'a Condition, tests: &mut Vec<&'a Test>) {
            match condition {
                Condition::Test(test) => tests.push(test),
                Condition::All(parts) | Condition::Any(parts) => {
                    parts.iter().for_each(|part| gather(part, tests))
                }
            }
        }
        let mut tests = Vec::new();
        gather(self, &mut tests);
        tests
    }

    /// 金额超过 300 万元，且占净资产达到 0.5%.
    pub fn describe(&self, lang: Lang) -> String {
        let (parts, joint) = match self {
            Condition::Test(test) => return test.describe(lang),
            _ if *self == Condition::ALWAYS => return lang.pick("不论金额", "any amount").into(),
            _ if *self == Condition::NEVER => return lang.pick("不适用", "no deal").into(),
            Condition::All(parts) => (parts, lang.pick("，且", " and ")),
            Condition::Any(parts) => (parts, lang.pick("，或", " or ")),
        };
        if let Some(words) = self.describe_as_one_ratio(lang) {
            return words;
        }
        let describe = |part: &Condition| match (part, part.describe(lang)) {
            (Condition::Test(_), words) => words,
            (_, words) if part.describe_as_one_ratio(lang).is_some() => words,
            (_, words) => tr!(lang, "（{words}）", "({words})"),
        };
        // The amount comes first, so that two tables read alike.
        let mut parts: Vec<&Condition> = parts.iter().collect();
        parts.sort_by_key(|part| part.tests().iter().all(|test| test.measure != Measure::Amount));
        parts.into_iter().map(describe).collect::<Vec<_>>().join(joint)
    }

    /// 占总资产或市值达到 1%, for one figure taken of two bases.
    fn describe_as_one_ratio(&self, lang: Lang) -> Option<String> {
        let (Condition::All(parts) | Condition::Any(parts)) = self else { return None };
        let [Condition::Test(first), Condition::Test(second)] = &parts[..] else { return None };
        let (Measure::Share(one), Measure::Share(other)) = (first.measure, second.measure) else {
            return None;
        };
        let key = |test: &Test| (test.side, test.value, test.inclusive);
        let (one, other) = (one.name(lang), other.name(lang));
        let bases = match self {
            Condition::Any(_) => tr!(lang, "{one}或{other}", "{one} or {other}"),
            _ => tr!(lang, "{one}和{other}均", "both {one} and {other}"),
        };
        (key(first) == key(second)).then(|| first.describe_as_share_of(&bases, lang))
    }
}
