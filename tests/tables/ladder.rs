//! `explore`, and the rung that `auto` chooses.

use blockterm::{Phase, Reason, Rung, Solver, Stop, Tensor, Verdict, explore, score};
use serde_json::{Value, json};

use crate::{compounds, distance, entry, fitted, measured, options, problem, recovery, scatter, tensor_from};

const SHAPE: [usize; 3] = [30, 25, 10];

fn explored(tensor: &Tensor, json: Value) -> Vec<Rung> {
    explore(tensor.clone(), &options(json)).unwrap()
}

#[track_caller]
fn chosen(ladder: &[Rung]) -> &Rung {
    assert_eq!(ladder.iter().filter(|rung| rung.chosen).count(), 1);
    ladder.iter().find(|rung| rung.chosen).unwrap()
}

#[test]
fn compounds_are_found_under_scatter_and_marked_approximate() {
    let found = fitted(&measured(SHAPE), json!({}));
    assert_eq!(found.ranks(), [1, 1, 1]);
    assert!(recovery(compounds(SHAPE).iter().map(|block| &block.c), &found) > 0.995);
    let trust = found.trust.unwrap();
    assert!(trust.verdict == Some(Verdict::Approximate) && trust.reasons.contains(&Reason::NoExactRanks));
}

#[test]
fn the_ladder_grows_by_a_column_and_goes_past_the_rung_that_fit_returns() {
    let tensor = measured(SHAPE);
    let ladder = explored(&tensor, json!({}));
    assert!(ladder.len() > 3 && ladder[2].chosen);
    assert_eq!(chosen(&ladder).fit.model, fitted(&tensor, json!({})).model);
    for (below, rung) in ladder.iter().enumerate() {
        assert_eq!(rung.fit.ranks().iter().sum::<usize>(), below + 1);
        assert!((0.0..=1.0).contains(&rung.replication));
        let error = distance(tensor.data(), rung.fit.model.compose().unwrap().data());
        assert!((rung.fit.relative_error - error).abs() < 1e-9);
    }
    assert!(ladder[2].replication > 0.99);
    assert!(ladder[3].fit.trust.as_ref().unwrap().reasons.contains(&Reason::WeakColumn));
}

#[test]
fn the_answer_depends_on_neither_the_seed_nor_the_order_of_samples_and_axes() {
    let (tensor, [i, j, k]) = (measured(SHAPE), SHAPE);
    let moved =
        |tensor: &Tensor| tensor_from([k, i, j], |[s, row, column]| entry(tensor, [row, column, s * 3 % k]));
    let first = fitted(&tensor, json!({})).model.compose().unwrap();
    let second = fitted(&moved(&tensor), json!({ "seed": 9 })).model.compose().unwrap();
    assert!(distance(moved(&first).data(), second.data()) < 1e-6);
}

#[test]
fn holes_and_unobserved_samples_do_not_hide_the_compounds() {
    let tensor = measured(SHAPE);
    let holed = tensor_from(SHAPE, |index @ [i, j, k]| {
        if k == 4 || scatter(i * 977 + j * 31 + k) < 0.3 { f64::NAN } else { entry(&tensor, index) }
    });
    let found = fitted(&holed, json!({}));
    let mut known: Vec<_> = compounds(SHAPE).into_iter().map(|block| block.c).collect();
    known.iter_mut().for_each(|c| c[4] = 0.0);
    assert_eq!(found.ranks(), [1, 1, 1]);
    assert!(recovery(&known, &found) > 0.995);
}

#[test]
fn a_complex_table_gives_the_same_compounds() {
    let tensor = measured(SHAPE);
    let part = |of: fn(f64) -> f64| {
        let turned = |index @ [i, j, k]: [usize; 3]| entry(&tensor, index) * of((i + 2 * j + 3 * k) as f64);
        tensor_from(SHAPE, turned).data().to_vec()
    };
    let complex = Tensor::from_parts(SHAPE, part(f64::cos), Some(part(f64::sin))).unwrap();
    let (found, real) = (fitted(&complex, json!({})), fitted(&tensor, json!({})));
    assert_eq!(found.ranks(), [1, 1, 1]);
    assert!((found.relative_error - real.relative_error).abs() < 1e-3);
}

