//! A table as it stands: rows × columns.

use super::cell::{Content, Mark};
use super::columns;
use super::frame::Frame;
use super::grid::Row;
use crate::formats::budget::{Budget, headroom};
use crate::formats::wording::quote;
use crate::formats::{NamedArray, Parsed};

/// Each scan records its own wavelengths, which may stray from the first scan's by this share of a step.
const DRIFT: f64 = 0.25;
/// What a label takes beyond its text: a `String`, and the allocator's smallest block.
const LABEL_BYTES: usize = 64;

pub fn read(name: &str, frame: &Frame, mark: Mark, budget: &mut Budget) -> Parsed<NamedArray> {
    check_scales(frame)?;
    let (data, imag) = frame.values(mark, budget)?;
    let columns = &frame.columns;
    let mut matrix = NamedArray::new(name, vec![frame.height(), columns.data.len()], data, imag);
    let is_copy = |column: &usize| columns.scales.binary_search(column).is_ok_and(|at| at > 0);
    let labels: Vec<_> = columns.labels.iter().copied().filter(|column| !is_copy(column)).collect();
    if let [first, rest @ ..] = &labels[..] {
        let text: usize = frame.cells(&labels).map(|(_, cell)| cell.len() + 1).sum();
        headroom(text.saturating_add(LABEL_BYTES.saturating_mul(frame.height())))?;
        let label = |row: Row| labels.iter().map(|&column| row.cell(column)).collect::<Vec<_>>().join(" ");
        matrix.axes[0].labels = Some(frame.rows().map(label).collect());
        let is_name = |name: &&str| rest.is_empty() && super::names::heads_axis(name) && !name.contains('/');
        matrix.axes[0].name = Some(frame.heading(*first)).filter(is_name).map(String::from);
    }
    matrix.axes[1].labels = headings(frame);
    Ok(matrix)
}

/// The headings of the data. The name of a pair of columns stands over the first of them.
pub fn headings(frame: &Frame) -> Option<Vec<String>> {
    let heading = |&column: &usize| match frame.heading(column) {
        "" if column > 0 && frame.columns.scales.contains(&(column - 1)) => frame.heading(column - 1).into(),
        own => own.into(),
    };
    frame.headings.as_ref().map(|_| frame.columns.data.iter().map(heading).collect())
}

/// Columns with scales of their own form a matrix only if the scales agree.
fn check_scales(frame: &Frame) -> Parsed<()> {
    let [first, copies @ ..] = &frame.columns.scales[..] else { return Ok(()) };
    let step = columns::down(frame, *first).steps().map(f64::abs).fold(f64::INFINITY, f64::min);
    for row in frame.rows() {
        let differs = |&&copy: &&usize| match (row.number(*first), row.number(copy)) {
            (Some(own), Some(other)) => (own - other).abs() > DRIFT * step,
            _ => row.content(copy) == Content::Word,
        };
        if let Some(&copy) = copies.iter().find(differs) {
            let [own, other] =
                [*first, copy].map(|column| format!("{} in column {}", quote(row.cell(column)), column + 1));
            return Err(format!("line {} has {own}, but {other}; put the scans on one scale", row.line));
        }
    }
    Ok(())
}
