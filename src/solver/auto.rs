//! HIRLS with everything chosen from the data. docs/method.md walks through it.

use super::data::Data;
use super::inquiry::Inquiry;
use super::stage::{Candidate, Ending, Goal, Stage};
use super::{Options, Stop, path, verdict};
use crate::Noise;
use crate::kernel::Scalar;
use crate::model::Factors;

pub async fn run<T: Scalar>(
    data: Data<T>,
    start: Option<Factors<T>>,
    options: Options,
    stage: Stage<T>,
    goal: Goal,
) -> Ending<T> {
    if data.energy == 0.0 {
        return Ending {
            trust: Some(verdict::of_zeros()),
            noise: Some(Noise::white(data.shape, 0.0)),
            ..Stop::Empty.into()
        };
    }

    // Learn the noise, and search for exact ranks in the data whitened by it.
    let (mut inquiry, mut exact) = (Inquiry::new(data, &options, stage.clone()), None);
    if let Some(best) = inquiry.find_ranks(start).await {
        // Fit those ranks to the whole of the data, and weigh the evidence.
        let ending = inquiry.conclude(best).await;
        if goal == Goal::Answer {
            return ending;
        }
        let (model, Ending { trust, noise, .. }) = (stage.frame().model().clone(), ending);
        exact = trust.map(|trust| Candidate { model, trust, noise, replication: 1.0, chosen: true });
    }

    // With no exact ranks, or if asked to, climb a ladder of models for as long as they replicate.
    path::climb(inquiry.into_data(), exact, &options, stage).await
}
