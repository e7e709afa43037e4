//! Which character separates a table's cells.

use super::cell::{Content, Mark, content, number};
use super::grid::{Grid, Row};

/// In order of preference. A space stands for any run of spaces and tabs.
pub const SEPARATORS: [u8; 5] = *b"\t;,| ";
const SAMPLE_LINES: usize = 200;

pub fn detect(text: &str) -> u8 {
    if is_column_with_decimal_commas(text) {
        return b';';
    }
    // Titles are at the top, so the end shows the separator best.
    let start = text.trim_end().rmatch_indices('\n').nth(SAMPLE_LINES).map_or(0, |(at, _)| at);
    let score = |&separator: &u8| numeric_bytes(&Grid::split(&text[start..], separator));
    match SEPARATORS.into_iter().rev().max_by_key(score).unwrap_or(b',') {
        b' ' if tabs_suffice(&Grid::split(&text[start..], b'\t')) => b'\t',
        best => best,
    }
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
    let rows = grid.rows().filter(|row| row.len() > 1 && !row.cells().any(miscut));
    rows.flat_map(Row::cells).filter(is_number).map(|cell| cell.len() + 1).sum()
}
