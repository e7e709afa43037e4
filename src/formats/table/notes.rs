//! Says in words what a reading passed over or assumed.

use super::cell::Content;
use super::frame::Frame;
use crate::formats::Form;
use crate::formats::wording::{listed, quote};

pub fn notes(frame: &Frame) -> Vec<String> {
    let notes = [
        passed_lines(frame),
        gaps(frame),
        headings(frame),
        labels(frame),
        passed_columns(frame),
        bare_rows(frame),
    ];
    first_row(frame).into_iter().chain(frame.doubts.clone()).chain(notes.into_iter().flatten()).collect()
}

/// Such as `columns 1 ("x") and 2 ("y")`.
pub fn column_names(frame: &Frame, columns: &[usize]) -> String {
    let name = |&column: &usize| match frame.heading(column) {
        "" => (column + 1).to_string(),
        heading => format!("{} ({})", column + 1, quote(heading)),
    };
    format!("column{} {}", if columns.len() > 1 { "s" } else { "" }, listed(columns.iter().map(name)))
}

/// The labels of a long table often count up along its first row, so that is no sign of headings.
fn first_row(frame: &Frame) -> Option<String> {
    let line = frame.grid.row(frame.body.start).line;
    (frame.may_be_headed && frame.form != Form::Long)
        .then(|| format!("Took line {line} as data, though it could be headings."))
}

/// Every row that is neither data nor the headings, in runs, each with its first words.
fn passed_lines(frame: &Frame) -> Option<String> {
    let is_passed = |at: usize| at < frame.grid.len() && !frame.is_data_row(at) && !frame.is_heading_row(at);
    let run = |start: usize| {
        let last = (start..).take_while(|&at| is_passed(at)).last().unwrap_or(start);
        let (first, last) = (frame.grid.row(start), frame.grid.row(last));
        let words = first.quoted();
        match last.line == first.line {
            true => format!("line {} ({words})", first.line),
            false => format!("lines {} ({words}) to {}", first.line, last.line),
        }
    };
    let starts = (0..frame.grid.len()).filter(|&at| is_passed(at) && (at == 0 || !is_passed(at - 1)));
    starts.clone().next().map(|_| format!("Passed over {}.", listed(starts.map(run))))
}

fn gaps(frame: &Frame) -> Option<String> {
    if frame.form == Form::Slices {
        return Some("Took the matrices in it as the slices of one array.".into());
    }
    let first = frame.rows().skip(1).find(|row| row.after_gap)?;
    Some(format!("Passed over empty lines among the data, the first above line {}.", first.line))
}

fn headings(frame: &Frame) -> Option<String> {
    let row = frame.grid.row(frame.headings.as_ref()?.at);
    row.has(Content::Number)
        .then(|| format!("Took the numbers on line {} as headings, not as data.", row.line))
}

/// A first column of words needs no mention.
fn labels(frame: &Frame) -> Option<String> {
    let columns = &frame.columns;
    let is_plain = columns.labels.iter().all(|&at| at == 0 && frame.count(0, Content::Number) == 0);
    let copies = if columns.scales.is_empty() { "" } else { "copies of one scale of " };
    let note = || format!("Took {} as {copies}labels, not as data.", column_names(frame, &columns.labels));
    (!is_plain && frame.form != Form::Long).then(note)
}

fn passed_columns(frame: &Frame) -> Option<String> {
    let used = frame.columns.all();
    let passed: Vec<_> = (0..frame.width).filter(|column| used.binary_search(column).is_err()).collect();
    (!passed.is_empty()).then(|| format!("Passed over {}.", column_names(frame, &passed)))
}

fn bare_rows(frame: &Frame) -> Option<String> {
    let data = &frame.columns.data;
    let bare = frame.rows().filter(|row| data.iter().all(|&column| row.content(column) == Content::Missing));
    let lines = bare.map(|row| format!("line {}", row.line));
    let note =
        || format!("Found no numbers on {}, and took those entries as missing.", listed(lines.clone()));
    (frame.form != Form::Long && data.len() > 1 && lines.clone().next().is_some()).then(note)
}
