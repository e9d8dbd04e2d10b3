//! The comparison as one page that stands alone.

use tiaowen_revise::peers::{Comparison, RuleText, ThresholdCell, TopicRow, Wording};
use tiaowen_source::{Lang, tr};

use super::{Words, cautions, labels, lack_name, lacks, peers_having, rule_line, words};
use crate::markup::{PAGE_END, escape, page_start};
use crate::text::capitalised;

struct Page<'a> {
    comparison: &'a Comparison,
    /// Escaped.
    labels: Vec<String>,
    words: Words,
    lang: Lang,
}

pub fn html(comparison: &Comparison, lang: Lang) -> String {
    let labels = labels(comparison, lang).iter().map(|label| escape(label)).collect();
    let page = Page { comparison, labels, words: words(lang), lang };
    let subject = &comparison.policies[0];
    let name = subject.title.as_ref().unwrap_or(&subject.name);
    let title = tr!(lang, "{name}：{}", "{name}: {}", page.words.title);
    let date = comparison.as_of;
    let law = tr!(
        lang,
        "所列规则是 {date} 对本制度有效的规则。",
        "The rules shown are those that bind this policy on {date}. "
    );
    [
        page_start(&title, include_str!("style.css"), lang),
        format!("<h1>{}</h1>\n<p class=\"muted\">{law}{}</p>\n", escape(&title), page.words.caveat),
        page.policies(),
        page.lacking(),
        page.thresholds(),
        page.overview(),
        page.wordings(),
        PAGE_END.to_owned(),
    ]
    .concat()
}

/// The class that marks the subject's row or column.
fn own(at: usize) -> &'static str {
    if at == 0 { " class=\"own\"" } else { "" }
}

fn small(text: &str) -> String {
    format!("<small>{}</small>", escape(text))
}

fn tag(caution: &str) -> String {
    format!("<span class=\"tag looser\">{caution}</span>")
}

fn table(class: &str, head: &str, rows: impl Iterator<Item = String>) -> String {
    let rows: String = rows.map(|row| format!("<tr>{row}</tr>\n")).collect();
    let head =
        if head.is_empty() { String::new() } else { format!("<thead><tr>{head}</tr></thead>") };
    format!(
        "<div class=\"scroll\"><table class=\"{class}\">{head}<tbody>\n{rows}</tbody></table></div>\n"
    )
}

fn headings(names: &[&str]) -> String {
    names.iter().map(|name| format!("<th scope=\"col\">{name}</th>")).collect()
}

fn cells(contents: impl IntoIterator<Item = String>) -> String {
    contents.into_iter().map(|content| format!("<td>{content}</td>")).collect()
}

fn quotation(wording: &Wording) -> String {
    wording.text.lines().map(|line| format!("<p lang=\"zh-CN\">{}</p>", escape(line))).collect()
}

