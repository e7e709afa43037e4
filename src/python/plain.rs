//! Dictionaries to the crate's types and back.

use pyo3::prelude::*;
use pythonize::{depythonize, pythonize};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::errors::refusal;

pub fn to_python<'py>(py: Python<'py>, value: &impl Serialize) -> PyResult<Bound<'py, PyAny>> {
    Ok(pythonize(py, value)?)
}

/// A struct that arrives as a dictionary of its fields.
pub struct Fields<T>(pub T);

impl<'py, T: DeserializeOwned> FromPyObject<'_, 'py> for Fields<T> {
    type Error = PyErr;

    fn extract(fields: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let fault = |fields: &Bound<PyAny>| depythonize::<T>(fields).err().map(|error| error.to_string());
        depythonize(&fields).map(Self).or_else(|error| Err(refusal(&fields, &error.to_string(), &fault)?))
    }
}
