//! HIRLS, ALS and AGL.

use blockterm::{Solver, State, Stop, Tensor};
use serde_json::{Value, json};

use crate::dense::misfit;
use crate::{assert_near, changed, easy, easy_with, filled, fitted, nmse, options, problem, sorted_ranks};

/// The start, and the state after each step.
fn states(tensor: &Tensor, json: Value) -> Vec<State> {
    let mut solver = Solver::new(tensor.clone(), &options(json)).unwrap();
    let mut states = vec![solver.state()];
    while !states[states.len() - 1].done {
        solver.step();
        states.push(solver.state());
    }
    states
}

fn columns(state: &State) -> usize {
    state.blocks.iter().map(|block| block.energies.len()).sum()
}

#[test]
fn hirls_and_agl_often_prune_one_start_to_the_truth_in_any_units() {
    for method in ["hirls", "agl"] {
        let right_draws = |unit: f64| -> Vec<_> {
            let is_right = |&seed: &u32| {
                let tensor = changed(&problem([20, 18, 12], &[6, 4, 3], 15.0, seed).tensor, |_, x| x * unit);
                sorted_ranks(&fitted(&tensor, json!({ "method": method }))) == [3, 4, 6]
            };
            (0..10).filter(is_right).collect()
        };
        let right = right_draws(1.0);
        assert!(right.len() >= 3, "{method}: {right:?}");
        assert!([1e-6, 1e6].into_iter().all(|unit| right_draws(unit) == right), "{method}");
    }
}

#[test]
fn the_papers_lambda_follows_its_rule_and_finds_the_blocks_at_its_size() {
    let problem = problem([60, 50, 55], &[9, 7, 5, 3, 2], 15.0, 1);
    let with_seed = |seed| json!({ "method": "hirls", "lambda": "paper", "seed": seed });
    let lambda = Solver::new(problem.tensor.clone(), &options(with_seed(0))).unwrap().state().lambda.unwrap();
    assert_near(lambda / (10.0 * 10.0 * (60.0 + 50.0 + 55.0) * problem.sigma), 1.0, 0.02);
    assert!((0..10).any(|seed| nmse(&problem.truth, &fitted(&problem.tensor, with_seed(seed))) < 0.01));
}

#[test]
fn columns_only_fall_and_stay_if_pruning_is_off() {
    for method in ["hirls", "agl"] {
        let counts = |prune| -> Vec<_> {
            let json = json!({ "method": method, "maxBlocks": 4, "maxRank": 5, "prune": prune });
            states(&easy().tensor, json).iter().map(columns).collect()
        };
        let pruned = counts(true);
        assert!(pruned[0] == 20 && pruned.is_sorted_by(|old, new| new <= old) && pruned.last() < Some(&20));
        assert!(counts(false).iter().all(|&count| count == 20));
    }
}

#[test]
fn a_run_stops_at_the_first_change_below_the_tolerance() {
    let states = states(&easy().tensor, json!({ "method": "hirls", "tolerance": 1e-3 }));
    let change = |pair: &[State]| (pair[0].relative_error / pair[1].relative_error - 1.0).abs();
    let changes: Vec<_> = states[1..].windows(2).map(change).collect();
    assert_eq!(changes.iter().position(|&change| change < 1e-3), Some(changes.len() - 1));
}

#[test]
fn a_run_says_why_it_stopped() {
    let ending = |json| {
        let found = fitted(&easy().tensor, json);
        (found.stop, found.iterations)
    };
    assert_eq!(ending(json!({ "method": "hirls", "tolerance": 0.01 })).0, Stop::Converged);
    assert_eq!(ending(json!({ "method": "hirls", "tolerance": 0 })), (Stop::MaxIterations, 200));
    assert_eq!(ending(json!({ "method": "als", "maxIterations": 2 })), (Stop::MaxIterations, 2));
    assert_eq!(ending(json!({ "method": "hirls", "lambda": 1e9 })).0, Stop::Empty);
}

#[test]
fn als_keeps_its_ranks_and_its_error_never_rises() {
    let states = states(&easy().tensor, json!({ "method": "als", "ranks": [4, 3, 2] }));
    assert!(states.iter().all(|state| state.ranks() == [4, 3, 2] && state.lambda.is_none()));
    assert!(states.is_sorted_by(|old, new| new.relative_error <= old.relative_error + 1e-12));
    assert!(states[states.len() - 1].relative_error < 0.04);
}

#[test]
fn als_survives_singular_systems() {
    let clean = easy_with(|recipe| recipe.snr_db = f64::INFINITY);
    let twins = [&clean.truth[..], &clean.truth].concat();
    for (tensor, json) in [
        (&filled([2, 3, 4], 1.0), json!({ "method": "als" })),
        (&problem([4, 3, 2], &[2], 10.0, 1).tensor, json!({ "method": "als", "tolerance": 0 })),
        (&clean.tensor, json!({ "method": "als", "maxBlocks": 4, "maxRank": 20 })),
        (&clean.tensor, json!({ "method": "als", "start": twins })),
    ] {
        let error = misfit(&fitted(tensor, json), tensor);
        assert!(error < 1e-6, "{error} at {:?}", tensor.shape());
    }
}

#[test]
fn agl_sweeps_five_rising_gammas_up_to_the_one_given() {
    let json = json!({ "method": "agl", "lambda": 0.5, "maxIterations": 3, "tolerance": 0 });
    let mut gammas: Vec<_> =
        states(&easy().tensor, json)[1..].iter().map(|state| state.lambda.unwrap()).collect();
    assert!(gammas.len() == 15 && gammas.is_sorted());
    gammas.dedup();
    assert_eq!((gammas.len(), gammas[4]), (5, 0.5));
}
