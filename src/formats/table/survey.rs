//! What the rows of numbers have in common, by which the other rows are told from them.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use super::cell::Content;
use super::grid::{Grid, Row};
use super::names;

/// Rows enough to tell the columns of numbers from the columns of labels.
const SAMPLE_ROWS: usize = 1000;

pub struct Survey {
    /// The usual number of cells in a row.
    pub length: usize,
    /// The columns in which the usual row has numbers.
    pub numeric: Vec<usize>,
    /// The first column in which it has a word.
    pub labelled: Option<usize>,
    /// How many numbers it has.
    pub usual: usize,
    /// The patterns of the labels in that column, and the most words in one of them.
    patterns: HashSet<String>,
    label_words: usize,
}

impl Survey {
    /// Rows are alike if they have one length and words in the same columns. The kind that holds the most
    /// numbers is the usual one.
    pub fn new(grid: &Grid, within: Range<usize>) -> Option<Self> {
        let with = |row: Row, wanted| (0..row.len()).filter(|&at| row.kind(at) == wanted).collect::<Vec<_>>();
        let rows = within.map(|at| grid.row(at)).filter(|row| !row.is_remark() && row.has(Content::Number));
        let mut kinds = BTreeMap::<_, Vec<Row>>::new();
        for row in rows.clone().step_by(rows.count().div_ceil(SAMPLE_ROWS).max(1)) {
            kinds.entry((row.len(), with(row, Content::Word))).or_default().push(row);
        }
        let numbers = |rows: &[Row]| rows.iter().map(|&row| with(row, Content::Number).len()).sum::<usize>();
        // Between equals the later wins, since headings come first.
        let ((length, worded), rows) =
            kinds.into_iter().max_by_key(|(_, rows)| (numbers(rows), rows[0].line))?;
        let numeric =
            (0..length).filter(|&at| rows.iter().any(|row| row.kind(at) == Content::Number)).collect();
        // A sentence with a number in it is no table.
        if grid.separator == b' ' && worded.len() > 2 * numbers(&rows) {
            return None;
        }
        let labelled = worded.first().copied();
        let labels = || labelled.iter().flat_map(|&column| rows.iter().map(move |row| row.cell(column)));
        // The first row may turn out to be the headings.
        let patterns = labels().skip(usize::from(rows.len() > 1)).map(names::pattern).collect();
        let label_words = labels().map(|label| label.split(' ').count()).max().unwrap_or(0);
        Some(Self { length, numeric, labelled, usual: numbers(&rows) / rows.len(), patterns, label_words })
    }

    /// How many of the row's cells in the columns of numbers are of this kind.
    pub fn count(&self, row: Row, wanted: Content) -> usize {
        self.numeric.iter().filter(|&&column| row.kind(column) == wanted).count()
    }

    /// It reaches the last column of numbers, and has nothing past the usual length.
    pub fn fits(&self, row: Row) -> bool {
        self.numeric.last().is_some_and(|&last| row.len() > last) && row.filled() <= self.length
    }

    pub fn is_rich(&self, row: Row) -> bool {
        2 * self.count(row, Content::Number) > self.usual
    }

    /// A row like the usual one, which is data unless it is the headings.
    pub fn is_full(&self, row: Row) -> bool {
        self.fits(row) && self.count(row, Content::Word) == 0 && self.is_rich(row) && !self.is_comment(row)
    }

    /// A `#` starts a comment, unless labels stand in the first column and the row has its numbers.
    pub fn is_comment(&self, row: Row) -> bool {
        let is_sample =
            || self.labelled == Some(0) && self.fits(row) && (self.is_rich(row) || self.resembles(row));
        row.is_remark() || row.is_marked() && !is_sample()
    }

    pub fn label<'a>(&self, row: Row<'a>) -> &'a str {
        self.labelled.map_or("", |column| row.cell(column))
    }

    /// Its label is like another row's, as `s5` is like `s1`.
    pub fn resembles(&self, row: Row) -> bool {
        self.patterns.contains(&names::pattern(self.label(row)))
    }

    /// The labels all have one pattern, so that a label without it stands out.
    pub fn is_patterned(&self) -> bool {
        self.patterns.len() == 1 && self.patterns.iter().all(|pattern| pattern.contains('0'))
    }

    /// A title, a heading or a note, as opposed to data with gaps or a typing mistake.
    pub fn is_text(&self, row: Row) -> bool {
        let label = self.label(row);
        let is_sentence =
            label.contains([':', '=', '[']) || label.split(' ').count() > self.label_words.max(1);
        let worded = self.count(row, Content::Word) > self.count(row, Content::Number);
        let starts_as_data = row.kind(0) == Content::Number && self.is_rich(row);
        let stray = !self.fits(row) && !starts_as_data || worded || is_sentence && !self.is_rich(row);
        let in_margin = label.is_empty() && !row.has(Content::Number);
        row.has(Content::Word) && !self.resembles(row) && (stray || in_margin)
    }
}
