//! `auto` on what measurements are like: few slices, repeated noise, and maps with no true rank.

use blockterm::{Recipe, Tensor, add_noise, generate};
use serde_json::json;

use crate::{changed, filled, fitted, problem, sorted_ranks};

fn times_right(ranks: &[usize], draw: impl Fn(u32) -> Tensor) -> usize {
    (0..10).filter(|&seed| sorted_ranks(&fitted(&draw(seed), json!({}))) == ranks).count()
}

#[test]
fn more_blocks_than_slices_are_separated() {
    assert!(
        times_right(&[2, 2, 3, 3, 4], |seed| problem([30, 30, 3], &[4, 3, 3, 2, 2], 40.0, seed).tensor) >= 8
    );
}

#[test]
fn the_repeated_noise_of_hankel_slices_adds_no_columns() {
    let signals = changed(&filled([63, 1, 4], 0.0), |[time, _, channel], _| {
        let (time, channel) = (time as f64, channel as f64);
        (-time / 50.0).exp() * ((0.3 * time).cos() + (channel - 1.5) * (0.8 * time).sin())
    });
    let hankel = |seed| {
        let noisy = add_noise(signals.clone(), 10.0, seed).unwrap().0;
        changed(&filled([32, 32, 4], 0.0), |[i, j, k], _| noisy.data()[(i + j) * 4 + k])
    };
    assert!(times_right(&[2, 2], hankel) >= 8);
}

#[test]
fn a_positive_mixture_of_high_rank_is_not_taken_for_a_photograph() {
    let positive = |seed| {
        let mut recipe = Recipe::new([60, 50, 20], &[16, 12, 3], 20.0, seed);
        recipe.nonnegative = true;
        generate(&recipe).unwrap().tensor
    };
    assert!(times_right(&[3, 12, 16], positive) >= 8);
}

#[cfg(feature = "formats")]
mod indian_pines {
    use blockterm::formats::{Layout, NamedFile, arrange, read};

    use super::*;
    use crate::factor_entries;

    fn cube() -> Tensor {
        let bytes = std::fs::read("www/public/data/indian-pines.npy").unwrap();
        arrange(&read(&[NamedFile { name: "pines.npy", bytes: &bytes }]).unwrap()[0], &Layout::default())
            .unwrap()
    }

    #[test]
    fn it_is_restored_from_5_to_24_decibels() {
        let clean = cube();
        let found = fitted(&add_noise(clean.clone(), 5.0, 1).unwrap().0, json!({}));
        let restored = found.model.compose().unwrap();
        let error: f64 = clean.data().iter().zip(restored.data()).map(|(x, y)| (x - y).powi(2)).sum();
        assert!(10.0 * (clean.data().iter().map(|x| x * x).sum::<f64>() / error).log10() > 24.3);
        assert!(found.trust.unwrap().approximate);
    }

    #[test]
    fn a_noisy_corner_of_it_is_not_taken_for_a_table() {
        let whole = cube();
        let entry = |[i, j, k]: [usize; 3], _| whole.data()[((i + 80) * 145 + j + 65) * 200 + 2 * k];
        let corner = changed(&filled([64, 80, 100], 0.0), entry);
        for seed in 2..4 {
            let ranks = fitted(&add_noise(corner.clone(), 5.0, seed).unwrap().0, json!({})).ranks();
            assert!(ranks.len() > 1 && ranks[0] > 5, "{ranks:?}");
        }
    }

    #[test]
    fn it_is_unmixed_into_a_few_nonnegative_blocks() {
        let found = fitted(&cube(), json!({ "nonnegative": true }));
        assert!((2..=6).contains(&found.ranks().len()) && found.relative_error < 0.08);
        assert!(factor_entries(&found.model.blocks).all(|entry| entry >= 0.0));
    }
}
