//! The format of `tiaowen-accepted.toml`. Changes leave all other text as the user wrote it.

use tiaowen_source::{Lang, tr};
use toml_edit::{ArrayOfTables, DocumentMut, Item, Table, value};

use crate::toml_file::{comments_before, parse};

pub const ACCEPTED_FILE: &str = "tiaowen-accepted.toml";
const VERSION: i64 = 1;
const LIST: &str = "accepted";

/// One accepted finding. Only `file` and `id` decide what it matches; the rest is for people.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry {
    /// Relative to the list's folder, with forward slashes. None stands for any file.
    pub file: Option<String>,
    pub id: String,
    pub rule: String,
    pub provision: String,
    pub text: String,
    pub reason: String,
}

impl Entry {
    /// Such as `ref/dangling 第七条 “第九十条”`.
    pub fn describe(&self) -> String {
        let text =
            if self.text.is_empty() { String::new() } else { format!("“{}”", self.text) };
        let parts: Vec<&str> = [&self.rule, &self.provision, &text]
            .into_iter()
            .map(String::as_str)
            .filter(|part| !part.is_empty())
            .collect();
        if parts.is_empty() { self.id.clone() } else { parts.join(" ") }
    }

    fn read(table: &Table, number: usize, lang: Lang) -> Result<Self, String> {
        let optional = |key: &str| match table.get(key).map(Item::as_str) {
            Some(None) => Err(tr!(
                lang,
                "第 {number} 条记录的 {key} 须用半角引号括起。",
                "{key} of entry {number} must be a quoted string."
            )),
            text => Ok(text.flatten().map(str::to_owned)),
        };
        let text = |key| optional(key).map(Option::unwrap_or_default);
        Ok(Entry {
            file: optional("file")?.map(|file| file.replace('\\', "/")),
            id: optional("id")?.ok_or_else(|| {
                tr!(lang, "第 {number} 条记录缺少 id。", "entry {number} has no id.")
            })?,
            rule: text("rule")?,
            provision: text("provision")?,
            text: text("text")?,
            reason: text("reason")?,
        })
    }

    fn write(&self) -> String {
        let fields = [
            ("file", self.file.as_deref().unwrap_or("")),
            ("rule", &self.rule),
            ("provision", &self.provision),
            ("text", &self.text),
            ("reason", &self.reason),
            ("id", &self.id),
        ];
        let written = fields.into_iter().filter(|(_, text)| !text.is_empty());
        let table: Table = written.map(|(key, text)| (key, value(text))).collect();
        format!("\n[[{LIST}]]\n{table}")
    }
}

pub(super) fn read(text: &str, lang: Lang) -> Result<Vec<Entry>, String> {
    entries(&parse(text, lang)?, lang)
}

fn entries(document: &DocumentMut, lang: Lang) -> Result<Vec<Entry>, String> {
    if document.get("version").is_some_and(|version| version.as_integer() != Some(VERSION)) {
        return Err(tr!(
            lang,
            "本程序只能读写 version = {VERSION} 的确认记录，请升级 tiaowen。文件未改动。",
            "this release reads and writes only version = {VERSION}; upgrade tiaowen. The file is unchanged."
        ));
    }
    let is_known =
        |key: &str, item: &Item| key == "version" || key == LIST && item.is_array_of_tables();
    if let Some((key, _)) = document.iter().find(|(key, item)| !is_known(key, item)) {
        return Err(tr!(
            lang,
            "无法识别 {key}。每条记录应以 [[{LIST}]] 一行开头。",
            "{key} is not understood. Each entry begins with a line [[{LIST}]]."
        ));
    }
    let tables = document.get(LIST).and_then(Item::as_array_of_tables).into_iter().flatten();
    tables.enumerate().map(|(at, table)| Entry::read(table, at + 1, lang)).collect()
}

