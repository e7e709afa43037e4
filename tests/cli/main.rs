//! The `blockterm` command, run as a user runs it.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

mod fit;
mod manual;
mod memory;
mod refusals;
mod tables;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// A fresh copy of the example files, for one test to work in.
struct Folder(PathBuf);

impl Folder {
    fn new(test: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cli").join(test);
        if folder.exists() {
            fs::remove_dir_all(&folder).unwrap();
        }
        fs::create_dir_all(&folder).unwrap();
        for file in fs::read_dir("tests/fixtures/examples").unwrap() {
            let file = file.unwrap();
            fs::copy(file.path(), folder.join(file.file_name())).unwrap();
        }
        Self(folder)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.join(name), contents).unwrap();
    }

    fn run(&self, line: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_blockterm"));
        command.args(line.split_whitespace()).current_dir(&self.0).output().unwrap()
    }

    /// What a command that succeeds, with only notes on standard error, prints.
    #[track_caller]
    fn printed(&self, line: &str) -> String {
        let output = self.run(line);
        let has_only_notes =
            String::from_utf8_lossy(&output.stderr).lines().all(|line| line.starts_with("note: "));
        assert!(output.status.success() && has_only_notes, "{line}: {output:?}");
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    fn json(&self, line: &str) -> serde_json::Value {
        serde_json::from_str(&self.printed(&format!("{line} --json"))).unwrap()
    }
}
