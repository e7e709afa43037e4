use crate::Folder;

#[track_caller]
fn assert_fails(folder: &Folder, code: i32, cases: &[(&str, &str)]) {
    for (line, cause) in cases {
        let output = folder.run(line);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(message.starts_with("error: ") && message.contains(cause), "{line}: {message}");
        assert_eq!((output.status.code(), output.stdout.len()), (Some(code), 0), "{line}");
    }
}

#[test]
fn bad_input_ends_with_status_1_and_its_cause() {
    let folder = Folder::new("input");
    folder.write("cut.npy", b"\x93NUMPY\x01");
    let cases = [
        ("info absent.npy", "absent.npy: "),
        ("fit cut.npy", "cut.npy: it is truncated"),
        ("fit scene.mat --array Z", "--array is \"Z\", but must be one of \"Y\", \"nRow\""),
        ("fit scene.mat signals.csv", "--array is not given"),
        ("fit mixture.npy --max-blocks 0", "--max-blocks is 0"),
        ("fit mixture.npy --c-axis 3", "--c-axis is 3"),
        ("fit mixture.npy --method als --lambda 1", "--method is \"als\""),
        ("fit mixture.npy --out absent/fit.npz", "its folder does not exist"),
        ("fit scene.mat --out ./scene.mat", "it is an input file"),
    ];
    assert_fails(&folder, 1, &cases);
}

#[test]
fn a_malformed_flag_ends_with_status_2_and_the_right_form() {
    let cases = [
        ("fit mixture.npy --out fit.txt", ".npz or .mat"),
        ("fit mixture.npy --method best", "auto, hirls, als, agl"),
        ("fit mixture.npy --lambda big", "a number or \"paper\""),
        ("fit mixture.npy --crop 0:5", "like 2:10:50"),
        ("fit scene.mat --fold 1:10x8", "column-major"),
        ("fit mixture.npy --factors-only", "--out"),
    ];
    assert_fails(&Folder::new("usage"), 2, &cases);
}
