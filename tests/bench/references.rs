//! Finding and judging references in a text that is dense with them, at two lengths.

use divan::{Bencher, black_box};
use tiaowen_meaning::Model;
use tiaowen_meaning::references::{References, aim};
use tiaowen_syntax::numeral;

fn dense(articles: u32) -> Model {
    let article = |number: u32| {
        let (own, cited) = (numeral::chinese(number), numeral::chinese(number / 2 + 1));
        format!(
            "第{own}条 违反第{cited}条第（二）项规定的{own}号事项包括：\n（一）未登记；\n（二）未按本条第（一）项报告。\n"
        )
    };
    Model::new(&(1..=articles).map(article).collect::<String>())
}

#[divan::bench(args = [200, 2000])]
fn resolve(bencher: Bencher, articles: u32) {
    let model = dense(articles);
    bencher.bench(|| black_box(References::new(&model.doc)));
}

#[divan::bench(args = [200, 2000])]
fn judge(bencher: Bencher, articles: u32) {
    let model = dense(articles);
    bencher.bench(|| black_box(aim::review(&model, &|_| false)));
}
