//! The files around a policy: configuration and accepted findings. The command line and the
//! language server both come through here, so they cannot disagree.

mod accepted;
mod clock;
mod config;
mod disk;
mod failure;
mod paths;
mod resolver;
mod toml_file;
mod watch;

pub use accepted::{ACCEPTED_FILE, Acceptance, Entry, Review};
pub use clock::today;
pub use config::CONFIG_FILE;
pub use disk::{read_bytes, read_source, write_atomically, write_source};
pub use failure::Failure;
pub use resolver::{Options, Project, Resolver};
pub use watch::{Stamp, stamp};
