//! The cells around a table's borders, each with the part that it plays in a reading.

use serde::Serialize;

use super::cell::Content;
use super::frame::Frame;
use super::grid::Grid;
use crate::formats::Reading;
use crate::formats::wording::shortened;

/// A table of up to twice this many rows, or columns, is shown whole. A larger one shows this many at its start.
const SHOWN: usize = 12;
/// How many rows or columns are shown on each side of a border.
const AROUND: usize = 3;

/// A table's cells as they are written, near the borders of its data.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TablePreview {
    /// The name of the file or the sheet.
    pub name: String,
    /// The borders that were given or found.
    pub reading: Reading,
    /// The table's last line and last column.
    pub size: [usize; 2],
    /// The lines that are shown, counted from 1. Empty lines never are.
    pub lines: Vec<usize>,
    /// The columns that are shown, counted from 1.
    pub columns: Vec<usize>,
    /// For each line that is shown, its cells in the columns that are shown. Long ones are cut short.
    pub cells: Vec<Vec<(String, Role)>>,
}

/// The part that a cell plays in a reading.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Role {
    /// It names a column.
    Heading,
    /// It names a row.
    Label,
    /// It is an entry of the array.
    Data,
    /// It stands among the data, but is not a number.
    Fault,
    /// It is passed over.
    Unused,
}

/// Without a frame, as when the given borders hold no numbers, every cell is unused.
pub fn preview(name: &str, grid: &Grid, frame: Option<&Frame>, given: &Reading) -> TablePreview {
    let width =
        grid.rows().map(|row| row.filled()).max().unwrap_or(0).max(frame.map_or(0, |frame| frame.width));
    let role = |at: usize, column: usize| frame.map_or(Role::Unused, |frame| role(frame, at, column));
    let (mut row_borders, mut column_borders) = (vec![], vec![]);
    if let Some(frame) = frame {
        let data = &frame.columns.data;
        let has_word =
            |at: usize| data.iter().copied().find(|&column| grid.row(at).content(column) == Content::Word);
        let is_faulty = |&&at: &&usize| has_word(at).is_some() || frame.check_length(grid.row(at)).is_err();
        let fault = frame.data_rows.iter().find(is_faulty).copied();
        row_borders
            .extend([frame.body.start, frame.body.start + AROUND, frame.body.end].into_iter().chain(fault));
        row_borders.extend(frame.headings.as_ref().map(|headings| headings.at));
        column_borders.extend(data.first().copied().into_iter().chain(data.last().map(|last| last + 1)));
        column_borders.extend(fault.and_then(has_word));
    }
    let (rows, columns) = (shown(grid.len(), &row_borders), shown(width, &column_borders));
    let text = |at: usize, column: usize| match frame.filter(|frame| frame.is_heading_row(at)) {
        Some(frame) => frame.heading(column),
        None => grid.row(at).cell(column),
    };
    let cells =
        |&at: &usize| columns.iter().map(|&column| (shortened(text(at, column)), role(at, column))).collect();
    TablePreview {
        name: name.into(),
        reading: frame.map_or_else(|| given.clone(), |frame| frame.reading(given)),
        size: [grid.rows().last().map_or(0, |row| row.line), width],
        lines: rows.iter().map(|&at| grid.row(at).line).collect(),
        cells: rows.iter().map(cells).collect(),
        columns: columns.iter().map(|column| column + 1).collect(),
    }
}

/// Which of `count` rows or columns are shown: the first, the last, and those near a border.
fn shown(count: usize, borders: &[usize]) -> Vec<usize> {
    let near =
        borders.iter().chain([&count]).flat_map(|&border| border.saturating_sub(AROUND)..border + AROUND);
    let start = if count <= 2 * SHOWN {
        0..count
    } else if borders.first().is_some_and(|&first| first > SHOWN) {
        0..AROUND
    } else {
        0..SHOWN
    };
    let mut shown: Vec<_> = start.chain(near).filter(|&at| at < count).collect();
    shown.sort_unstable();
    shown.dedup();
    shown
}

fn role(frame: &Frame, at: usize, column: usize) -> Role {
    let (is_label, is_data) = (frame.columns.labels.contains(&column), frame.columns.data.contains(&column));
    match frame.is_data_row(at) {
        true if is_label => Role::Label,
        true if is_data && frame.grid.row(at).content(column) == Content::Word => Role::Fault,
        true if is_data => Role::Data,
        false if (is_label || is_data) && frame.is_heading_row(at) => Role::Heading,
        _ => Role::Unused,
    }
}
