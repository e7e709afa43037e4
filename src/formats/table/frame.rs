//! Finds the table among the rows: past titles and headings, and short of totals and notes.

use std::ops::Range;

use super::cell::{Content, Mark, content, number};
use super::grid::{Grid, Row};
use super::survey::Survey;
use crate::formats::Parsed;

pub struct Frame<'a> {
    pub grid: &'a Grid,
    body: Range<usize>,
    pub width: usize,
    pub headings: Option<Vec<&'a str>>,
    /// The first column names or numbers the rows, whatever it holds.
    pub indexed: bool,
}

impl<'a> Frame<'a> {
    pub fn find(grid: &'a Grid) -> Parsed<Self> {
        let survey = Survey::new(grid).ok_or("it holds no table of numbers")?;
        let first_full = grid.rows().position(|row| survey.is_full(row)).unwrap_or(survey.first);
        let start = (0..first_full).rfind(|&at| survey.is_preamble(grid.row(at))).map_or(0, |at| at + 1);
        let end = (start + 1..grid.len()).rfind(|&at| !is_footer(grid, at)).unwrap_or(start) + 1;
        let mut frame = Self { grid, body: start..end, width: 0, headings: None, indexed: false };
        frame.width = frame.rows().map(Row::filled).max().unwrap_or(0);
        frame.find_headings(survey.length);
        let ragged = |row: &Row| row.len() < survey.length.min(frame.width) || row.filled() > survey.length;
        if let Some(row) = frame.rows().find(ragged) {
            let (line, cells) = (row.line, row.len());
            return Err(format!("line {line} has {cells} cells, but most rows have {}", survey.length));
        }
        Ok(frame)
    }

    pub fn height(&self) -> usize {
        self.body.len()
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
        let grid = self.grid;
        self.body.clone().map(move |at| grid.row(at))
    }

    /// How many cells of a column hold this content.
    pub fn count(&self, column: usize, wanted: Content) -> usize {
        self.rows().filter(|row| content(row.cell(column)) == wanted).count()
    }

    fn find_headings(&mut self, length: usize) {
        // Of the lines that touch the body, the fullest has the names; the others hold groups or units.
        let line = |at: usize| self.grid.row(at).line;
        let start = self.body.start;
        let above =
            (0..start).rev().take(3).take_while(|&at| at + 1 == start || line(at) + 1 == line(at + 1));
        let named = |row: &Row| row.cells().filter(|cell| !cell.is_empty()).count();
        let candidates = above.map(|at| self.grid.row(at)).filter(|row| row.filled() <= length);
        let mut headings: Vec<_> = match candidates.max_by_key(named) {
            Some(row) if named(&row) + 1 >= self.width && (named(&row) > 1 || row.filled() == self.width) => {
                row.cells().collect()
            }
            _ if self.starts_with_scale() => {
                self.body.start += 1;
                self.indexed = true;
                self.grid.row(start).cells().collect()
            }
            _ => return,
        };
        // R leaves out the heading of its row names, and pandas leaves it empty.
        if headings.len() + 1 == self.width && self.rows().next().is_some_and(|row| row.cell(0) == "1") {
            headings.insert(0, "");
        }
        self.indexed |= headings[0].is_empty();
        self.width =
            self.width.max(headings.iter().rposition(|name| !name.is_empty()).map_or(0, |at| at + 1));
        self.headings = (headings.len() >= self.width).then_some(headings);
    }

    /// Whether the first row is a corner and then headings that are numbers, such as wavelengths or years.
    fn starts_with_scale(&self) -> bool {
        let mut rows = self.rows();
        let (Some(first), Some(second)) = (rows.next(), rows.next()) else { return false };
        let across = |row: Row| steps(row.cells().take(self.width).skip(1));
        let even =
            |row: Row| across(row).is_some_and(|steps| steps.iter().all(|&s| s == steps[0] && s >= 1.0));
        let down = steps(self.rows().skip(1).map(|row| row.cell(0)));
        let corner = first.cell(0);
        match content(second.cell(0)) {
            Content::Word => corner.is_empty() || self.width > 3 && even(first) && !even(second),
            _ => (corner.is_empty() || content(corner) == Content::Word) && across(first).and(down).is_some(),
        }
    }
}

/// The differences between two or more numbers that only rise or only fall.
fn steps<'a>(cells: impl Iterator<Item = &'a str>) -> Option<Vec<f64>> {
    let either = |cell| number(cell, Mark::Point).or_else(|| number(cell, Mark::Comma));
    let values: Vec<_> = cells.map(|cell| Some(either(cell)?.0)).collect::<Option<_>>()?;
    let steps: Vec<_> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    (!steps.is_empty() && steps.iter().all(|step| step * steps[0] > 0.0)).then_some(steps)
}

/// A note in the first column, or a row of totals.
fn is_footer(grid: &Grid, at: usize) -> bool {
    let (row, first) = (grid.row(at), grid.row(at).cell(0));
    let total = ["total", "totals", "sum"].iter().any(|word| first.eq_ignore_ascii_case(word));
    let note = row.filled() == 1 && content(first) == Content::Word;
    note || total && grid.rows().filter(|row| row.cell(0) == first).count() == 1
}
