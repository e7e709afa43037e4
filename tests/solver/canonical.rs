//! The form in which `fit` returns its blocks.

use serde_json::json;

use crate::dense::{self, Matrix, distance, misfit};
use crate::{assert_near, easy, easy_with, every_method, fitted, problem};

fn assert_unit_columns_with_a_positive_peak(matrix: &Matrix) {
    for column in matrix.column_iter() {
        assert_near(column.norm(), 1.0, 1e-12);
        let peak = column.iter().max_by(|p, q| p.norm_sqr().total_cmp(&q.norm_sqr())).unwrap();
        assert!(peak.re > 0.0 && peak.im.abs() < 1e-12, "{peak}");
    }
}

fn assert_orthogonal(matrix: &Matrix) {
    let gram = matrix.adjoint() * matrix;
    assert!((&gram - Matrix::from_diagonal(&gram.diagonal())).norm() < 1e-9 * gram.norm(), "{gram}");
}

#[test]
fn blocks_come_strongest_first_in_svd_form() {
    for complex in [false, true] {
        let problem = easy_with(|recipe| (recipe.ranks, recipe.complex) = (vec![1, 3, 2], complex));
        for json in every_method(&problem.truth) {
            let found = fitted(&problem.tensor, json);
            assert!(found.relative_error < 0.2);
            assert_near(misfit(&found, &problem.tensor), found.relative_error, 1e-6);
            let blocks: Vec<_> = found.model.blocks.iter().map(dense::factors).collect();
            assert!(blocks.iter().rev().is_sorted_by_key(|[a, ..]| a.norm()));
            for [a, b, c] in &blocks {
                assert!(a.column_iter().is_sorted_by_key(|column| -column.norm()));
                [a, b].into_iter().for_each(assert_orthogonal);
                [b, c].into_iter().for_each(assert_unit_columns_with_a_positive_peak);
            }
        }
    }
}

#[test]
fn two_starts_that_agree_return_the_same_factors() {
    let [first, second] = [1, 2].map(|seed| fitted(&easy().tensor, json!({ "seed": seed })));
    assert_eq!((first.ranks(), first.ranks().len()), (second.ranks(), 2));
    let [first, second] = [first, second].map(|found| found.model.blocks);
    for (p, q) in first.iter().flat_map(dense::factors).zip(second.iter().flat_map(dense::factors)) {
        assert!(distance(&p, &q) < 0.01);
    }
}

#[test]
fn a_rank_is_that_of_the_map_and_not_a_count_of_columns() {
    let tensor = problem([9, 8, 5], &[2], f64::INFINITY, 1).tensor;
    assert_eq!(fitted(&tensor, json!({ "method": "als", "ranks": [6], "tolerance": 0 })).ranks(), [2]);
}
