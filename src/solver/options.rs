use serde::{Deserialize, Serialize};

use crate::model::{check_blocks, is_complex};
use crate::{Block, Error, Result, Tensor, limits};

/// Which algorithm to run.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Method {
    /// HIRLS, with everything else chosen from the data.
    #[default]
    Auto,
    /// BTD-HIRLS: one run from an over-estimate, with one λ.
    Hirls,
    /// Alternating least squares: no penalty, so the ranks stay as given.
    Als,
    /// Alternating group lasso, over five increasing values of γ.
    Agl,
}

/// Which weights HIRLS uses.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Weights {
    /// As printed in the paper.
    #[default]
    Paper,
    /// As in the authors' code.
    Authors,
    /// Those under which the paper's objective never rises.
    Exact,
}

/// The strength of the penalty.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Lambda {
    /// The paper's rule L·R·(I+J+K)·σ, with σ estimated.
    Paper,
    /// In the data's own units.
    #[serde(untagged)]
    Value(f64),
}

/// How to fit. The default needs no tuning. An option that the method cannot honour is refused.
///
/// ```
/// let mut options = blockterm::Options::default();
/// options.method = blockterm::Method::Hirls;
/// options.max_blocks = Some(6);
/// ```
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// The algorithm.
    pub method: Method,
    /// Blocks to start from: 10, or for `Auto` its own choice. No answer has more.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_blocks: Option<usize>,
    /// Columns in each starting block: 10, or for `Auto` its own choice. No block of the answer has more.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_rank: Option<usize>,
    /// The rank of each starting block, in place of `max_blocks` and `max_rank`. Not for `Auto`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ranks: Option<Vec<usize>>,
    /// λ for `Hirls`, the last γ for `Agl`. Left out, it is chosen from the data.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lambda: Option<Lambda>,
    /// For `Hirls` only.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weights: Option<Weights>,
    /// 200 sweeps; for `Agl`, for each γ. For `Auto`, a ceiling on all its steps, and none by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_iterations: Option<usize>,
    /// Stop when the error changes by less than this share: 10⁻⁵. 0 never stops early. Not for `Auto`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<f64>,
    /// Whether `Hirls` and `Agl` drop dead columns and blocks as they go. They do by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prune: Option<bool>,
    /// Starting factors, used exactly as given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<Vec<Block>>,
    /// Fixes the random starts.
    pub seed: u32,
    /// Keep every entry of A, B and c at zero or above. Real data only.
    pub nonnegative: bool,
}

const DEFAULT_SIZE: usize = 10;
const MOST_ITERATIONS: usize = 1_000_000;

impl Options {
    /// The rank of each block of a random start.
    pub(crate) fn starting_ranks(&self) -> Vec<usize> {
        let uniform = || vec![self.max_rank.unwrap_or(DEFAULT_SIZE); self.max_blocks.unwrap_or(DEFAULT_SIZE)];
        self.ranks.clone().unwrap_or_else(uniform)
    }

    pub(crate) fn check(&self, tensor: &Tensor) -> Result<()> {
        self.check_ranges()?;
        self.check_method()?;
        self.check_start(tensor)?;
        if self.nonnegative && tensor.imag().is_some() {
            return Err(Error::invalid("nonnegative", true, "false for complex data"));
        }
        Ok(())
    }

    fn check_ranges(&self) -> Result<()> {
        for (field, count, most) in [
            ("maxBlocks", self.max_blocks, limits::MAX_COLUMNS),
            ("maxRank", self.max_rank, limits::MAX_COLUMNS),
            ("maxIterations", self.max_iterations, MOST_ITERATIONS),
        ] {
            if let Some(count) = count.filter(|count| !(1..=most).contains(count)) {
                return Err(Error::invalid(field, count, format!("a whole number from 1 to {most}")));
            }
        }
        if let Some(Lambda::Value(lambda)) = self.lambda
            && !(0.0..=1e100).contains(&lambda)
        {
            return Err(Error::invalid("lambda", lambda, "a number from 0 to 1e100, or \"paper\""));
        }
        match self.tolerance {
            Some(tolerance) if !(0.0..1.0).contains(&tolerance) => {
                Err(Error::invalid("tolerance", tolerance, "from 0 to below 1"))
            }
            _ => Ok(()),
        }
    }

    fn check_method(&self) -> Result<()> {
        use Method::{Agl, Als, Auto, Hirls};
        let method = self.method;
        let uses: [(&str, bool, &[Method]); 7] = [
            ("ranks", self.ranks.is_some(), &[Hirls, Als, Agl]),
            ("tolerance", self.tolerance.is_some(), &[Hirls, Als, Agl]),
            ("lambda", self.lambda.is_some(), &[Hirls, Agl]),
            ("lambda: \"paper\"", self.lambda == Some(Lambda::Paper), &[Hirls]),
            ("weights", self.weights.is_some(), &[Hirls]),
            ("prune", self.prune.is_some_and(|prune| prune != (method != Als)), &[Hirls, Agl]),
            // Auto imposes the constraint last, so a run that is cut short would break it.
            (
                "maxIterations with nonnegative",
                self.max_iterations.is_some() && self.nonnegative,
                &[Hirls, Als, Agl],
            ),
        ];
        let Some((option, _, methods)) =
            uses.iter().find(|(_, given, methods)| *given && !methods.contains(&method))
        else {
            return Ok(());
        };
        let name = |method: &Method| match method {
            Auto => "\"auto\"",
            Hirls => "\"hirls\"",
            Als => "\"als\"",
            Agl => "\"agl\"",
        };
        let allowed = methods.iter().map(name).collect::<Vec<_>>().join(" or ");
        Err(Error::invalid("method", name(&method), format!("{allowed} to use {option}")))
    }

    fn check_start(&self, tensor: &Tensor) -> Result<()> {
        let sized = self.max_blocks.is_some() || self.max_rank.is_some();
        let shape = tensor.shape();
        match (&self.start, &self.ranks) {
            (Some(_), ranks) if sized || ranks.is_some() => Err(Error::invalid(
                "start",
                "given with ranks, maxBlocks or maxRank",
                "given alone: it fixes them",
            )),
            (None, Some(_)) if sized => {
                Err(Error::invalid("ranks", "given with maxBlocks or maxRank", "given alone: it fixes them"))
            }
            (Some(start), _) => {
                if is_complex(start) && tensor.imag().is_none() {
                    return Err(Error::invalid("start", "complex", "real for a real tensor"));
                }
                limits::check_ranks(
                    "start",
                    &start.iter().map(|block| block.rank).collect::<Vec<_>>(),
                    shape,
                )?;
                check_blocks("start", start, shape)
            }
            (None, Some(ranks)) => limits::check_ranks("ranks", ranks, shape),
            (None, None) => {
                let default = if self.method == Method::Auto { 1 } else { DEFAULT_SIZE };
                let (blocks, rank) = (self.max_blocks.unwrap_or(default), self.max_rank.unwrap_or(default));
                limits::check_size("maxBlocks × maxRank", blocks, (blocks * rank) as f64, shape)
            }
        }
    }
}
