//! What the rows of numbers have in common, by which the other rows are told from them.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use super::cell::Content;
use super::grid::{Grid, Row};
use super::names;

/// Rows enough to tell the columns of numbers from the columns of labels.
const SAMPLE_ROWS: usize = 1000;
/// How far above the first usual row its headings are looked for.
const HEADINGS_REACH: usize = 5;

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
    /// Groups the rows by their length and by the columns in which they have words. The group that holds the most
    /// numbers gives the *usual* row.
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
        let mut numeric: Vec<_> =
            (0..length).filter(|&at| rows.iter().any(|row| row.kind(at) == Content::Number)).collect();
        // A sentence with a number in it is no table.
        if grid.separator == b' ' && worded.len() > 2 * numbers(&rows) {
            return None;
        }
        // Under a heading such as "sample", numbers are labels, and may be mixed with words.
        let mut above = (0..grid.index_of(rows[0].line)).rev().take(HEADINGS_REACH).map(|at| grid.row(at));
        let heads = |row: Row| row.len() == length && names::is_identifier(row.cell(numeric[0]));
        let is_numbered = worded.is_empty() && numeric.len() > 1 && above.any(heads);
        let labelled = if is_numbered { Some(numeric.remove(0)) } else { worded.first().copied() };
        let count = |row: &Row| numeric.iter().filter(|&&at| row.kind(at) == Content::Number).count();
        let mut counts: Vec<_> = rows.iter().map(count).collect();
        counts.sort_unstable();
        let usual = counts[3 * counts.len() / 4];
        let rich = rows.iter().filter(|row| 2 * count(row) > usual);
        let labels: Vec<_> = rich.filter_map(|row| Some(row.cell(labelled?))).collect();
        // The first row may turn out to be the headings.
        let patterns =
            labels.iter().skip(usize::from(labels.len() > 1)).map(|label| names::pattern(label)).collect();
        let label_words = labels.iter().map(|label| label.split(' ').count()).max().unwrap_or(0);
        Some(Self { length, numeric, labelled, usual, patterns, label_words })
    }

    /// How many of the row's cells in the columns of numbers are of this kind.
    pub fn count(&self, row: Row, wanted: Content) -> usize {
        self.numeric.iter().filter(|&&column| row.kind(column) == wanted).count()
    }

    /// It reaches the last column of numbers, and has nothing past the usual length.
    pub fn fits(&self, row: Row) -> bool {
        self.numeric.last().is_some_and(|&last| row.len() > last) && row.filled() <= self.length
    }

    /// It has more than half as many numbers as the usual row.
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

    /// Its cell in the column of labels, or nothing if the table has none.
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

    /// A name and one number, such as `Gain,2,,,`, as a spreadsheet pads an instrument's settings.
    pub fn is_setting(&self, row: Row) -> bool {
        self.usual > 2 && row.filled() == 2 && row.content(1) == Content::Number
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
