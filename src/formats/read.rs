//! Tells the formats apart, and joins what several files hold.

use std::collections::HashSet;

use super::budget::{Budget, room};
use super::variables::Variables;
use super::{Axis, NamedArray, NamedFile, Parsed, envi, gzip, in_file, mat, numpy, table, text, tns};
use crate::{Error, Result};

/// Every numeric array in these files: NumPy, MATLAB, ENVI, .tns or text tables, told apart by content.
///
/// An ENVI header comes together with its data file. Files that each hold one matrix of the same shape
/// come back as one three-way array, stacked along the last axis in the order given. A truncated, unknown
/// or oversized file is refused with its name and the cause.
///
/// ```
/// use blockterm::formats::{NamedFile, read};
///
/// let bytes = b"site,species,year,value\nBern,oak,2019,3\nChur,elm,2020,4.5\n";
/// let arrays = read(&[NamedFile { name: "trees.csv", bytes }])?;
/// assert_eq!(arrays[0].shape, [2, 2, 2]);
/// assert!(arrays[0].data[1].is_nan()); // Bern, oak, 2020 is not listed
/// # Ok::<(), blockterm::Error>(())
/// ```
pub fn read(files: &[NamedFile]) -> Result<Vec<NamedArray>> {
    if files.is_empty() {
        return Err(Error::invalid("files", "empty", "a list of at least one file"));
    }
    let budget = &mut Budget::default();
    let data_file =
        |file| envi::is_header(file).then(|| envi::data_file(file, files).map_err(in_file(file.name)));
    let partners = files.iter().map(|file| data_file(file).transpose()).collect::<Result<Vec<_>>>()?;
    let mut found = Vec::new();
    for (at, file) in files.iter().enumerate() {
        let arrays = match partners[at] {
            Some(data) => envi::read(file, &files[data], budget).map(|cube| vec![cube]),
            None if partners.contains(&Some(at)) => continue,
            None => read_file(file, budget),
        };
        found.push((file.name, arrays.and_then(without_empty).map_err(in_file(file.name))?));
    }
    if is_stack(&found) { Ok(vec![stack(found)?]) } else { Ok(named_apart(found)) }
}

/// Collects the variables of an .npz or .mat file. False if it is neither.
pub(super) fn read_variables(bytes: &[u8], found: &mut Variables) -> Parsed<bool> {
    if numpy::is_npz(bytes) {
        numpy::read_npz(bytes, found)?;
    } else if mat::is_mat(bytes) {
        mat::read(bytes, found)?;
    } else {
        return Ok(false);
    }
    Ok(true)
}

fn read_file(&NamedFile { name, bytes }: &NamedFile, budget: &mut Budget) -> Parsed<Vec<NamedArray>> {
    let unpacked = bytes.starts_with(gzip::MAGIC).then(|| gzip::unpack(bytes)).transpose()?;
    let bytes = unpacked.as_deref().unwrap_or(bytes);
    refuse_lookalikes(name, bytes)?;
    if bytes.starts_with(numpy::NPY_MAGIC) {
        return Ok(vec![numpy::read_npy(name, bytes, budget)?]);
    }
    let mut found = Variables::new(budget, None);
    if read_variables(bytes, &mut found)? {
        return found.into_arrays();
    }
    let text = text::decode(bytes)?;
    if tns::has_heading(&text) {
        tns::read_toolbox(name, &text, budget)
    } else if name.to_lowercase().trim_end_matches(".gz").ends_with(".tns") {
        Ok(vec![tns::read_frostt(name, &text, budget)?])
    } else {
        table::read(name, &text, budget)
    }
}

