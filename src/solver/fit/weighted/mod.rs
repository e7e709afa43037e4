//! Fitting a model of few columns with a weight for each entry, which makes it robust to scatter and outliers.

mod equations;
mod order;
mod refine;
mod table;
mod weights;

pub use self::order::Order;
pub use self::refine::{Effort, Sweeper};
pub use self::table::{Table, part};
pub use self::weights::Unexplained;
