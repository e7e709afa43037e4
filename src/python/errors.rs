//! Refusals as `ValueError`s, in Python's spelling and without the words of Rust's libraries.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};

use crate::Error;

/// Values are quoted up to this many characters.
const MOST_SHOWN: usize = 60;

/// A part of a library's complaint about a type, and what was expected.
const EXPECTED: [(&str, &str); 8] = [
    ("as an integer", "a whole number"),
    ("OverflowError", "a whole number from 0 to 4294967295"),
    ("must be real number", "a number"),
    ("enum Lambda", "a number or \"paper\""),
    ("of 'Sequence'", "a list"),
    ("of 'Mapping'", "a dictionary"),
    ("of 'str'", "a string"),
    ("for enum", "a string"),
];

/// Why a dictionary was refused. Serde gives the `cause` but not the field, which is found as the one that has
/// the same `fault` when it stands alone.
pub fn refusal(
    fields: &Bound<PyAny>,
    cause: &str,
    fault: &dyn Fn(&Bound<PyAny>) -> Option<String>,
) -> PyResult<PyErr> {
    for (name, value) in fields.cast::<PyDict>()?.iter() {
        let alone = [(&name, &value)].into_py_dict(fields.py())?;
        // A field that is unknown is named by the cause itself.
        if fault(&alone).as_deref() == Some(cause) && !cause.starts_with(&format!("unknown field `{name}`")) {
            // A dictionary's keys are no longer as the caller spelt them.
            let is_shown = |shown: &String| shown.len() <= MOST_SHOWN && !value.is_instance_of::<PyDict>();
            let shown = Some(format!("{value:?}")).filter(is_shown).unwrap_or_else(|| "as given".into());
            let name = respelt(&name.to_string());
            return Ok(PyValueError::new_err(format!("{name} cannot be {shown} ({})", reworded(cause))));
        }
    }
    Ok(PyValueError::new_err(reworded(cause)))
}

fn reworded(cause: &str) -> String {
    // Serde puts the name at fault, and then those that it knows, between backticks.
    let names: Vec<_> = cause.split('`').skip(1).step_by(2).collect();
    match (cause.split(" `").next(), &names[..]) {
        (Some("unknown field"), [name, known @ ..]) => {
            respelt(&format!("{name} is not an option; choose from {}", known.join(", ")))
        }
        (Some("missing field"), [name]) => respelt(&format!("{name} is needed")),
        (Some("unknown variant"), [_, known @ ..]) => format!("choose from \"{}\"", known.join("\", \"")),
        _ => match EXPECTED.iter().find(|(complaint, _)| cause.contains(complaint)) {
            Some((_, expected)) => format!("expected {expected}"),
            None => cause.into(),
        },
    }
}

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        PyValueError::new_err(match error {
            Error::Invalid { field, value, allowed } => {
                // Elsewhere a tensor's entries are in its `data`, but in Python the tensor is the array itself.
                let field =
                    field.strip_prefix("data").map_or(field.clone(), |index| format!("tensor{index}"));
                respelt(&Error::Invalid { field, value, allowed }.to_string())
            }
            other => other.to_string(),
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