impl Page<'_> {
    fn policy_heading(&self, at: usize, scope: &str) -> String {
        let board = small(&self.comparison.policies[at].board_name(self.lang));
        format!("<th scope=\"{scope}\"{}>{}{board}</th>", own(at), self.labels[at])
    }

    fn policy_columns(&self) -> String {
        (0..self.labels.len()).map(|at| self.policy_heading(at, "col")).collect()
    }

    fn rules(&self, rules: &[RuleText]) -> String {
        rules.iter().map(|rule| small(&rule_line(rule, self.lang))).collect()
    }

    fn policies(&self) -> String {
        let lang = self.lang;
        let rows = self.comparison.policies.iter().enumerate().map(|(at, policy)| {
            let heading = format!("<th scope=\"row\"{}>{}</th>", own(at), self.labels[at]);
            let cautions: String = cautions(policy, lang).iter().map(|it| small(it)).collect();
            heading
                + &cells([
                    policy.board_name(lang),
                    escape(policy.date.as_deref().unwrap_or("")),
                    policy.articles.to_string(),
                    escape(&policy.name) + &cautions,
                ])
        });
        let names = lang.pick(
            ["制度", "板块", "日期", "条数", "文件"],
            ["Policy", "Board", "Date", "Articles", "File"],
        );
        table("policies", &headings(&names), rows)
    }

    fn lacking(&self) -> String {
        let (lang, heading) =
            (self.lang, format!("<h2 id=\"lacking\">{}</h2>\n", self.words.lacking));
        if self.comparison.lacking.is_empty() {
            return format!("{heading}<p>{}</p>\n", self.words.nothing_lacking);
        }
        let has_rules = lacks(self.comparison).any(|(_, row, _)| !row.rules.is_empty());
        let rows = lacks(self.comparison).map(|(lack, row, wording)| {
            let (id, name) = (lack.topic.id(), escape(&lack_name(lack, lang)));
            let having = small(&peers_having(lack, self.comparison, lang));
            let caution = wording.caution(lang).map(tag).unwrap_or_default();
            let (peer, provision) = (&self.labels[lack.example], escape(&wording.place.provision));
            let example =
                format!("{}{caution}<small>{peer} {provision}</small>", quotation(wording));
            format!("<th scope=\"row\"><a href=\"#{id}\">{name}</a>{having}</th>")
                + &cells([example].into_iter().chain(has_rules.then(|| self.rules(&row.rules))))
        });
        let mut names = vec![lang.pick("规定", "Provision"), lang.pick("一种写法", "One wording")];
        names.extend(has_rules.then_some(self.words.rule));
        heading + &table("lacking", &headings(&names), rows)
    }

    fn thresholds(&self) -> String {
        if self.comparison.thresholds.is_empty() {
            return String::new();
        }
        let has_rules = self.comparison.thresholds.iter().any(|row| !row.rules.is_empty());
        let rows = self.comparison.thresholds.iter().map(|row| {
            let cells: String = row
                .cells
                .iter()
                .enumerate()
                .map(|(at, cell)| format!("<td{}>{}</td>", own(at), self.threshold(cell)))
                .collect();
            let rules: String = row
                .rules
                .iter()
                .map(|rule| format!("<p>{}{}</p>", escape(&rule.says), small(&rule.source)))
                .collect();
            let rules = if has_rules { format!("<td>{rules}</td>") } else { String::new() };
            format!(
                "<th scope=\"row\">{}</th>{cells}{rules}",
                escape(&capitalised(&row.name(self.lang)))
            )
        });
        let head = format!(
            "<td></td>{}{}",
            self.policy_columns(),
            if has_rules { headings(&[self.words.rule]) } else { String::new() }
        );
        format!(
            "<h2 id=\"thresholds\">{}</h2>\n{}",
            self.words.thresholds,
            table("grid", &head, rows)
        )
    }

    fn threshold(&self, cell: &ThresholdCell) -> String {
        if cell.thresholds.is_empty() {
            return small(self.words.absent);
        }
        let stated = cell
            .thresholds
            .iter()
            .map(|it| format!("<p>{}{}</p>", escape(&it.condition), small(&it.place.provision)));
        let strictness = cell
            .strictness
            .map(|it| format!("<span class=\"tag {}\">{}</span>", it.id(), it.name(self.lang)));
        stated.chain(strictness).collect()
    }

    fn overview(&self) -> String {
        let lang = self.lang;
        let cell = |(at, wording): (usize, &Option<Wording>)| {
            let content = wording
                .as_ref()
                .map_or_else(|| small("—"), |it| self.remark(it).unwrap_or_else(|| "✓".to_owned()));
            format!("<td{}>{content}</td>", own(at))
        };
        let row = |row: &TopicRow| {
            let cells: String = row.wordings.iter().enumerate().map(cell).collect();
            format!(
                "<th scope=\"row\"><a href=\"#{}\">{}</a></th>{cells}",
                row.topic.id(),
                escape(&capitalised(row.topic.name(lang)))
            )
        };
        let rows = self.themes().flat_map(|rows| {
            let theme = format!(
                "<th class=\"theme\" colspan=\"{}\">{}</th>",
                self.labels.len() + 1,
                rows[0].topic.theme().name(lang)
            );
            std::iter::once(theme).chain(rows.iter().map(row))
        });
        let table = table("grid overview", &format!("<td></td>{}", self.policy_columns()), rows);
        format!(
            "<h2 id=\"overview\">{}</h2>\n{table}",
            lang.pick("各主题一览", "All topics at a glance")
        )
    }

    fn themes(&self) -> impl Iterator<Item = &[TopicRow]> {
        self.comparison.topics.chunk_by(|a, b| a.topic.theme() == b.topic.theme())
    }

    fn remark(&self, wording: &Wording) -> Option<String> {
        let gist =
            wording.gist.as_ref().map(|gist| format!("<div class=\"gist\">{}</div>", escape(gist)));
        let caution = wording.caution(self.lang).map(tag);
        gist.into_iter().chain(caution).reduce(|gist, caution| gist + &caution)
    }

    fn wordings(&self) -> String {
        let topic = |row: &TopicRow| {
            let rows = row.wordings.iter().enumerate().map(|(at, wording)| {
                let (place, text) = match wording {
                    Some(it) => (
                        small(&it.place.provision) + &self.remark(it).unwrap_or_default(),
                        quotation(it),
                    ),
                    None => (String::new(), small(self.words.absent)),
                };
                self.policy_heading(at, "row") + &cells([place, text])
            });
            let name = escape(&capitalised(row.topic.name(self.lang)));
            format!(
                "<h3 id=\"{}\">{name}</h3>\n{}{}",
                row.topic.id(),
                self.rules(&row.rules),
                table("wordings", "", rows)
            )
        };
        let theme = |rows: &[TopicRow]| {
            format!(
                "<h2>{}</h2>\n{}",
                rows[0].topic.theme().name(self.lang),
                rows.iter().map(topic).collect::<String>()
            )
        };
        self.themes().map(theme).collect()
    }
}
