//! Time from an edit to its published diagnostics, and the server's memory, over stdio.
//!
//!     cargo bench --bench latency [-- FILE...]

mod client;
#[path = "../support/mod.rs"]
mod support;

use std::time::{Duration, Instant};

use client::{Client, position, uri_of};
use serde_json::json;
use support::{CORPUS, Scratch, corpus};
use tiaowen_source::Lang;
use tiaowen_syntax::numeral;

const RULEBOOK_BYTES: usize = 300_000;
const TIMED_EDITS: usize = 400;
const MEMORY_EDITS: usize = 10_000;

struct Session {
    client: Client,
    uri: String,
    text: String,
    version: i64,
    _folder: Scratch,
}

impl Session {
    fn open(text: &str) -> Self {
        let folder = Scratch::new();
        let (mut client, uri) =
            (Client::start(json!({"capabilities": {}})), uri_of(&folder.path("制度.txt")));
        client.open(&uri, text);
        client.diagnostics(&uri, 1);
        Session { client, uri, text: text.to_owned(), version: 1, _folder: folder }
    }

    /// Includes this client's reading of the diagnostics.
    fn edit(&mut self, at: usize, old_len: usize, new: &str) -> Duration {
        let range =
            json!({"start": position(&self.text, at), "end": position(&self.text, at + old_len)});
        self.text.replace_range(at..at + old_len, new);
        self.version += 1;
        let started = Instant::now();
        self.client.change(&self.uri, self.version, json!([{"range": range, "text": new}]));
        self.client.diagnostics(&self.uri, self.version);
        started.elapsed()
    }

    /// Types a character before a full stop and deletes it, at places all over the text.
    fn type_around(&mut self, edits: usize) -> Vec<Duration> {
        let stops: Vec<usize> = self.text.match_indices('。').map(|(at, _)| at).collect();
        let places = (0..edits / 2)
            .map(|round| stops.get(round * 7919 % stops.len().max(1)).copied().unwrap_or(0));
        places.flat_map(|at| [self.edit(at, 0, "等"), self.edit(at, "等".len(), "")]).collect()
    }

    /// Adds an article before the second by hand, and moves the numbers after it up, but no reference.
    fn renumber_by_hand(&mut self) {
        let doc = tiaowen_syntax::parse(&self.text);
        let Some(&second) = doc.articles().get(1) else { return };
        let mut text = self.text.clone();
        for number in doc.articles()[1..].iter().rev().filter_map(|&id| doc[id].number.as_ref()) {
            text.replace_range(
                doc.span(&number.numeral).range(),
                &numeral::write(number.value + 1, number.script),
            );
        }
        let label = doc.span(&doc[second].label);
        text.insert_str(
            label.start,
            &format!("{} 本制度适用于各子公司。\n\n", &self.text[label.range()]),
        );
        self.edit(0, self.text.len(), &text);
    }

    fn resident_memory(&self) -> String {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.client.process.id()))
            .unwrap_or_default();
        let kilobytes = status.lines().find_map(|line| {
            line.strip_prefix("VmRSS:")?.trim_end_matches("kB").trim().parse::<f64>().ok()
        });
        kilobytes.map_or("unknown".to_owned(), |kilobytes| format!("{:.1} MB", kilobytes / 1024.0))
    }
}

/// The corpus's articles over and over as one instrument, numbered straight through.
fn rulebook() -> String {
    let docs = CORPUS.map(|name| tiaowen_syntax::parse(&corpus(name)));
    let articles = docs.iter().flat_map(|doc| doc.articles().iter().map(move |&id| (doc, id)));
    let mut text = "关联交易管理制度\n\n".to_owned();
    for (number, (doc, id)) in (1..).zip(articles.cycle()) {
        if text.len() >= RULEBOOK_BYTES {
            break;
        }
        let words = &doc.source()[doc.span(&doc[id].label).end..doc.span(&doc[id].range).end];
        text += &format!("第{}条{words}\n\n", numeral::chinese(number));
    }
    text
}

fn percentiles(mut times: Vec<Duration>) -> String {
    times.sort();
    let at = |percent: usize| times[(times.len() - 1) * percent / 100].as_secs_f64() * 1000.0;
    format!("p50 {:6.2} ms  p95 {:6.2} ms  max {:6.2} ms", at(50), at(95), at(100))
}

fn main() {
    let read = |name: String| match tiaowen_project::read_source(name.as_ref(), Lang::En) {
        Ok(source) => (name, source.text),
        Err(failure) => panic!("{failure}"),
    };
    let mut texts: Vec<(String, String)> =
        std::env::args().skip(1).filter(|arg| !arg.starts_with("--")).map(read).collect();
    if texts.is_empty() {
        texts.extend(CORPUS.map(|name| (name.to_owned(), corpus(name))));
        texts.push(("generated rulebook".to_owned(), rulebook()));
    }
    println!("Edit to diagnostics, {TIMED_EDITS} edits each. The server has no debounce.");
    for (name, text) in &texts {
        let mut session = Session::open(text);
        println!("{name} ({} KB)", text.len() / 1000);
        println!("  typing                     {}", percentiles(session.type_around(TIMED_EDITS)));
        session.renumber_by_hand();
        println!("  after renumbering by hand  {}", percentiles(session.type_around(TIMED_EDITS)));
    }
    println!("Resident memory while editing {}", texts[0].0);
    let mut session = Session::open(&texts[0].1);
    for fifth in 1..=5 {
        session.type_around(MEMORY_EDITS / 5);
        println!("  after {:5} edits  {}", fifth * MEMORY_EDITS / 5, session.resident_memory());
    }
}
