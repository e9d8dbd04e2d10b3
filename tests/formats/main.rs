//! Text, Word and PDF files through the real binary. The tests make their own files.

mod annotate;
mod make;
mod page;
mod pdf;
mod refusals;
mod same_findings;
#[path = "../support/mod.rs"]
mod support;
mod word;

/// What `tiaowen text` reads from a file.
#[track_caller]
fn text_of(name: &str, bytes: &[u8]) -> String {
    let run = support::Scratch::new().write(name, bytes).run(&["text", name]);
    assert_eq!(run.code, 0, "{run:?}");
    run.stdout
}
