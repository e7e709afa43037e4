//! A table whose labels say where each row's numbers go.

mod key;
mod search;

use std::collections::{HashMap, HashSet};

use super::cell::{self, Mark};
use super::frame::Frame;
use super::matrix;
use crate::formats::budget::{Budget, filled, headroom};
use crate::formats::wording::quote;
use crate::formats::{Axis, NamedArray, Parsed};
use key::Key;
pub use search::{Certainty, Found, find};

/// The most that one row takes in a hash table, while the table doubles.
const HASHED_BYTES: usize = 128;
/// What one row takes for each index: its number and its place.
const INDEX_BYTES: usize = 24;

/// An axis for each label column, and one more if there are several columns of data.
pub fn read(name: &str, frame: &Frame, mark: Mark, budget: &mut Budget) -> Parsed<NamedArray> {
    let (columns, width) = (&frame.columns.labels, frame.columns.data.len());
    if columns.is_empty() {
        return Err("a long table needs label columns, which say where each row's numbers go".into());
    }
    let (real, imag) = frame.values(mark, budget)?;
    let first_gap =
        |&column: &usize| frame.rows().zip(frame.labels(column)).find(|(_, label)| label.is_empty());
    if let Some((row, _)) = columns.iter().find_map(first_gap) {
        return Err(format!("line {} lacks one of its {} indices", row.line, columns.len()));
    }
    headroom(frame.height().saturating_mul(HASHED_BYTES + INDEX_BYTES * columns.len()))?;
    let own_mark = cell::decimal_mark(frame.cells(columns), frame.grid.separator == b';');
    let mark = if mark == Mark::Comma { mark } else { own_mark.map_or(mark, |(own, _)| own) };
    let from_zero = frame.cells(columns).any(|(_, cell)| cell::number(cell, mark) == Some((0.0, 0.0)));
    let keys: Vec<_> = columns.iter().map(|&at| Key::new(frame, at, mark, usize::from(!from_zero))).collect();
    let shape: Vec<_> = keys.iter().map(|key| key.length).chain((width > 1).then_some(width)).collect();
    let entries = budget.sparse(&shape, imag.is_some())?;
    if let Some(fault) = repeat(frame, &keys).or_else(|| misspelling(frame, &keys)) {
        return Err(fault);
    }
    let scatter = |values: Vec<f64>, absent: f64| -> Parsed<Vec<f64>> {
        let mut dense = filled(absent, entries)?;
        for (row, values) in values.chunks_exact(width).enumerate() {
            dense[place(&keys, |_, key| key.places[row]) * width..][..width].copy_from_slice(values);
        }
        Ok(dense)
    };
    let (data, imag) = (scatter(real, f64::NAN)?, imag.map(|imag| scatter(imag, 0.0)).transpose()?);
    let across = (width > 1).then(|| Axis { labels: matrix::headings(frame), ..Axis::default() });
    let axes = keys.into_iter().map(|key| key.axis).chain(across).collect();
    Ok(NamedArray { axes, ..NamedArray::new(name, shape, data, imag) })
}

/// The row-major place of the entry that has this index along each axis.
fn place(keys: &[Key], index: impl Fn(usize, &Key) -> usize) -> usize {
    keys.iter().enumerate().fold(0, |place, (axis, key)| place * key.length + index(axis, key))
}

fn repeat(frame: &Frame, keys: &[Key]) -> Option<String> {
    let mut seen = HashMap::new();
    frame.rows().enumerate().find_map(|(at, row)| {
        let earlier = seen.insert(place(keys, |_, key| key.places[at]), row.line)?;
        Some(format!("lines {earlier} and {} give the same entry; keep one, or their mean", row.line))
    })
}

/// Labels such as "Co" and "CO" are two things if an entry is given for both, and may be one if not.
fn misspelling(frame: &Frame, keys: &[Key]) -> Option<String> {
    keys.iter().enumerate().find_map(|(axis, key)| {
        let (labels, alike) = (key.axis.labels.as_ref()?, key.first_alike());
        let (row, &later) = frame.rows().zip(&key.places).find(|&(_, &place)| alike[place] != place)?;
        let merged = |at: usize| {
            place(keys, |other, key| if other == axis { alike[key.places[at]] } else { key.places[at] })
        };
        let mut seen = HashSet::new();
        let [later, earlier] = [later, alike[later]].map(|place| quote(&labels[place]));
        (0..frame.height()).all(|at| seen.insert(merged(at))).then(|| {
            format!(
                "line {}: {later} may be the same as {earlier}; spell them alike, or further apart",
                row.line
            )
        })
    })
}
