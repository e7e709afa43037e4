//! The default method, which is told nothing but the tensor.

use blockterm::{Model, Stop, add_noise, score};
use serde_json::json;

use crate::dense::{self, distance};
use crate::{assert_near, changed, easy, fitted, nmse, problem, sorted_ranks};

const DRAWS: u32 = 20;

/// Every rank is right in `least` of the draws, and the median NMSE is that of a fit that is told the truth.
#[track_caller]
fn assert_recovers(shape: [usize; 3], ranks: &[usize], snr_db: f64, least: usize) {
    let (mut right, mut ratios) = (0, Vec::new());
    for seed in 0..DRAWS {
        let problem = problem(shape, ranks, snr_db, seed);
        let found = score(&problem.truth, &fitted(&problem.tensor, json!({})).model.blocks).unwrap();
        let oracle = fitted(&problem.tensor, json!({ "method": "als", "start": problem.truth }));
        right += usize::from(found.exact);
        ratios.push(found.nmse / nmse(&problem.truth, &oracle));
    }
    ratios.sort_by(f64::total_cmp);
    assert!(right >= least, "{right} of {DRAWS} draws are right");
    assert!(ratios[ratios.len() / 2] < 1.1, "{ratios:?}");
}

#[test]
fn scenario_one_is_recovered() {
    assert_recovers([18, 18, 10], &[8, 6, 4], 15.0, 17);
}

#[test]
fn a_large_tensor_whose_first_model_is_mixed_is_not_taken_for_a_photograph() {
    let found = fitted(&problem([130, 108, 118], &[9, 7, 5, 3, 2], 10.0, 2).tensor, json!({}));
    assert_eq!(sorted_ranks(&found), [2, 3, 5, 7, 9]);
}

#[test]
fn signal_that_lies_mostly_in_one_slice_is_not_taken_for_that_slices_noise() {
    // In this draw the three c vectors span over 90% of one slice.
    let found = fitted(&problem([18, 18, 10], &[8, 6, 4], 15.0, 261).tensor, json!({}));
    assert_eq!(sorted_ranks(&found), [4, 6, 8]);
    assert!(found.noise.unwrap().parts.is_empty());
}

#[test]
fn no_noise_is_learnt_from_exact_data_whose_maps_mix_to_full_rank() {
    for seed in 0..20 {
        let found = fitted(&problem([18, 18, 10], &[9, 7, 5], f64::INFINITY, seed).tensor, json!({}));
        assert_eq!(sorted_ranks(&found), [5, 7, 9], "seed {seed}");
    }
}

#[test]
fn scenario_two_is_recovered() {
    assert_recovers([18, 18, 10], &[9, 7, 5], 15.0, 16);
}

#[test]
fn three_blocks_are_recovered_from_four_slices() {
    assert_recovers([18, 18, 4], &[6, 5, 4], 20.0, 14);
}

#[test]
fn rank_one_blocks_are_recovered_from_an_oblong_tensor() {
    assert_recovers([40, 6, 12], &[1, 1, 1, 1], 20.0, 17);
}

#[test]
fn neither_ranks_nor_blocks_are_capped_at_ten() {
    for ranks in [&[3, 14][..], &[2; 12]] {
        assert_eq!(sorted_ranks(&fitted(&problem([40, 36, 24], ranks, 25.0, 1).tensor, json!({}))), ranks);
    }
}

#[test]
fn a_seed_fixes_every_bit() {
    let tensor = problem([18, 18, 10], &[8, 6, 4], 15.0, 1).tensor;
    assert_eq!(fitted(&tensor, json!({ "seed": 3 })), fitted(&tensor, json!({ "seed": 3 })));
}

#[test]
fn units_change_nothing_but_the_scale() {
    let tensor = problem([18, 18, 10], &[8, 6, 4], 15.0, 1).tensor;
    let plain = fitted(&tensor, json!({}));
    for unit in [1e-9, 0.3, 7e12] {
        let scaled = fitted(&changed(&tensor, |_, entry| entry * unit), json!({}));
        assert_eq!(scaled.ranks(), plain.ranks());
        assert_near(scaled.sigma / unit / plain.sigma, 1.0, 1e-4);
        let restored = dense::sum(&scaled.model.blocks).unscale(unit);
        assert!(distance(&restored, &dense::sum(&plain.model.blocks)) < 1e-3);
    }
}

#[test]
fn the_noise_is_estimated() {
    for snr_db in [5.0, 20.0, 60.0] {
        let problem = problem([20, 18, 12], &[4, 2], snr_db, 2);
        assert_near(fitted(&problem.tensor, json!({})).sigma / problem.sigma, 1.0, 0.03);
    }
}

#[test]
fn ceilings_on_blocks_rank_and_steps_hold() {
    let tensor = problem([18, 18, 10], &[5, 4, 3], 20.0, 1).tensor;
    let ranks = fitted(&tensor, json!({ "maxBlocks": 2, "maxRank": 3 })).ranks();
    assert!(matches!(ranks[..], [1..=3] | [1..=3, 1..=3]), "{ranks:?}");
    let cut = fitted(&tensor, json!({ "maxIterations": 2 }));
    assert_eq!((cut.iterations, cut.stop), (2, Stop::MaxIterations));
}

#[test]
fn a_clear_answer_is_trusted() {
    let trust = fitted(&easy().tensor, json!({})).trust.unwrap();
    assert!(trust.unique && trust.residual_is_noise && !trust.approximate, "{trust:?}");
    assert!(trust.margins.len() == 2 && trust.margins.iter().all(|&margin| margin > 3.0), "{trust:?}");
    assert!((1..=trust.starts).contains(&trust.agreeing_starts), "{trust:?}");
}

#[test]
fn margins_shrink_as_the_noise_grows() {
    let clean = Model::new([14, 12, 9], easy().truth).compose().unwrap();
    let [quiet, loud] = [40.0, 20.0].map(|snr_db| {
        fitted(&add_noise(clean.clone(), snr_db, 1).unwrap().0, json!({})).trust.unwrap().margins[0]
    });
    assert_near(quiet / loud, 10.0, 1.5);
}

#[test]
fn more_columns_than_rows_are_not_called_unique() {
    let found = fitted(&problem([18, 18, 10], &[9, 7, 5], 30.0, 1).tensor, json!({}));
    assert!(!found.trust.unwrap().unique);
}

#[test]
fn a_block_left_out_shows_in_the_residual() {
    assert!(!fitted(&easy().tensor, json!({ "maxBlocks": 1 })).trust.unwrap().residual_is_noise);
}
