//! For data with no exact ranks: a ladder of models, and which of them replicate.

mod cube;

use super::budget::Budget;
use super::data::Data;
use super::fitter::Fitter;
use super::stage::{Candidate, Ending, Stage};
use crate::Options;
use crate::kernel::Scalar;

/// `searched` is what the search for exact ranks ended with. It is marked as chosen if they are exact.
pub async fn climb<T: Scalar>(
    data: Data<T>,
    searched: Candidate<T>,
    options: &Options,
    stage: Stage<T>,
) -> Ending<T> {
    if searched.chosen {
        stage.show(&searched.model.factors, searched.model.rss, crate::Phase::Choose);
        return Ending {
            stop: crate::Stop::Converged,
            trust: Some(searched.trust.clone()),
            noise: searched.noise.clone(),
            ladder: vec![searched],
        };
    }
    cube::approximate(&mut Fitter::new(data, stage, Budget::of(0.0)), options).await
}
