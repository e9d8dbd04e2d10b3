//! `check --format html`

use crate::support::{CORPUS, Scratch, corpus};

fn values<'a>(html: &'a str, opening: &'a str) -> impl Iterator<Item = &'a str> {
    html.split(opening).skip(1).map(|rest| rest.split('"').next().unwrap())
}

#[test]
fn every_link_leads_somewhere_and_every_finding_has_a_note() {
    let scratch = Scratch::new();
    for name in CORPUS {
        scratch.write(name, corpus(name));
    }
    let html = scratch.run(&["check", "--format", "html"]).stdout;
    let ids: std::collections::HashSet<&str> = values(&html, " id=\"").collect();
    assert_eq!(ids.len(), values(&html, " id=\"").count());
    assert!(values(&html, "href=\"").count() > 50);
    assert!(
        values(&html, "href=\"")
            .all(|link| link.strip_prefix('#').is_some_and(|id| ids.contains(id)))
    );
    let report = scratch.run(&["check", "--format", "json"]).json();
    let findings: usize = report["files"]
        .as_array()
        .unwrap()
        .iter()
        .map(|file| file["diagnostics"].as_array().unwrap().len())
        .sum();
    assert_eq!(html.matches("<aside").count(), findings);
}

#[test]
fn references_link_to_their_targets_and_text_stays_text() {
    let text = "第一条 <script>alert(1)</script>。\n第二条 依照第一条办理，错误!未找到引用源。";
    let html = Scratch::new()
        .write("a&b.txt", text)
        .run(&["check", "a&b.txt", "gone.txt", "--format", "html"])
        .stdout;
    let first = values(&html, "<p id=\"").next().unwrap();
    assert!(html.contains(&format!("依照<a href=\"#{first}\"")), "{html}");
    assert!(html.contains("<mark class=\"error\">错误!未找到引用源</mark>"));
    assert!(
        !html.contains("<script")
            && html.contains("&lt;script&gt;")
            && html.contains("a&amp;b.txt")
    );
    assert!(html.contains("未能检查：gone.txt"));
}
