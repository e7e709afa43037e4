//! Tells the formats apart, and reads one file.

use super::archive::{self, Kind};
use super::budget::{Budget, NO_MEMORY, is_too_large};
use super::join::Source;
use super::table::{self, Grid, NO_TABLE};
use super::text::{self, passed_over};
use super::variables::Variables;
use super::workbook::Workbook;
use super::{
    NamedArray, NamedFile, Parsed, Reading, ascii_grid, gzip, hdf5, mat, numpy, stack, tiff, tns, unread, wav,
};

/// Endings of the previews, statistics, projections and descriptions that programs leave beside data.
const SIDECARS: [&str; 19] = [
    "aux", "bmp", "enp", "gif", "jpeg", "jpg", "json", "log", "md", "ovr", "pdf", "png", "prj", "roi", "sta",
    "stx", "tfw", "wld", "xml",
];

pub fn is_sidecar(file: &NamedFile) -> bool {
    let name = file.name.rsplit(['/', '\\']).next().unwrap_or("").to_lowercase();
    SIDECARS.contains(&file.ending().as_str())
        || ["readme", "license", "licence"].iter().any(|start| name.starts_with(start))
}

type Sheet = (String, Parsed<Grid>);

/// What a file is, once it is unpacked and known by its content.
pub enum Opened {
    Arrays(Vec<NamedArray>),
    Table(Grid),
    /// Each sheet's name, and its cells or why they were not read.
    Sheets(Vec<Sheet>),
}

pub fn open(file: &NamedFile, reading: &Reading, budget: &mut Budget) -> Parsed<Opened> {
    let unpacked = file.bytes.starts_with(gzip::MAGIC).then(|| gzip::unpack(file.bytes)).transpose()?;
    let name = file.name;
    let bytes = unpacked.as_deref().unwrap_or(file.bytes);
    let file = NamedFile { name, bytes };
    let arrays = match archive::kind(&file)? {
        Some(Kind::Workbook) => return sheets(bytes, reading, budget).map(Opened::Sheets),
        Some(Kind::Files) => {
            return Err("it is a zip archive inside another packed file; unpack the outer one".into());
        }
        Some(Kind::Npz) => npz(&file, budget)?,
        None if bytes.starts_with(numpy::NPY_MAGIC) => vec![numpy::read_npy(name, bytes, budget)?],
        None if tiff::is_tiff(bytes) => tiff::read(name, bytes, budget)?,
        None if wav::is_wav(bytes) => vec![wav::read(name, bytes, budget)?],
        None if mat::is_mat(bytes) => variables(mat::read, bytes, budget)?.into_arrays()?,
        None if hdf5_pure::is_hdf5_bytes(bytes) => variables(hdf5::read, bytes, budget)?.into_arrays()?,
        None => {
            unread::refuse(&file)?;
            let (text, doubt, ending) = (text::decode(bytes)?, text::doubt(bytes), file.ending());
            drop(unpacked);
            match ascii_grid::shape(&text) {
                Some(shape) => vec![ascii_grid::read(name, &text, shape, budget)?],
                None if tns::has_heading(&text) => tns::read_toolbox(name, &text, budget)?,
                None if ending == "tns" => vec![tns::read_frostt(name, &text, budget)?],
                None => {
                    let mut grid = Grid::from_text(&text, reading)?;
                    grid.notes.extend(doubt);
                    return Ok(Opened::Table(grid));
                }
            }
        }
    };
    Ok(Opened::Arrays(arrays))
}

fn variables<'a>(
    read: fn(&[u8], &mut Variables) -> Parsed<()>,
    bytes: &[u8],
    budget: &'a mut Budget,
) -> Parsed<Variables<'a>> {
    let mut found = Variables::new(budget, None);
    read(bytes, &mut found).map(|()| found)
}

fn npz(file: &NamedFile, budget: &mut Budget) -> Parsed<Vec<NamedArray>> {
    let mut found = variables(numpy::read_npz, file.bytes, budget)?;
    if let Some(dense) = numpy::densify(file.name, &mut found)? {
        return Ok(vec![dense]);
    }
    let mut arrays = found.into_arrays()?;
    // Files that were zipped together are likely slices, whatever they are called.
    if file.ending() == "zip" && arrays.iter().all(|array| !array.alternative) {
        let stack = stack::offer(file.name, &mut arrays.iter().collect::<Vec<_>>(), budget);
        arrays.extend(stack);
    }
    Ok(arrays)
}

fn sheets(bytes: &[u8], reading: &Reading, budget: &mut Budget) -> Parsed<Vec<Sheet>> {
    let mut workbook = Workbook::open(bytes, budget)?;
    let names = workbook.sheets();
    let sheet = |(name, is_hidden): (String, bool)| {
        let grid = if is_hidden { Err("it is hidden".into()) } else { workbook.grid(&name, reading, budget) };
        (name, grid)
    };
    Ok(names.into_iter().map(sheet).collect())
}

/// Such as `book.xlsx[Day 2]`.
pub fn sheet_name(file: &str, sheet: &str) -> String {
    format!("{file}[{sheet}]")
}

/// The arrays of a file, or of each sheet of a workbook.
pub fn read(file: &NamedFile, reading: &Reading, budget: &mut Budget) -> Parsed<Vec<Source>> {
    let mut arrays = match open(file, reading, budget)? {
        Opened::Arrays(arrays) => arrays,
        Opened::Table(grid) => table::read(file.name, &grid, reading, budget)?,
        Opened::Sheets(sheets) => return read_sheets(file, &sheets, reading, budget),
    };
    arrays.retain(|array| !array.data.is_empty());
    if arrays.is_empty() {
        Err("it holds no array of numbers".into())
    } else {
        Ok(vec![Source::file(file, arrays)])
    }
}

/// A sheet that cannot be read is passed over, unless it has as many rows as one that can, and so is a slice.
fn read_sheets(
    file: &NamedFile,
    sheets: &[Sheet],
    reading: &Reading,
    budget: &mut Budget,
) -> Parsed<Vec<Source>> {
    let (mut sources, mut heights, mut failures) = (Vec::new(), Vec::new(), Vec::<(String, _)>::new());
    for (sheet, grid) in sheets.iter().filter(|(_, grid)| !grid.as_ref().is_ok_and(|grid| grid.len() == 0)) {
        let (name, height) = (sheet_name(file.name, sheet), grid.as_ref().ok().map(Grid::len));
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
            Err(cause) => failures.push((format!("sheet {}: {cause}", text::quote(sheet)), height)),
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
