use std::fs;

use blockterm::formats::{Layout, NamedFile, arrange, open_result, read};
use blockterm::{Options, fit};
use serde_json::json;

use crate::Folder;

#[test]
fn the_command_gives_the_answer_of_the_library() {
    let folder = Folder::new("library");
    let summary = folder.json("fit mixture.npy --out fit.npz");
    let load = |name| fs::read(folder.0.join(name)).unwrap();
    let arrays = read(&[NamedFile { name: "x", bytes: &load("mixture.npy") }]).unwrap();
    let wanted = fit(arrange(&arrays[0], &Layout::default()).unwrap(), &Options::default()).unwrap();

    assert_eq!(open_result(NamedFile { name: "x", bytes: &load("fit.npz") }).unwrap().unwrap().fit, wanted);
    assert_eq!(summary["ranks"], json!(wanted.ranks()));
    assert_eq!(summary["relativeError"], wanted.relative_error);
    assert_eq!(folder.json("info fit.npz")["result"], summary);
}

#[test]
fn each_solver_flag_sets_its_option() {
    let folder = Folder::new("options");
    let flags = "--method hirls --max-blocks 3 --max-rank 4 --lambda 0.5 --weights exact --max-iterations 7 \
                 --tolerance 0 --nonnegative --seed 9";
    let summary = folder.json(&format!("fit mixture.npy {flags}"));
    let options = json!({
        "method": "hirls", "maxBlocks": 3, "maxRank": 4, "lambda": 0.5, "weights": "exact", "maxIterations": 7,
        "tolerance": 0.0, "nonnegative": true, "seed": 9,
    });
    assert_eq!(summary["options"], options);
    assert_eq!(folder.json("fit mixture.npy --method als --ranks 2,2")["ranks"], json!([2, 2]));
    assert_eq!(folder.json("fit mixture.npy --method hirls --lambda paper")["options"]["lambda"], "paper");
}

#[test]
fn each_layout_flag_shapes_the_tensor() {
    let folder = Folder::new("layout");
    for (arguments, shape) in [
        ("mixture.npy --c-axis 0", [10, 6, 12]),
        ("mixture.npy --crop 0:2:9 --crop 2:0:3", [7, 10, 3]),
        ("mixture.npy --slice 1:4", [12, 6, 1]),
        ("scene.mat --fold 1:16x5:row-major", [16, 5, 6]),
        ("scene.mat --array wavelength --hankel 1", [3, 4, 1]),
        ("signals.csv --hankel 0:20", [20, 41, 4]),
        ("signals.csv signals.csv", [60, 4, 2]),
    ] {
        let summary = folder.json(&format!("fit {arguments} --method als --ranks 1"));
        assert_eq!(summary["shape"], json!(shape), "{arguments}");
    }
}

#[test]
fn a_suggested_fold_is_pointed_out_but_not_applied() {
    let output = Folder::new("suggestion").run("fit scene.mat --method als --ranks 1");
    assert!(String::from_utf8_lossy(&output.stderr).contains("--fold 1:10x8:column-major"));
    assert!(String::from_utf8_lossy(&output.stdout).contains("as 6×80×1"));
}

#[test]
fn holes_are_counted_and_unobserved_slices_reported() {
    let folder = Folder::new("holes");
    folder.write("t.csv", "i,j,k,value\n1,1,1,1\n2,1,1,2\n1,1,3,3\n2,1,3,6\n");
    let array = &folder.json("info t.csv")["arrays"][0];
    assert_eq!((&array["missing"], &array["range"]), (&json!(2), &json!([1.0, 6.0])));
    assert!(folder.printed("fit t.csv --method als --ranks 1").contains("along axis 2, the slices at 1"));
}

#[test]
fn control_characters_in_a_file_do_not_reach_the_terminal() {
    let folder = Folder::new("controls");
    folder.write("t.csv", "\x1b[2Ja,b\n1,2\n");
    assert!(folder.printed("info t.csv").contains(r"\u{1b}[2Ja"));
}

#[test]
fn the_amino_acids_are_called_clear_components() {
    let folder = Folder::new("clear");
    folder.write("amino.npy", include_bytes!("../../www/src/pages/data/examples/amino.npy"));
    let text = String::from_utf8(folder.run("fit amino.npy").stdout).unwrap();
    assert!(text.contains("three clear components") && !text.contains("Caution"), "{text}");
}
