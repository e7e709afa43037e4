//! What the noise is: how to estimate it, and how to test a model against it.

mod criterion;
mod hankel;
mod survey;
mod white;

pub use self::criterion::Criterion;
pub use self::hankel::repeats;
pub use self::survey::{FEW_SLICES, Survey};
pub use self::white::{edge, least_sigma, parameters, residual_sigma, threshold};
