//! Walks the variables of a version 7.3 file. Structs and objects are groups; cells are lists of references.

use std::collections::HashMap;

use hdf5_pure::{AttrValue, Dataset, Datatype, DatatypeByteOrder, Error, File, FormatError, Group, Object};

use super::tagged::ascii;
use super::{SparseColumns, cell_path, field_path, old_layout};

use crate::formats::element::{Element, Kind};
use crate::formats::stream::{Parts, Stream};
use crate::formats::variables::Variables;
use crate::formats::{NamedArray, Parsed};

type Attributes = HashMap<String, AttrValue>;

const OLD_LAYOUT: &str = "its HDF5 layout is of an early version that cannot be read";

pub fn read(bytes: &[u8], found: &mut Variables) -> Parsed<()> {
    let copy = || Stream::plain(bytes).bytes(bytes.len());
    match walk(copy()?, found) {
        Err(cause) if cause.ends_with(OLD_LAYOUT) => {
            let mut copy = copy()?;
            old_layout::upgrade(&mut copy);
            found.arrays.clear();
            walk(copy, found)
        }
        outcome => outcome,
    }
}

fn walk(bytes: Vec<u8>, found: &mut Variables) -> Parsed<()> {
    let file = File::from_bytes(bytes).map_err(damaged)?;
    for (name, object) in members(&file.root())? {
        // #refs# and #subsystem# hold what the variables point to.
        if !name.starts_with('#') && found.wants(&name) {
            visit(&object, &name, 0, found).map_err(|cause| format!("{name}: {cause}"))?;
        }
    }
    Ok(())
}

fn members(group: &Group) -> Parsed<Vec<(String, Object)>> {
    let datasets = group.iter_datasets().map_err(damaged)?;
    let mut members: Vec<_> = datasets.map(|(name, set)| (name, Object::Dataset(Box::new(set)))).collect();
    members.extend(group.iter_groups().map_err(damaged)?.map(|(name, group)| (name, Object::Group(group))));
    members.sort_by(|(a, _), (b, _)| a.cmp(b));
    Ok(members)
}

fn visit(object: &Object, path: &str, depth: usize, found: &mut Variables) -> Parsed<()> {
    found.budget.variable(depth)?;
    match object {
        Object::Group(group) => visit_group(group, path, depth, found),
        Object::Dataset(dataset) => visit_dataset(dataset, path, depth, found),
        _ => Ok(()),
    }
}

fn visit_group(group: &Group, path: &str, depth: usize, found: &mut Variables) -> Parsed<()> {
    let attributes = group.attrs().map_err(damaged)?;
    if let Some(height) = attributes.get("MATLAB_sparse") {
        let height = height.as_u64().ok_or("the height of its sparse matrix is damaged")?;
        return sparse(group, path, length(height), found);
    }
    if class(&attributes) == Some("function_handle") {
        return Ok(());
    }
    for (field, member) in members(group)? {
        match &member {
            // In an array of structs, each field is a list of references with no class of its own.
            Object::Dataset(list) if is_list(list)? && class(&list.attrs().map_err(damaged)?).is_none() => {
                let items = referents(list, found)?;
                for (at, item) in items.iter().enumerate() {
                    visit(item, &field_path(path, at, items.len(), &field), depth + 1, found)?;
                }
            }
            _ => visit(&member, &field_path(path, 0, 1, &field), depth + 1, found)?,
        }
    }
    Ok(())
}

fn visit_dataset(dataset: &Dataset, path: &str, depth: usize, found: &mut Variables) -> Parsed<()> {
    let attributes = dataset.attrs().map_err(damaged)?;
    let flagged = |name: &str| attributes.get(name).is_some_and(|value| value.as_u64() != Some(0));
    // An empty array stores its shape, and a class instance its address, where the entries would be.
    if flagged("MATLAB_empty") || flagged("MATLAB_object_decode") {
        return Ok(());
    }
    if is_list(dataset)? {
        let cells = referents(dataset, found)?;
        return (0..cells.len()).try_for_each(|at| visit(&cells[at], &cell_path(path, at), depth + 1, found));
    }
    if class(&attributes) == Some("char") {
        if found.wants_string(path) {
            let codes = entries(dataset, found)?.unwrap_or_default().0;
            found.strings.insert(path.into(), ascii(&codes));
        }
    } else if let Some((real, imag)) = entries(dataset, found)? {
        found.arrays.push(NamedArray::new(path, shape(dataset)?, real, imag).stored_by_columns()?);
    }
    Ok(())
}

