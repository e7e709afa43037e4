//! The JavaScript boundary, in a browser.
#![cfg(target_arch = "wasm32")]

#[cfg(feature = "formats")]
mod files;
mod fits;
mod refusals;
#[path = "../solver/seeds.rs"]
mod seeds;

use js_sys::{Error, Function};
use wasm_bindgen::prelude::*;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

/// The value of a JavaScript expression in `x`.
fn js(expression: &str, x: &JsValue) -> JsValue {
    Function::new_with_args("x", &format!("return ({expression})")).call1(&JsValue::NULL, x).unwrap()
}

fn literal(expression: &str) -> JsValue {
    js(expression, &JsValue::UNDEFINED)
}

#[track_caller]
fn assert_holds(x: &JsValue, claims: &[&str]) {
    claims.iter().for_each(|claim| assert_eq!(js(claim, x), JsValue::TRUE, "{claim}"));
}

#[track_caller]
fn assert_throws<T>(outcome: Result<T, JsError>, start: &str) {
    let thrown: Error = JsValue::from(outcome.err().expect(start)).dyn_into().unwrap();
    assert!(thrown.message().starts_with(start, 0), "{}", thrown.message());
}

/// Two clear blocks, of ranks 3 and 2, unless the fields in `more` say otherwise.
fn problem(more: &str) -> JsValue {
    let recipe = format!("{{ shape: [14, 12, 9], ranks: [3, 2], snrDb: 30, seed: 1, {more} }}");
    blockterm::wasm::generate(literal(&recipe)).unwrap()
}
