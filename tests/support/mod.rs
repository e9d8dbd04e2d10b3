//! Running the real binary in a scratch folder.

// Each test program uses its own part of this.
#![allow(dead_code)]

use std::path::{Path, PathBuf};

use serde_json::Value;

pub const AS_OF: &str = "2026-12-20";
pub const CORPUS: [&str; 5] = [
    "guotou-2025.txt",
    "wuxi-2025.txt",
    "yitian-2025.txt",
    "zhengyuan-2025.txt",
    "zhiyang-2023.txt",
];

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn corpus(name: &str) -> String {
    std::fs::read_to_string(root().join("corpus").join(name)).unwrap()
}

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl From<std::process::Output> for Run {
    fn from(output: std::process::Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Run {
            code: output.status.code().unwrap(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

impl Run {
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// The findings of the first file in a JSON report.
    #[track_caller]
    pub fn diagnostics(&self) -> Vec<Value> {
        self.json()["files"][0]["diagnostics"].as_array().unwrap().clone()
    }
}

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Scratch(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, args: &[&str]) -> Run {
        self.run_with_input(args, "")
    }

    pub fn run_with_input(&self, args: &[&str], input: impl Into<Vec<u8>>) -> Run {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_tiaowen"));
        command.current_dir(self.0.path()).env_remove("TIAOWEN_LANG").env("NO_COLOR", "1");
        Run::from(command.args(args).write_stdin(input).output().unwrap())
    }

    /// Runs git here, apart from the user's own settings, and returns what it printed.
    #[track_caller]
    pub fn git(&self, args: &[&str]) -> String {
        let mut command = std::process::Command::new("git");
        command
            .current_dir(self.0.path())
            .env("GIT_CONFIG_GLOBAL", self.path(".no-config"))
            .env("GIT_CONFIG_NOSYSTEM", "1");
        let output = command
            .args(["-c", "user.name=test", "-c", "user.email=test@example.invalid"])
            .args(args)
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "git {args:?}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8_lossy(&output.stdout).into_owned()
    }
}
