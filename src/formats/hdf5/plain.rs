//! Plain HDF5, and netCDF-4, which is HDF5 with conventions for axes, fill values and scaling.

use hdf5_pure::{Dataset, Datatype, File, Group, Object};

use super::{Attributes, damaged, entries, members, shape};
use crate::formats::budget::NO_MEMORY;
use crate::formats::stream::Stream;
use crate::formats::variables::Variables;
use crate::formats::{Axis, NamedArray, Parsed, nodata};

/// How netCDF names the dataset that stands for a dimension with no coordinates.
const BARE_DIMENSION: &str = "This is a netCDF dimension but not a netCDF variable";
/// Longer axes get no labels, which would take many times the memory of their numbers.
const MOST_LABELS: usize = 100_000;
/// The bytes of a complex double. A wider scalar is no number, and is not loaded just to see if it is there.
const WIDEST_ENTRY: u64 = 16;

/// A dataset that gives the coordinates along an axis of others.
struct Dimension {
    id: Option<i64>,
    length: usize,
    axis: Axis,
}

pub fn read(bytes: &[u8], found: &mut Variables) -> Parsed<()> {
    let file = File::from_bytes(Stream::plain(bytes).bytes(bytes.len())?).map_err(damaged)?;
    let mut walk = Walk { found, dimensions: Vec::new(), ids: Vec::new() };
    walk.group(&file.root(), "", 0)?;
    for (array, ids) in walk.found.arrays.iter_mut().zip(&walk.ids).filter(|(array, _)| array.shape.len() > 1)
    {
        for (at, (axis, &length)) in array.axes.iter_mut().zip(&array.shape).enumerate() {
            // A file that does not number its dimensions shows them only by their lengths.
            let is_unique = array.shape.iter().filter(|&&other| other == length).count() == 1;
            let fits = |known: &&Dimension| {
                // The dataset of a dimension that can grow stays empty, unless it has coordinates.
                let has_length = known.length == length || known.axis.labels.is_none();
                ids.get(at)
                    .map_or(is_unique && known.length == length, |&id| has_length && known.id == Some(id))
            };
            let mut fitting = walk.dimensions.iter().filter(fits);
            if let (Some(only), None) = (fitting.next(), fitting.next()) {
                *axis = only.axis.clone();
            }
        }
    }
    Ok(())
}

struct Walk<'a, 'b> {
    found: &'a mut Variables<'b>,
    dimensions: Vec<Dimension>,
    /// For each array, the numbers of its dimensions, if the file lists them.
    ids: Vec<Vec<i64>>,
}

impl Walk<'_, '_> {
    fn group(&mut self, group: &Group, prefix: &str, depth: usize) -> Parsed<()> {
        for (name, member) in members(group)? {
            self.found.budget.variable(depth)?;
            let path = format!("{prefix}{name}");
            match member {
                Object::Group(inner) => self.group(&inner, &format!("{path}/"), depth + 1)?,
                Object::Dataset(dataset) => {
                    // What looks like damage may be a feature that the library lacks, so only this dataset is lost.
                    match self.dataset(&dataset, &path, &name) {
                        Err(cause) if cause.contains(NO_MEMORY) => return Err(format!("{path}: {cause}")),
                        Err(cause) => self.found.pass_over(format!("{path}: {cause}")),
                        Ok(()) => {}
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn dataset(&mut self, dataset: &Dataset, path: &str, name: &str) -> Parsed<()> {
        let (attributes, shape) = (dataset.attrs().map_err(damaged)?, shape(dataset)?);
        // A scalar has no shape but one entry. A "null" dataset has neither, and is left out.
        if shape.is_empty()
            && dataset.element_size().is_ok_and(|size| size <= WIDEST_ENTRY)
            && dataset.read_raw().is_ok_and(|bytes| bytes.is_empty())
        {
            return Ok(());
        }
        let text = |key: &str| attributes.get(key).and_then(|value| value.as_str());
        let mut axis = Axis { unit: text("units").map(String::from), ..Axis::named(name) };
        let length = shape.first().copied().unwrap_or(0);
        if !text("NAME").is_some_and(|name| name.starts_with(BARE_DIMENSION)) {
            let datatype = dataset.datatype().map_err(damaged)?;
            let Some((real, imag)) = entries(dataset, self.found)? else {
                let has_records = matches!(datatype, Datatype::Compound { .. } | Datatype::Array { .. });
                return if has_records {
                    Err("it holds records; save one field by itself".into())
                } else {
                    Ok(())
                };
            };
            let mut array = NamedArray::new(path, shape, real, imag);
            unpack(&mut array, &attributes, &datatype);
            let is_list = text("CLASS").is_some() && array.shape.len() == 1 && length <= MOST_LABELS;
            axis.labels = is_list.then(|| array.data.iter().map(|&value| label(value)).collect());
            self.ids.push(
                attributes.get("_Netcdf4Coordinates").and_then(|ids| ids.to_i64s()).unwrap_or_default(),
            );
            self.found.arrays.push(array);
        }
        if text("CLASS") == Some("DIMENSION_SCALE") {
            let id = attributes.get("_Netcdf4Dimid").and_then(|id| id.as_i64());
            self.dimensions.push(Dimension { id, length, axis });
        }
        Ok(())
    }
}

/// Without the digits that a single-precision number gains as a double.
fn label(value: f64) -> String {
    if f64::from(value as f32) == value { (value as f32).to_string() } else { value.to_string() }
}

/// What netCDF leaves in entries that were never written, unless a variable names another fill value. Bytes
/// have too few values to spare one.
fn default_fill(datatype: &Datatype) -> Option<f64> {
    match datatype {
        Datatype::FloatingPoint { .. } => Some(9.969_209_968_386_869e36),
        Datatype::FixedPoint { size: size @ 2.., layout, .. } => {
            let values = libm::exp2(8.0 * f64::from(*size));
            Some(if layout.signed { 1.0 - values / 2.0 } else { values - 1.0 })
        }
        _ => None,
    }
}

/// Applies the CF conventions, in their order: the marks of missing entries, the sign, and then the scaling.
fn unpack(array: &mut NamedArray, attributes: &Attributes, datatype: &Datatype) {
    let numbers = |key: &str| {
        let value = attributes.get(key)?;
        value.to_f64s().or_else(|| Some(value.to_i64s()?.into_iter().map(|whole| whole as f64).collect()))
    };
    let number = |key: &str| numbers(key)?.first().copied();
    let marks = number("_FillValue")
        .or(default_fill(datatype).filter(|_| attributes.contains_key("_Netcdf4Coordinates")))
        .into_iter()
        .chain(numbers("missing_value").unwrap_or_default());
    marks.for_each(|mark| _ = nodata::mark(array, mark));
    if let (Some("true"), Datatype::FixedPoint { size, .. }) =
        (attributes.get("_Unsigned").and_then(|value| value.as_str()), datatype)
    {
        let wrap = libm::exp2(8.0 * f64::from(*size));
        array.data.iter_mut().filter(|value| **value < 0.0).for_each(|value| *value += wrap);
    }
    let (scale, offset) = (number("scale_factor").unwrap_or(1.0), number("add_offset").unwrap_or(0.0));
    if (scale, offset) != (1.0, 0.0) {
        array.parts_mut().for_each(|value| *value *= scale);
        array.data.iter_mut().for_each(|value| *value += offset);
        array.notes.push(format!(
            "Multiplied by {} and added {}, as the file says.",
            label(scale),
            label(offset)
        ));
    }
}
