//! Non-negativity on some or all factors.

use blockterm::{Block, Fit, Model, add_noise, fit, score};
use serde_json::json;

use crate::{compounds, fitted, measured, options, problem, recovery};

/// Whether A, B and c hold a negative entry.
fn signed(found: &Fit) -> [bool; 3] {
    let parts: [fn(&Block) -> &Vec<f64>; 3] = [|block| &block.a, |block| &block.b, |block| &block.c];
    parts.map(|part| found.model.blocks.iter().flat_map(part).any(|&entry| entry < 0.0))
}

#[test]
fn only_the_chosen_factors_are_constrained() {
    let shape = [14, 12, 9];
    for chosen in [[false, false, true], [true, false, false], [true, true, false], [false, true, true]] {
        let mut truth = problem(shape, &[2, 1], 30.0, |_| ()).truth;
        for Block { a, b, c, .. } in &mut truth {
            let constrained = [a, b, c].into_iter().zip(chosen).filter(|(_, chosen)| *chosen);
            constrained.flat_map(|(part, _)| part).for_each(|entry| *entry = entry.abs());
        }
        let tensor = add_noise(Model::new(shape, truth.clone()).compose().unwrap(), 30.0, 1).unwrap().0;
        let names: Vec<_> =
            ["a", "b", "c"].into_iter().zip(chosen).filter_map(|(name, on)| on.then_some(name)).collect();
        let found = fitted(&tensor, json!({ "nonnegativeFactors": names }));
        assert_eq!(signed(&found), chosen.map(|chosen| !chosen), "{names:?}");
        let score = score(&truth, &found.model.blocks).unwrap();
        assert!(score.exact && score.nmse < 0.01, "{names:?} {score:?}");
    }
}

#[test]
fn the_constraint_does_not_widen_the_compounds_of_a_table() {
    let shape = [30, 25, 10];
    let found = fitted(&measured(shape), json!({ "nonnegative": true }));
    assert_eq!((found.ranks(), signed(&found)), (vec![1, 1, 1], [false; 3]));
    assert!(recovery(compounds(shape).iter().map(|block| &block.c), &found) > 0.995);
}

#[test]
fn a_map_that_needs_more_nonnegative_columns_than_its_rank_gets_them() {
    // The ring of four pairs has rank 3, but is no sum of fewer than four non-negative terms.
    let factor = |shifts: usize| -> Vec<f64> {
        (0..16 * 4).map(|at| f64::from((at % 4 + 4 - at / 16) % 4 < shifts)).collect()
    };
    let block =
        Block { rank: 4, a: factor(1), b: factor(2), c: vec![1.0, 2.0, 3.0, 1.5, 0.5], ..Block::default() };
    let tensor = add_noise(Model::new([16, 16, 5], vec![block]).compose().unwrap(), 30.0, 1).unwrap().0;
    assert_eq!(fitted(&tensor, json!({})).ranks(), [3]);
    assert_eq!(fitted(&tensor, json!({ "nonnegative": true })).ranks(), [4]);
}

#[test]
fn complex_factors_cannot_be_nonnegative() {
    let tensor = problem([5, 4, 3], &[1], 30.0, |recipe| recipe.complex = true).tensor;
    let refusal = fit(tensor, &options(json!({ "nonnegativeFactors": ["c"] }))).unwrap_err();
    assert!(refusal.to_string().contains("nonnegativeFactors"));
}
