//! Degenerate tensors under odd options: every run ends, with finite numbers or a refusal.

use std::panic::catch_unwind;

use blockterm::{Block, Options, Solver, Stop, Tensor};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg as Rng;
use serde_json::{Value, json};

use crate::{METHODS, factor_entries, options};

const CASES: u64 = 1200;

/// Far more than any method takes here, so that a run with no end fails and does not hang.
const MOST_STEPS: usize = 100_000;

fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices.choose(rng).unwrap().clone()
}

fn values(rng: &mut Rng, count: usize) -> Vec<f64> {
    let (pattern, period) = (rng.random_range(0..10), rng.random_range(1..=count));
    let entry = |at: usize| match pattern {
        0 => 0.0,
        1 => -1.0,
        2 => f64::from(at + 1 == period),
        3 => (at % period) as f64,
        4 => pick(rng, &[-1.0, 0.0, 0.0, 1.0]),
        5 => 10_f64.powi(rng.random_range(-150..=0)),
        6 => 1.0 + 1e-9 * rng.random::<f64>(),
        7 => (at % period) as f64 + 0.01 / rng.random_range(-1.0..1.0),
        8 => (at as f64 / period as f64).sin() * (1.0 + 0.1 * rng.random::<f64>()),
        _ => rng.random_range(-1.0..1.0),
    };
    (0..count).map(entry).collect()
}

/// Most are tiny. The others are large enough to be compressed, to have their noise learnt, and to be
/// taken for a table or a cube.
fn tensor(rng: &mut Rng) -> Tensor {
    let sides: &[usize] =
        if rng.random_bool(0.1) { &[1, 9, 14, 14, 26, 33] } else { &[1, 1, 2, 2, 3, 4, 5, 9] };
    let shape = [(); 3].map(|()| pick(rng, sides));
    let scale = pick(rng, &[1.0, 1.0, 1.0, 1.0, 1e-290, 1e-25, 1e25, 1e290]);
    let (complex, missing) = (rng.random_bool(0.25), pick(rng, &[0.0, 0.0, 0.0, 0.2, 0.9]));
    let mut part = |missing| -> Vec<f64> {
        let values = values(rng, shape.iter().product()).into_iter();
        values.map(|value| if rng.random_bool(missing) { f64::NAN } else { value * scale }).collect()
    };
    Tensor::from_parts(shape, part(missing), complex.then(|| part(0.0))).unwrap()
}

fn start(rng: &mut Rng, [i, j, k]: [usize; 3]) -> Vec<Block> {
    let ranks = pick(rng, &[&[][..], &[1], &[3, 1], &[2, 2, 6]]);
    let block = |&rank: &usize| {
        let [a, b, c] = [i * rank, j * rank, k].map(|count| values(rng, count));
        Block { rank, a, b, c, ..Block::default() }
    };
    ranks.iter().map(block).collect()
}

fn odd_options(rng: &mut Rng, method: &str, tensor: &Tensor) -> Options {
    let mut json = match rng.random_range(0..4) {
        0 => json!({ "start": start(rng, tensor.shape()) }),
        1 if method == "auto" => json!({ "maxBlocks": pick(rng, &[1, 2, 7]) }),
        2 if method == "auto" => json!({}),
        _ => json!({ "maxBlocks": pick(rng, &[1, 2, 5]), "maxRank": pick(rng, &[1, 2, 6]) }),
    };
    let mut sometimes = |applies: bool, option: &str, choices: Value| {
        if applies && rng.random_bool(0.4) {
            json[option] = pick(rng, choices.as_array().unwrap());
        }
    };
    let penalised = matches!(method, "hirls" | "agl");
    sometimes(true, "seed", json!([1, 2, u32::MAX]));
    sometimes(tensor.imag().is_none(), "nonnegative", json!([true]));
    sometimes(method == "auto", "noise", json!(["auto", "white", "none"]));
    sometimes(method != "auto", "maxIterations", json!([1, 2, 30]));
    sometimes(method != "auto", "tolerance", json!([0, 0.5]));
    sometimes(penalised, "lambda", json!([0, 1e-300, 1e-3, 1, 1e100, "paper"]));
    sometimes(penalised, "prune", json!([false]));
    sometimes(method == "hirls", "weights", json!(["authors", "exact"]));
    json["method"] = method.into();
    options(json)
}

/// Says whether the case was accepted.
fn check(tensor: Tensor, options: &Options) -> bool {
    let Ok(mut solver) = Solver::new(tensor, options) else { return false };
    let ended = (0..MOST_STEPS).any(|_| {
        let state = solver.state();
        let energies = state.blocks.iter().flat_map(|block| &block.energies);
        assert!(energies.chain([&state.relative_error]).all(|number| number.is_finite()), "{state:?}");
        !solver.step()
    });
    assert!(ended, "the run does not end");
    let found = solver.result();
    let (blocks, margins) = (&found.model.blocks, found.trust.iter().flat_map(|trust| &trust.margins));
    let mut numbers =
        factor_entries(blocks).chain(margins.copied()).chain([found.relative_error, found.sigma]);
    assert!(numbers.all(f64::is_finite), "{found:?}");
    let noise = found.noise.iter().flat_map(|noise| noise.levels.iter().flatten().chain(&noise.correlation));
    assert!(noise.into_iter().all(|number| number.is_finite()), "{found:?}");
    assert!(
        options.start.is_some() || !matches!(found.stop, Stop::Overflow | Stop::EigensolveFailed),
        "{:?}",
        found.stop
    );
    assert!(!options.nonnegative || factor_entries(blocks).all(|entry| entry >= 0.0), "{found:?}");
    assert!(blocks.len() <= options.max_blocks.unwrap_or(usize::MAX), "{found:?}");
    assert!(blocks.iter().all(|block| block.rank <= options.max_rank.unwrap_or(usize::MAX)), "{found:?}");
    found.model.compose().unwrap();
    true
}

#[test]
fn no_degenerate_case_panics_hangs_or_gives_nan() {
    let (mut accepted, mut failures) = (0, Vec::new());
    for seed in 0..CASES {
        let rng = &mut Rng::seed_from_u64(seed);
        let tensor = tensor(rng);
        let options = odd_options(rng, METHODS[seed as usize % METHODS.len()], &tensor);
        match catch_unwind(|| check(tensor.clone(), &options)) {
            Ok(ran) => accepted += u64::from(ran),
            Err(_) => failures.push(format!("case {seed}: {:?} {}", tensor.shape(), json!(options))),
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(accepted > CASES * 2 / 3, "only {accepted} cases were run");
}
