//! Images, whose maps have no end of columns.

use blockterm::{Tensor, add_noise, explore};
use serde_json::json;

use crate::{distance, entry, fitted, options, scatter, tensor_from};

const SHAPE: [usize; 3] = [64, 60, 16];

/// Overlapping discs of three materials, with values from 50 to 250.
fn scene() -> Tensor {
    tensor_from(SHAPE, |[i, j, k]| {
        let covers = |&disc: &usize| {
            let [row, column, radius] = [0, 1, 2].map(|part| scatter(3 * disc + part));
            (i as f64 - 64.0 * row).hypot(j as f64 - 60.0 * column) < 4.0 + 10.0 * radius
        };
        let material = (0..30).find(covers).unwrap_or(0) % 3;
        150.0 + 100.0 * (0.15 * k as f64 + material as f64).sin()
    })
}

#[test]
fn an_image_gets_a_ladder_of_principal_maps_which_remove_noise() {
    let (clean, noisy) = (scene(), add_noise(scene(), 10.0, 1).unwrap().0);
    let ladder = explore(noisy.clone(), &options(json!({}))).unwrap();
    assert!(ladder.windows(2).all(|pair| pair[1].fit.relative_error < pair[0].fit.relative_error));
    let top = ladder.last().unwrap();
    assert!(top.chosen && top.fit.ranks().iter().any(|&rank| rank > 12) && ladder[0].replication > 0.99);
    let restored = top.fit.model.compose().unwrap();
    assert!(distance(clean.data(), restored.data()) < 0.4 * distance(clean.data(), noisy.data()));
}

#[test]
fn the_holes_of_an_image_are_filled_near_its_range() {
    let clean = scene();
    let is_hole =
        |i: usize, j: usize| scatter(i * 60 + j) < 0.5 || ((20..32).contains(&i) && (10..25).contains(&j));
    // Without noise, rows can agree by chance. With it, maps of middling rank can pass through every pixel.
    for (data, seed) in [(&clean, 0), (&clean, 1), (&add_noise(scene(), 35.0, 1).unwrap().0, 2)] {
        let holed =
            tensor_from(SHAPE, |index @ [i, j, _]| if is_hole(i, j) { f64::NAN } else { entry(data, index) });
        let filled = fitted(&holed, json!({ "seed": seed })).model.compose().unwrap();
        assert!(filled.data().iter().all(|value| (20.0..280.0).contains(value)), "seed {seed}");
        assert!(distance(clean.data(), filled.data()) < 0.15, "seed {seed}");
    }
}

#[test]
fn ceilings_bound_the_maps() {
    let found = fitted(&add_noise(scene(), 20.0, 1).unwrap().0, json!({ "maxBlocks": 1, "maxRank": 15 }));
    assert_eq!(found.ranks(), [15]);
}
