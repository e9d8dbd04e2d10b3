//! Fitting the weights: a conditional logit that picks each citation's written target out of its
//! neighbours, by Newton's method. Published texts are taken to be right.

use std::collections::BTreeMap;

use tiaowen_meaning::Model;
use tiaowen_meaning::references::aim::{self, Example, Level, SIGN_COUNT, Signs};

const REACH: i32 = 4;
/// How strongly each weight is pulled toward its prior. The prior of a part's weight is the
/// article's, since citations of parts are fewer and say less.
const ARTICLE_PULL: f64 = 2.0;
const PART_PULL: f64 = 6.0;
const ROUNDS: usize = 24;
/// Signs that a sound text shows too seldom to be weighed by the data alone.
const PRIORS: [(&str, f64); 11] = [
    ("LacksPart", -6.0),
    ("CitesItself", -6.0),
    ("OnlyParagraph", -3.0),
    ("HoldsQuotes", 4.0),
    ("DefinesTerm", 1.5),
    ("HoldsCitation", -4.0),
    ("Misfits", -2.0),
    ("LacksStaple", -6.5),
    ("Role:daily", 4.0),
    ("Role:cumulated", 2.5),
    ("Role:", 1.0),
];

type Vector = [f64; SIGN_COUNT];

/// The signs of one citation as written, and then of it shifted by each step.
type Choice = Vec<Vector>;

pub fn weights<'a>(models: impl Iterator<Item = &'a Model>) -> String {
    let mut choices = [Vec::new(), Vec::new()];
    for model in models {
        let examples = aim::examples(model, REACH);
        // The numbers that one citation takes from one series move together.
        let mut lists: BTreeMap<_, Vec<&Example>> = BTreeMap::new();
        for example in &examples {
            let reference = &model.references[example.reference];
            let part = reference.steps[example.place].node.filter(|_| example.level == Level::Part);
            let list = part.and_then(|id| model.doc[id].parent);
            lists
                .entry((example.level as usize, reference.citation, list))
                .or_default()
                .push(example);
        }
        for ((level, ..), list) in lists {
            choices[level].extend(choice(&list));
        }
    }
    let [articles, parts] = [Level::Article, Level::Part].map(|level| &choices[level as usize]);
    let mut table = format!(
        "# Log-odds for each sign: of an article, and of a paragraph or item.\n# Written by `accuracy fit` from {} and {} citations; see docs/accuracy.md.\n",
        articles.len(),
        parts.len()
    );
    let prior_of = |name: String| {
        PRIORS.iter().find(|(start, _)| name.starts_with(start)).map_or(0.0, |(_, prior)| *prior)
    };
    let priors: Vec<f64> = Signs::names().map(prior_of).collect();
    let of_articles = fit(articles, &priors, ARTICLE_PULL);
    let of_parts = fit(parts, &of_articles, PART_PULL);
    for ((name, article), part) in Signs::names().zip(of_articles).zip(of_parts) {
        table += &format!("{name:<24}{article:>6.2}{part:>7.2}\n");
    }
    table
}

fn choice(list: &[&Example]) -> Option<Choice> {
    let shifted = |step: i32| {
        list.iter().try_fold([0.0; SIGN_COUNT], |sum: Vector, example| {
            let (_, signs) = example.candidates.iter().find(|(other, _)| *other == step)?;
            Some(std::array::from_fn(|sign| sum[sign] + f64::from(signs.0[sign])))
        })
    };
    let others = (-REACH..=REACH).filter(|&step| step != 0).filter_map(shifted);
    Some(std::iter::once(shifted(0)?).chain(others).collect())
}

fn fit(choices: &[Choice], priors: &[f64], pull: f64) -> Vector {
    let mut weights = [0.0; SIGN_COUNT];
    for _ in 0..ROUNDS {
        let mut slope: Vector = std::array::from_fn(|sign| pull * (priors[sign] - weights[sign]));
        let mut curvature = [[0.0; SIGN_COUNT]; SIGN_COUNT];
        (0..SIGN_COUNT).for_each(|sign| curvature[sign][sign] = pull);
        for choice in choices {
            let odds: Vec<f64> = choice.iter().map(|signs| dot(signs, &weights).exp()).collect();
            let total: f64 = odds.iter().sum();
            let mut mean = [0.0; SIGN_COUNT];
            for (signs, odds) in choice.iter().zip(&odds) {
                add(&mut mean, odds / total, signs);
            }
            add(&mut slope, 1.0, &choice[0]);
            add(&mut slope, -1.0, &mean);
            for (signs, odds) in choice.iter().zip(&odds) {
                let mut spread = *signs;
                add(&mut spread, -1.0, &mean);
                for (row, along) in curvature.iter_mut().zip(spread) {
                    add(row, odds / total * along, &spread);
                }
            }
        }
        // Half steps, since a full one can overshoot from far away.
        add(&mut weights, 0.5, &solve(curvature, slope));
    }
    weights
}

fn dot(a: &Vector, b: &Vector) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add(sum: &mut Vector, scale: f64, other: &Vector) {
    sum.iter_mut().zip(other).for_each(|(sum, other)| *sum += scale * other);
}

/// Gauss-Jordan elimination. The matrix is positive definite, so no pivot is zero.
fn solve(mut matrix: [Vector; SIGN_COUNT], mut right: Vector) -> Vector {
    for pivot in 0..SIGN_COUNT {
        let source = matrix[pivot];
        for row in (0..SIGN_COUNT).filter(|&row| row != pivot) {
            let scale = -matrix[row][pivot] / source[pivot];
            add(&mut matrix[row], scale, &source);
            right[row] += scale * right[pivot];
        }
    }
    std::array::from_fn(|sign| right[sign] / matrix[sign][sign])
}
