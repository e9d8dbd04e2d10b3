//! Why a file cannot be read or written back, and what to do about it.

use crate::{Lang, Limit, tr};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ReadError {
    NotText,
    /// Text in an encoding that is not used for Chinese; the name is a guess.
    ForeignEncoding(&'static str),
    TooLarge(Limit),
    /// A file named as Word or PDF that has no bytes.
    Empty,
    /// A file named as Word or PDF whose content is of no known kind.
    Unrecognised,
    LockFile,
    LfsPointer,
    /// The binary format of .doc and .wps.
    OldWord,
    /// A format that Word can open and save as .docx.
    OtherDocument(&'static str),
    /// A spreadsheet or slides.
    NotDocument(&'static str),
    Ofd,
    Archive,
    Picture,
    EncryptedWord,
    /// With the part or the fault that was met.
    DamagedWord(String),
    EncryptedPdf,
    TruncatedPdf,
    DamagedPdf,
    ScannedPdf,
    GarbledPdf,
    /// A reader panicked.
    Crashed,
}

impl ReadError {
    /// The cause and the way out.
    pub fn message(&self, lang: Lang) -> String {
        match self {
            Self::NotText => tr!(
                lang,
                "不是文本、Word 或 PDF 文件。请提供 .docx、.pdf、.txt 或 .md 文件。",
                "not a text, Word or PDF file. Give a .docx, .pdf, .txt or .md file."
            ),
            Self::ForeignEncoding(name) => tr!(
                lang,
                "文本的编码不是 UTF-8、UTF-16、GBK、GB18030 或 Big5（可能是 {name}）。请另存为 UTF-8。",
                "the encoding is not UTF-8, UTF-16, GBK, GB18030 or Big5 (it may be {name}). Save the file as UTF-8."
            ),
            Self::TooLarge(limit) => tr!(
                lang,
                "{}，超出了读取上限。请拆分文件，或只把制度正文另存为一个文件。",
                "{}, which is the limit. Split the file, or save the policy's text on its own.",
                limit.exceeded(lang)
            ),
            Self::Empty => tr!(
                lang,
                "文件是空的（0 字节），可能没有保存或下载完。请重新保存或下载。",
                "the file is empty (0 bytes). Save or download it again."
            ),
            Self::Unrecognised => tr!(
                lang,
                "内容与扩展名不符，不是 Word 或 PDF 文件：可能已损坏，或被文档加密软件加密。请解密，或重新保存一份。",
                "the content is not Word or PDF, whatever the extension says: it is damaged, or encrypted by document protection software. Decrypt it, or save it again."
            ),
            Self::LockFile => tr!(
                lang,
                "这是 Word 打开文档时生成的临时文件。请改用文件名不以“~$”开头的那一份。",
                "this is the lock file that Word keeps beside an open document. Give the file whose name does not begin with ~$."
            ),
            Self::LfsPointer => tr!(
                lang,
                "这只是 Git LFS 的指针，不是文件本身。请先运行 git lfs pull。",
                "this is a Git LFS pointer, not the file itself. Run git lfs pull first."
            ),
            Self::OldWord => tr!(
                lang,
                "这是旧版 Word（.doc）或 WPS（.wps）格式。请用 Word 或 WPS 打开，另存为 .docx；只改扩展名没有用。",
                "this is the old Word (.doc) or WPS (.wps) format. Open it in Word or WPS and save it as .docx; renaming it is not enough."
            ),
            Self::OtherDocument(name) => tr!(
                lang,
                "文件的实际格式是 {name}，无法读取。请用 Word 或 WPS 打开，另存为 .docx。",
                "the file is really {name}, which cannot be read. Open it in Word or WPS and save it as .docx."
            ),
            Self::NotDocument(name) => tr!(
                lang,
                "这是 {name} 文件，不是 Word 文档。请提供制度的 .docx、.pdf 或文本文件。",
                "this file is from {name}, and is no Word document. Give the policy as .docx, .pdf or text."
            ),
            Self::Ofd => tr!(
                lang,
                "这是 OFD 版式文件。请用 OFD 阅读器导出为 PDF，或改用 .docx 原稿。",
                "this is an OFD file. Export it as PDF, or give the original .docx."
            ),
            Self::Archive => tr!(
                lang,
                "这是压缩包，不是 Word 文档。请先解压，再检查其中的文件。",
                "this is an archive, not a Word document. Unpack it and check the files inside."
            ),
            Self::Picture => tr!(
                lang,
                "这是图片，没有可读的文字。请改用 .docx 原稿，或先做文字识别（OCR）。",
                "this is a picture, with no text to read. Give the original .docx, or run OCR first."
            ),
            Self::EncryptedWord => tr!(
                lang,
                "Word 文件已加密。请在 Word 或 WPS 中去掉打开密码，另存为 .docx。",
                "the Word file is encrypted. Remove its password in Word or WPS and save it as .docx."
            ),
            Self::DamagedWord(fault) => tr!(
                lang,
                "Word 文件已损坏或不完整（{fault}）。请重新下载，或用 Word 的“打开并修复”另存为 .docx。",
                "the Word file is damaged or truncated ({fault}). Download it again, or use Open and Repair in Word and save it as .docx."
            ),
            Self::EncryptedPdf => tr!(
                lang,
                "PDF 已加密，需要密码才能打开。请去掉密码后另存，或改用 .docx 原稿。",
                "the PDF is encrypted and needs a password. Save it without one, or give the original .docx."
            ),
            Self::TruncatedPdf => tr!(
                lang,
                "PDF 不完整，结尾被截断，可能没有下载完。请重新下载或导出。",
                "the PDF is truncated; perhaps its download did not finish. Download or export it again."
            ),
            Self::DamagedPdf => tr!(
                lang,
                "PDF 已损坏，无法读取。请重新下载或导出，或改用 .docx 原稿。",
                "the PDF is damaged. Download or export it again, or give the original .docx."
            ),
            Self::ScannedPdf => tr!(
                lang,
                "PDF 没有文字层，可能是扫描件。请改用 .docx 原稿，或先做文字识别（OCR）。",
                "the PDF has no text layer; it may be scanned. Give the original .docx, or run OCR first."
            ),
            Self::GarbledPdf => tr!(
                lang,
                "PDF 中的文字读出来是乱码，其字体缺少正确的字符对照表。请改用 .docx 原稿，或先做文字识别（OCR）。",
                "the PDF's text is garbled, because its fonts do not say which characters they draw. Give the original .docx, or run OCR first."
            ),
            Self::Crashed => tr!(
                lang,
                "读取时程序内部出错，文件可能已损坏。请重新保存为 .docx 或文本文件。",
                "an internal error stopped the reader; the file may be damaged. Save it again as .docx or text."
            ),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum WriteError {
    Word,
    Pdf,
    /// Some of the file's bytes could not be decoded, and writing would lose them.
    Undecoded(&'static str),
    Unencodable {
        character: char,
        encoding: &'static str,
    },
}

impl WriteError {
    pub fn message(&self, lang: Lang) -> String {
        match self {
            Self::Word => tr!(
                lang,
                "不能直接修改 Word 文件，文件未改动。请用 check --annotate 生成带批注和修订的副本。",
                "a Word file is never changed in place. Use check --annotate for a copy with comments and tracked changes."
            ),
            Self::Pdf => tr!(
                lang,
                "不能修改 PDF，文件未改动。请修改原稿，或用 tiaowen text 导出文字后再改。",
                "a PDF cannot be changed. Change the original, or export its text with tiaowen text."
            ),
            Self::Undecoded(encoding) => tr!(
                lang,
                "文件中有不符合 {encoding} 编码的字节，写回会丢失它们，文件未改动。请先改正乱码处。",
                "some bytes are not valid {encoding} and would be lost, so the file is unchanged. Repair the garbled places first."
            ),
            Self::Unencodable { character, encoding } => tr!(
                lang,
                "{encoding} 编码无法保存“{character}”，文件未改动。请先把文件另存为 UTF-8。",
                "{encoding} cannot hold “{character}”, so the file is unchanged. Save it as UTF-8 first."
            ),
        }
    }
}
