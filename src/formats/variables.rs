//! What an .npz or .mat file holds, and what its variables say about each other.

use std::collections::HashMap;

use super::array::whole;
use super::budget::Budget;
use super::{Fold, Layout, NamedArray, Parsed, PixelOrder, sparse};

/// Longer strings are passed over.
pub const MAX_STRING_BYTES: usize = 1 << 26;

/// Collects the variables of one file as a reader meets them.
pub struct Variables<'a> {
    pub budget: &'a mut Budget,
    /// The only top-level variables to read; `None` reads them all.
    only: Option<&'a [&'a str]>,
    pub arrays: Vec<NamedArray>,
    /// Strings by name. They are read only when asked for by name.
    pub strings: HashMap<String, String>,
}

impl<'a> Variables<'a> {
    pub fn new(budget: &'a mut Budget, only: Option<&'a [&'a str]>) -> Self {
        Self { budget, only, arrays: Vec::new(), strings: HashMap::new() }
    }

    pub fn wants(&self, name: &str) -> bool {
        self.only.is_none_or(|names| names.contains(&name))
    }

    pub fn wants_string(&self, name: &str) -> bool {
        self.only.is_some() && self.wants(name)
    }

    /// The arrays, each with what its neighbours in the same struct say about it.
    pub fn into_arrays(mut self) -> Parsed<Vec<NamedArray>> {
        let places: HashMap<_, _> =
            self.arrays.iter().enumerate().map(|(at, array)| (array.name.to_lowercase(), at)).collect();
        for at in 0..self.arrays.len() {
            let array = &self.arrays[at];
            let (parent, field) = array.name.split_at(array.name.rfind('.').map_or(0, |dot| dot + 1));
            let beside = |field: &str| Some(&self.arrays[*places.get(&(parent.to_lowercase() + field))?]);
            let fold =
                beside("nrow").zip(beside("ncol")).and_then(|(rows, columns)| fold(array, rows, columns));
            let wavelengths = ["wavelength", "wavelengths"].into_iter().find_map(beside);
            let bands = wavelengths.and_then(|list| Some((band_axis(array, list)?, list.data.clone())));
            if let ("subs", Some(values), Some(size)) = (field, beside("vals"), beside("size")) {
                let name = parent.strip_suffix('.').unwrap_or("sptensor");
                let dense = sptensor(name, array, values, size, self.budget);
                self.arrays.extend(dense.map_err(|cause| format!("{name}: {cause}"))?);
            }
            self.arrays[at].suggestion = fold.map(|fold| Layout { fold: Some(fold), ..Layout::default() });
            if let Some((axis, wavelengths)) = bands {
                self.arrays[at].axes[axis].wavelengths = Some(wavelengths);
            }
        }
        Ok(self.arrays)
    }
}

/// `nRow` and `nCol` come from MATLAB's unmixing benchmarks, whose pixels run down the columns.
fn fold(matrix: &NamedArray, rows: &NamedArray, columns: &NamedArray) -> Option<Fold> {
    let (&[_, _], &[rows], &[columns]) = (&matrix.shape[..], &rows.data[..], &columns.data[..]) else {
        return None;
    };
    let (rows, columns) = (whole(rows)?, whole(columns)?);
    let pixels = rows.checked_mul(columns).filter(|&pixels| pixels > 1)?;
    let pixel_axis = matrix.shape.iter().rposition(|&length| length == pixels)?;
    Some(Fold { pixel_axis, rows, columns, order: PixelOrder::ColumnMajor })
}

/// The one axis that is as long as the list, if there is just one.
fn band_axis(array: &NamedArray, list: &NamedArray) -> Option<usize> {
    let bands = list.data.len();
    let mut fitting = (0..array.shape.len()).filter(|&axis| array.shape[axis] == bands);
    let axis = fitting.next()?;
    (fitting.next().is_none() && list.shape.contains(&bands) && array.data.len() > bands).then_some(axis)
}

/// Tensor Toolbox's sparse tensor, if the three fields fit together as one.
fn sptensor(
    name: &str,
    subscripts: &NamedArray,
    values: &NamedArray,
    size: &NamedArray,
    budget: &mut Budget,
) -> Parsed<Option<NamedArray>> {
    let shape: Option<Vec<_>> = size.data.iter().map(|&length| whole(length)).collect();
    let fits = |shape: &Vec<_>| !shape.is_empty() && subscripts.shape == [values.data.len(), shape.len()];
    let Some(shape) = shape.filter(fits) else { return Ok(None) };
    let mut dense = sparse::zeros(name, shape, values.imag.is_some(), budget)?;
    for (at, index) in subscripts.data.chunks_exact(size.data.len()).enumerate() {
        dense.add(index, 1, values.data[at], values.imag.as_ref().map_or(0.0, |imag| imag[at]))?;
    }
    Ok(Some(dense))
}
