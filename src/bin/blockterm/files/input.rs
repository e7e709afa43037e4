//! Flags in, tensor out: what every subcommand that works on a tensor starts with.

use std::path::PathBuf;

use blockterm::formats::{Layout, NamedArray, arrange, read};
use blockterm::{Error, Result, Tensor};
use clap::Args;

use super::Loaded;
use crate::layout::{LayoutFlags, suggested_flag};
use crate::text;

/// Flatten this after a subcommand's own flags, or its headings in `--help` would cover those too.
#[derive(Args)]
pub struct Input {
    /// A data file; or an ENVI header and its data; or matrices to stack as slices
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The array to use, as `info` names it [default: the only one with the most axes]
    #[arg(long, value_name = "NAME")]
    array: Option<String>,
    #[command(flatten)]
    layout: LayoutFlags,
}

/// A tensor, and where it came from.
pub struct Data {
    pub tensor: Tensor,
    /// The array's name and its file's, for a summary.
    pub source: String,
    /// `None` if the array was taken as it is.
    pub layout: Option<Layout>,
}

impl Input {
    /// Reads the files, and says on standard error what was passed over or assumed.
    pub fn load(self) -> Result<Data> {
        let layout = Some(Layout::from(self.layout)).filter(|layout| *layout != Layout::default());
        let arrays = read(&Loaded::from_paths(&self.files)?.files())?;
        let array = choose(arrays, self.array.as_deref())?;
        if let Some(flag) = suggested_flag(&array).filter(|_| layout.is_none()) {
            eprintln!("note: taking a matrix as a single slice; {flag} would make it a cube");
        }
        let tensor = arrange(&array, &layout.clone().unwrap_or_default())?;
        Ok(Data { tensor, source: source(&self.files, &array.name), layout })
    }
}

/// The array called `name`, or else the one that stands out from the lists and scalars saved beside it.
fn choose(mut arrays: Vec<NamedArray>, name: Option<&str>) -> Result<NamedArray> {
    let axes = |array: &NamedArray| array.shape.iter().filter(|&&length| length > 1).count().min(3);
    let most = arrays.iter().map(axes).max();
    let wanted = |array: &NamedArray| name.map_or(Some(axes(array)) == most, |name| array.name == name);
    if let [only] = (0..arrays.len()).filter(|&at| wanted(&arrays[at])).collect::<Vec<_>>()[..] {
        return Ok(arrays.swap_remove(only));
    }
    let names: Vec<_> = arrays.iter().map(|array| format!("\"{}\"", array.name)).collect();
    Err(Error::Invalid {
        field: "array".into(),
        value: name.map_or("not given".into(), |name| format!("\"{name}\"")),
        allowed: format!("one of {}", text::first_few(&names)),
    })
}

/// An array that is a whole file already bears the file's name.
fn source(files: &[PathBuf], array: &str) -> String {
    match files {
        [file] if !array.starts_with(&file.display().to_string()) => format!("{array} in {}", file.display()),
        _ => array.into(),
    }
}