#[test]
fn a_ceiling_is_honoured_and_reported() {
    let tensor = measured(SHAPE);
    let ladder = explored(&tensor, json!({ "maxBlocks": 2, "maxRank": 1 }));
    assert_eq!(ladder.iter().map(|rung| rung.fit.ranks()).collect::<Vec<_>>(), [vec![1], vec![1, 1]]);
    assert!(chosen(&ladder).fit.trust.as_ref().unwrap().reasons.contains(&Reason::Ceiling));
    assert_eq!(fitted(&tensor, json!({ "maxBlocks": 500 })).ranks(), [1, 1, 1]);
}

#[test]
fn a_number_of_blocks_that_is_asked_for_is_given() {
    let exact = problem([14, 12, 9], &[3, 2], 25.0, |_| ()).tensor;
    for blocks in 1..=4 {
        for tensor in [&measured(SHAPE), &exact] {
            assert_eq!(fitted(tensor, json!({ "blocks": blocks })).ranks().len(), blocks);
        }
    }
    assert_eq!(fitted(&exact, json!({ "blocks": 2 })).trust.unwrap().verdict, Some(Verdict::Firm));
    let found = fitted(&measured(SHAPE), json!({ "blocks": 3 }));
    assert!(recovery(compounds(SHAPE).iter().map(|block| &block.c), &found) > 0.995);
}

#[test]
fn zeros_and_a_spent_limit_still_give_one_chosen_rung() {
    assert_eq!(chosen(&explored(&tensor_from(SHAPE, |_| 0.0), json!({}))).fit.stop, Stop::Empty);
    assert_eq!(
        chosen(&explored(&measured(SHAPE), json!({ "maxIterations": 3 }))).fit.stop,
        Stop::MaxIterations
    );
}

#[test]
fn exact_ranks_are_the_chosen_rung_and_the_rungs_above_them_do_not_replicate() {
    for complex in [false, true] {
        let problem = problem([14, 12, 9], &[3, 2], 25.0, |recipe| recipe.complex = complex);
        let ladder = explored(&problem.tensor, json!({}));
        let best = chosen(&ladder);
        assert!(score(&problem.truth, &best.fit.model.blocks).unwrap().exact && best.replication > 0.99);
        assert_eq!(best.fit.trust.as_ref().unwrap().verdict, Some(Verdict::Firm));
        // Terms that share their c are joined into blocks.
        assert!(
            ladder[5].replication < 0.9 && ladder[5].fit.ranks().len() <= 3,
            "{:?}",
            ladder[5].fit.ranks()
        );
    }
}

#[test]
fn the_climb_shows_each_rung_as_it_comes() {
    let mut solver = Solver::exploring(measured(SHAPE), &options(json!({}))).unwrap();
    let mut shown = Vec::new();
    while solver.step() {
        assert!(solver.ladder().is_empty());
        let state = solver.state();
        shown.extend((state.phase == Phase::Ladder).then(|| state.ranks().iter().sum::<usize>()));
    }
    shown.dedup();
    assert!(shown.ends_with(&(1..=solver.ladder().len()).collect::<Vec<_>>()), "{shown:?}");
}

#[test]
fn tensors_too_small_to_halve_still_have_one_chosen_rung() {
    for shape in [[1, 1, 1], [1, 1, 7], [1, 6, 5], [6, 5, 1], [2, 2, 2], [3, 2, 40]] {
        for json in [json!({}), json!({ "nonnegative": true }), json!({ "noise": "white" })] {
            let ladder = explored(&tensor_from(shape, |[i, j, k]| scatter(i * 400 + j * 50 + k) - 0.3), json);
            chosen(&ladder);
            assert!(ladder.iter().all(|rung| rung.fit.relative_error < 1.1 && rung.replication.is_finite()));
        }
    }
}

#[test]
fn a_large_table_stays_within_five_times_its_size() {
    let tensor = measured([100, 90, 60]);
    let bytes = 8 * tensor.data().len() as u64;
    let mut ranks = Vec::new();
    let used = allocation_counter::measure(|| ranks = fitted(&tensor, json!({ "threads": 1 })).ranks());
    assert_eq!(ranks, [1, 1, 1]);
    assert!(used.bytes_max < 5 * bytes + (4 << 20), "{} times", used.bytes_max as f64 / bytes as f64);
}
