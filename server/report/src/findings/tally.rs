//! The counts that end a report.

use tiaowen_lint::{Diagnostic, Severity};
use tiaowen_source::{Lang, tr};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Tally {
    pub checked: usize,
    /// Files found in a folder that are no policies.
    pub skipped: usize,
    /// Files that the configuration ignores.
    pub ignored: usize,
    pub failed: usize,
    pub accepted: usize,
    pub fixed: usize,
    by_severity: [usize; 4],
    safely_fixable: usize,
    unsafely_fixable: usize,
}

impl Tally {
    pub fn count(&mut self, diagnostics: &[Diagnostic], can_fix: bool) {
        self.checked += 1;
        for diagnostic in diagnostics {
            self.by_severity[diagnostic.severity as usize] += 1;
            match diagnostic.fix.as_ref().filter(|_| can_fix) {
                Some(fix) if fix.safe => self.safely_fixable += 1,
                Some(_) => self.unsafely_fixable += 1,
                None => {}
            }
        }
    }

    pub fn add(&mut self, other: &Tally) {
        self.checked += other.checked;
        self.skipped += other.skipped;
        self.ignored += other.ignored;
        self.failed += other.failed;
        self.accepted += other.accepted;
        self.fixed += other.fixed;
        self.safely_fixable += other.safely_fixable;
        self.unsafely_fixable += other.unsafely_fixable;
        for (sum, count) in self.by_severity.iter_mut().zip(other.by_severity) {
            *sum += count;
        }
    }

    pub fn of(&self, severity: Severity) -> usize {
        self.by_severity[severity as usize]
    }

    pub fn at_least(&self, severity: Severity) -> usize {
        self.by_severity[severity as usize..].iter().sum()
    }

    /// A few lines of plain text for a terminal.
    pub fn summary(&self, lang: Lang) -> String {
        let Tally { safely_fixable: safe, unsafely_fixable: doubtful, .. } = *self;
        let fixable = [
            (safe, tr!(lang, "{safe} 处可用 --fix 自动修改。", "{safe} can be fixed with --fix.")),
            (
                doubtful,
                tr!(
                    lang,
                    "{doubtful} 处的修改须经人工核对，可用 --diff --unsafe-fixes 预览。",
                    "{doubtful} have a fix that needs review; preview with --diff --unsafe-fixes."
                ),
            ),
        ];
        self.counts(lang) + &lines_that_count(fixable)
    }

    /// The summary without its advice on flags, for a reader who has no command line.
    pub(crate) fn counts(&self, lang: Lang) -> String {
        let Tally { checked, skipped, ignored, failed, accepted, fixed, .. } = *self;
        let found = Severity::ALL.into_iter().filter(|&severity| self.of(severity) > 0);
        let found: Vec<String> = found
            .map(|severity| {
                tr!(lang, "{1} {0} 处", "{0} {1}(s)", self.of(severity), severity.name(lang))
            })
            .collect();
        let headline = match found.join(lang.pick("，", ", ")) {
            _ if checked == 0 => tr!(lang, "没有检查任何文件。", "No file was checked."),
            found if found.is_empty() => tr!(
                lang,
                "已检查 {checked} 个文件，未发现问题。",
                "Checked {checked} file(s): nothing found."
            ),
            found => tr!(
                lang,
                "已检查 {checked} 个文件：{found}。",
                "Checked {checked} file(s): {found}."
            ),
        };
        let details = [
            (
                failed,
                tr!(lang, "{failed} 个文件未能检查。", "{failed} file(s) could not be checked."),
            ),
            (
                skipped,
                tr!(
                    lang,
                    "跳过 {skipped} 个不是制度的文件。",
                    "Skipped {skipped} file(s) that are not policies."
                ),
            ),
            (
                ignored,
                tr!(
                    lang,
                    "按配置忽略 {ignored} 个文件。",
                    "Ignored {ignored} file(s) as configured."
                ),
            ),
            (
                accepted,
                tr!(
                    lang,
                    "{accepted} 处已确认无误，未列出。",
                    "{accepted} accepted finding(s) are not shown."
                ),
            ),
            (fixed, tr!(lang, "已修改 {fixed} 处。", "Fixed {fixed} finding(s).")),
        ];
        headline + "\n" + &lines_that_count(details)
    }
}

fn lines_that_count(lines: impl IntoIterator<Item = (usize, String)>) -> String {
    lines.into_iter().filter(|(count, _)| *count > 0).map(|(_, line)| line + "\n").collect()
}
