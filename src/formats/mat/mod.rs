//! MATLAB's .mat. Versions 5 to 7 are tagged binary data; version 7.3 is HDF5 behind the same header.

mod hdf5;
mod old_layout;
mod tagged;
mod v5;
mod write;

use super::budget::Budget;
use super::stream::Parts;
use super::variables::Variables;
use super::{NamedArray, Parsed, sparse};
pub use write::write;

const HEADER_BYTES: usize = 128;

pub fn is_mat(bytes: &[u8]) -> bool {
    bytes.starts_with(b"MATLAB ") && bytes.get(8) == Some(&b'.') || version(bytes).is_some()
}

pub fn read(bytes: &[u8], found: &mut Variables) -> Parsed<()> {
    match version(bytes) {
        Some((1, big_endian)) => v5::read(&bytes[HEADER_BYTES..], big_endian, found),
        Some(_) => hdf5::read(bytes, found),
        None => Err("its MAT-file header is truncated or damaged".into()),
    }
}

/// The header's version, 1 or 2, and whether the file is big-endian.
fn version(bytes: &[u8]) -> Option<(u8, bool)> {
    match *bytes.get(HEADER_BYTES - 4..HEADER_BYTES)? {
        [0, version @ (1 | 2), b'I', b'M'] => Some((version, false)),
        [version @ (1 | 2), 0, b'M', b'I'] => Some((version, true)),
        _ => None,
    }
}

/// The path of one cell, as MATLAB would index it.
fn cell_path(parent: &str, index: usize) -> String {
    format!("{parent}{{{}}}", index + 1)
}

/// The path of a field in one of `count` structs.
fn field_path(parent: &str, index: usize, count: usize, field: &str) -> String {
    if count == 1 { format!("{parent}.{field}") } else { format!("{parent}({}).{field}", index + 1) }
}

/// A sparse matrix in compressed columns, as both versions store it.
struct SparseColumns {
    height: usize,
    /// The row of each value.
    rows: Vec<f64>,
    /// Where each column's values start, and where the last one's end.
    starts: Vec<f64>,
    values: Parts,
}

impl SparseColumns {
    fn into_dense(self, name: &str, budget: &mut Budget) -> Parsed<NamedArray> {
        const DAMAGED: &str = "the index of its sparse matrix is damaged";
        let (real, imag) = self.values;
        if !self.starts.is_sorted() {
            return Err(DAMAGED.into());
        }
        let shape = vec![self.height, self.starts.len().saturating_sub(1)];
        let mut dense = sparse::zeros(name, shape, imag.is_some(), budget)?;
        for (column, span) in self.starts.windows(2).enumerate() {
            for at in span[0] as usize..span[1] as usize {
                let part = |values: &Vec<f64>| values.get(at).copied().ok_or(DAMAGED);
                let imag = imag.as_ref().map_or(Ok(0.0), part)?;
                dense.add(&[part(&self.rows)?, column as f64], 0, part(&real)?, imag)?;
            }
        }
        Ok(dense)
    }
}
