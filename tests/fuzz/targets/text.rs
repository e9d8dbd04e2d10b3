//! Any bytes as a text file: decoding, the parser, the model, every rule and its fixes.

#![no_main]

use libfuzzer_sys::fuzz_target;
use tiaowen_lint::{Settings, check, compatible_edits};
use tiaowen_meaning::Model;
use tiaowen_source::{Format, apply_edits, read};

fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = read(bytes, "policy.txt") else { return };
    if source.format == Format::Text
        && let Ok(written) = source.encode(&source.text)
        && std::str::from_utf8(bytes).is_ok()
    {
        assert_eq!(written, bytes);
    }
    check_text(&source.text);
    // Most mutations break a character; without the pieces, more of the text makes sense.
    if source.text.contains('\u{FFFD}') {
        check_text(&source.text.replace('\u{FFFD}', ""));
    }
});

fn check_text(text: &str) {
    let model = Model::new(text);
    for id in model.doc.ids() {
        model.doc.plain(&model.doc[id].range);
    }
    let diagnostics = check(&model, &Settings::new(jiff::civil::date(2026, 1, 1))).diagnostics;
    for diagnostic in &diagnostics {
        let spans = diagnostic.related.iter().map(|related| related.span).chain([diagnostic.span]);
        spans.for_each(|span| assert!(text.get(span.range()).is_some(), "{diagnostic:?}"));
    }
    apply_edits(
        text,
        compatible_edits(diagnostics.iter().filter_map(|found| found.fix.as_ref())).0,
    );
}