/// Appends the entries that are not there yet.
pub(super) fn add(text: &str, new: &[Entry], lang: Lang) -> Result<String, String> {
    let known = read(text, lang)?;
    let mut text = text.to_owned();
    if text.trim().is_empty() {
        let heading = lang.pick(
            "已确认无误、不再提示的问题。删除一条记录，该问题即恢复提示。",
            "Findings that were accepted as they stand. Delete an entry to see its finding again.",
        );
        text = format!("# {heading}\nversion = {VERSION}\n");
    } else if !text.ends_with('\n') {
        text.push('\n');
    }
    let is_known =
        |entry: &Entry| known.iter().any(|old| old.id == entry.id && old.file == entry.file);
    text.extend(new.iter().filter(|entry| !is_known(entry)).map(Entry::write));
    Ok(text)
}

/// A comment above a removed entry stays, since it may speak of the entries that follow too.
pub(super) fn remove(
    text: &str,
    mut is_removed: impl FnMut(&Entry) -> bool,
    lang: Lang,
) -> Result<String, String> {
    let mut document = parse(text, lang)?;
    let removed: Vec<bool> = entries(&document, lang)?.iter().map(&mut is_removed).collect();
    let Some(tables) = document.get_mut(LIST).and_then(Item::as_array_of_tables_mut) else {
        return Ok(text.to_owned());
    };
    let (mut kept, mut comments) = (ArrayOfTables::new(), String::new());
    for (mut table, is_removed) in std::mem::take(tables).into_iter().zip(removed) {
        if is_removed {
            comments += comments_before(table.decor());
            continue;
        }
        if !comments.is_empty() {
            comments += comments_before(table.decor());
            table.decor_mut().set_prefix(std::mem::take(&mut comments));
        }
        kept.push(table);
    }
    *tables = kept;
    comments += document.trailing().as_str().unwrap_or("");
    document.set_trailing(comments);
    Ok(document.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entry(id: &str, reason: &str) -> Entry {
        Entry {
            file: Some("甲/制度.txt".to_owned()),
            id: id.to_owned(),
            rule: "ref/dangling".to_owned(),
            provision: "第一条".to_owned(),
            text: "第九条".to_owned(),
            reason: reason.to_owned(),
        }
    }

    #[test]
    fn any_reason_is_read_back_as_given() {
        let new = [entry("a", "他说\"可以\"\n[[accepted]]\n# 否 \\ '''"), entry("b", "")];
        let text = add("", &new, Lang::En).unwrap();
        assert_eq!(read(&text, Lang::En).unwrap(), new);
        assert_eq!(add(&text, &new, Lang::En).unwrap(), text);
    }

    #[test]
    fn comments_order_and_own_keys_outlive_changes() {
        let text = "version = 1\n\n# 法务部\n[[accepted]]\nid = 'z'\n\n[[accepted]]\nid = 'y' # 已核\nby = '王'\n\n# 末\n[[accepted]]\nid = 'x'\n# 完";
        assert!(add(text, &[entry("a", "")], Lang::En).unwrap().starts_with(text));
        assert_eq!(
            remove(text, |entry| entry.id != "y", Lang::En).unwrap(),
            "version = 1\n\n# 法务部\n[[accepted]]\nid = 'y' # 已核\nby = '王'\n\n# 末\n# 完"
        );
    }

    #[test]
    fn a_file_that_is_not_understood_is_refused() {
        for (text, named) in [
            ("version = 2\n[[finding]]\nkey = 1", "upgrade"),
            ("[[accepted]]\nrule = 'a'", "no id"),
            ("[[accepted]]\nid = 12", "quoted"),
            ("[[acepted]]\nid = 'a'", "acepted"),
            ("accepted = [{ id = 'a' }]", "[[accepted]]"),
            ("version = 1\n<<<<<<< HEAD", "line 2"),
        ] {
            assert!(add(text, &[entry("a", "")], Lang::En).unwrap_err().contains(named), "{text}");
            assert!(remove(text, |_| true, Lang::En).unwrap_err().contains(named), "{text}");
        }
    }
}
