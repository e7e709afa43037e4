//! Whether rank-one terms describe the data more briefly than principal maps do.
//!
//! Principal directions mix a table's R sources, so that each of their R maps needs R columns. An image cube has
//! no such sources to mix, and there the two kinds of model fit about equally well with equally many columns.

use super::FAR_BETTER;
use crate::kernel::{Operator, Scalar, Spectrum, descending, energy};
use crate::model::{Factors, transposed_map};
use crate::solver::evidence::FAINT;
use crate::solver::fit::weighted::{Table, Unexplained};

/// To match four equally strong sources, principal maps need four times the columns. On photographs and
/// hyperspectral cubes they needed at most twice as many.
const MANY_MORE: usize = 3;

/// The table's weights must suit `model`, whose blocks all have rank one.
pub fn shows_a_table<T: Scalar>(table: &Table<T>, model: &Factors<T>) -> bool {
    if model.ranks.len() == 1 { is_one_source(table, model) } else { beats_principal_maps(table, model) }
}

/// Whether principal maps leave far more with as many columns as `model`, or still more with many more.
/// Both are measured with the outliers damped, since either would otherwise be judged on the scatter.
fn beats_principal_maps<T: Scalar>(table: &Table<T>, model: &Factors<T>) -> bool {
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
    // The holes were filled from `model`, so its misfit there is missing from both sides.
    let unseen = rss * (table.values.len() as f64 / table.observed().max(1) as f64 - 1.0);
    let left_by =
        |columns: usize| cleaned.energy + unseen - energy(&strengths[..columns.min(strengths.len())]);
    let rss = rss + unseen;
    // R maps of R columns hold any R terms. So fewer terms can beat the wider maps only by the luck of the noise.
    left_by(columns) > FAR_BETTER * rss || columns > MANY_MORE && left_by(MANY_MORE * columns) > rss
}

/// With one source there is nothing to mix, and so nothing to compare. Its mark is that one term leaves only a
/// faint residual, but for a few entries that hold most of the error.
fn is_one_source<T: Scalar>(table: &Table<T>, model: &Factors<T>) -> bool {
    let Unexplained { plain, weighted } = table.unexplained(model);
    weighted < FAINT * FAINT && plain > FAR_BETTER * weighted
}
