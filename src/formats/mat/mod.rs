//! MATLAB's .mat. Version 4 is a row of plain matrices. Versions 5 to 7 are tagged binary data, and version
//! 7.3 is HDF5 behind the same header.

mod hdf5;
mod old_layout;
mod tagged;
mod v4;
mod v5;
mod write;

use super::Parsed;
use super::variables::Variables;
pub use write::write;

const HEADER_BYTES: usize = 128;

pub fn is_mat(bytes: &[u8]) -> bool {
    bytes.starts_with(b"MATLAB ") && bytes.get(8) == Some(&b'.')
        || version(bytes).is_some()
        || v4::is_start(bytes)
}

pub fn read(bytes: &[u8], found: &mut Variables) -> Parsed<()> {
    match version(bytes) {
        Some((1, big_endian)) => v5::read(&bytes[HEADER_BYTES..], big_endian, found),
        Some(_) => hdf5::read(bytes, found),
        None if v4::is_start(bytes) => v4::read(bytes, found),
        None => Err("its MAT-file header is truncated or damaged".into()),
    }
}

/// Refuses a version 5 to 7 file whose first variable is too large, from the start of the file.
pub fn check_first(start: &[u8]) -> Parsed<()> {
    match version(start) {
        Some((1, big_endian)) => v5::check_first(&start[HEADER_BYTES..], big_endian),
        _ => Ok(()),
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

/// Why an instance of a `classdef` class is passed over, and what to save in its place.
fn unread_instance(path: &str, class: &str) -> String {
    let array = if class.ends_with("table") { "table2array" } else { "double" };
    format!("{path} is a {class}; save {array}({path})")
}

/// The path of one cell, as MATLAB would index it.
fn cell_path(parent: &str, index: usize) -> String {
    format!("{parent}{{{}}}", index + 1)
}

/// The path of a field in one of `count` structs.
fn field_path(parent: &str, index: usize, count: usize, field: &str) -> String {
    if count == 1 { format!("{parent}.{field}") } else { format!("{parent}({}).{field}", index + 1) }
}
