//! Whether rank-one terms describe the data more briefly than principal maps do.
//!
//! Principal directions mix a table's R sources, so that each of their R maps needs R columns. An image cube has
//! no such sources to mix, and there the two kinds of model fit about equally well with equally many columns.

use super::FAR_BETTER;
use crate::kernel::{Operator, Scalar, Spectrum, descending, energy};
use crate::model::{Factors, transposed_map};
use crate::solver::weighted::Table;

/// To match four equally strong sources, principal maps need four times the columns. On photographs and
/// hyperspectral cubes they needed at most twice as many.
const MANY_MORE: usize = 3;

/// Whether principal maps leave far more with as many columns as `model`, or still more with many more.
/// Both are measured with the outliers damped, since either would otherwise be judged on the scatter.
pub fn beats_principal_maps<T: Scalar>(table: &Table<T>, model: &Factors<T>) -> bool {
    let (mut cleaned, columns) = (table.cleaned(model), model.a.ncols());
    let directions = Spectrum::of(&cleaned, columns).vectors;
    let maps = cleaned.times(directions.columns(0, columns.min(directions.ncols())));
    let strengths: Vec<f64> = maps
        .column_iter()
        .flat_map(|map| {
            Spectrum::of(&transposed_map(map.as_slice(), table.shape), MANY_MORE * columns).values
        })
        .collect();
    let strengths: Vec<f64> = descending(&strengths).into_iter().map(|at| strengths[at]).collect();
    let rss = cleaned.misfit_of(model);
    let left_by = |columns: usize| cleaned.energy - energy(&strengths[..columns.min(strengths.len())]);
    left_by(columns) > FAR_BETTER * rss || left_by(MANY_MORE * columns) > rss
}
