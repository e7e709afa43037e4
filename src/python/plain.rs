//! Dictionaries to the crate's types and back, and its errors to Python's.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};
use pythonize::{depythonize, pythonize};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Error;

pub fn to_python<'py>(py: Python<'py>, value: &impl Serialize) -> PyResult<Bound<'py, PyAny>> {
    Ok(pythonize(py, value)?)
}

/// A struct that arrives as a dictionary of its fields.
pub struct Fields<T>(pub T);

impl<'py, T: DeserializeOwned> FromPyObject<'_, 'py> for Fields<T> {
    type Error = PyErr;

    fn extract(fields: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let parse = |fields: &Bound<PyAny>| depythonize::<T>(fields).map_err(|error| error.to_string());
        parse(&fields).map(Self).or_else(|cause| {
            // Serde does not say which field it refused. It is the one that fails in the same way alone.
            for (name, value) in fields.cast::<PyDict>()?.iter() {
                let alone = [(&name, &value)].into_py_dict(fields.py())?;
                if parse(&alone).err().as_ref() == Some(&cause) {
                    return Err(refusal(&name.to_string(), &value, &cause));
                }
            }
            Err(PyValueError::new_err(respelt(&cause)))
        })
    }
}

/// Values are quoted up to this many characters.
const MOST_SHOWN: usize = 60;

fn refusal(name: &str, value: &Bound<PyAny>, cause: &str) -> PyErr {
    let cause =
        cause.replace("`, expected one of", "`; choose from").replace("unknown variant", "there is no");
    PyValueError::new_err(match cause.strip_prefix(&format!("unknown field `{name}`")) {
        Some(choices) => respelt(&format!("{name} is not an option{}", choices.replace('`', ""))),
        None => {
            let shown = Some(format!("{value:?}")).filter(|shown| shown.len() <= MOST_SHOWN);
            let (name, shown) = (respelt(name), shown.unwrap_or_else(|| "as given".into()));
            format!("{name} cannot be {shown} ({cause})")
        }
    })
}

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        PyValueError::new_err(match error {
            Error::Invalid { .. } => respelt(&error.to_string()),
            _ => error.to_string(),
        })
    }
}

/// A message in Python's spelling: `maxBlocks` becomes `max_blocks`. What stands in quotes is left alone.
fn respelt(message: &str) -> String {
    let (mut text, mut quoted) = (String::new(), false);
    for piece in message.split_inclusive(|letter: char| !letter.is_alphanumeric()) {
        let word = piece.trim_end_matches(|letter: char| !letter.is_alphanumeric());
        match word {
            _ if quoted || !word.starts_with(char::is_lowercase) || word == "dB" => text += word,
            "true" => text += "True",
            "false" => text += "False",
            "lambda" => text += "lambda_",
            _ => word.chars().for_each(|letter| {
                text.extend(letter.is_ascii_uppercase().then_some('_'));
                text.push(letter.to_ascii_lowercase());
            }),
        }
        text += &piece[word.len()..];
        quoted ^= piece.ends_with('"');
    }
    text
}
