//! Reading what a command was given: a file, or `-` for standard input.

use std::io::Read;
use std::path::Path;

use tiaowen_meaning::Model;
use tiaowen_project::Failure;
use tiaowen_source::{MAX_FILE_BYTES, Source};

use crate::language::{lang, t};

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn read(path: &Path) -> Result<Source, Failure> {
    if !is_stdin(path) {
        return tiaowen_project::read_source(path, lang());
    }
    let mut bytes = Vec::new();
    std::io::stdin()
        .take(MAX_FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| Failure::io(path, &error, lang()))?;
    tiaowen_source::read(&bytes, "-").map_err(|error| Failure::in_file(path, error.message(lang())))
}

/// The model of a text that a command cannot work on unless it has articles.
pub fn policy(path: &Path, source: &Source) -> Result<Model, Failure> {
    let model = Model::new(&source.text);
    if model.doc.articles().is_empty() {
        return Err(Failure::in_file(
            path,
            t(
                "没有找到任何条文（如“第一条”），这可能不是一份制度。",
                "no articles (such as 第一条) were found; this may not be a policy.",
            ),
        ));
    }
    Ok(model)
}
