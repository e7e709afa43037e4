//! The file functions.

mod input;
mod output;

use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;

use super::fields::Field;
use crate::formats::{self, NamedFile};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("files.d.ts");

/// Every numeric array in these files: NumPy, MATLAB, ENVI, .tns or text tables.
///
/// Give an ENVI header together with its data. Matrices of one shape, each in its own file, are stacked.
///
/// @throws An `Error` that names a truncated, unknown or oversized file, and the cause.
#[wasm_bindgen(unchecked_return_type = "NamedArray[]")]
pub fn read(#[wasm_bindgen(unchecked_param_type = "NamedFile[]")] files: JsValue) -> Result<Array, JsError> {
    let files = Field::new("files", files).list(input::file)?;
    let files: Vec<_> = files.iter().map(|(name, bytes)| NamedFile { name, bytes }).collect();
    formats::read(&files)?.iter().map(output::array).collect()
}

/// The three-way tensor that `layout` makes of an array. With no layout, c runs along the last axis.
#[wasm_bindgen(unchecked_return_type = "Tensor")]
pub fn arrange(
    #[wasm_bindgen(unchecked_param_type = "NamedArray")] array: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Layout")] layout: JsValue,
) -> Result<JsValue, JsError> {
    let layout = Field::new("layout", layout).optional(input::layout)?.unwrap_or_default();
    super::output::tensor(&formats::arrange(&input::array(&Field::new("array", array))?, &layout)?)
}

/// The bytes of an .npz or .mat file that holds the factors, the restored tensor and the settings.
#[wasm_bindgen(js_name = exportResult)]
pub fn export_result(
    #[wasm_bindgen(unchecked_param_type = "SavedResult")] result: JsValue,
    #[wasm_bindgen(unchecked_param_type = "ExportOptions")] options: JsValue,
) -> Result<Uint8Array, JsError> {
    let options = input::export_options(&Field::new("options", options))?;
    let result = input::saved_result(&Field::new("result", result))?;
    Ok(formats::export_result(&result, options)?.as_slice().into())
}

/// The result that `exportResult` saved, or `undefined` for any other file.
#[wasm_bindgen(js_name = openResult, unchecked_return_type = "SavedResult | undefined")]
pub fn open_result(
    #[wasm_bindgen(unchecked_param_type = "NamedFile")] file: JsValue,
) -> Result<JsValue, JsError> {
    let (name, bytes) = input::file(&Field::new("file", file))?;
    let result = formats::open_result(NamedFile { name: &name, bytes: &bytes })?;
    result.as_ref().map_or(Ok(JsValue::UNDEFINED), output::saved_result)
}
