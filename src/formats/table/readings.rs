//! Lists the readings that a table's borders allow, the best first.

use std::ops::Range;

use super::block::Block;
use super::cell::{self, Content};
use super::columns::{self, Columns};
use super::frame::Frame;
use super::grid::Grid;
use super::headings::{HEADING, WIDEST_CORNER};
use super::long::{self, Certainty, Found};
use super::notes::column_names;
use super::scale::Line;
use super::slices::{self, Fit};
use super::survey::Survey;
use super::{AS_A_MATRIX, NO_TABLE, names};
use crate::formats::{Form, Parsed, Reading};

/// Each of this many columns of values is also offered by itself.
const MOST_VALUES: usize = 4;

/// The rows that the caller allows the data to be in.
pub fn allowed(grid: &Grid, given: &Reading) -> Range<usize> {
    given
        .rows
        .map_or(0..grid.len(), |[first, last]| grid.index_of(first)..grid.index_of(last.saturating_add(1)))
}

/// Never empty. Where the caller has set any border, there is only the reading that keeps to it.
pub fn ranked<'a>(grid: &'a Grid, survey: &'a Survey, given: &Reading) -> Parsed<Vec<Frame<'a>>> {
    let block = Block { grid, survey };
    let mut body = match given.rows {
        Some(_) => allowed(grid, given),
        None => block.find(given.heading_row.is_none()).ok_or(NO_TABLE)?,
    };
    let below_headings = given.heading_row.map_or(0, |line| grid.index_of(line.saturating_add(1)));
    if below_headings < body.end && given.rows.is_none() {
        body.start = body.start.max(below_headings);
    }
    let mut matrix = Frame::new(grid, survey, body, given.heading_row)?;
    let is_set = given.rows.is_some() || given.heading_row.is_some();
    if given.columns.is_some() || given.label_columns.is_some() || given.form.is_some() {
        return Ok(vec![dictated(forms(matrix)?, given)?]);
    }
    let others = if is_set {
        Vec::new()
    } else {
        [other_rows(&block, &mut matrix), other_labels(&mut matrix)].concat()
    };
    let mut frames = forms(matrix)?;
    let best = frames[0].form;
    frames[0].suffix.clear();
    // Other borders are offered for the likeliest form only, or the list would be too long to help.
    frames
        .extend(others.into_iter().filter(|_| best != Form::Long).map(|other| Frame { form: best, ..other }));
    frames.truncate(if is_set { 1 } else { frames.len() });
    Ok(frames)
}

/// The same cells as a long table, as slices and as a matrix, as far as they can be.
fn forms(matrix: Frame) -> Parsed<Vec<Frame>> {
    let (mut better, mut worse) = (Vec::new(), Vec::new());
    if let Some(found) = long::find(&matrix)? {
        match found.certainty {
            Certainty::Declared | Certainty::Certain => return Ok(long_frames(&matrix, &found)),
            Certainty::Likely => better = long_frames(&matrix, &found),
            Certainty::Possible => worse = long_frames(&matrix, &found),
        }
    }
    let sliced = Frame { form: Form::Slices, suffix: " as slices".into(), ..matrix.clone() };
    match slices::fit(&matrix) {
        Fit::Best => better.push(sliced),
        Fit::Possible => worse.push(sliced),
        Fit::No => {}
    }
    better.insert(better.len().min(1), Frame { suffix: AS_A_MATRIX.into(), ..matrix });
    Ok([better, worse].concat())
}

