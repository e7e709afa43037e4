//! Textbook tensors.

use blockterm::NumberField::{Complex, Real};
use blockterm::{LowerReason, RankOptions, tensor_rank};

use crate::tensors::*;
use crate::{bounds, solve};

#[test]
fn textbook_products_get_their_ranks_and_border_ranks() {
    // The lower bound that the proofs reach, the true rank, and the border rank where that is lower.
    let cases = [
        ("W", w(), Real, 3, 3, Some(2)),
        ("complex numbers", complex_numbers(), Real, 3, 3, None),
        ("complex numbers", complex_numbers(), Complex, 2, 2, None),
        ("Karatsuba", polynomials(2, 2, 3), Real, 3, 3, None),
        ("Toom-3", polynomials(3, 3, 5), Real, 5, 5, None),
        ("Toom-4", polynomials(4, 4, 7), Real, 7, 7, None),
        ("a line times a cubic", polynomials(2, 4, 5), Real, 5, 5, None),
        ("modulo x³", polynomials(3, 3, 3), Real, 4, 5, Some(3)),
        ("cyclic convolution", cyclic_convolution(3), Real, 4, 4, None),
        ("cyclic convolution", cyclic_convolution(4), Complex, 4, 4, None),
        ("cross product", cross_product(), Real, 5, 5, None),
        ("quaternions", quaternions(), Real, 6, 8, None),
        ("quaternions", quaternions(), Complex, 6, 7, None),
        ("a matrix times a vector", matrices(2, 3, 1), Real, 6, 6, None),
    ];
    for (name, cube, field, lower, rank, border) in cases {
        let found = solve(&cube, field, 1);
        assert_eq!((bounds(&found), found.border), ((lower, rank), border), "{name}: {found}");
        assert_eq!(found.rank(), (lower == rank).then_some(rank));
    }
}

#[test]
fn strassens_seven_products_read_as_an_algorithm_for_every_seed() {
    for seed in 0..8 {
        let found = solve(&matrices(2, 2, 2), Real, seed);
        assert_eq!((bounds(&found), found.border), ((6, 7), None), "seed {seed}");
        let entries = found.terms.iter().flat_map(|term| [&term.a, &term.b, &term.c]).flatten();
        assert!(
            entries.clone().all(|entry| [0.0, 1.0].contains(&entry.abs())),
            "seed {seed}: {:?}",
            found.terms
        );
    }
}

#[test]
fn tooms_product_has_whole_inputs_and_outputs_in_sixths() {
    for term in solve(&polynomials(3, 3, 5), Real, 0).terms {
        assert!(term.a.iter().chain(&term.b).all(|entry| entry.fract() == 0.0), "{term:?}");
        assert!(term.c.iter().all(|entry| (6.0 * entry).round() / 6.0 == *entry), "{term:?}");
    }
}

#[test]
fn complex_terms_are_simple_too() {
    let found = solve(&complex_numbers(), Complex, 0);
    for term in &found.terms {
        assert_eq!((&term.a[..], term.a_imag.as_ref().unwrap()[1].abs()), (&[1.0, 0.0][..], 1.0));
        assert_eq!((&term.c[..], term.c_imag.as_ref().unwrap()[1].abs()), (&[0.5, 0.0][..], 0.5));
    }
}

#[test]
fn random_tensors_have_the_generic_rank() {
    for seed in 0..4 {
        let found = solve(&Random::new(seed, false).cube([3; 3]), Real, seed);
        assert_eq!(
            (found.rank(), found.lower_reason, found.border),
            (Some(5), LowerReason::Commutator, None)
        );
        let found = solve(&Random::new(seed, true).cube([4; 3]), Complex, seed);
        assert_eq!((bounds(&found), found.border), ((6, 7), None));
    }
}

#[test]
fn the_bounds_meet_whenever_kruskals_condition_holds() {
    let cases =
        [([4, 4, 4], 5), ([6, 6, 6], 8), ([5, 4, 5], 6), ([7, 4, 5], 7), ([2, 9, 9], 9), ([30, 30, 30], 12)];
    for (seed, (shape, count)) in (0..).zip(cases) {
        for field in [Real, Complex] {
            let found = solve(&Random::new(seed, field == Complex).terms(shape, count), field, seed);
            assert_eq!((found.rank(), found.border), (Some(count), None), "{shape:?}: {found}");
            let is_longer_than_a_side = shape.iter().all(|&side| side < count);
            assert_eq!(found.lower_reason == LowerReason::Kruskal, is_longer_than_a_side);
            assert_eq!(found.multilinear_rank, shape.map(|side| side.min(count)));
        }
    }
}

#[test]
fn a_koszul_flattening_proves_what_three_slices_cannot() {
    let found = solve(&Random::new(0, false).terms([6; 3], 10), Real, 0);
    assert_eq!((found.rank(), found.lower_reason), (Some(10), LowerReason::Koszul));
}

#[test]
fn a_matrix_has_its_matrix_rank_along_any_mode() {
    let mut cube = Random::new(0, false).terms([7, 5, 1], 3);
    for _ in 0..3 {
        cube = cube.rotated();
        let found = solve(&cube, Real, 0);
        assert_eq!((found.rank(), found.lower_reason), (Some(3), LowerReason::Unfolding));
    }
}

#[test]
fn the_field_follows_the_data_unless_it_is_given() {
    for (complex, field) in [(false, Real), (true, Complex)] {
        let tensor = Random::new(0, complex).cube([2; 3]).tensor();
        assert_eq!(tensor_rank(&tensor, &RankOptions::default()).unwrap().field, field);
    }
}
