//! `blockterm rank`.

use std::path::Path;
use std::process::Command;

/// The product of complex numbers, as a sparse tensor: three indices and a value on each line.
const COMPLEX_PRODUCT: &str = "1 1 1 1\n2 2 1 -1\n1 2 2 1\n2 1 2 1\n";

fn printed(name: &str, flags: &[&str]) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, COMPLEX_PRODUCT).unwrap();
    let output =
        Command::new(env!("CARGO_BIN_EXE_blockterm")).arg("rank").arg(path).args(flags).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn it_prints_the_rank_its_proof_and_its_terms() {
    let report = printed("rank-text.tns", &[]);
    assert!(report.starts_with("Over the real numbers, the rank is 3.\n"), "{report}");
    assert!(report.contains("eigenvalues that are not real"));
    assert_eq!(report.lines().filter(|line| line.starts_with("Term ")).count(), 3);
    assert!(printed("rank-text.tns", &["--field", "complex"]).contains("(1, -1i) ∘ (1, -1i) ∘ (0.5, 0.5i)"));
}

#[test]
fn its_json_has_the_names_of_the_javascript_api() {
    let report = printed("rank-json.tns", &["--field", "complex", "--seed", "3", "--json"]);
    let json: serde_json::Value = serde_json::from_str(&report).unwrap();
    assert_eq!((&json["rank"], &json["lowerReason"]), (&2.into(), &"unfolding".into()));
    assert_eq!(json["terms"][1]["aImag"].as_array().unwrap().len(), 2);
}
