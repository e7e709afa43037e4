//! For data with no exact ranks: a ladder of models, and which of them replicate. docs/tables.md explains it.
//!
//! A laboratory table is a few rank-one sources and some misfit, and gets `compact` rungs. An image cube is a few
//! materials whose maps have no end of columns, and gets principal `maps`. The two are compared at equal size.

mod compact;
mod maps;
mod rung;

use self::compact::{Climb, USUAL_RUNGS};
use self::maps::Principal;
use self::rung::{noise_left_by, replication_of_c};
use super::budget::Budget;
use super::data::Data;
use super::fitter::Fitter;
use super::stage::{Candidate, Ending, Stage};
use crate::kernel::Scalar;
use crate::steps::next_step;
use crate::{Options, Phase, Stop};

/// Whether a few rank-one terms describe the data far more briefly than principal maps do.
pub async fn is_table<T: Scalar>(data: &Data<T>, options: &Options) -> bool {
    Climb::begin(data, options).await.is_table
}

/// If the search found `exact` ranks, its model becomes the chosen rung.
pub async fn climb<T: Scalar>(
    data: Data<T>,
    exact: Option<Candidate<T>>,
    options: &Options,
    stage: Stage<T>,
) -> Ending<T> {
    stage.frame().phase = Phase::Ladder;
    let compact = Climb::begin(&data, options).await;
    let principal = if exact.is_some() || compact.is_table { None } else { Principal::of(&data) };
    let width = principal.as_ref().map_or(0, |principal| principal.width);

    let (mut fitter, mut ladder) = (Fitter::new(data, stage.clone(), Budget::of(0.0)), Vec::new());
    if width <= USUAL_RUNGS {
        ladder = compact.ladder(&mut fitter.data, &stage).await;
    }
    // The maps are the rungs above the compact ones, when those end with most of one map's columns still to come.
    let reached = ladder.iter().find(|rung| rung.chosen).map_or(0, columns);
    if let Some(principal) = principal.filter(|_| width > 2 * reached) {
        ladder = principal.ladder(&mut fitter, options).await;
    }
    if let Some(exact) = exact {
        next_step().await;
        let cosines = replication_of_c(&mut fitter.data, &exact.model.factors);
        choose(&mut ladder, Candidate { replication: cosines.into_iter().fold(1.0, f64::min), ..exact });
    }
    let chosen = ladder.iter().find(|rung| rung.chosen).expect("a rung was chosen");
    stage.show(&chosen.model.factors, chosen.model.rss, Phase::Choose);
    let trust = Some(chosen.trust.clone());
    // The noise belongs to the data, so every rung reports it as the chosen one shows it.
    let noise = chosen.noise.clone().or_else(|| Some(noise_left_by(&fitter.data, &chosen.model, options)));
    ladder.iter_mut().for_each(|rung| rung.noise.clone_from(&noise));
    Ending { stop: Stop::Converged, trust, noise, ladder }
}

/// Makes the search's model the chosen rung, in place of any other with as many columns.
fn choose<T>(ladder: &mut Vec<Candidate<T>>, searched: Candidate<T>) {
    ladder.retain(|rung| columns(rung) != columns(&searched));
    ladder.iter_mut().for_each(|rung| rung.chosen = false);
    let smaller = ladder.iter().filter(|rung| columns(rung) < columns(&searched)).count();
    ladder.insert(smaller, searched);
}

fn columns<T>(rung: &Candidate<T>) -> usize {
    rung.model.factors.ranks.iter().sum()
}
