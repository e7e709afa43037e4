//! Runs natively and in wasm. Shared links rely on a seed giving these same bits in every release.

use blockterm::{NoiseKind, Recipe, generate};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

const FINGERPRINTS: [u64; 3] = [11116301732278503170, 8697361608289915611, 6626970300731253828];

/// Changes if any bit of any entry does.
fn fingerprint(recipe: &Recipe) -> u64 {
    let (data, imag) = generate(recipe).unwrap().tensor.into_parts();
    let bits = data.into_iter().chain(imag.into_iter().flatten()).map(f64::to_bits);
    bits.fold(0, |hash, bits| (hash.rotate_left(5) ^ bits).wrapping_mul(0x0100_0000_01b3))
}

#[test]
fn a_seed_gives_the_same_problem_on_every_platform() {
    let real = Recipe::new([18, 17, 11], &[8, 5, 3], 15.0, 7);
    let (mut complex, mut incomplete) = (real.clone(), real.clone());
    complex.complex = true;
    (incomplete.nonnegative, incomplete.missing) = (true, 0.3);
    assert_eq!([real, complex, incomplete].each_ref().map(fingerprint), FINGERPRINTS);
}

#[test]
fn every_kind_of_noise_is_the_same_on_every_platform() {
    let kinds = [NoiseKind::Uneven, NoiseKind::Correlated, NoiseKind::Spikes, NoiseKind::Counts];
    let found = kinds.map(|kind| {
        let mut recipe = Recipe::new([18, 17, 11], &[8, 5, 3], 20.0, 7);
        (recipe.noise, recipe.fading) = (kind, 0.2);
        fingerprint(&recipe)
    });
    assert_eq!(
        found,
        [14116377481173055116, 13188971384938961656, 17871771832520059231, 11201285752181542094]
    );
}
