//! Block-term decomposition of a three-way tensor.

mod error;
mod limits;
mod tensor;

pub use error::{Error, Result};
pub use limits::{MAX_COLUMNS, MAX_ENTRIES};
pub use tensor::Tensor;
