//! Finds the body of a table, which is its rows of data: below titles and headings, and above totals and notes.

use std::ops::Range;

use super::cell::Content;
use super::grid::{Grid, Row};
use super::headings::{self, DOUBTFUL, HEADING};
use super::names;
use super::scale::Series;
use super::survey::Survey;

/// The most rows of numbers that are taken for headings, as in a table with several levels of them.
const MOST_HEADINGS: usize = 4;

/// Rows from one full row to another, with no text between them.
struct Run {
    start: usize,
    end: usize,
    full_rows: usize,
}

#[derive(Clone, Copy)]
pub struct Finder<'a> {
    pub grid: &'a Grid,
    pub survey: &'a Survey,
}

impl Finder<'_> {
    /// The rows of data. Rows of numbers at the top are left out only if `may_be_headed`.
    pub fn find(&self, may_be_headed: bool) -> Option<Range<usize>> {
        let core = self.core()?;
        let end = self.without_summary(core.start..self.extended_down(core.end));
        let is_heading = |at: usize, is_second: bool| {
            may_be_headed
                && at + 1 < end
                && headings::evidence(self.grid, self.survey, at..end, is_second) >= HEADING
        };
        let mut start =
            if is_heading(core.start, false) { core.start } else { self.extended_up(core.start, end) };
        let mut next = start;
        for level in 0..MOST_HEADINGS {
            if !is_heading(next, level > 0) {
                break;
            }
            // Units and notes may stand between the headings and the data.
            next = (next + 1..end).find(|&at| self.survey.is_full(self.grid.row(at))).unwrap_or(next + 1);
            start = self.extended_up_to(next, start + 1);
        }
        Some(start..end)
    }

    /// How many signs say that the row `at` is the headings of the rows from there to `end`.
    pub fn evidence(&self, at: usize, end: usize) -> i32 {
        headings::evidence(self.grid, self.survey, at..end, false)
    }

    /// From the first full row to the last, without the small tables that a preamble or a log may hold.
    fn core(&self) -> Option<Range<usize>> {
        let runs = self.runs();
        let at = (0..runs.len()).rev().max_by_key(|&at| runs[at].full_rows)?;
        let (above, main, below) = (&runs[..at], &runs[at], &runs[at + 1..]);
        let is_aside = |side: &[Run], between: Range<usize>| {
            let between = || between.clone().map(|at| self.grid.row(at));
            let is_small = 2 * side.iter().map(|run| run.full_rows).sum::<usize>() <= main.full_rows;
            let has_own_headings = side[0].start < main.start
                && between().any(|row| headings::names_throughout(self.survey, row));
            // Headings that come again, or labels that run on, show a table that is only interrupted.
            let is_repeat =
                |row: Row| self.grid.rows().take(runs[0].start).any(|top| top.cells().eq(row.cells()));
            let runs_on =
                |run: &Run| self.survey.is_patterned() && self.survey.resembles(self.grid.row(run.start));
            let is_interrupted = between().take(MOST_HEADINGS).any(is_repeat) || side.iter().any(runs_on);
            is_small && (has_own_headings || between().any(|row| row.after_gap)) && !is_interrupted
        };
        let keeps_above = above.last().is_some_and(|run| !is_aside(above, run.end..main.start + 1));
        let keeps_below = below.first().is_some_and(|run| !is_aside(below, main.end..run.start + 1));
        let (first, last) = (if keeps_above { 0 } else { at }, if keeps_below { runs.len() - 1 } else { at });
        Some(runs[first].start..runs[last].end)
    }

    fn runs(&self) -> Vec<Run> {
        let (mut runs, mut parted) = (Vec::<Run>::new(), true);
        for (at, row) in self.grid.rows().enumerate() {
            if self.survey.is_full(row) {
                match runs.last_mut().filter(|_| !parted) {
                    Some(run) => (run.end, run.full_rows) = (at + 1, run.full_rows + 1),
                    None => runs.push(Run { start: at, end: at + 1, full_rows: 1 }),
                }
                parted = false;
            } else if !self.survey.is_comment(row) && self.survey.is_text(row) {
                parted = true;
            }
        }
        runs
    }

    /// Whether the nearest row above this one, comments aside, is words over nearly every column of numbers.
    fn is_below_names(&self, at: usize) -> bool {
        let above = (0..at).map(|at| self.grid.row(at)).rfind(|&row| !self.survey.is_comment(row));
        above.is_some_and(|row| headings::names_throughout(self.survey, row))
    }

    /// Takes in the rows above `start` that are data with gaps or mistakes.
    fn extended_up(&self, start: usize, end: usize) -> usize {
        let survey = self.survey;
        let is_other = |at: &usize| !survey.is_comment(self.grid.row(*at));
        let is_data = |&at: &usize| {
            let row = self.grid.row(at);
            let headed = self.is_below_names(at);
            match survey.count(row, Content::Word) {
                _ if survey.resembles(row) && !names::heads_labels(survey.label(row)) => {
                    at > 0 || row.has(Content::Number)
                }
                _ if survey.is_text(row) => headed && row.kind(0) == Content::Number && survey.fits(row),
                _ if !survey.fits(row) => !headings::may_lack_corner(self.grid, survey, at..end),
                0 => !is_dashes(survey, row) || at == 0,
                _ => {
                    // An instrument's settings, such as a slit's width, repeat or step along the row.
                    let series = Series::new(row.cells());
                    let repeats = series.is_constant() && series.values[0] != 0.0;
                    let is_setting = repeats || series.len() > 1 && self.evidence(at, end) >= DOUBTFUL;
                    (headed || row.kind(0) == Content::Number) && !is_setting
                }
            }
        };
        let top = (0..start).rev().filter(is_other).take_while(is_data).last().unwrap_or(start);
        // A lone label is a row without numbers if it stands below the headings, and otherwise a title.
        let headed = self.is_below_names(top);
        let is_title = |&at: &usize| {
            let (row, label) = (self.grid.row(at), survey.label(self.grid.row(at)));
            let is_odd = !label.is_empty() && !survey.resembles(row) && !survey.is_rich(row);
            is_odd && (!headed || survey.is_setting(row) || names::heads_labels(label))
        };
        (top..start).rfind(is_title).map_or(top, |title| title + 1)
    }

    /// Takes in the rows with gaps above the full row `full`, going no higher than `limit`, just below the headings.
    fn extended_up_to(&self, full: usize, limit: usize) -> usize {
        let is_data = |&at: &usize| {
            let row = self.grid.row(at);
            let is_labelled = self.survey.resembles(row) || row.kind(0) == Content::Number;
            let is_note =
                self.survey.is_text(row) || row.kind(0) == Content::Word && self.survey.labelled.is_none();
            is_labelled || !(is_note || self.survey.is_comment(row) || is_dashes(self.survey, row))
        };
        let is_below_headings = |&at: &usize| !self.survey.is_full(self.grid.row(at));
        (limit..full).rev().take_while(|at| is_below_headings(at) && is_data(at)).last().unwrap_or(full)
    }

    /// Takes in the rows from `end` on that are data with gaps or mistakes, or were cut short.
    fn extended_down(&self, end: usize) -> usize {
        let survey = self.survey;
        let spaced = self.grid.row(end - 1).after_gap;
        let is_data = |&at: &usize| {
            let row = self.grid.row(at);
            let is_odd = !survey.label(row).is_empty()
                && !survey.is_rich(row)
                && (survey.is_patterned() || survey.is_setting(row));
            match row.kind(0) {
                _ if survey.resembles(row) => !row.after_gap || spaced || survey.fits(row),
                Content::Number if survey.fits(row) => true,
                _ if row.after_gap && !spaced || survey.is_text(row) || is_odd => false,
                _ => survey.count(row, Content::Word) == 0 || survey.is_rich(row) && survey.usual > 2,
            }
        };
        let others = (end..self.grid.len()).filter(|&at| !survey.is_comment(self.grid.row(at)));
        others.take_while(is_data).last().map_or(end, |last| last + 1)
    }

    /// Where the rows end, without a total or a mean and the statistics around it.
    fn without_summary(&self, rows: Range<usize>) -> usize {
        let label = |at: usize| self.grid.row(at).written().next().unwrap_or("");
        let end = rows.clone().rfind(|&at| !names::is_statistic(label(at))).map_or(rows.end, |last| last + 1);
        let recurs = |at: usize| (rows.start..end).any(|above| label(above) == label(at));
        match (end..rows.end).find(|&at| names::is_summary(label(at))) {
            Some(summary) if !recurs(summary) => summary,
            _ => rows.end,
        }
    }
}

/// In a row of units, a dash says that a column has none.
fn is_dashes(survey: &Survey, row: Row) -> bool {
    let cells = || survey.numeric.iter().map(|&column| row.cell(column));
    cells().all(|cell| matches!(cell, "" | "-")) && cells().any(|cell| cell == "-")
}
