//! Text cut into rows of cells, by whichever separator it uses.

use csv::{ReaderBuilder, StringRecord};
use unicode_normalization::UnicodeNormalization;

use super::cell::{Content, content};
use super::separator::{self, SEPARATORS};
use crate::formats::Parsed;

/// All cells share one buffer, since a table may have millions of short rows.
pub struct Grid {
    pub separator: u8,
    text: String,
    /// Where each cell starts in `text`, and where the last one ends.
    bounds: Vec<usize>,
    /// Each row's line in the file, and the number of cells before its end.
    rows: Vec<(usize, usize)>,
    /// The line of a quoted cell that runs on to the end of the text.
    open_quote: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub line: usize,
    text: &'a str,
    bounds: &'a [usize],
}

impl Grid {
    pub fn new(text: &str) -> Parsed<Self> {
        let grid = Self::split(text, separator::detect(text));
        grid.open_quote.map_or(Ok(grid), |line| Err(format!("line {line}: a quotation mark is never closed")))
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let start = index.checked_sub(1).map_or(0, |above| self.rows[above].1);
        let (line, end) = self.rows[index];
        Row { line, text: &self.text, bounds: &self.bounds[start..=end] }
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.len()).map(|index| self.row(index))
    }

    pub fn split(text: &str, separator: u8) -> Self {
        let text = match char::from(separator) {
            ' ' => uncommented(text).replace('\t', " "),
            // A quote counts only right after the separator.
            mark => uncommented(text).replace(&format!("{mark} \""), &format!("{mark}\"")),
        };
        let mut reader = ReaderBuilder::new()
            .delimiter(separator)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let mut grid =
            Self { separator, text: String::new(), bounds: vec![0], rows: Vec::new(), open_quote: None };
        let mut record = StringRecord::new();
        // Reading valid text from memory, with rows of any length, cannot fail.
        while reader.read_record(&mut record).unwrap_or(false) {
            let line = reader.position().line() as usize;
            let unclosed = record.iter().next_back().filter(|cell| cell.ends_with('\n'));
            grid.open_quote = unclosed.map(|cell| line - cell.matches('\n').count());
            let cells = record.iter().filter(|cell| separator != b' ' || !cell.is_empty());
            let cells = cells.map(|cell| cell.trim().trim_matches('"'));
            if cells.clone().any(|cell| !cell.is_empty()) {
                cells.for_each(|cell| grid.push(cell));
                grid.rows.push((line - 1, grid.bounds.len() - 1));
            }
        }
        grid
    }

    fn push(&mut self, cell: &str) {
        // Among commas, a space could as well be the separator and the comma a decimal mark.
        let may_be_grouped = self.separator != b',' && cell.contains(' ');
        let grouped = may_be_grouped.then(|| cell.replace(' ', "\u{a0}"));
        let cell = grouped.as_deref().filter(|cell| content(cell) == Content::Number).unwrap_or(cell);
        if cell.is_ascii() {
            self.text.push_str(cell);
        } else {
            // One spelling for each accented letter, and for the full-width forms of ASCII.
            let narrow =
                |c| if ('！'..='～').contains(&c) { char::from((c as u32 - 0xfee0) as u8) } else { c };
            self.text.extend(cell.nfc().map(narrow));
        }
        self.bounds.push(self.text.len());
    }
}

impl<'a> Row<'a> {
    pub fn len(self) -> usize {
        self.bounds.len() - 1
    }

    /// The length without the empty cells at the end.
    pub fn filled(self) -> usize {
        (0..self.len()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }

    /// Empty beyond the row's end.
    pub fn cell(self, column: usize) -> &'a str {
        self.bounds.get(column..column + 2).map_or("", |span| &self.text[span[0]..span[1]])
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.len()).map(move |column| self.cell(column))
    }
}

/// Blanks the comments, keeping the line count. A first line of words stays: NumPy writes headings behind a #.
fn uncommented(text: &str) -> String {
    let mut kept = String::with_capacity(text.len() + 1);
    for (index, line) in text.lines().enumerate() {
        let first = line.trim_start().split(|c| SEPARATORS.map(char::from).contains(&c)).next().unwrap_or("");
        if !(first.starts_with(['#', '%', '`']) && content(first) == Content::Word) {
            kept.push_str(line);
        } else if index == 0 && line.starts_with("# ") && !line.contains('"') {
            let mut words = line[2..].split(|c| SEPARATORS.map(char::from).contains(&c));
            if words.all(|word| content(word) != Content::Number) {
                kept.push_str(&line[2..]);
            }
        }
        kept.push('\n');
    }
    kept
}
