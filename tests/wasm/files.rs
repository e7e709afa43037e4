//! The file functions, called as JavaScript calls them.

use blockterm::wasm::files::{arrange, export_result, open_result, read};
use js_sys::{Array, JSON, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::{assert_holds, assert_throws, js, literal};

const SCENE: &[u8] = include_bytes!("../fixtures/formats/scene.npz");
const SAVED: &[u8] = include_bytes!("../fixtures/results/version1.mat");

fn file(name: &str, bytes: &[u8]) -> JsValue {
    js(&format!("{{ name: {name:?}, bytes: x }}"), &Uint8Array::from(bytes))
}

fn read_one(name: &str, bytes: &[u8]) -> Result<Array, JsError> {
    read(Array::of1(&file(name, bytes)).into(), JsValue::UNDEFINED)
}

fn saved() -> JsValue {
    open_result(file("fit.mat", SAVED)).unwrap()
}

#[wasm_bindgen_test]
fn an_array_comes_with_its_axes_and_a_suggestion_that_arrange_takes() {
    let matrix = read_one("scene.npz", SCENE).unwrap().get(0);
    let claims = [
        "x.name === 'Y' && x.shape.join() === '4,6' && x.data instanceof Float64Array && !('imag' in x)",
        "x.axes[0].wavelengths instanceof Float64Array && x.axes[0].wavelengths[3] === 700",
        "x.suggestion.fold.order === 'columnMajor'",
    ];
    assert_holds(&matrix, &claims);
    let cube = arrange(matrix.clone(), js("x.suggestion", &matrix)).unwrap();
    assert_holds(&cube, &["x.shape.join() === '2,3,4' && x.data[23] === 123"]);
}

#[wasm_bindgen_test]
fn hdf5_and_text_are_read_with_complex_entries_and_labels() {
    let arrays = read_one("x.mat", include_bytes!("../fixtures/formats/version73.mat")).unwrap();
    assert_holds(&arrays, &["x.find((array) => array.name === 'runs(2).y').imag[23] === -246"]);
    let table = read_one("x.csv", "<b>;größe\n1,5;\n2;3\n".as_bytes()).unwrap().get(0);
    assert_holds(&table, &["x.axes[1].labels.join() === '<b>,größe' && x.data.join() === '1.5,NaN,2,3'"]);
}

#[wasm_bindgen_test]
fn every_step_of_a_layout_crosses_the_boundary() {
    let array =
        literal("{ name: 'x', shape: [2, 4, 2], data: Float64Array.from({ length: 16 }, (_, at) => at) }");
    let layout = "{ crop: [{ axis: 1, start: 1, end: 4 }], slice: [{ axis: 0, index: 1 }], \
                  hankel: { timeAxis: 1, rows: 2 }, fold: undefined }";
    let hankel = arrange(array.clone(), literal(layout)).unwrap();
    assert_holds(&hankel, &["x.data.join() === '10,11,12,13,12,13,14,15'"]);
    assert_holds(&arrange(array.clone(), literal("{ cAxis: 1 }")).unwrap(), &["x.shape.join() === '2,2,4'"]);
    assert_holds(&arrange(array, JsValue::UNDEFINED).unwrap(), &["x.shape.join() === '2,4,2'"]);
}

#[wasm_bindgen_test]
fn a_result_opens_again_as_it_was_exported() {
    let result = js("{ ...x, options: { method: 'hirls', lambda: 'paper', start: x.fit.blocks } }", &saved());
    for options in ["{ format: 'npz' }", "{ format: 'mat', restored: false }"] {
        let bytes = export_result(result.clone(), literal(options)).unwrap().to_vec();
        let again = open_result(file("fit", &bytes)).unwrap();
        for part in ["x.fit", "x.layout", "x.source", "x.options.start", "x.options.lambda"] {
            assert_eq!(JSON::stringify(&js(part, &again)), JSON::stringify(&js(part, &result)), "{part}");
        }
        assert_holds(
            &again,
            &["x.fit.ranks.join() === '2,1' && x.options.start[0].a instanceof Float64Array"],
        );
        let has_tensor = js("x.some((array) => array.name === 'X')", &read_one("fit", &bytes).unwrap());
        assert_eq!(has_tensor, !options.contains("restored"));
    }
    assert!(open_result(file("scene.npz", SCENE)).unwrap().is_undefined());
}

#[wasm_bindgen_test]
fn a_bad_file_throws_its_name_and_the_next_one_is_read() {
    assert_throws(read_one("cut.npz", &SCENE[..500]), "cut.npz: it is a truncated");
    assert_throws(open_result(file("cut.mat", &SAVED[..500])), "cut.mat: it is truncated");
    // 2³² entries, a count that wraps to 0 in 32 bits.
    assert_throws(read_one("x.tns", b"tensor\n2\n65536 65536\n"), "x.tns: a 65536×65536 array is too large");
    assert_eq!(read_one("scene.npz", SCENE).unwrap().length(), 5);
}

#[wasm_bindgen_test]
fn a_bad_argument_throws_its_field() {
    assert_throws(read(literal("'scene.npz'"), JsValue::UNDEFINED), "files is \"scene.npz\"");
    assert_throws(
        read(literal("[{ name: 'x', bytes: [1] }]"), JsValue::UNDEFINED),
        "files[0].bytes is an array of 1",
    );
    let array = || literal("{ name: 'x', shape: [1, 1], data: new Float64Array(1) }");
    assert_throws(arrange(array(), literal("{ axis: 0 }")), "layout.axis is unknown");
    assert_throws(arrange(array(), literal("{ slice: [{ axis: -1 }] }")), "layout.slice[0].axis is -1");
    assert_throws(export_result(saved(), literal("{ format: 'csv' }")), "options.format is \"csv\"");
    let unnamed = js("{ ...x, source: 7 }", &saved());
    assert_throws(export_result(unnamed, literal("{ format: 'npz' }")), "result.source is 7");
}
