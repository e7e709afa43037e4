//! What both kinds of ladder say about a model.

use nalgebra::DMatrix;

use crate::kernel::{Operator, Scalar, factorise, gram, solve, unit_columns};
use crate::model::{Factors, Fitted};
use crate::solver::budget::Budget;
use crate::solver::data::Data;
use crate::solver::evidence::Evidence;
use crate::solver::fit::Fitter;
use crate::solver::fit::weighted::{Order, Table};
use crate::solver::stage::{Candidate, Stage};
use crate::solver::verdict;
use crate::{Noise, NoisePart, Reason, Trust};

/// A rung that is not chosen yet, with the verdict "approximate". The fitter's data must suit the model.
pub fn approximate<T: Scalar>(fitter: &Fitter<T>, model: Fitted<T>, replication: f64) -> Candidate<T> {
    let seen = Fitted { rss: model.rss - fitter.data.discarded, ..model.clone() }.in_svd_form();
    let evidence = Evidence::of(fitter, &seen);
    let trust = verdict::assess(&fitter.score, &seen, &evidence).doubted_if(true, Reason::NoExactRanks);
    let noise = Some(Noise::white(fitter.data.shape, evidence.sigma));
    Candidate { model, trust: Trust { set_aside: Some(0.0), ..trust }, noise, replication, chosen: false }
}

/// A weighted fit, as it saw the data.
pub struct Weighed<T> {
    /// Holds the data in the table's order, with holes for the entries that had next to no weight.
    pub fitter: Fitter<T>,
    pub model: Fitted<T>,
    /// At unit level, with the entries that had next to no weight.
    pub noise: Noise,
    /// Their share of the data's energy.
    pub set_aside: f64,
}

pub fn weighed<T: Scalar>(
    table: &Table<T>,
    order: &Order,
    model: &Factors<T>,
    stage: &Stage<T>,
) -> Weighed<T> {
    let (data, outliers, set_aside) = table.without_ignored(order);
    let parts = (!outliers.is_empty()).then_some(NoisePart::Outliers).into_iter().collect();
    let mut fitter = Fitter::new(data, stage.clone(), Budget::of(0.0));
    let model = Fitted { rss: fitter.data.misfit_of(model), factors: model.clone() };
    Weighed { fitter, model, noise: Noise { outliers, parts, ..Noise::white(order.shape, 1.0) }, set_aside }
}

/// For models too wide to refit whole: each block's cosine between its c as fitted to the even pixels, and to
/// the odd ones, with the maps held. Fills the data's holes from the model.
pub fn replication_of_c<T: Scalar>(data: &mut Data<T>, factors: &Factors<T>) -> Vec<f64> {
    if factors.ranks.is_empty() {
        return Vec::new();
    }
    data.misfit_of(factors);
    let [even, odd]: [DMatrix<T>; 2] = [0, 1].map(|parity| {
        let mut maps = factors.maps();
        (parity..maps.nrows()).step_by(2).for_each(|pixel| maps.fill_row(pixel, T::zero()));
        let (mut c, mut system) = (data.adjoint_times(maps.as_view()), gram(maps.as_view()));
        factorise(&mut system.as_view_mut());
        solve(&mut c.as_view_mut(), system.as_view());
        unit_columns(&c)
    });
    even.column_iter().zip(odd.column_iter()).map(|(p, q)| p.dotc(&q).modulus().min(1.0)).collect()
}
