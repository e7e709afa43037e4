//! The file functions. Python reads and writes the bytes.

use std::fs::File;
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;
use serde::{Deserialize, Serialize};

use super::arrays::{Array, Entries};
use super::plain::{Fields, to_python};
use crate::formats::{self, ExportOptions, Format, Layout, NamedArray, NamedFile, Reading, SavedResult};
use crate::{Fit, Options};

/// Refuses a file whose header declares too much, before it is loaded.
#[pyfunction]
pub fn check_file(name: &str, path: PathBuf) -> PyResult<()> {
    Ok(formats::check_limits(name, File::open(path)?)?)
}

/// Each array, with its other fields.
#[pyfunction]
pub fn read(
    py: Python<'_>,
    files: Vec<(String, PyBackedBytes)>,
    reading: Fields<Reading>,
) -> PyResult<Vec<(Array, Bound<'_, PyDict>)>> {
    let files: Vec<_> = files.iter().map(|(name, bytes)| NamedFile { name, bytes }).collect();
    let arrays = py.detach(|| formats::read_with(&files, &reading.0))?;
    let convert = |array: NamedArray| {
        let fields = PyDict::new(py);
        fields.set_item("name", array.name)?;
        fields.set_item("axes", to_python(py, &array.axes)?)?;
        fields.set_item("suggestion", to_python(py, &array.suggestion)?)?;
        fields.set_item("reading", to_python(py, &array.reading)?)?;
        fields.set_item("notes", array.notes)?;
        fields.set_item("alternative", array.alternative)?;
        Ok((Array { shape: array.shape, data: array.data, imag: array.imag }, fields))
    };
    arrays.into_iter().map(convert).collect()
}

#[pyfunction]
pub fn arrange(py: Python<'_>, entries: Entries, layout: Fields<Layout>) -> PyResult<Array> {
    let Array { shape, data, imag } = entries.array()?;
    let array = NamedArray::new("array", shape, data, imag);
    Ok(py.detach(|| formats::arrange(&array, &layout.0))?.into())
}

/// A `SavedResult`, which does not itself promise a serialised form.
#[derive(Serialize, Deserialize)]
pub struct Saved {
    fit: Fit,
    options: Options,
    source: String,
    layout: Option<Layout>,
}

#[pyfunction]
pub fn export_result(
    py: Python<'_>,
    saved: Fields<Saved>,
    matlab: bool,
    restored: bool,
) -> PyResult<Vec<u8>> {
    let Saved { fit, options, source, layout } = saved.0;
    let options_of_file = ExportOptions { format: if matlab { Format::Mat } else { Format::Npz }, restored };
    Ok(py.detach(|| formats::export_result(&SavedResult { fit, options, source, layout }, options_of_file))?)
}

/// None for a file that is not a saved result.
#[pyfunction]
pub fn open_result<'py>(py: Python<'py>, name: &str, bytes: &[u8]) -> PyResult<Bound<'py, PyAny>> {
    let result = py.detach(|| formats::open_result(NamedFile { name, bytes }))?;
    let saved = |SavedResult { fit, options, source, layout }| Saved { fit, options, source, layout };
    to_python(py, &result.map(saved))
}