fn long_frames<'a>(matrix: &Frame<'a>, Found { indices, values, certainty }: &Found) -> Vec<Frame<'a>> {
    let frame = |data: &[usize], suffix: String| {
        let mut columns = Columns { labels: indices.clone(), data: data.into(), scales: Vec::new() };
        columns.data.sort_unstable();
        let doubt =
            format!("Took it as a long table, with an axis for each of {}.", column_names(matrix, indices));
        let doubts = (*certainty != Certainty::Declared).then_some(doubt).into_iter().collect();
        Frame { columns, form: Form::Long, suffix, doubts, ..matrix.clone() }
    };
    let together = frame(values, " as a long table".into());
    if values.len() == 1 || matrix.has_numeric_headings() {
        return vec![together];
    }
    let alone =
        |&value: &usize| frame(&[value], format!(" as a long table of {}", column_names(matrix, &[value])));
    let alone = values.iter().take(MOST_VALUES).map(alone);
    // With two indices, the columns of values are the third axis.
    if indices.len() == 2 {
        [together].into_iter().chain(alone.filter(|_| values.len() == 2)).collect()
    } else {
        alone.chain([together]).collect()
    }
}

/// The readings with a doubtful first or last row on the other side of the border.
fn other_rows<'a>(block: &Block<'a>, matrix: &mut Frame<'a>) -> Vec<Frame<'a>> {
    let (Block { grid, survey }, Range { start, end }) = (*block, matrix.body.clone());
    let mut others = Vec::new();
    let mut offer = |body: Range<usize>, heading_row, word: &str, at: usize| {
        let suffix = format!(" {word} line {}", grid.row(at).line);
        others.extend(Frame::new(grid, survey, body, heading_row).map(|frame| Frame { suffix, ..frame }));
    };
    let first = grid.row(start);
    if matrix.headings.is_none() && end - start > 1 && block.evidence(start, end) + 1 >= HEADING {
        matrix.doubts.push(format!("Took line {} as data, though it could be headings.", first.line));
        offer(start + 1..end, Some(first.line), "headed by", start);
    } else if end - start > 1 && survey.count(first, Content::Number) == 0 {
        offer(start + 1..end, None, "without", start);
    }
    if let Some(above) = start.checked_sub(1).filter(|&at| survey.is_full(grid.row(at))) {
        let corner = grid.row(above).written().next().filter(|_| !grid.row(above).cell(0).is_empty());
        let is_doubtful = corner
            .map_or(!Line::new(grid.row(above).cells()).is_scale(), |corner| !names::heads_axis(corner));
        if is_doubtful && block.evidence(above, end) <= HEADING + 1 {
            offer(above..end, None, "with", above);
        }
    }
    let is_below = |at: &usize| *at < grid.len() && survey.labelled.is_some() && !grid.row(*at).after_gap;
    if end - start > 1 && survey.count(grid.row(end - 1), Content::Number) == 0 {
        offer(start..end - 1, None, "without", end - 1);
    } else if let Some(below) =
        Some(end).filter(is_below).filter(|&at| survey.fits(grid.row(at)) && !survey.is_text(grid.row(at)))
    {
        offer(start..end + 1, None, "with", below);
    }
    others
}

