//! What the rows that hold numbers have in common, by which the others are told from them.

use std::collections::BTreeMap;

use super::cell::{Content, content};
use super::grid::{Grid, Row};

/// Rows enough to tell the columns of numbers from the columns of labels.
const SAMPLE_ROWS: usize = 1000;

pub struct Survey<'a> {
    /// The index of the first such row.
    pub first: usize,
    /// The line of the nearest row above it that has a word in every column.
    heading_line: Option<usize>,
    /// The file starts with words.
    has_title: bool,
    sample: Vec<Row<'a>>,
    /// Their usual number of cells.
    pub length: usize,
    /// The columns that hold mostly numbers, and those that hold mostly words.
    numeric: Vec<usize>,
    labelled: Vec<usize>,
}

impl<'a> Survey<'a> {
    pub fn new(grid: &'a Grid) -> Option<Self> {
        let has_number = |row: &Row| row.cells().any(|cell| content(cell) == Content::Number);
        let mut sample: Vec<_> = grid.rows().filter(has_number).take(SAMPLE_ROWS).collect();
        let mut cells_by_length = BTreeMap::new();
        sample.iter().for_each(|row| *cells_by_length.entry(row.len()).or_insert(0) += row.len());
        let (length, _) = cells_by_length.into_iter().max_by_key(|&(_, cells)| cells)?;
        sample.retain(|row| row.len() == length);
        let first = grid.rows().position(|row| row.line == sample[0].line)?;
        let count = |column, wanted| sample.iter().filter(|row| content(row.cell(column)) == wanted).count();
        let (mut numeric, mut labelled) = (Vec::new(), Vec::new());
        for column in 0..length {
            match (count(column, Content::Number), count(column, Content::Word)) {
                (0, 0) => {}
                (numbers, words) if numbers >= words => numeric.push(column),
                _ => labelled.push(column),
            }
        }
        let all_words =
            |row: &Row| row.len() == length && row.cells().all(|cell| content(cell) == Content::Word);
        let heading_line = grid.rows().take(first).filter(all_words).last().map(|row| row.line);
        let has_title = grid.row(0).cells().any(|cell| content(cell) == Content::Word);
        Some(Self { first, heading_line, has_title, sample, length, numeric, labelled })
    }

    fn count(&self, row: Row, wanted: Content) -> usize {
        self.numeric.iter().filter(|&&column| content(row.cell(column)) == wanted).count()
    }

    pub fn is_full(&self, row: Row) -> bool {
        row.len() == self.length && 2 * self.count(row, Content::Number) > self.numeric.len()
    }

    /// A title, a heading or a line of export details, as opposed to data with gaps or a typing mistake.
    pub fn is_preamble(&self, row: Row) -> bool {
        let has_word = row.cells().any(|cell| content(cell) == Content::Word);
        // In a row of units, a dash says that a column has none.
        if self.has_title && row.cells().all(|cell| matches!(cell, "" | "-")) {
            return true;
        }
        if row.len() != self.length || row.filled() == 1 {
            return has_word;
        }
        let recurs = |&column: &usize| {
            self.sample.iter().any(|other| other.line != row.line && other.cell(column) == row.cell(column))
        };
        let has_known_labels = !self.labelled.is_empty() && self.labelled.iter().all(recurs);
        let mistyped = self.count(row, Content::Number) > 0
            && self.heading_line.is_some_and(|line| line + 1 == row.line);
        self.count(row, Content::Word) > 0 && !has_known_labels && !mistyped
    }
}
