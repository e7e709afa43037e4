//! Real fits, with JavaScript objects in and out.

use blockterm::wasm::{Solver, add_noise, compose, fit, limits, random_seed, score, singular_values, ssim};
use js_sys::{Array, Float64Array, JSON};
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::{assert_holds, js, literal, problem};

fn fitted(problem: &JsValue, options: &str) -> JsValue {
    fit(js("x.tensor", problem), js(options, problem)).unwrap()
}

#[track_caller]
fn assert_recovered(problem: &JsValue, found: &JsValue) {
    let score = score(js("x.truth", problem), js("x.blocks", found)).unwrap();
    assert_holds(&score, &["x.exact", "x.nmse < 0.02", "x.matches.every((found) => found >= 0)"]);
}

#[wasm_bindgen_test]
fn auto_finds_scenario_one_and_returns_plain_objects() {
    let problem = problem("shape: [18, 18, 10], ranks: [8, 6, 4], snrDb: 20");
    let found = fitted(&problem, "undefined");
    assert_recovered(&problem, &found);
    let claims = [
        "Object.getPrototypeOf(x) === Object.prototype && x.shape.join() === '18,18,10'",
        "x.ranks.join() === x.blocks.map((block) => block.rank).join() && x.ids.length === 3",
        "x.blocks.every(({ a, rank }) => a instanceof Float64Array && a.length === 18 * rank)",
        "x.blocks.every((block) => Object.keys(block).join() === 'rank,a,b,c')",
        "x.stop === 'converged' && x.iterations > 0 && x.relativeError < 0.1 && x.sigma > 0",
        "x.trust.margins.length === 3 && x.trust.residualIsNoise && x.trust.agreeingStarts >= 1",
    ];
    assert_holds(&found, &claims);
}

#[wasm_bindgen_test]
fn complex_incomplete_and_nonnegative_data_cross_the_boundary() {
    for (recipe, options, claim) in [
        ("complex: true", "{}", "x.blocks.every((block) => block.aImag && block.bImag && block.cImag)"),
        ("missing: 0.3", "null", "x.unobserved.flat().length === 0"),
        (
            "nonnegative: true",
            "{ nonnegative: true }",
            "x.blocks.every(({ a, b, c }) => Math.min(...a, ...b, ...c) >= 0)",
        ),
    ] {
        let problem = problem(recipe);
        let found = fitted(&problem, options);
        assert_recovered(&problem, &found);
        assert_holds(&found, &[claim]);
    }
}

#[wasm_bindgen_test]
fn every_option_reaches_the_solver() {
    let problem = problem("");
    let tensor = blockterm::generate(&blockterm::Recipe::new([14, 12, 9], &[3, 2], 30.0, 1)).unwrap().tensor;
    for options in [
        r#"{ "maxBlocks": 1, "maxRank": 2 }"#,
        r#"{ "method": "hirls", "lambda": 2.5, "weights": "exact", "maxIterations": 7, "seed": 4294967295 }"#,
        r#"{ "method": "hirls", "lambda": "paper", "ranks": [4, 3], "tolerance": 0.1 }"#,
        r#"{ "method": "agl", "prune": false, "maxBlocks": 3, "maxRank": 4 }"#,
        r#"{ "method": "als", "ranks": [3, 2], "nonnegative": true }"#,
    ] {
        let expected = blockterm::fit(tensor.clone(), &serde_json::from_str(options).unwrap()).unwrap();
        assert_eq!(js("x.relativeError", &fitted(&problem, options)), expected.relative_error, "{options}");
    }
    assert_recovered(&problem, &fitted(&problem, "{ method: 'als', start: x.truth, maxIterations: 1 }"));
}

#[wasm_bindgen_test]
fn a_solver_streams_its_steps_and_never_sees_the_truth() {
    let (problem, options) = (problem(""), "{ method: 'hirls', maxBlocks: 4, maxRank: 5 }");
    let mut solver =
        Solver::new(js("x.tensor", &problem), literal(options), js("x.truth", &problem)).unwrap();
    let steps = Array::of1(&solver.state().unwrap());
    while js("x.done", &steps.at(-1)).is_falsy() {
        steps.push(&solver.step().unwrap());
    }
    let claims = [
        "x.every((step, at) => step.iteration === at && step.phase === 'prune' && step.lambda > 0)",
        "x[0].ranks.join() === '5,5,5,5' && x.at(-1).ranks.length < 4",
        "x[0].nmse > 0.9 && x.at(-1).nmse < x[0].nmse && x.at(-1).elapsedMs >= x[0].elapsedMs",
        "x[0].blocks.every((block) => block.energies.length === 5 && block.columnWeights.length === 5)",
        "x.at(-1).blocks.flatMap((block) => block.match ?? []).sort().join() === '0,1'",
    ];
    assert_holds(&steps, &claims);
    assert_eq!(js("x.length", &solver.blocks().unwrap()), js("x.at(-1).blocks.length", &steps));
    assert_eq!(JSON::stringify(&solver.result().unwrap()), JSON::stringify(&fitted(&problem, options)));
}

#[wasm_bindgen_test]
fn a_view_into_a_larger_buffer_is_read_and_left_unchanged() {
    let buffer = literal("Float64Array.of(99, 2, 2, 2, 2, 99)");
    let found =
        fit(js("{ shape: [1, 2, 2], data: x.subarray(1, 5) }", &buffer), literal("{ method: 'als' }"));
    assert_holds(&compose(found.unwrap()).unwrap(), &["x.data.every((entry) => Math.abs(entry - 2) < 1e-6)"]);
    assert_holds(&buffer, &["x.join() === '99,2,2,2,2,99'"]);
}

#[wasm_bindgen_test]
fn a_fit_composes_to_a_tensor_closer_to_the_clean_one_than_the_noisy_one_is() {
    let clean = js("x.tensor", &problem("snrDb: Infinity"));
    let noisy = add_noise(clean.clone(), 10.into(), 1.into()).unwrap();
    let restored = compose(fitted(&noisy, "{}")).unwrap();
    let [before, after] = [js("x.tensor", &noisy), restored].map(|other| ssim(clean.clone(), other).unwrap());
    assert!(after.len() == 9 && after.iter().sum::<f64>() > before.iter().sum(), "{before:?} {after:?}");

    let values = Float64Array::from(singular_values(clean).unwrap().get(0)).to_vec();
    assert_eq!(values.iter().filter(|&&value| value > 1e-10).count(), 3 + 2);
}

#[wasm_bindgen_test]
fn the_limits_allow_a_large_cube() {
    assert_holds(&limits().unwrap(), &["x.entries >= 512 * 512 * 224 && x.columns >= 50 * 10"]);
}

#[wasm_bindgen_test]
fn the_browser_gives_fresh_seeds() {
    let seeds = [(); 4].map(|()| random_seed().unwrap());
    assert_ne!(seeds, [seeds[0]; 4]);
}
