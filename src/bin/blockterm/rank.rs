//! `blockterm rank`.

use blockterm::{Block, NumberField, RankOptions, RankSearch, Result};
use clap::Args;

use crate::choice::one_of;
use crate::files::Input;
use crate::{progress, text};

/// A tensor too large to search has a term for each fibre, which nobody wants to read.
const MOST_PRINTED: usize = 64;

#[derive(Args)]
pub struct Rank {
    /// The numbers that terms may hold [default: complex if the data is, and otherwise real]
    #[arg(long, value_parser = one_of::<NumberField>(&["real", "complex"]))]
    field: Option<NumberField>,
    /// Fixes the search's random starts
    #[arg(long, value_name = "N", default_value_t = RankOptions::default().seed)]
    seed: u32,
    /// Print the bounds and the terms as JSON, with every digit
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

impl Rank {
    pub fn run(self) -> Result<String> {
        let mut options = RankOptions::default();
        (options.field, options.seed) = (self.field, self.seed);
        let found = progress::rank(RankSearch::new(&self.input.load()?.tensor, &options)?);
        if self.json {
            let mut json = serde_json::json!(found);
            if let Some(rank) = found.rank() {
                json["rank"] = rank.into();
            }
            return Ok(json.to_string());
        }
        if found.upper > MOST_PRINTED {
            return Ok(format!("{found}\n--json prints the terms."));
        }
        Ok(found.terms.iter().enumerate().fold(found.to_string(), |report, (at, term)| {
            format!("{report}\n{}Term {}: {}", if at == 0 { "\n" } else { "" }, at + 1, outer_product(term))
        }))
    }
}

fn outer_product(term: &Block) -> String {
    let vector = |(real, imag): (&Vec<f64>, &Option<Vec<f64>>)| {
        let entry = |(at, &real): (usize, &f64)| match imag.as_ref().map_or(0.0, |imag| imag[at]) {
            0.0 => text::number(real),
            imag if real == 0.0 => format!("{}i", text::number(imag)),
            imag => {
                format!("{}{}{}i", text::number(real), if imag < 0.0 { "" } else { "+" }, text::number(imag))
            }
        };
        format!("({})", real.iter().enumerate().map(entry).collect::<Vec<_>>().join(", "))
    };
    [(&term.a, &term.a_imag), (&term.b, &term.b_imag), (&term.c, &term.c_imag)].map(vector).join(" ∘ ")
}
