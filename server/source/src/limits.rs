//! How much a file may hold. Each limit is far above a document of a thousand pages.

use crate::{Lang, tr};

pub const MAX_FILE_BYTES: usize = Limit::FileBytes.value();

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    FileBytes,
    /// The text that is read from a file, as UTF-8.
    TextBytes,
    /// The parts of a Word file that are read, or the streams of a PDF other than its pictures.
    UnpackedBytes,
    /// Tags, and also attributes, in one part of a Word file.
    Tags,
    Nesting,
    Pages,
    /// Characters, lines and shapes on one page of a PDF.
    MarksOnPage,
    Marks,
}

impl Limit {
    pub const fn value(self) -> usize {
        match self {
            Limit::FileBytes | Limit::UnpackedBytes => 256 << 20,
            Limit::TextBytes => 64 << 20,
            Limit::Tags => 8_000_000,
            Limit::Nesting => 200,
            Limit::Pages => 10_000,
            Limit::MarksOnPage => 500_000,
            Limit::Marks => 20_000_000,
        }
    }

    pub(crate) fn check(self, amount: usize) -> Result<(), crate::ReadError> {
        if amount > self.value() { Err(crate::ReadError::TooLarge(self)) } else { Ok(()) }
    }

    pub(crate) fn exceeded(self, lang: Lang) -> String {
        let (count, megabytes) = (self.value(), self.value() >> 20);
        match self {
            Limit::FileBytes => {
                tr!(lang, "文件超过 {megabytes} MB", "the file is over {megabytes} MB")
            }
            Limit::TextBytes => {
                tr!(lang, "文字超过 {megabytes} MB", "the text is over {megabytes} MB")
            }
            Limit::UnpackedBytes => tr!(
                lang,
                "内容解压后超过 {megabytes} MB",
                "the content unpacks to over {megabytes} MB"
            ),
            Limit::Tags => {
                tr!(lang, "格式标记超过 {count} 个", "there are over {count} tags or attributes")
            }
            Limit::Nesting => tr!(
                lang,
                "表格等内容嵌套超过 {count} 层",
                "content is nested over {count} levels deep"
            ),
            Limit::Pages => tr!(lang, "页数超过 {count} 页", "there are over {count} pages"),
            Limit::MarksOnPage => tr!(
                lang,
                "一页上的文字和图形超过 {count} 个",
                "one page has over {count} characters and shapes"
            ),
            Limit::Marks => tr!(
                lang,
                "文字和图形超过 {count} 个",
                "there are over {count} characters and shapes"
            ),
        }
    }
}
