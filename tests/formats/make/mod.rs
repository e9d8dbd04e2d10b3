//! Making Word and PDF files.

pub mod docx;
pub mod pdf;