/// Formats that are easily taken for a known one.
fn refuse_lookalikes(name: &str, bytes: &[u8]) -> Parsed<()> {
    let workbook = [".xls", ".xlsx", ".ods"].iter().any(|ending| name.to_lowercase().ends_with(ending))
        && (numpy::is_npz(bytes) || bytes.starts_with(b"\xd0\xcf\x11\xe0"));
    Err(match bytes {
        [] => "it is empty",
        _ if workbook => "it is a workbook; save the sheet as CSV",
        [b'{', b'"' | b'\r' | b'\n', ..] | [b'[', b'[' | b'{' | b'\r' | b'\n', ..] => {
            "it is JSON or a printed list; save the array as .npy or CSV"
        }
        _ if bytes.starts_with(b"\x89HDF") => "it is HDF5 but not a MAT-file; save the array as .npy or .mat",
        _ if bytes.starts_with(b"# Created by Octave") => "it is in Octave's own format; save it with -v7",
        _ if bytes.starts_with(b"%%MatrixMarket") => "it is in Matrix Market format; save it as .npy or .mat",
        _ if bytes.starts_with(b"version https://git-lfs") => "it is a Git LFS pointer, not the data itself",
        _ => return Ok(()),
    }
    .into())
}

fn without_empty(mut arrays: Vec<NamedArray>) -> Parsed<Vec<NamedArray>> {
    arrays.retain(|array| !array.data.is_empty());
    if arrays.is_empty() { Err("it holds no array of numbers".into()) } else { Ok(arrays) }
}

/// Each file's name, and its arrays.
type Found<'a> = Vec<(&'a str, Vec<NamedArray>)>;

fn is_stack(found: &Found) -> bool {
    let like_first = |arrays: &[NamedArray]| matches!(arrays, [only] if only.shape == found[0].1[0].shape);
    found.len() > 1 && found[0].1[0].shape.len() == 2 && found.iter().all(|(_, arrays)| like_first(arrays))
}

/// The same headings in another order would put unlike entries in one fibre.
fn refuse_reordered(found: &Found) -> Result<()> {
    let (first_file, first) = &found[0];
    for (file, arrays) in found {
        for (axis, kind) in ["rows", "columns"].into_iter().enumerate() {
            let labels =
                [first, arrays].map(|arrays| arrays[0].axes[axis].labels.as_deref().unwrap_or_default());
            let [own, theirs] = labels.map(HashSet::<&String>::from_iter);
            if own == theirs && labels[0] != labels[1] {
                return Err(in_file(file)(format!(
                    "its {kind} are those of {first_file} in another order; sort them alike"
                )));
            }
        }
    }
    Ok(())
}

fn stack(found: Found) -> Result<NamedArray> {
    refuse_reordered(&found)?;
    let name = format!("{} to {}", found[0].0, found[found.len() - 1].0);
    let slices: Vec<_> = found.iter().map(|(_, arrays)| &arrays[0]).collect();
    let first = slices[0];
    let interleave = |part: fn(&NamedArray, usize) -> f64| {
        let mut values = room(first.data.len() * slices.len()).map_err(in_file(&name))?;
        values.extend((0..first.data.len()).flat_map(|at| slices.iter().map(move |slice| part(slice, at))));
        Ok(values)
    };
    let data = interleave(|slice, at| slice.data[at])?;
    let complex = slices.iter().any(|slice| slice.imag.is_some());
    let imag = complex.then(|| interleave(|slice, at| slice.imag.as_ref().map_or(0.0, |imag| imag[at])));
    let imag = imag.transpose()?;
    let mut stack = NamedArray::new(name, vec![first.shape[0], first.shape[1], slices.len()], data, imag);
    for axis in (0..2).filter(|&axis| slices.iter().all(|slice| slice.axes[axis] == first.axes[axis])) {
        stack.axes[axis] = first.axes[axis].clone();
    }
    let labels = found.iter().map(|(file, _)| file.to_string()).collect();
    stack.axes[2] = Axis { labels: Some(labels), ..Axis::named("file") };
    Ok(stack)
}

/// A name that is already taken gets its file's name, and then a number, after it.
fn named_apart(found: Found) -> Vec<NamedArray> {
    let (mut taken, mut all) = (HashSet::new(), Vec::new());
    for (file, arrays) in found {
        for mut array in arrays {
            if taken.contains(&array.name) && array.name != file {
                array.name = format!("{} in {file}", array.name);
            }
            while !taken.insert(array.name.clone()) {
                array.name = format!("{} ({})", array.name, all.len() + 1);
            }
            all.push(array);
        }
    }
    all
}
