//! The laboratory tensors that the site ships.

use blockterm::formats::{NamedFile, read};
use blockterm::{Options, Phase, Solver, Tensor, Verdict};
use serde_json::{Value, json};

use crate::{entry, fitted, recovery, tensor_from};

const EXAMPLES: &str = "www/src/pages/data/examples";

/// The tensor, with its samples last, and the concentrations of each compound.
fn example(name: &str) -> (Tensor, Vec<Vec<f64>>) {
    let bytes = std::fs::read(format!("{EXAMPLES}/{name}.npy")).unwrap();
    let array = read(&[NamedFile { name: "example.npy", bytes: &bytes }]).unwrap().remove(0);
    let known: Value =
        serde_json::from_slice(&std::fs::read(format!("{EXAMPLES}/concentrations.json")).unwrap()).unwrap();
    let compounds = known[name].as_object().unwrap().values();
    let tensor = Tensor::new(array.shape.try_into().unwrap(), array.data).unwrap();
    (tensor, compounds.map(|amounts| serde_json::from_value(amounts.clone()).unwrap()).collect())
}

#[test]
fn the_three_amino_acids_are_found() {
    let (tensor, known) = example("amino");
    let found = fitted(&tensor, json!({}));
    assert_eq!(found.ranks(), [1, 1, 1]);
    assert!(recovery(&known, &found) > 0.995);
    let trust = found.trust.unwrap();
    assert!(trust.clear && trust.gap > Some(20.0) && !trust.shares_columns);
}

#[test]
fn the_samples_of_a_model_do_not_doubt_it() {
    for name in ["amino", "dorrit"] {
        let tensor = example(name).0;
        let found =
            fitted(&tensor, json!({ "start": fitted(&tensor, json!({})).model.blocks, "hold": ["a", "b"] }));
        assert_eq!(found.trust.unwrap().verdict, Some(Verdict::Approximate), "{name}");
    }
}

#[test]
fn the_flow_injection_compounds_have_rank_two_and_need_nonnegative_factors() {
    let (tensor, known) = example("fia");
    let trust = fitted(&tensor, json!({})).trust.unwrap();
    assert!(trust.shares_columns && trust.try_nonnegative && !trust.clear);
    let found = fitted(&tensor, json!({ "nonnegative": true }));
    assert_eq!(found.ranks(), [2, 2, 2]);
    assert!(recovery(&known, &found) > 0.95);
}

#[test]
fn the_four_compounds_of_dorrit_are_found_with_the_scatter_left_in() {
    let (tensor, known) = example("dorrit");
    let found = fitted(&tensor, json!({}));
    assert_eq!(found.ranks(), [1, 1, 1, 1]);
    assert!(recovery(&known, &found) > 0.97);
}

#[test]
fn a_table_reaches_its_ladder_without_a_long_search_for_exact_ranks() {
    for name in ["amino", "dorrit"] {
        let mut solver = Solver::new(example(name).0, &Options::default()).unwrap();
        let mut wide_sweeps = 0;
        while solver.step() {
            let state = solver.state();
            wide_sweeps +=
                usize::from(state.phase == Phase::Fit && state.ranks().iter().sum::<usize>() > 100);
        }
        assert_eq!(wide_sweeps, 0, "{name}");
    }
}

#[test]
fn samples_projected_on_a_model_of_the_others_show_their_concentrations() {
    let (tensor, known) = example("dorrit");
    let samples =
        |first: usize| tensor_from([116, 18, 11], |[i, j, k]| entry(&tensor, [i, j, 2 * k + first]));
    let old = fitted(&samples(0), json!({})).model.blocks;
    let found = fitted(&samples(1), json!({ "start": old, "hold": ["a", "b"] }));
    let known: Vec<Vec<f64>> =
        known.iter().map(|all| all.iter().skip(1).step_by(2).copied().collect()).collect();
    assert!(recovery(&known, &found) > 0.97);
}