fn sparse(group: &Group, path: &str, height: usize, found: &mut Variables) -> Parsed<()> {
    let stored = group.datasets().map_err(damaged)?;
    // A matrix of zeros has no "ir" and no "data".
    let mut list = |name: &str| -> Parsed<Parts> {
        if !stored.iter().any(|stored| stored == name) {
            return Ok(Parts::default());
        }
        Ok(entries(&group.dataset(name).map_err(damaged)?, found)?.unwrap_or_default())
    };
    let matrix = SparseColumns { height, rows: list("ir")?.0, starts: list("jc")?.0, values: list("data")? };
    found.arrays.push(matrix.into_dense(path, found.budget)?);
    Ok(())
}

fn is_list(dataset: &Dataset) -> Parsed<bool> {
    Ok(matches!(dataset.datatype().map_err(damaged)?, Datatype::Reference { .. }))
}

fn referents(list: &Dataset, found: &mut Variables) -> Parsed<Vec<Object>> {
    for _ in 0..afford(list, 8, false, found)? {
        found.budget.variable(0)?;
    }
    list.dereference().map_err(damaged)
}

/// The numbers in storage order, or `None` if the dataset holds something else.
fn entries(dataset: &Dataset, found: &mut Variables) -> Parsed<Option<Parts>> {
    let datatype = dataset.datatype().map_err(damaged)?;
    let (element, complex) = match &datatype {
        Datatype::Compound { members, .. } => match &members[..] {
            [real, imag] if real.datatype == imag.datatype && real.byte_offset < imag.byte_offset => {
                (element(&real.datatype), true)
            }
            _ => (None, false),
        },
        plain => (element(plain), false),
    };
    let Some(element) = element else { return Ok(None) };
    let count = afford(dataset, element.size() * (1 + usize::from(complex)), complex, found)?;
    Stream::plain(&dataset.read_raw().map_err(damaged)?).entries(element, count, complex).map(Some)
}

/// Checks every size that the library would allocate by, and returns the number of entries.
fn afford(dataset: &Dataset, entry_bytes: usize, complex: bool, found: &mut Variables) -> Parsed<usize> {
    if dataset.element_size().map_err(damaged)? != entry_bytes as u64 {
        return Err("it is damaged: the size of an entry does not match its type".into());
    }
    let count = found.budget.dense(&shape(dataset)?, complex)?;
    if let Some(chunk) = dataset.chunk_shape().map_err(damaged)? {
        let entries = chunk.into_iter().fold(1, u64::saturating_mul);
        found.budget.bytes(entries.saturating_sub(count as u64).saturating_mul(entry_bytes as u64))?;
    }
    Ok(count)
}

fn element(datatype: &Datatype) -> Option<Element> {
    let (kind, size, order) = match datatype {
        Datatype::FixedPoint { size, byte_order, layout } => {
            (if layout.signed { Kind::Signed } else { Kind::Unsigned }, size, byte_order)
        }
        Datatype::FloatingPoint { size, byte_order, .. } => (Kind::Float, size, byte_order),
        Datatype::Enumeration { base_type, .. } => return element(base_type),
        _ => return None,
    };
    Element::new(kind, *size as usize, *order == DatatypeByteOrder::BigEndian)
}

/// The shape as MATLAB shows it. HDF5 lists the axes in reverse.
fn shape(dataset: &Dataset) -> Parsed<Vec<usize>> {
    Ok(dataset.shape().map_err(damaged)?.into_iter().rev().map(length).collect())
}

fn length(stored: u64) -> usize {
    stored.try_into().unwrap_or(usize::MAX)
}

fn class(attributes: &Attributes) -> Option<&str> {
    attributes.get("MATLAB_class")?.as_str()
}

fn damaged(error: Error) -> String {
    match error {
        Error::Format(FormatError::InvalidLayoutVersion(1 | 2)) => OLD_LAYOUT.into(),
        _ => format!("its HDF5 data is truncated or damaged ({error})"),
    }
}
