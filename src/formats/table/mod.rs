//! Text tables, as programs and spreadsheets save them.

mod cell;
mod frame;
mod grid;
mod key;
mod long;
mod separator;
mod survey;

use super::budget::{Budget, filled, room};
use super::stream::Parts;
use super::{NamedArray, Parsed};
use cell::{Content, Mark};
use frame::Frame;
use grid::{Grid, Row};
use long::Long;

/// A three-way array or a matrix; or both, if the table can be taken either way.
pub fn read(name: &str, text: &str, budget: &mut Budget) -> Parsed<Vec<NamedArray>> {
    let grid = Grid::new(text)?;
    let frame = Frame::find(&grid)?;
    let Some(long) = Long::recognise(&frame)? else { return Ok(vec![matrix(name, &frame, budget)?]) };
    let other = (!long.certain).then(|| matrix(&format!("{name} as a matrix"), &frame, budget).ok());
    Ok([long.into_array(name, budget)?].into_iter().chain(other.flatten()).collect())
}

/// The columns of numbers. The others label the rows.
fn matrix(name: &str, frame: &Frame, budget: &mut Budget) -> Parsed<NamedArray> {
    let is_label = |&column: &usize| match column {
        0 => frame.indexed || frame.count(0, Content::Word) > frame.count(0, Content::Number),
        _ => {
            let holds = |wanted| frame.rows().any(|row| cell::content(row.cell(column)) == wanted);
            !holds(Content::Number) && holds(Content::Word)
        }
    };
    let (labels, columns): (Vec<_>, Vec<_>) = (0..frame.width).partition(is_label);
    let (data, imag) = values(frame, &columns, budget)?;
    let mut matrix = NamedArray::new(name, vec![frame.height(), columns.len()], data, imag);
    let label = |row: Row| labels.iter().map(|&column| row.cell(column)).collect::<Vec<_>>().join(" ");
    matrix.axes[0].labels = (!labels.is_empty()).then(|| frame.rows().map(label).collect());
    matrix.axes[1].labels =
        frame.headings.as_ref().map(|headings| columns.iter().map(|&at| headings[at].into()).collect());
    Ok(matrix)
}

/// The cells of these columns, row by row, each with its line.
fn cells<'a>(frame: &Frame<'a>, columns: &[usize]) -> impl Iterator<Item = (usize, &'a str)> {
    frame.rows().flat_map(move |row| columns.iter().map(move |&column| (row.line, row.cell(column))))
}

fn decimal_mark(frame: &Frame, columns: &[usize]) -> Parsed<Mark> {
    cell::decimal_mark(cells(frame, columns), frame.grid.separator == b';')
}

fn values(frame: &Frame, columns: &[usize], budget: &mut Budget) -> Parsed<Parts> {
    let shape = [frame.height(), columns.len()];
    let count = budget.dense(&shape, false)?;
    let mark = decimal_mark(frame, columns)?;
    let (mut data, mut imag) = (room(count)?, None);
    for (at, (line, cell)) in cells(frame, columns).enumerate() {
        let value = cell::value(line, cell, mark)?;
        data.push(value.0);
        if value.1 != 0.0 && imag.is_none() {
            imag = Some(filled(0.0, budget.dense(&shape, false)?)?);
        }
        if let Some(imag) = &mut imag {
            imag[at] = value.1;
        }
    }
    Ok((data, imag))
}
