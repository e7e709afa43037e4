//! Whatever JavaScript passes, the answer is an `Error` that names the field, and never a trap.

use blockterm::wasm::{Solver, add_noise, compose, fit, generate, score};
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::{assert_holds, assert_throws, js, literal, problem};

fn tensor() -> JsValue {
    js("x.tensor", &problem(""))
}

#[wasm_bindgen_test]
fn a_bad_tensor_throws_and_the_next_one_is_fitted() {
    for (bad, start) in [
        ("undefined", "tensor is missing"),
        ("[1, 2]", "tensor is an array of 2"),
        ("{ ...x, shape: [14, 108] }", "tensor.shape is an array of 2"),
        ("{ ...x, shape: [14, 12, '9'] }", "tensor.shape[2] is \"9\""),
        ("{ ...x, shape: [14, -12, 9] }", "tensor.shape[1] is -12"),
        ("{ ...x, shape: [14, 12, 9.5] }", "tensor.shape[2] is 9.5"),
        ("{ ...x, shape: [2 ** 32 + 14, 12, 9] }", "tensor.shape[0] is 4294967310"),
        ("{ shape: [65536, 65536, 2], data: new Float64Array(0) }", "shape is 65536×65536×2"),
        ("{ ...x, data: [...x.data] }", "tensor.data is an array of 1512, but must be a Float64Array"),
        ("{ ...x, data: new Float32Array(x.data) }", "tensor.data is a Float32Array"),
        ("{ ...x, data: x.data.subarray(1) }", "data.length is 1511"),
        ("{ ...x, data: x.data.with(9, Infinity) }", "data[0, 1, 0] is infinite"),
        ("{ ...x, data: x.data.fill(NaN) }", "data is all NaN"),
        ("{ ...x, imag: 0 }", "tensor.imag is 0"),
        ("(x.data.buffer.transfer(), x)", "data.length is 0"),
        ("{ get shape() { throw new Error('no') } }", "tensor is an object, but must be a plain object"),
    ] {
        assert_throws(fit(js(bad, &tensor()), JsValue::UNDEFINED), start);
    }
    assert_holds(&fit(tensor(), JsValue::UNDEFINED).unwrap(), &["x.ranks.length === 2"]);
}

#[wasm_bindgen_test]
fn a_bad_option_throws_its_field_and_value() {
    for (options, start) in [
        ("'hirls'", "options is \"hirls\""),
        ("new Map([['method', 'als']])", "options is a Map"),
        ("{ maxblock: 3 }", "options.maxblock is unknown, but must be one of method, maxBlocks"),
        ("{ method: 'HIRLS' }", "options.method is \"HIRLS\", but must be \"auto\""),
        ("{ method: 'hirls', lambda: 'big' }", "options.lambda is \"big\""),
        ("{ method: 'hirls', lambda: NaN }", "lambda is NaN"),
        ("{ method: 'hirls', weights: 1 }", "options.weights is 1"),
        ("{ method: 'hirls', maxBlocks: 1e6 }", "maxBlocks is 1000000"),
        ("{ method: 'als', ranks: [2 ** 32 - 1, 2] }", "ranks is 4294967297 columns"),
        ("{ method: 'als', ranks: new Array(2 ** 31) }", "options.ranks is an array of 2147483648"),
        ("{ maxRank: 2.5 }", "options.maxRank is 2.5"),
        ("{ seed: -1 }", "options.seed is -1"),
        ("{ seed: 1n }", "options.seed is a bigint"),
        ("{ nonnegative: 'yes' }", "options.nonnegative is \"yes\""),
        ("{ start: [{ rank: 1 }] }", "options.start[0].a is missing"),
    ] {
        assert_throws(fit(tensor(), literal(options)), start);
    }
}

#[wasm_bindgen_test]
fn the_other_functions_throw_their_field() {
    assert_throws(generate(literal("{ shape: [4, 4, 4], ranks: [2] }")), "recipe.snrDb is missing");
    assert_throws(generate(literal("{ shape: [4, 4, 4], ranks: [2], snr: 5 }")), "recipe.snr is unknown");
    assert_throws(generate(literal("{ shape: [1e3, 1e3, 1e3], ranks: [2], snrDb: 5 }")), "shape is 1000×");
    assert_throws(add_noise(tensor(), "5".into(), 1.into()), "snrDb is \"5\"");
    let other = || js("x.truth", &problem("shape: [5, 4, 3]"));
    assert_throws(Solver::new(tensor(), JsValue::UNDEFINED, other()), "truth[0].a.length is 15");
    assert_throws(score(other(), JsValue::NULL), "found is missing");
    assert_throws(compose(js("{ shape: [5, 4, 4], blocks: x }", &other())), "blocks[0].c.length is 3");
}
