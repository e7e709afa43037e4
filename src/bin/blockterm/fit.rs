//! `blockterm fit`.

use std::path::PathBuf;

use blockterm::formats::{Layout, NamedArray, SavedResult, arrange, read};
use blockterm::{Error, Result, Solver};
use clap::Args;
use clap::builder::{PathBufValueParser, TypedValueParser};

use crate::files::{Destination, Loaded};
use crate::layout::{LayoutFlags, suggested_flag};
use crate::options::OptionFlags;
use crate::{progress, summary, text};

#[derive(Args)]
pub struct Fit {
    /// A data file; or an ENVI header and its data; or matrices to stack as slices
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The array to fit, as `info` names it [default: the only one with the most axes]
    #[arg(long, value_name = "NAME")]
    array: Option<String>,
    /// Save the factors, the restored tensor and the settings as .npz or .mat
    #[arg(long, value_name = "FILE", value_parser = PathBufValueParser::new().try_map(Destination::parse))]
    out: Option<Destination>,
    /// Leave the restored tensor out of the saved file
    #[arg(long, requires = "out")]
    factors_only: bool,
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    layout: LayoutFlags,
    #[command(flatten)]
    options: OptionFlags,
}

impl Fit {
    pub fn run(self) -> Result<String> {
        if let Some(out) = &self.out {
            out.check(&self.files)?;
        }
        let (layout, options) = (Layout::from(self.layout), self.options.into());
        let arrays = read(&Loaded::from_paths(&self.files)?.files())?;
        let array = choose(arrays, self.array.as_deref())?;
        if let Some(flag) = suggested_flag(&array).filter(|_| layout == Layout::default()) {
            eprintln!("note: fitting a matrix as a single slice; {flag} would make it a cube");
        }
        let (source, tensor) = (source(&self.files, &array.name), arrange(&array, &layout)?);
        drop(array);

        let fit = progress::run(Solver::new(tensor, &options)?, &options);
        let mut result = SavedResult::new(fit, options, source);
        result.layout = (layout != Layout::default()).then_some(layout);
        if let Some(out) = &self.out {
            out.save(&result, !self.factors_only)?;
        }
        Ok(if self.json { summary::json(&result).to_string() } else { summary::text(&result) })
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
