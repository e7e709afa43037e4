use blockterm::{Block, Tensor, score, singular_values, ssim};
use serde::Deserialize;

use crate::dense::{self, distance};
use crate::{assert_near, changed, easy, easy_with, filled, problem};

fn rescaled(block: &Block, [a, b, c]: [f64; 3]) -> Block {
    let times = |values: &[f64], factor: f64| values.iter().map(|value| value * factor).collect();
    Block { a: times(&block.a, a), b: times(&block.b, b), c: times(&block.c, c), ..block.clone() }
}

fn three_blocks() -> Vec<Block> {
    problem([8, 7, 6], &[3, 2, 1], 0.0, 1).truth
}

#[test]
fn nmse_ignores_order_and_how_scale_is_shared_among_factors() {
    let truth = three_blocks();
    let found = [(2, [2.0, -0.25, -2.0]), (0, [1e150, 1e-100, 1e-50]), (1, [-1e-120, 1.0, -1e120])];
    let score = score(&truth, &found.map(|(r, scales)| rescaled(&truth[r], scales))).unwrap();
    assert_near(score.nmse, 0.0, 1e-14);
    assert_eq!((score.matches, score.exact), (vec![Some(1), Some(2), Some(0)], true));
}

#[test]
fn nmse_is_the_mean_of_each_blocks_relative_error_in_any_units() {
    for unit in [1e-200, 1.0, 1e200] {
        let truth: Vec<_> = three_blocks().iter().map(|block| rescaled(block, [unit, 1.0, 1.0])).collect();
        let found: Vec<_> =
            truth.iter().zip([1.1, 0.8, 1.0]).map(|(r, c)| rescaled(r, [1.0, 1.0, c])).collect();
        assert_near(score(&truth, &found).unwrap().nmse, (0.01 + 0.04) / 3.0, 1e-12);
    }
}

#[test]
fn complex_nmse_equals_the_distance_between_the_tensors() {
    let [truth, found] = [1, 2].map(|seed| {
        easy_with(|recipe| (recipe.ranks, recipe.complex, recipe.seed) = (vec![3], true, seed)).truth
    });
    let expected = distance(&dense::sum(&found), &dense::sum(&truth)).powi(2);
    assert_near(score(&truth, &found).unwrap().nmse, expected, 1e-12);
}

#[test]
fn a_missed_block_counts_one() {
    let truth = three_blocks();
    let partial = score(&truth, &truth[1..]).unwrap();
    assert_near(partial.nmse, 1.0 / 3.0, 1e-14);
    assert_eq!((partial.matches, partial.exact), (vec![None, Some(0), Some(1)], false));
    assert_eq!(score(&truth, &[]).unwrap().nmse, 1.0);
}

#[test]
fn a_spare_block_costs_nothing_but_is_not_exact() {
    let found = three_blocks();
    let score = score(&found[..2], &found).unwrap();
    assert_near(score.nmse, 0.0, 1e-14);
    assert!(!score.exact);
}

#[test]
fn matching_is_optimal_where_nearest_first_is_not() {
    let sized = |size| Block { rank: 1, a: vec![size], b: vec![1.0], c: vec![1.0], ..Block::default() };
    let score = score(&[sized(1.0), sized(2.0)], &[sized(1.2), sized(0.7)]).unwrap();
    assert_eq!(score.matches, [Some(1), Some(0)]);
    assert_near(score.nmse, (0.09 + 0.16) / 2.0, 1e-14);
}

#[test]
fn ssim_equals_scikit_images() {
    #[derive(Deserialize)]
    struct Case {
        shape: [usize; 3],
        reference: Vec<f64>,
        other: Vec<f64>,
        ssim: Vec<f64>,
    }
    let cases: [Case; 2] = serde_json::from_str(include_str!("../fixtures/solver/ssim.json")).unwrap();
    for case in cases {
        let [reference, other] =
            [case.reference, case.other].map(|data| Tensor::new(case.shape, data).unwrap());
        let found = ssim(&reference, &other).unwrap();
        assert_eq!(found.len(), case.ssim.len());
        found.into_iter().zip(case.ssim).for_each(|(found, expected)| assert_near(found, expected, 1e-10));
    }
}

#[test]
fn a_tensor_is_wholly_similar_to_itself() {
    for tensor in
        [easy().tensor, filled([11, 11, 1], 0.0), changed(&easy().tensor, |_, x| f64::MAX.copysign(x))]
    {
        ssim(&tensor, &tensor).unwrap().into_iter().for_each(|value| assert_near(value, 1.0, 1e-12));
    }
}

#[test]
fn singular_values_are_found_for_each_slice_in_any_units() {
    for unit in [1e-300, 1.0, 1e300] {
        let diagonals = [[1.0, -3.0, 2.0], [0.0; 3]];
        let tensor =
            changed(&filled([3, 4, 2], unit), |[i, j, k], x| if i == j { diagonals[k][i] * x } else { 0.0 });
        let values = singular_values(&tensor).unwrap().concat();
        assert_eq!(values.len(), 6);
        for (value, expected) in values.into_iter().zip([3.0, 2.0, 1.0, 0.0, 0.0, 0.0]) {
            assert_near(value / unit, expected, 1e-14);
        }
    }
}

#[test]
fn a_complex_slice_has_as_many_singular_values_as_its_rank() {
    let clean = easy_with(|recipe| (recipe.complex, recipe.snr_db) = (true, f64::INFINITY));
    for values in singular_values(&clean.tensor).unwrap() {
        assert_eq!(values.iter().filter(|&&value| value > 1e-12 * values[0]).count(), 3 + 2);
    }
}

#[test]
fn singular_values_too_large_to_hold_are_refused() {
    let message = singular_values(&filled([4, 4, 1], f64::MAX)).unwrap_err().to_string();
    assert!(message.starts_with("tensor is "), "{message}");
}
