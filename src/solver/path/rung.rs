//! What both kinds of ladder say about a model.

use nalgebra::DMatrix;

use crate::kernel::{Operator, Scalar, factorise, gram, solve, unit_columns};
use crate::model::{Factors, Fitted};
use crate::solver::data::Data;
use crate::solver::noise::{Criterion, Estimate, residual_sigma};
use crate::solver::stage::Candidate;
use crate::solver::verdict;
use crate::{Noise, Options, Reason};

/// A rung that is not chosen yet, with the verdict "approximate". Fills the data's holes from the model.
pub fn approximate<T: Scalar>(data: &mut Data<T>, factors: Factors<T>, replication: f64) -> Candidate<T> {
    let model = Fitted { rss: data.misfit_of(&factors), factors };
    let trust = verdict::assess(data, &Criterion::new(data, f64::INFINITY, 1.0), &model);
    Candidate {
        model,
        trust: trust.doubted_if(true, Reason::NoExactRanks),
        noise: None,
        replication,
        chosen: false,
    }
}

/// The noise that a model leaves, which is taken to be white if it may not, or cannot, be learnt.
pub fn noise_left_by<T: Scalar>(data: &Data<T>, model: &Fitted<T>, options: &Options) -> Noise {
    let (criterion, factors) = (Criterion::new(data, f64::INFINITY, 1.0), &model.factors);
    let learnt = options.learns_noise().then(|| Estimate::of(data, factors, factors, &criterion)).flatten();
    let sigma = residual_sigma(model.rss, data.observed, data.shape, &factors.ranks);
    learnt.map_or_else(|| Noise::white(data.shape, sigma), |estimate| estimate.noise)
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
