//! Quantities and the approval table, on the five corpus policies together.

use divan::{Bencher, black_box};
use tiaowen_meaning::Model;
use tiaowen_meaning::approval::ApprovalTable;
use tiaowen_meaning::quantities::Quantities;

fn on_each_model<T>(bencher: Bencher, work: impl Fn(&Model) -> T) {
    let models: Vec<Model> = crate::check::corpus().iter().map(|text| Model::new(text)).collect();
    bencher.bench_local(|| models.iter().for_each(|model| drop(black_box(work(model)))));
}

#[divan::bench]
fn quantities(bencher: Bencher) {
    on_each_model(bencher, |model| Quantities::new(&model.doc));
}

#[divan::bench]
fn extraction(bencher: Bencher) {
    on_each_model(bencher, |model| {
        ApprovalTable::new(&model.doc, &model.references, &model.quantities)
    });
}

#[divan::bench]
fn gaps_and_overlaps(bencher: Bencher) {
    on_each_model(bencher, |model| (model.approvals.gaps(), model.approvals.overlaps().len()));
}
