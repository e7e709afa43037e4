//! Files in and out: [`read`] finds the arrays in a file, [`arrange`] makes a tensor of one, and
//! [`export_result`] saves its fit, for NumPy, MATLAB or [`open_result`].

mod arrange;
mod array;
mod budget;
mod element;
mod envi;
mod export;
mod gzip;
mod layout;
mod mat;
mod numpy;
mod read;
mod saved;
mod sparse;
mod stream;
mod table;
mod text;
mod tns;
mod variables;
mod view;

pub use arrange::arrange;
pub use array::{Axis, NamedArray, NamedFile};
pub use layout::{Crop, Fold, Hankel, Layout, PixelOrder, Slice};
pub use read::read;
pub use saved::{ExportOptions, Format, SavedResult, export_result, open_result};

/// A value, or what is wrong with the file. [`in_file`] adds the file's name.
type Parsed<T> = Result<T, String>;

fn in_file(name: &str) -> impl Fn(String) -> crate::Error {
    move |cause| crate::Error::File { name: name.into(), cause }
}
