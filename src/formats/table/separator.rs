//! Which character separates a table's cells.

use super::cell::{Content, Mark, content, number};
use super::grid::{Grid, Row};
use crate::formats::Parsed;
use crate::formats::budget::short_of_memory;

/// In order of preference. A space stands for any run of spaces and tabs.
const SEPARATORS: [u8; 5] = *b"\t;,| ";
const SAMPLE_LINES: usize = 200;
/// A line with several numbers counts this many times as much as one with a single number, as a log has.
const TABLE_WEIGHT: usize = 10;

pub fn detect(text: &str) -> Parsed<u8> {
    if is_column_with_decimal_commas(text) {
        return Ok(b';');
    }
    let sample = sample(text)?;
    let split = |separator| Grid::split(&sample, separator, &[]);
    let mut best = (0, b'\t');
    for separator in SEPARATORS {
        let score = numeric_bytes(&split(separator)?);
        if score > best.0 {
            best = (score, separator);
        }
    }
    Ok(if best.1 == b' ' && tabs_suffice(&split(b'\t')?) { b'\t' } else { best.1 })
}

/// Lines from all over the text, since a long preamble or log may have another separator than the table.
fn sample(text: &str) -> Parsed<String> {
    let lines = || text.lines().filter(|line| !line.trim().is_empty());
    let stride = lines().count().div_ceil(SAMPLE_LINES).max(1);
    let mut sample = String::new();
    // A line from the middle of a quoted cell must not swallow the lines after it.
    for line in lines().step_by(stride).filter(|line| line.matches('"').count().is_multiple_of(2)) {
        sample.try_reserve(line.len() + 1).map_err(short_of_memory)?;
        sample.extend([line, "\n"]);
    }
    Ok(sample)
}

/// Spaces would find one more number in a label such as "run 1", but are needed only if they part numbers.
fn tabs_suffice(grid: &Grid) -> bool {
    let holds_several =
        |cell: &str| cell.contains(' ') && cell.split(' ').all(|part| content(part) != Content::Word);
    numeric_bytes(grid) > 0 && !grid.rows().flat_map(Row::cells).any(holds_several)
}

/// A single column has no separator to go by, but one heading is too few for two columns.
fn is_column_with_decimal_commas(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let is_heading =
        |line: &str| !line.contains(',') && !line.starts_with(['#', '%']) && content(line) == Content::Word;
    let is_entry = |line| number(line, Mark::Comma).is_some() || content(line) == Content::Missing;
    lines.next().is_some_and(is_heading) && text.contains(',') && lines.all(is_entry)
}

/// How much of the text the grid's separator turns into numbers.
fn numeric_bytes(grid: &Grid) -> usize {
    let is_number = |cell: &&str| content(cell) == Content::Number;
    // Spaces also occur inside the labels of a table that has another separator.
    let miscut = |cell: &str| grid.separator == b' ' && cell.contains([',', ';', '|']) && !is_number(&cell);
    let rows = grid.rows().filter(|row| row.len() > 1 && !row.is_remark() && !row.cells().any(miscut));
    let weighed = |row: Row| {
        let numbers = row.cells().filter(is_number);
        let weight = if numbers.clone().nth(1).is_some() { TABLE_WEIGHT } else { 1 };
        weight * numbers.map(|cell| cell.len() + 1).sum::<usize>()
    };
    rows.map(weighed).sum()
}
