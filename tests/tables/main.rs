//! Data with no exact ranks, held factors and non-negativity on chosen factors, through the public API.
#![cfg(not(target_arch = "wasm32"))]

mod cubes;
mod hold;
mod ladder;
#[cfg(feature = "formats")]
mod measured;
mod nonnegative;

use blockterm::{Block, Fit, Model, Options, Problem, Recipe, Tensor, fit, generate};
use serde_json::Value;

/// Options, spelt as in JavaScript.
fn options(json: Value) -> Options {
    serde_json::from_value(json).unwrap()
}

#[track_caller]
fn fitted(tensor: &Tensor, json: Value) -> Fit {
    fit(tensor.clone(), &options(json)).unwrap()
}

fn problem(shape: [usize; 3], ranks: &[usize], snr_db: f64, change: impl FnOnce(&mut Recipe)) -> Problem {
    let mut recipe = Recipe::new(shape, ranks, snr_db, 1);
    change(&mut recipe);
    generate(&recipe).unwrap()
}

fn tensor_from(shape @ [i, j, k]: [usize; 3], entry: impl Fn([usize; 3]) -> f64) -> Tensor {
    Tensor::new(shape, (0..i * j * k).map(|at| entry([at / (j * k), at / k % j, at % k])).collect()).unwrap()
}

fn entry(tensor: &Tensor, [i, j, k]: [usize; 3]) -> f64 {
    tensor.data()[(i * tensor.shape()[1] + j) * tensor.shape()[2] + k]
}

/// A fixed number from 0 to 1 that looks random.
fn scatter(seed: usize) -> f64 {
    ((seed as f64 + 1.0).powf(1.7).sin() * 43_758.545).rem_euclid(1.0)
}

/// Three compounds with smooth spectra, as emission × excitation × samples.
fn compounds([i, j, k]: [usize; 3]) -> Vec<Block> {
    let peak = |length: usize, centre: f64| -> Vec<f64> {
        (0..length).map(|at| (-((at as f64 / length as f64 - centre) / 0.15).powi(2)).exp()).collect()
    };
    let compound = |(r, (emission, excitation)): (usize, (f64, f64))| Block {
        rank: 1,
        a: peak(i, emission),
        b: peak(j, excitation),
        c: (0..k).map(|sample| scatter(3 * sample + r)).collect(),
        ..Block::default()
    };
    [(0.3, 0.25), (0.5, 0.7), (0.7, 0.45)].into_iter().enumerate().map(compound).collect()
}

/// What an instrument makes of them: a ridge of scatter, a response that flattens, and a little noise.
/// The ridge varies from sample to sample in its own way at each point, or it would be an exact block.
fn measured(shape @ [i, j, k]: [usize; 3]) -> Tensor {
    let pure = Model::new(shape, compounds(shape)).compose().unwrap();
    tensor_from(shape, |index @ [row, column, sample]| {
        let ridge = if row == column * i / j { 0.5 + 0.1 * scatter(sample * i + row) } else { 0.0 };
        (0.3 * entry(&pure, index)).tanh() / 0.3
            + ridge
            + 1e-3 * (scatter((row * j + column) * k + sample) - 0.5)
    })
}

fn cosine(x: &[f64], y: &[f64]) -> f64 {
    let dot = |x: &[f64], y: &[f64]| x.iter().zip(y).map(|(x, y)| x * y).sum::<f64>();
    dot(x, y).abs() / (dot(x, x) * dot(y, y)).sqrt()
}

/// The worst cosine between a known profile and the c that is nearest to it.
fn recovery<'a>(known: impl IntoIterator<Item = &'a Vec<f64>>, found: &Fit) -> f64 {
    let nearest =
        |known: &Vec<f64>| found.model.blocks.iter().map(|block| cosine(known, &block.c)).fold(0.0, f64::max);
    known.into_iter().map(nearest).fold(1.0, f64::min)
}

/// ‖x − y‖ / ‖x‖
fn distance(x: &[f64], y: &[f64]) -> f64 {
    assert_eq!(x.len(), y.len());
    (x.iter().zip(y).map(|(x, y)| (x - y).powi(2)).sum::<f64>() / x.iter().map(|x| x * x).sum::<f64>()).sqrt()
}
