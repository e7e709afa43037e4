//! A line of nothing but separators. A spreadsheet writes one for an empty row, and pandas for a row of missing
//! entries; only labels tell which it is.

use super::frame::Frame;
use crate::formats::budget::{Budget, filled};
use crate::formats::wording::listed;
use crate::formats::{Form, NamedArray};

/// The matrix with a missing row for each such line among its rows or next to them. `matrix` gets a note.
pub fn kept(matrix: &mut NamedArray, frame: &Frame, budget: &mut Budget) -> Option<NamedArray> {
    let (grid, &[height, width]) = (frame.grid, &matrix.shape[..]) else { return None };
    let line = |at: usize| grid.row(at).line;
    let above = frame.headings.as_ref().map_or(0, |headings| line(headings.at));
    let last = line(frame.body.end - 1);
    let end = (last + 1..).find(|line| grid.bare_lines.binary_search(line).is_err())?;
    let is_first = frame.body.start == 0 || frame.headings.is_some();
    let start = if is_first { above + 1 } else { line(frame.body.start) };
    let bare: Vec<_> = grid.bare_lines.iter().copied().filter(|line| (start..end).contains(line)).collect();
    if bare.is_empty()
        || frame.form != Form::Matrix
        || !frame.columns.labels.is_empty()
        || matrix.imag.is_some()
    {
        return None;
    }
    let lines = listed(bare.iter().map(|line| format!("line {line}")));
    let notes = [&matrix.notes[..], &[format!("Took {lines} as missing entries.")]].concat();
    matrix.notes.push(format!("Took {lines} to be empty, and not to be missing entries."));
    let shape = vec![height + bare.len(), width];
    let mut data = filled(f64::NAN, budget.dense(&shape, false).ok()?).ok()?;
    for (at, (row, values)) in frame.rows().zip(matrix.data.chunks_exact(width)).enumerate() {
        let place = at + bare.partition_point(|&line| line < row.line);
        data[place * width..][..width].copy_from_slice(values);
    }
    let array = NamedArray::new(format!("{} with its empty rows", matrix.name), shape, data, None);
    Some(NamedArray { axes: matrix.axes.clone(), notes, alternative: true, ..array })
}
