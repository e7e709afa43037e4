//! `Solver`, whose caller owns the loop.

use blockterm::{Phase, Solver};
use serde_json::json;

use crate::dense::{self, distance};
use crate::{METHODS, assert_near, easy, fitted, options};

#[test]
fn a_watched_run_reports_each_step_and_ends_as_fit_does() {
    let tensor = easy().tensor;
    for method in METHODS {
        let json = json!({ "method": method, "maxBlocks": 4, "maxRank": 4 });
        let mut solver = Solver::new(tensor.clone(), &options(json.clone())).unwrap();
        for iteration in 1.. {
            let (more, state, blocks) = (solver.step(), solver.state(), solver.blocks());
            assert_eq!((state.iteration, state.done, state.blocks.len()), (iteration, !more, blocks.len()));
            // The error is that of the sweep, before its faintest columns were dropped.
            assert_near(state.relative_error, distance(&dense::sum(&blocks), &dense::entries(&tensor)), 0.01);
            if !more {
                break;
            }
        }
        assert!(!solver.step());
        assert_eq!(solver.result(), fitted(&tensor, json), "{method}");
    }
}

#[test]
fn a_given_start_is_used_as_it_is() {
    let problem = easy();
    for method in METHODS {
        let json = json!({ "method": method, "start": problem.truth });
        let start = Solver::new(problem.tensor.clone(), &options(json)).unwrap().blocks();
        assert_eq!(start.len(), 2);
        for (held, given) in start.iter().zip(&problem.truth) {
            let pairs = dense::factors(held).into_iter().zip(dense::factors(given));
            pairs.for_each(|(held, given)| assert!(distance(&held, &given) < 1e-14, "{method}"));
        }
    }
}

#[test]
fn a_block_keeps_its_id_when_others_are_pruned() {
    let problem = easy();
    let mut faint = problem.truth[0].clone();
    faint.a.iter_mut().chain(&mut faint.b).chain(&mut faint.c).for_each(|entry| *entry *= 1e-6);
    let start = [&faint, &problem.truth[0], &faint, &problem.truth[1]];
    let found = fitted(&problem.tensor, json!({ "method": "hirls", "start": start }));
    let mut survivors: Vec<_> = found.ids.iter().copied().zip(found.ranks()).collect();
    survivors.sort();
    assert_eq!(survivors, [(1, 3), (3, 2)]);
}

#[test]
fn auto_opens_on_an_over_estimate_and_prunes_it() {
    let mut solver = Solver::new(easy().tensor, &options(json!({}))).unwrap();
    let opening = solver.state();
    assert!(opening.phase == Phase::Prune && opening.ranks().iter().sum::<usize>() > 3 + 2, "{opening:?}");
    while solver.step() {}
    assert_eq!(solver.state().ranks().iter().sum::<usize>(), 3 + 2);
}
