//! What the noise is: how to estimate it, how to whiten by it, and how to test a model against it.

mod correlation;
mod criterion;
mod estimate;
mod growth;
mod hankel;
mod isolated;
mod levels;
mod leverage;
mod outliers;
mod plain;
mod principal;
mod sample;
mod stray;
mod survey;
mod variance;
mod white;
mod whiten;

pub use self::criterion::{Criterion, SWOLLEN};
pub use self::estimate::Estimate;
pub use self::hankel::repeats;
pub use self::plain::is_plain;
pub use self::stray::{is_stray, without_strays};
pub use self::survey::{FEW_SLICES, LARGE, NARROW_GAP, Survey, WIDE_GAP};
pub use self::white::{edge, parameters, residual_sigma, threshold};
pub use self::whiten::Whitener;