/// The readings with doubtful columns at either side as labels, or as data.
fn other_labels<'a>(matrix: &mut Frame<'a>) -> Vec<Frame<'a>> {
    let Columns { labels, data, scales } = matrix.columns.clone();
    let is_named = |column: &usize| cell::content(matrix.heading(*column)) == Content::Word;
    let is_like_labels = |column: &usize| {
        let line = columns::down(matrix, *column);
        let is_code =
            line.is_whole() && data.last().is_some_and(|&last| !columns::down(matrix, last).is_whole());
        match matrix.headings {
            Some(_) if matrix.has_numeric_headings() => {
                is_named(column)
                    || labels.is_empty() && *column == data[0] && line.is_whole() && line.is_regular()
            }
            Some(_) => {
                is_code
                    || labels.last().is_some_and(|&last| *column == last + 1)
                        && line.is_whole()
                        && line.has_repeats()
                    || line.is_regular() && *column == data[0]
                    || names::heads_axis(matrix.heading(*column))
            }
            None => *column == data[0] && (line.is_even() || is_code && line.is_regular()),
        }
    };
    let most = if matrix.has_numeric_headings() { data.len() } else { WIDEST_CORNER };
    let leading =
        data.iter().take(most.min(data.len().saturating_sub(1))).take_while(|at| is_like_labels(at)).count();
    let is_appended = |column: &&usize| {
        names::is_summary(matrix.heading(**column)) || matrix.has_numeric_headings() && is_named(column)
    };
    let trailing = data.iter().skip(leading + 1).rev().take_while(is_appended).count();
    let last = &data[data.len() - trailing..];
    let fewest = if matrix.has_numeric_headings() { leading } else { 1 };
    let mut doubtful: Vec<_> = (fewest.max(1)..=leading).map(|count| data[..count].to_vec()).collect();
    doubtful.extend((trailing > 0).then(|| [&data[..leading], last].concat()));
    let reading = |columns, suffix| Frame { columns, suffix, doubts: Vec::new(), ..matrix.clone() };
    let without = |more: &Vec<usize>| {
        reading(matrix.columns.labelled_by(more), format!(" without {}", column_names(matrix, more)))
    };
    let mut others: Vec<_> = doubtful.iter().map(without).collect();
    let is_measured =
        |column: &usize| matrix.count(*column, Content::Word) == 0 && !matrix.heading(*column).is_empty();
    if let Some(&label) = labels
        .iter()
        .rfind(|&&at| data.first().is_some_and(|&first| at < first))
        .filter(|at| scales.is_empty() && is_measured(at))
    {
        let labels = labels.iter().copied().filter(|&at| at != label).collect();
        let columns = Columns { labels, data: [&[label], &data[..]].concat(), scales };
        others.push(reading(columns, format!(" with {}", column_names(matrix, &[label]))));
    }
    if let Some(columns) = doubtful.last() {
        let doubt = format!("Took {} as data, not as labels.", column_names(matrix, columns));
        matrix.doubts.push(doubt);
    }
    others
}

/// The likeliest reading in the given form, with the given columns in place of its own.
fn dictated<'a>(mut frames: Vec<Frame<'a>>, given: &Reading) -> Parsed<Frame<'a>> {
    let in_form = frames.iter().position(|frame| Some(frame.form) == given.form);
    let mut frame = frames.swap_remove(in_form.unwrap_or(0));
    let plain = Columns::find(&frame);
    if given.form.is_some_and(|form| form != frame.form) {
        frame.columns = plain.clone();
    }
    let width = frame.width;
    let named = given.label_columns.iter().flatten().chain(given.columns.iter().map(|[first, _]| first));
    if let Some(column) = named.max().filter(|&&column| column > width) {
        return Err(format!("it has {width} columns, and so no column {column}"));
    }
    let is_worded =
        |column: &usize| frame.count(*column, Content::Word) > frame.count(*column, Content::Number);
    let range = given.columns.map(|[first, last]| first - 1..last.min(width));
    let is_claimed = |column: &usize| {
        range.as_ref().is_some_and(|range| range.contains(column))
            && !is_worded(column)
            && !plain.scales[plain.scales.len().min(1)..].contains(column)
    };
    let mut labels: Vec<_> = match &given.label_columns {
        Some(labels) => labels.iter().map(|column| column - 1).collect(),
        None => frame.columns.labels.iter().copied().filter(|column| !is_claimed(column)).collect(),
    };
    let mut seen = std::collections::HashSet::new();
    labels.retain(|&column| seen.insert(column));
    let is_long = frame.form == Form::Long && given.form.is_none_or(|form| form == Form::Long);
    let pool = if is_long && range.is_none() { frame.columns.data.clone() } else { plain.all() };
    let is_data = |column: &usize| {
        let is_inside = range.as_ref().is_none_or(|range| range.contains(column));
        is_inside && !seen.contains(column) && !(plain.labels.contains(column) && is_worded(column))
    };
    let data = pool.into_iter().filter(is_data).collect();
    let scales =
        if plain.scales.iter().all(|scale| seen.contains(scale)) { plain.scales } else { Vec::new() };
    let form = given.form.unwrap_or(if is_long && labels.len() < 2 { Form::Matrix } else { frame.form });
    Ok(Frame {
        columns: Columns { labels, data, scales },
        form,
        suffix: String::new(),
        doubts: Vec::new(),
        ..frame
    })
}
