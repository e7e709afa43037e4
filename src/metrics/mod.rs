//! Measures of an answer. None of them is visible to the solver.

mod score;
mod singular_values;
mod ssim;

pub use score::{Score, score};
pub use singular_values::singular_values;
pub use ssim::ssim;
