//! For data with no exact ranks: a ladder of models, and which of them replicate. docs/tables.md explains it.
//!
//! Each rung has one column more than the one below, in whichever blocks describe the data best. A picture's maps
//! have no end of columns, so there each rung adds a whole principal map, which is far faster to fit.

mod compact;
mod maps;
mod rung;

use self::compact::Climb;
use self::maps::Principal;
use self::rung::replication_of_c;
pub use self::rung::{Weighed, weighed};
use super::budget::Budget;
use super::data::Data;
use super::fit::Fitter;
use super::stage::{Candidate, Ending, Stage};
use crate::kernel::Scalar;
use crate::model::{Factors, Fitted};
use crate::{Options, Phase, Stop};

/// No approximate model has parameters for more than this share of the entries. It would be a copy of the data.
const MOST_USED: f64 = 0.25;

/// A model with `exact` ranks, if the search ended on one, becomes the chosen rung. Every rung begins with the `held` blocks.
pub async fn climb<T: Scalar>(
    data: Data<T>,
    exact: Option<(Ending<T>, Fitted<T>)>,
    held: Option<Factors<T>>,
    options: &Options,
    stage: Stage<T>,
) -> Ending<T> {
    stage.show(&Factors::empty(data.shape), data.energy, Phase::Ladder);
    let may_be_picture = exact.is_none() && held.is_none();
    let compact = Climb::begin(&data, held, options).await;
    let principal = (may_be_picture && !compact.is_table).then(|| Principal::of(&data)).flatten();

    let (mut fitter, mut ladder) = (Fitter::new(data, stage.clone(), Budget::of(0.0)), Vec::new());
    if let Some(principal) = principal {
        ladder = principal.ladder(&mut fitter, options).await;
    }
    let mut stop = Stop::Converged;
    if ladder.is_empty() {
        (ladder, stop) = compact.ladder(&fitter.data, &stage).await;
    }
    if let Some((Ending { trust: Some(trust), noise, stop: searched, .. }, model)) = exact {
        let replication = replication_of_c(&mut fitter.data, &model.factors).into_iter().fold(1.0, f64::min);
        choose(&mut ladder, Candidate { model, trust, noise, replication, chosen: true });
        stop = searched;
    }
    let chosen = ladder.iter().find(|rung| rung.chosen).expect("a rung was chosen");
    stage.show(&chosen.model.factors, chosen.model.rss, Phase::Choose);
    Ending { stop, trust: Some(chosen.trust.clone()), noise: chosen.noise.clone(), ladder }
}

/// Makes the search's model the chosen rung, in place of any other with as many columns.
fn choose<T>(ladder: &mut Vec<Candidate<T>>, searched: Candidate<T>) {
    let columns = |rung: &Candidate<T>| rung.model.factors.ranks.iter().sum::<usize>();
    ladder.retain(|rung| columns(rung) != columns(&searched));
    ladder.iter_mut().for_each(|rung| rung.chosen = false);
    let smaller = ladder.iter().filter(|rung| columns(rung) < columns(&searched)).count();
    ladder.insert(smaller, searched);
}
