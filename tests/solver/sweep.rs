//! The fast sweep against the formulas, and against the authors' code.

use blockterm::{Block, Solver, Tensor, Weights};
use serde_json::{Value, json};

use crate::dense::{self, distance};
use crate::literal::Literal;
use crate::{assert_near, easy_with, options};

/// Numbers computed by the MATLAB code of Rontogiannis, Kofidis and Giampouras; its "about" field says how.
const AUTHORS: &str = include_str!("../fixtures/solver/authors-sweeps.json");

/// Odd sizes, which leave a remainder in every tile of the kernel, and one with more pixels than a panel.
const SHAPES: [[usize; 3]; 4] = [[7, 6, 5], [5, 9, 1], [4, 4, 13], [17, 15, 3]];

/// A tensor, and a start that has nothing to do with it.
fn case(shape: [usize; 3], complex: bool, seed: u32) -> (Tensor, Vec<Block>) {
    let draw = |ranks: &[usize], seed| {
        easy_with(|recipe| {
            (recipe.shape, recipe.ranks, recipe.snr_db) = (shape, ranks.to_vec(), 10.0);
            (recipe.complex, recipe.seed) = (complex, seed);
        })
    };
    (draw(&[3, 2], seed).tensor, draw(&[4, 1, 3], seed + 100).truth)
}

fn hirls(tensor: &Tensor, start: &[Block], lambda: f64, weights: Weights) -> Solver {
    let json = json!({
        "method": "hirls", "start": start, "lambda": lambda, "weights": weights, "prune": false, "tolerance": 0,
    });
    Solver::new(tensor.clone(), &options(json)).unwrap()
}

fn check_against_literal(complex: bool) {
    for weights in [Weights::Paper, Weights::Authors, Weights::Exact] {
        for (seed, shape) in (0..).zip(SHAPES) {
            let (tensor, start) = case(shape, complex, seed);
            let (mut fast, mut literal) =
                (hirls(&tensor, &start, 1.5, weights), Literal::new(&tensor, &start));
            for _ in 0..4 {
                fast.step();
                literal.sweep(1.5, weights);
            }
            let found: Vec<_> = fast.blocks().iter().flat_map(dense::factors).collect();
            assert_eq!(found.len(), 9);
            for (found, expected) in found.iter().zip(literal.factors().as_flattened()) {
                assert!((found - expected).norm() < 1e-8, "{weights:?} at {shape:?}: {found} {expected}");
            }
            let error = distance(&dense::sum(&fast.blocks()), &dense::entries(&tensor));
            assert_near(fast.state().relative_error, error, 1e-10);
        }
    }
}

#[test]
fn a_real_sweep_equals_the_literal_one() {
    check_against_literal(false);
}

#[test]
fn a_complex_sweep_equals_the_literal_one() {
    check_against_literal(true);
}

#[test]
fn a_sweep_in_bands_and_in_groups_of_blocks_equals_the_literal_one_on_any_number_of_threads() {
    // The maps of these blocks are too large to be held at once, and a band ends within a row.
    let draw =
        |ranks: &[usize]| easy_with(|recipe| (recipe.shape, recipe.ranks) = ([310, 293, 2], ranks.into()));
    let (tensor, start) = (draw(&[3, 2]).tensor, draw(&[2, 1, 1, 3, 1, 1, 2, 1, 1, 1, 1, 2, 1]).truth);
    let swept = |threads: usize| {
        let json =
            json!({ "method": "hirls", "start": start, "lambda": 1.5, "prune": false, "threads": threads });
        let mut solver = Solver::new(tensor.clone(), &options(json)).unwrap();
        solver.step();
        (solver.blocks(), solver.state().relative_error)
    };
    let (alone, mut literal) = (swept(1), Literal::new(&tensor, &start));
    literal.sweep(1.5, Weights::Paper);
    for (found, expected) in alone.0.iter().flat_map(dense::factors).zip(literal.factors().as_flattened()) {
        assert!((found - expected).norm() < 1e-8 * expected.norm());
    }
    assert_near(alone.1, distance(&dense::sum(&alone.0), &dense::entries(&tensor)), 1e-10);
    assert!(swept(3) == alone);
}

#[test]
fn a_system_that_is_factorised_on_another_thread_gives_the_same_bits() {
    let tensor = easy_with(|recipe| recipe.shape = [60, 50, 40]).tensor;
    let swept = |threads: usize| {
        let json = json!({ "method": "hirls", "maxBlocks": 35, "maxRank": 10, "maxIterations": 2, "threads": threads });
        crate::fitted(&tensor, json).model.blocks
    };
    let alone = swept(1);
    assert!(!alone.is_empty() && swept(2) == alone && swept(4) == alone);
}

#[test]
fn the_objective_never_rises_with_exact_weights() {
    for seed in 0..24 {
        let (tensor, start) = case(SHAPES[seed % 4], seed >= 12, seed as u32);
        let lambda = [0.01, 1.0, 30.0][seed % 3];
        let mut solver = hirls(&tensor, &start, lambda, Weights::Exact);
        let mut objectives = Vec::new();
        for _ in 0..40 {
            objectives.push(Literal::new(&tensor, &solver.blocks()).objective(lambda));
            solver.step();
        }
        assert!(objectives.is_sorted_by(|old, new| *new <= old * (1.0 + 1e-12)), "{seed}: {objectives:?}");
        assert!(objectives[39] < objectives[1]);
    }
}

fn flat(nested: &Value) -> Vec<f64> {
    nested
        .as_array()
        .map_or_else(|| vec![nested.as_f64().unwrap()], |list| list.iter().flat_map(flat).collect())
}

#[test]
fn the_authors_weights_repeat_the_sweeps_of_their_code() {
    let fixture: Value = serde_json::from_str(AUTHORS).unwrap();
    let tensor = |nested| Tensor::new([7, 6, 5], flat(nested)).unwrap();
    let block = |block: &Value| {
        let [a, b, c] = ["a", "b", "c"].map(|part| flat(&block[part]));
        Block { rank: a.len() / 7, a, b, c, ..Block::default() }
    };
    let start: Vec<_> = fixture["start"].as_array().unwrap().iter().map(block).collect();
    for sweeps in [1, 5] {
        let mut solver = hirls(&tensor(&fixture["y"]), &start, 2.0, Weights::Authors);
        (0..sweeps).for_each(|_| assert!(solver.step()));
        let expected = tensor(&fixture["reconstruction_after"][sweeps.to_string()]);
        assert!(distance(&dense::sum(&solver.blocks()), &dense::entries(&expected)) < 1e-9);
    }
}
