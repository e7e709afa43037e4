//! A model together with its noise, and what the data says of the two.

use std::sync::Arc;

use crate::kernel::Scalar;
use crate::model::{Factors, Fitted};
use crate::solver::evidence::{Evidence, PARTLY_HIDDEN, own_shares};
use crate::solver::noise::NoiseModel;
use crate::solver::propose::Search;
use crate::solver::verdict;
use crate::{Reason, Trust};

/// A learnt noise can take a model's own misfit for noise, and then that misfit's top passes for columns: many of
/// them, all under this multiple of their threshold. True columns are seldom that weak.
const SOLID: f64 = 2.5;

pub struct Hypothesis<T> {
    /// Of the given data's independent slices.
    pub model: Factors<T>,
    /// The model without the columns that its learnt noise may have left standing, if it has any.
    pub solid: Option<Factors<T>>,
    /// Largest first.
    pub ranks: Vec<usize>,
    pub noise: Arc<NoiseModel>,
    pub score: f64,
    /// Over the best model with other ranks that a move led to.
    pub lead: f64,
    pub trust: Trust,
    pub is_exact: bool,
    /// No move could improve it under its own noise.
    pub is_beyond_moves: bool,
    /// Nor could another start.
    pub is_beyond_doubt: bool,
    /// Its columns run on into the noise, so that any number of them would be a cut-off.
    pub fades: bool,
    /// Neither its columns nor its noise speak plainly against exact ranks.
    pub is_promising: bool,
    /// Some column has more of its energy in the holes than their number explains.
    pub leans_on_holes: bool,
    /// Its faintest column, as a share of the whitened model's norm.
    pub faintest: f64,
}

impl<T: Scalar> Hypothesis<T> {
    /// Whether no column can owe its standing to the whitening.
    pub fn is_solid(&self) -> bool {
        self.solid.is_none() || !self.noise.is_whitening()
    }

    /// The search must be fitting under `noise`, and the model be its latest, in SVD form.
    pub fn of(search: &Search<T>, model: &Fitted<T>, noise: Arc<NoiseModel>) -> Self {
        let fitter = &search.fitter;
        let (score, evidence) = (&fitter.score, Evidence::of(fitter, model));
        let is_unsolid = !noise.is_white() && evidence.heights.iter().flatten().any(|&height| height < SOLID);
        let is_beyond_moves = search.is_beyond_doubt(model, &evidence) && !is_unsolid;
        // A filter that is a little too weak leaves energy in the maps too, but no column near the noise.
        let runs_on = evidence.fades_into_noise() && (is_unsolid || !noise.is_whitening());
        Self {
            model: fitter.whitener.restore(model.factors.clone()),
            ranks: model.sorted_ranks(),
            score: score.of(model),
            lead: f64::INFINITY,
            trust: verdict::assess(score, model, &evidence).doubted_if(is_unsolid, Reason::WeakColumn),
            solid: is_unsolid.then(|| fitter.whitener.restore(solid_part(&model.factors, &evidence))),
            is_exact: score.is_exact(model),
            is_beyond_moves,
            is_beyond_doubt: is_beyond_moves && !noise.could_hide_signal(),
            fades: !score.is_exact(model) && runs_on,
            is_promising: score.is_exact(model) || !runs_on && !noise.looks_like_misfit(),
            leans_on_holes: evidence.least_seen < PARTLY_HIDDEN,
            faintest: own_shares(&model.factors).into_iter().fold(1.0, f64::min),
            noise,
        }
    }
}

fn solid_part<T: Scalar>(model: &Factors<T>, evidence: &Evidence) -> Factors<T> {
    let mut heights = evidence.heights.iter();
    model.map_terms(|term| {
        let heights = heights.next().expect("each block has its heights");
        term.with_columns(&(0..term.rank()).filter(|&column| heights[column] >= SOLID).collect::<Vec<_>>())
    })
}
