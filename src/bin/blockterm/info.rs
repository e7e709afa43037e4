//! `blockterm info`.

use std::collections::HashSet;
use std::path::PathBuf;

use blockterm::Result;
use blockterm::formats::{Axis, NamedArray, open_result, read_with};
use clap::Args;
use serde_json::{Value, json};

use crate::files::{Loaded, ReadingFlags, as_flags};
use crate::layout::suggested_flag;
use crate::{summary, text};

/// How the note about a file, sheet or variable that was passed over starts.
const NOT_READ: &str = "  note: Not read: ";

#[derive(Args)]
pub struct Info {
    /// A data file or a saved result; or an ENVI header and its data; or matrices to stack as slices
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print the description as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: ReadingFlags,
}

impl Info {
    pub fn run(self) -> Result<String> {
        let loaded = Loaded::from_paths(&self.files)?;
        let files = loaded.files();
        let arrays = read_with(&files, &self.reading.into())?;
        let result = if let [file] = files[..] { open_result(file)? } else { None };
        if self.json {
            let arrays: Vec<_> = arrays.iter().map(as_json).collect();
            return Ok(json!({ "arrays": arrays, "result": result.as_ref().map(summary::json) }).to_string());
        }
        // What was passed over in a file is noted on each of its arrays, but is worth saying once.
        let mut said = HashSet::new();
        let is_new = |line: &String| !line.starts_with(NOT_READ) || said.insert(line.clone());
        let arrays = arrays.iter().flat_map(describe).filter(is_new).map(|line| text::printable(&line));
        let result = result.map(|result| format!("\nA saved result:\n{}", summary::text(&result)));
        Ok(arrays.chain(result).collect::<Vec<_>>().join("\n"))
    }
}

fn missing(array: &NamedArray) -> usize {
    array.data.iter().filter(|value| value.is_nan()).count()
}

/// The least and the greatest entry of a real array, unless all are missing.
fn range(array: &NamedArray) -> Option<[f64; 2]> {
    let observed = || array.data.iter().copied().filter(|value| !value.is_nan() && array.imag.is_none());
    Some([observed().reduce(f64::min)?, observed().reduce(f64::max)?])
}

fn as_json(array: &NamedArray) -> Value {
    json!({
        "name": array.name,
        "shape": array.shape,
        "complex": array.imag.is_some(),
        "missing": missing(array),
        "range": range(array),
        "axes": array.axes,
        "suggestion": array.suggestion,
        "notes": array.notes,
        "reading": array.reading,
        "alternative": array.alternative,
    })
}

/// A line for the array, and one for each thing that the file says about it.
fn describe(array: &NamedArray) -> Vec<String> {
    let span = |[least, most]: [f64; 2]| match least == most {
        true => format!("equal to {}", text::number(least)),
        false => format!("from {} to {}", text::number(least), text::number(most)),
    };
    let facts = [
        Some(text::shape(&array.shape)),
        array.imag.as_ref().map(|_| "complex".into()),
        range(array).map(span),
        Some(missing(array)).filter(|&count| count > 0).map(|count| format!("{count} missing")),
    ];
    let mut lines = vec![format!("{}: {}", array.name, listed(facts))];
    let known = array.axes.iter().enumerate().filter(|(_, axis)| **axis != Axis::default());
    lines.extend(known.map(|(number, axis)| format!("  axis {number}: {}", describe_axis(axis))));
    lines.extend(suggested_flag(array).map(|flag| format!("  as a cube: {flag}")));
    lines.extend(array.reading.as_ref().map(|reading| format!("  read as: {}", as_flags(reading))));
    lines.extend(array.notes.iter().map(|note| format!("  note: {note}")));
    lines
}

fn describe_axis(axis: &Axis) -> String {
    let wavelengths = axis.wavelengths.as_ref().map(|list| {
        let list: Vec<_> = list.iter().map(|&wavelength| text::number(wavelength)).collect();
        format!("wavelengths ({})", text::first_few(&list))
    });
    let labels = axis.labels.as_ref().map(|labels| format!("labels ({})", text::first_few(labels)));
    listed([axis.name.clone(), labels, wavelengths, axis.unit.clone()])
}

fn listed(facts: impl IntoIterator<Item = Option<String>>) -> String {
    facts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
