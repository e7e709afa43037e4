//! `blockterm fit`.

use blockterm::formats::SavedResult;
use blockterm::{Result, Solver};
use clap::Args;
use clap::builder::{PathBufValueParser, TypedValueParser};

use crate::files::{Data, Destination, Input};
use crate::options::OptionFlags;
use crate::{progress, summary};

#[derive(Args)]
pub struct Fit {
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
    input: Input,
    #[command(flatten)]
    options: OptionFlags,
}

impl Fit {
    pub fn run(self) -> Result<String> {
        if let Some(out) = &self.out {
            out.check(&self.input.files)?;
        }
        let options = self.options.try_into()?;
        let Data { tensor, source, layout } = self.input.load()?;
        let fit = progress::fit(Solver::new(tensor, &options)?, &options);
        let mut result = SavedResult::new(fit, options, source);
        result.layout = layout;
        if let Some(out) = &self.out {
            out.save(&result, !self.factors_only)?;
        }
        Ok(if self.json { summary::json(&result).to_string() } else { summary::text(&result) })
    }
}
