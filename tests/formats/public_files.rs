//! Files written by other programs. They cannot ship with the project, so these tests need ../shared/data.

use std::path::Path;

use blockterm::formats::{NamedArray, arrange};
use serde::Deserialize;

use crate::{arrays, assert_refused, named, read_all};

#[derive(Deserialize)]
struct Case {
    files: Vec<String>,
    arrays: Vec<Expected>,
}

#[derive(Deserialize)]
struct Expected {
    name: String,
    shape: Vec<usize>,
    fingerprint: [f64; 2],
}

const FOLDER: &str = "../shared/data";

impl Expected {
    fn matches(&self, array: &NamedArray) -> bool {
        let squeezed =
            |shape: &[usize]| shape.iter().copied().filter(|&length| length > 1).collect::<Vec<_>>();
        let weighted =
            |values: &[f64]| values.iter().zip((1..=97).cycle()).map(|(v, w)| v * f64::from(w)).sum();
        let found: [f64; 2] = [weighted(&array.data), array.imag.as_deref().map_or(0.0, weighted)];
        squeezed(&array.shape) == squeezed(&self.shape)
            && found.iter().zip(self.fingerprint).all(|(a, b)| (a - b).abs() <= 1e-9 * (1.0 + b.abs()))
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn every_listed_array_is_found_with_its_entries_in_order() {
    let folder = Path::new(FOLDER);
    let load = |name: &str| std::fs::read(folder.join(name)).unwrap();
    for case in serde_json::from_slice::<Vec<Case>>(&load("formats/expected.json")).unwrap() {
        let contents: Vec<_> = case.files.iter().map(|name| load(name)).collect();
        let files: Vec<_> =
            case.files.iter().zip(&contents).map(|(name, bytes)| (&name[..], &bytes[..])).collect();
        let found = read_all(&files).unwrap();
        for expected in case.arrays {
            assert!(found.iter().any(|array| expected.matches(array)), "{}: {}", files[0].0, expected.name);
        }
    }
    assert_refused("med.tns", load("formats/tns/splatt/med.tns"), "2425×10816×29567 array is too large");
    assert_refused("structured.npy", load("formats/npy/npyz/structured.npy"), "structured array");
}

#[test]
#[ignore = "needs ../shared/data"]
fn jasper_ridge_folds_by_its_own_suggestion() {
    let folder = Path::new(FOLDER);
    let arrays = arrays("jasper.mat", std::fs::read(folder.join("real/jasperRidge2_R198.mat")).unwrap());
    let matrix = named(&arrays, "Y");
    let cube = arrange(matrix, matrix.suggestion.as_ref().unwrap()).unwrap();
    assert_eq!(cube.shape(), [100, 100, 198]);
    assert_eq!(cube.data()[(2 * 100 + 3) * 198 + 5], matrix.data[5 * 10_000 + 3 * 100 + 2]);
}
