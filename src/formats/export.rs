//! What the .npz and .mat writers are given.

use super::budget::room;
use super::{NamedArray, Parsed};

/// Headers, names and padding take less than this for each variable.
const OVERHEAD_BYTES: usize = 1024;

/// The variables of one file.
pub struct Export<'a> {
    pub arrays: Vec<NamedArray>,
    /// A named list of whole numbers. NumPy repeats and indexes only by integers.
    pub counts: Option<(&'a str, Vec<usize>)>,
    /// A named string, in ASCII.
    pub text: Option<(&'a str, String)>,
}

impl Export<'_> {
    /// Room for the whole file, so that a shortage of memory is an error before anything is written.
    pub fn buffer(&self) -> Parsed<Vec<u8>> {
        let counts = self.counts.as_ref().map_or(0, |(_, counts)| counts.len());
        let letters = self.text.as_ref().map_or(0, |(_, text)| text.len());
        let numbers = self.arrays.iter().map(NamedArray::numbers).sum::<usize>() + counts;
        let bytes = 8 * numbers + 2 * letters + OVERHEAD_BYTES * (self.arrays.len() + 2);
        room(bytes).map_err(|_| format!("there is not enough memory for its {bytes} bytes"))
    }
}
