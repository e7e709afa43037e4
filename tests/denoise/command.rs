use std::fs;
use std::path::Path;
use std::process::Command;

use blockterm::formats::{Format, NamedFile, export_tensor, read};

use crate::faults::{white, with_holes};
use crate::{cleaned, pines};

#[test]
fn the_command_saves_what_the_library_gives_and_never_overwrites_its_input() {
    let (folder, noisy) =
        (Path::new(env!("CARGO_TARGET_TMPDIR")), with_holes(&white(&pines([20, 20, 8]), 10.0), 0.1, 1));
    fs::write(folder.join("noisy.npz"), export_tensor(&noisy, Format::Npz).unwrap()).unwrap();
    let run = |flags: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_blockterm"));
        command.args(["denoise", "noisy.npz"]).args(flags).current_dir(folder).output().unwrap()
    };

    let printed = String::from_utf8(run(&["--out", "cleaned.mat"]).stdout).unwrap();
    let holes = noisy.data().iter().filter(|y| y.is_nan()).count();
    assert!(printed.contains("20×20×8") && printed.contains(&format!("{holes} holes")), "{printed}");
    let bytes = fs::read(folder.join("cleaned.mat")).unwrap();
    assert_eq!(
        read(&[NamedFile { name: "cleaned.mat", bytes: &bytes }]).unwrap()[0].data,
        cleaned(&noisy).tensor.data()
    );

    let summary: serde_json::Value =
        serde_json::from_slice(&run(&["--json", "--noise", "none"]).stdout).unwrap();
    assert_eq!(summary["noise"]["levels"][2][0], 0.0);
    assert!(String::from_utf8(run(&["--out", "noisy.npz"]).stderr).unwrap().contains("it is an input file"));
}
