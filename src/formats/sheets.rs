//! The sheets of a workbook, each read as a table.

use super::budget::{Budget, NO_MEMORY, is_too_large};
use super::join::Source;
use super::table::{self, Grid, NO_TABLE};
use super::wording::{passed_over, quote};
use super::workbook::Workbook;
use super::{NamedFile, Parsed, Reading, TablePreview};

/// A sheet's name, and its cells or why they were not read.
pub type Sheet = (String, Parsed<Grid>);

pub fn open(bytes: &[u8], reading: &Reading, budget: &mut Budget) -> Parsed<Vec<Sheet>> {
    let mut workbook = Workbook::open(bytes, budget)?;
    let names = workbook.sheets();
    let sheet = |(name, is_hidden): (String, bool)| {
        let grid = if is_hidden { Err("it is hidden".into()) } else { workbook.grid(&name, reading, budget) };
        (name, grid)
    };
    Ok(names.into_iter().map(sheet).collect())
}

/// A sheet that cannot be read is passed over, unless it has as many rows as one that can, and so is a slice.
pub fn read(
    file: &NamedFile,
    sheets: &[Sheet],
    reading: &Reading,
    budget: &mut Budget,
) -> Parsed<Vec<Source>> {
    let (mut sources, mut heights, mut failures) = (Vec::new(), Vec::new(), Vec::<(String, _)>::new());
    for (sheet, grid) in sheets.iter().filter(|(_, grid)| !grid.as_ref().is_ok_and(|grid| grid.len() == 0)) {
        let (name, height) = (in_name(file.name, sheet), grid.as_ref().ok().map(Grid::len));
        match grid.as_ref().map_err(String::clone).and_then(|grid| table::read(&name, grid, reading, budget))
        {
            Ok(arrays) => {
                heights.push(height);
                sources.push(Source {
                    name,
                    label: sheet.clone(),
                    is_sheet: true,
                    ..Source::file(file, arrays)
                });
            }
            Err(cause) => failures.push((format!("{} {cause}", in_message(sheet)), height)),
        }
    }
    let is_fatal = |(cause, height): &&(String, Option<usize>)| {
        let is_slice = (sources.is_empty() || heights.contains(height)) && !cause.ends_with(NO_TABLE);
        is_slice || cause.contains(NO_MEMORY) || is_too_large(cause)
    };
    if let Some((cause, _)) = failures.iter().find(is_fatal) {
        return Err(cause.clone());
    }
    let notes = passed_over(&failures.into_iter().map(|(cause, _)| cause).collect::<Vec<_>>());
    sources.iter_mut().for_each(|source| source.notes.clone_from(&notes));
    match &mut sources[..] {
        [] => return Err(NO_TABLE.into()),
        [only] => only.label = file.name.into(),
        _ => {}
    }
    Ok(sources)
}

/// The sheet that `about` names, or else the first that has cells. `about` is an array's name or a refusal.
pub fn preview(file: &str, sheets: &[Sheet], reading: &Reading, about: &str) -> Option<TablePreview> {
    let mut with_cells = sheets
        .iter()
        .filter_map(|(sheet, grid)| Some((sheet, grid.as_ref().ok().filter(|grid| grid.len() > 0)?)));
    let is_named = |sheet: &str| {
        // A stack is named after its first sheet and its last.
        let names = [in_name(file, sheet), format!("{file}[{sheet} to ")];
        names.iter().any(|name| about.starts_with(name)) || about.contains(&in_message(sheet))
    };
    let (sheet, grid) = with_cells.clone().find(|(sheet, _)| is_named(sheet)).or(with_cells.next())?;
    Some(table::preview(&in_name(file, sheet), grid, reading))
}

/// How an array's name refers to a sheet, such as `book.xlsx[Day 2]`.
fn in_name(file: &str, sheet: &str) -> String {
    format!("{file}[{sheet}]")
}

/// How a note or a refusal refers to a sheet.
fn in_message(sheet: &str) -> String {
    format!("sheet {}:", quote(sheet))
}
