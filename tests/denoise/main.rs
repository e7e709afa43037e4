//! `denoise`, on parts of Indian Pines that are spoilt in known ways.
#![cfg(all(feature = "formats", not(target_arch = "wasm32")))]

#[cfg(feature = "cli")]
mod command;
mod faults;
mod odd;
mod quality;

use std::sync::LazyLock;

use blockterm::formats::{NamedFile, read};
use blockterm::{DenoiseOptions, Denoised, Tensor, denoise};

static PINES: LazyLock<Vec<f64>> = LazyLock::new(|| {
    let bytes = std::fs::read("www/public/data/indian-pines.npy").unwrap();
    read(&[NamedFile { name: "pines.npy", bytes: &bytes }]).unwrap().remove(0).data
});

/// A corner of the scene, in bands that are spread over the spectrum.
fn pines(shape @ [rows, columns, bands]: [usize; 3]) -> Tensor {
    let band = |k: usize| 10 + k * (190 / bands);
    let entry =
        |at: usize| PINES[(at / bands / columns * 145 + at / bands % columns) * 200 + band(at % bands)];
    Tensor::new(shape, (0..rows * columns * bands).map(entry).collect()).unwrap()
}

fn cleaned(tensor: &Tensor) -> Denoised {
    denoise(tensor.clone(), &DenoiseOptions::default()).unwrap()
}

fn options(json: serde_json::Value) -> DenoiseOptions {
    serde_json::from_value(json).unwrap()
}
