//! What the command says about a table, and the flags that override its reading.

use serde_json::json;

use crate::Folder;

const SCAN: &str = "Scan 4\n\nem;250;255\n300;1,5;n.d.\n302;-999;4\n304;5;6\n";

#[test]
fn a_fit_says_what_it_passed_over_and_takes_the_best_reading() {
    let folder = Folder::new("notes");
    folder.write("t.csv", SCAN.replace("n.d.", "2"));
    let output = folder.run("fit t.csv --method als --ranks 1");
    assert!(String::from_utf8_lossy(&output.stderr).contains("note: Passed over line 1 (\"Scan 4\")."));
    assert!(String::from_utf8_lossy(&output.stdout).contains("t.csv, as 3×2×1"));
}

#[test]
fn each_table_flag_sets_its_part_of_the_reading() {
    let folder = Folder::new("reading");
    folder.write("t.csv", SCAN);
    let flags = "--rows 5: --columns 1:3 --heading-row 0 --label-columns 0 --form matrix --separator ; --decimal , \
                 --missing n.d. --missing -999";
    let array = &folder.json(&format!("info t.csv {flags}"))["arrays"][0];
    let reading = json!({
        "rows": [5, 6], "columns": [1, 3], "headingRow": 0, "labelColumns": [], "form": "matrix",
        "separator": ";", "decimal": ",", "missing": ["n.d.", "-999"],
    });
    assert_eq!(
        (&array["reading"], &array["shape"], &array["missing"]),
        (&reading, &json!([2, 3]), &json!(1))
    );
}

#[test]
fn cells_of_equal_matrices_are_fitted_as_their_stack() {
    let folder = Folder::new("cells");
    folder.write("cells.mat", include_bytes!("../fixtures/everyday/cell_of_slices.mat"));
    assert_eq!(folder.json("fit cells.mat --method als --ranks 1")["shape"], json!([4, 5, 3]));
}
