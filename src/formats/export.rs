//! What the .npz and .mat writers are given, and the simplest thing that they write: one tensor.

use super::budget::{headroom, room};
use super::{Format, NamedArray, Parsed, in_file, mat, numpy};
use crate::{Result, Tensor};

/// Headers, names and padding take less than this for each variable.
const OVERHEAD_BYTES: usize = 1024;

/// The variables of one file. The list and the string are left out if they have no name.
pub struct Export<'a> {
    pub arrays: Vec<NamedArray>,
    /// A named list of whole numbers. NumPy repeats and indexes only by integers.
    pub counts: (&'a str, Vec<usize>),
    /// A named string, in ASCII.
    pub text: (&'a str, String),
}

/// The bytes of a file that holds only this tensor, as `X`.
///
/// ```
/// use blockterm::formats::{Format, NamedFile, export_tensor, read};
/// use blockterm::{Recipe, generate};
///
/// let tensor = generate(&Recipe::new([4, 3, 2], &[1], 30.0, 1))?.tensor;
/// let bytes = export_tensor(&tensor, Format::Mat)?;
/// assert_eq!(read(&[NamedFile { name: "x.mat", bytes: &bytes }])?[0].data, tensor.data());
/// # Ok::<(), blockterm::Error>(())
/// ```
pub fn export_tensor(tensor: &Tensor, format: Format) -> Result<Vec<u8>> {
    let write = || {
        headroom(size_of_val(tensor.data()) * (1 + usize::from(tensor.imag().is_some())))?;
        let (data, imag) = tensor.clone().into_parts();
        let arrays = vec![NamedArray::new("X", tensor.shape().into(), data, imag)];
        let export = Export { arrays, counts: ("", Vec::new()), text: ("", String::new()) };
        match format {
            Format::Npz => numpy::write_npz(&export),
            Format::Mat => mat::write(&export),
        }
    };
    write().map_err(in_file("the exported file"))
}

impl Export<'_> {
    /// Room for the whole file, so that a shortage of memory is an error before anything is written.
    pub fn buffer(&self) -> Parsed<Vec<u8>> {
        let numbers = self.arrays.iter().map(NamedArray::numbers).sum::<usize>() + self.counts.1.len();
        let bytes = 8 * numbers + 2 * self.text.1.len() + OVERHEAD_BYTES * (self.arrays.len() + 2);
        room(bytes).map_err(|_| format!("there is not enough memory for its {bytes} bytes"))
    }
}
