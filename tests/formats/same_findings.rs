//! Each corpus policy gives the same errors and warnings in every form.

use encoding_rs::{GB18030, GBK};

use crate::make::{docx, pdf};
use crate::support::{AS_OF, CORPUS, Scratch, corpus};

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn mapped(text: &str, change: fn(char) -> String) -> Vec<u8> {
    text.chars().map(change).collect::<String>().into_bytes()
}

/// Lines cut at `width` characters, with a page number, form feed and header every 30 lines.
fn paged(text: &str, width: usize, indent: &str, between: &str) -> Vec<u8> {
    let mut lines = Vec::new();
    for paragraph in text.lines().filter(|line| !line.trim().is_empty()) {
        let characters: Vec<char> = indent.chars().chain(paragraph.chars()).collect();
        lines.extend(characters.chunks(width).map(|line| String::from_iter(line) + "\n"));
        *lines.last_mut().unwrap() += between;
    }
    let page = |(lines, number): (&[String], usize)| {
        format!("{}\n第 {number} 页\n\x0c内部文件 注意保管\n\n", lines.concat())
    };
    lines.chunks(30).zip(1..).map(page).collect::<String>().into_bytes()
}

fn markdown(text: &str) -> Vec<u8> {
    let line = |line: &str| match line.split_once(' ') {
        Some((label, _)) if label.starts_with('第') && label.ends_with('章') => {
            format!("## {line}\n")
        }
        Some((label, rest)) if label.starts_with('第') && label.ends_with('条') => {
            format!("**{label}** {rest}\n")
        }
        _ if line.starts_with('（') && line.ends_with('；') => format!("- {line}\n"),
        _ => format!("{line}\n"),
    };
    text.lines().map(line).collect::<String>().into_bytes()
}

fn forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    vec![
        ("clean.txt", text.into()),
        ("bom.txt", format!("\u{FEFF}{text}").into()),
        ("utf16le.txt", utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes)),
        ("utf16be.txt", utf16(text, u16::to_be_bytes)),
        ("gb18030.txt", GB18030.encode(text).0.into()),
        ("gbk-crlf.txt", GBK.encode(&text.replace('\n', "\r\n")).0.into()),
        ("cr.txt", text.replace('\n', "\r").into()),
        (
            "wide.txt",
            mapped(text, |c| match c {
                '0'..='9' | '%' => char::from_u32(c as u32 + 0xFEE0).unwrap().into(),
                ' ' => '\u{3000}'.into(),
                _ => c.into(),
            }),
        ),
        (
            "zero-width.txt",
            mapped(text, |c| if "第联事0".contains(c) { format!("{c}\u{200B}") } else { c.into() }),
        ),
        (
            "radicals.txt",
            mapped(text, |c| {
                "一二十人八长民门见"
                    .chars()
                    .zip("⼀⼆⼗⼈⼋⻓⺠⻔⻅".chars())
                    .find(|pair| pair.0 == c)
                    .map_or(c, |pair| pair.1)
                    .into()
            }),
        ),
        ("wrapped-indented.txt", paged(text, 34, "　　", "")),
        ("wrapped-spaced.txt", paged(text, 27, "", "\n")),
        ("wrapped-bare.txt", paged(text, 38, "", "")),
        ("policy.md", markdown(text)),
        ("numbered.docx", docx::policy(text)),
        ("indented.pdf", pdf::policy(text, 34, 2)),
        ("narrow.pdf", pdf::policy(text, 25, 2)),
        ("flush.pdf", pdf::policy(text, 36, 0)),
    ]
}

#[test]
fn every_form_of_every_policy() {
    let mut differences = Vec::new();
    for name in CORPUS {
        let (scratch, forms) = (Scratch::new(), forms(&corpus(name)));
        let mut args = vec!["check", "--format", "json", "--as-of", AS_OF];
        for (file, bytes) in &forms {
            scratch.write(file, bytes);
            args.push(file);
        }
        let report = scratch.run(&args).json();
        let loud = |file: &serde_json::Value| -> Vec<String> {
            assert!(file["error"].is_null(), "{file}");
            let all = file["diagnostics"].as_array().unwrap().iter();
            let loud =
                all.filter(|found| found["severity"] == "error" || found["severity"] == "warning");
            loud.map(|found| {
                format!("{} {} {}", found["severity"], found["rule"], found["provision"])
            })
            .collect()
        };
        let files = report["files"].as_array().unwrap();
        assert_eq!(files.len(), forms.len());
        let clean = loud(&files[0]);
        for (file, found) in
            files.iter().map(|file| (file, loud(file))).filter(|(_, found)| *found != clean)
        {
            let only = |these: &[String], those: &[String]| {
                these
                    .iter()
                    .filter(|own| !those.contains(own))
                    .cloned()
                    .collect::<Vec<_>>()
                    .join(", ")
            };
            differences.push(format!(
                "{name} as {}: lost [{}], gained [{}]",
                file["path"],
                only(&clean, &found),
                only(&found, &clean)
            ));
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

#[test]
fn a_fix_keeps_the_encoding_and_the_line_ends() {
    let (before, after) = (
        "第一条 印章由办公室保管。\r\n笫二条 用印应当登记。\r\n",
        "第一条 印章由办公室保管。\r\n第二条 用印应当登记。\r\n",
    );
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| GBK.encode(text).0.into(),
        |text| GB18030.encode(&format!("𠮷\r\n{text}")).0.into(),
        |text| utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        |text| format!("\u{FEFF}{}", text.replace("\r\n", "\r")).into(),
    ];
    for encode in encodings {
        let scratch = Scratch::new();
        scratch.write("a.txt", encode(before)).run(&["check", "a.txt", "--fix"]);
        assert_eq!(std::fs::read(scratch.path("a.txt")).unwrap(), encode(after));
    }
}

#[test]
fn a_fix_that_would_lose_something_is_refused() {
    let text = "第一条 印章由办公室保管。\n笫二条 用印应当登记。\n";
    let files = [
        ("a.txt", [&GBK.encode(text).0, &b"\xFF"[..]].concat(), "GBK"),
        ("a.docx", docx::policy(text), "--annotate"),
        ("a.pdf", pdf::policy(text, 30, 2), "PDF"),
    ];
    for (name, bytes, cause) in files {
        let scratch = Scratch::new();
        let run = scratch.write(name, &bytes).run(&["check", name, "--fix"]);
        assert!(run.code == 2 && run.stderr.contains(cause), "{run:?}");
        assert_eq!(std::fs::read(scratch.path(name)).unwrap(), bytes);
    }
}
