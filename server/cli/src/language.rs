//! The language of this run. It is settled before the arguments are parsed, since help needs it.

use std::sync::LazyLock;

use tiaowen_source::Lang;

static LANG: LazyLock<Lang> = LazyLock::new(|| {
    let mut args = std::env::args_os()
        .map(|arg| arg.to_string_lossy().into_owned())
        .take_while(|arg| arg != "--");
    let flag = args.find(|arg| arg == "--lang" || arg.starts_with("--lang="));
    let code = flag
        .and_then(|flag| flag.strip_prefix("--lang=").map(str::to_owned).or_else(|| args.next()));
    code.or_else(|| std::env::var("TIAOWEN_LANG").ok())
        .and_then(|code| code.parse().ok())
        .unwrap_or_default()
});

pub fn lang() -> Lang {
    *LANG
}

pub fn t(zh: &'static str, en: &'static str) -> &'static str {
    lang().pick(zh, en)
}
