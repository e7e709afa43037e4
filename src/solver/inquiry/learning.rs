//! Learns the noise and the model in turn: the noise from the model's residual, and the model from the data
//! whitened by that noise.

use std::sync::Arc;

use crate::kernel::{Scalar, energy};
use crate::model::{Factors, Fitted, Term};
use crate::solver::data::Data;
use crate::solver::evidence::margins;
use crate::solver::fitter::Effort;
use crate::solver::noise::{Criterion, Estimate, Whitener, without_strays};
use crate::solver::search::{Best, Search};
use crate::{Noise, NoiseAssumption, NoisePart, Options, Phase};

/// The first round is misled by what the white fit absorbed, the second mends that, and a third is seldom
/// needed.
const MOST_ROUNDS: usize = 5;

/// A column less than this many times its threshold may be made of the noisiest entries alone.
const SOLID: f64 = 3.0;

/// An estimate is out of date once the residual has shrunk to this share, or if it knew only this share of the
/// outliers.
const OUTDATED: f64 = 0.9;

/// Levels that are estimated from correlated noise of one level differ by less than this.
const VERY_UNEVEN: f64 = 3.0;

/// Each reweighting removes most of the bias that the one before it left.
const REWEIGHTINGS: usize = 2;

/// Whitened data is a new problem, which earns a start and the rounds that follow it.
const STARTS_ON_WHITENING: f64 = 2.0;

/// What a round takes besides its fit, in the sweep's operations for each entry. It is many passes over the
/// tensor, none of them a fast product.
const ESTIMATE_COST: f64 = 200.0;

pub struct Learner<T> {
    is_learning: bool,
    estimate: Option<Estimate>,
    /// The noise was seen to be white before any fit, so no model can change that.
    is_known_white: bool,
    /// While the search works on whitened data: the data as it was given, and the way back to it.
    whitened: Option<(Arc<Data<T>>, Whitener)>,
}

impl<T: Scalar> Learner<T> {
    pub fn new(options: &Options) -> Self {
        let is_learning = options.noise.unwrap_or_default() == NoiseAssumption::Auto;
        Self { is_learning, estimate: None, is_known_white: false, whitened: None }
    }

    /// Whitens the search's data as far as that can be done without a model.
    pub fn look_first(&mut self, search: &mut Search<T>) {
        if !self.is_learning || search.criterion.is_sparse() {
            return;
        }
        let data = search.fitter.whole();
        let estimate =
            Estimate::from_directions(data, search.directions.clone(), search.live, &search.criterion);
        self.is_known_white = estimate.as_ref().is_some_and(Estimate::needs_no_whitening);
        if self.is_known_white {
            self.estimate = estimate;
            return search.trust_survey();
        }
        // Isolated spikes bend the directions, and so spoil whatever else was read from them.
        let may_have_spikes =
            estimate.as_ref().is_none_or(|estimate| estimate.noise.parts.contains(&NoisePart::Outliers));
        let isolated = may_have_spikes.then(|| Estimate::of_isolated(data)).flatten();
        // Whitening would be wasted on data that is not going to be searched.
        if isolated.is_some() || estimate.is_some() && !search.has_continuum() {
            self.estimate = isolated.or(estimate.map(Estimate::unanchored));
            self.whiten(search, &Factors::from_terms(search.criterion.shape, Vec::new()), true);
        }
    }

    /// Noise that is both smooth and very uneven is just what a model's own misfit looks like. So under such a
    /// noise model, columns near the threshold are the top of that misfit, and no evidence of exact ranks.
    pub fn may_be_misfit(&self, criterion: &Criterion, model: &Fitted<T>) -> bool {
        let is_uneven = |levels: &Vec<f64>| {
            let loudest = levels.iter().copied().fold(0.0, f64::max);
            levels.iter().any(|&level| VERY_UNEVEN * level < loudest)
        };
        let has_levels = self.estimate.iter().any(|estimate| estimate.noise.levels.iter().any(is_uneven));
        self.has(NoisePart::Correlation)
            && (has_levels || self.has(NoisePart::Growth))
            && margins(criterion, &model.factors, criterion.sigma(model)).iter().any(|&margin| margin < SOLID)
    }

    pub fn has_learnt(&self) -> bool {
        self.estimate.is_some()
    }

    /// Whether the noise is taken, or was seen, to be white.
    pub fn is_white(&self) -> bool {
        !self.is_learning || self.estimate.as_ref().is_some_and(Estimate::needs_no_whitening)
    }

    /// Takes note of a search that went from `before` to `after`. Says whether it uncovered a different
    /// residual, from which the noise must be learnt again.
    pub fn reconsider(&mut self, search: &Search<T>, before: &Fitted<T>, after: &Fitted<T>) -> bool {
        let (criterion, whole) = (&search.criterion, search.fitter.expanded(&after.factors));
        let kept =
            without_strays(whole.as_ref().unwrap_or(&after.factors), criterion, criterion.sigma(after));
        let has_strays = kept.ranks.len() < after.factors.ranks.len();
        // Noise that has made blocks of its own was among the directions, where the first look could not see it.
        if self.is_known_white {
            self.is_known_white = !has_strays;
            return has_strays;
        }
        let hangs_on_model =
            has_strays || !self.has_learnt() || self.has(NoisePart::Outliers) || self.has(NoisePart::Growth);
        self.is_learning
            && (hangs_on_model && before.sorted_ranks() != after.sorted_ranks()
                || after.rss < OUTDATED * before.rss)
    }

    /// Returns `best` as it is if its residual is white. Otherwise the search is left with whitened data,
    /// and a model of that is returned.
    pub async fn learn(&mut self, search: &mut Search<T>, mut best: Best<T>) -> Best<T> {
        for _ in 0..MOST_ROUNDS {
            if !self.is_learning || self.is_known_white {
                break;
            }
            // With nothing left over, even a block of one entry is structure.
            if search.criterion.is_exact(&best.model) && self.whitened.is_none() {
                self.estimate = Some(Estimate::white(search.criterion.shape, search.criterion.floor()));
                break;
            }
            let (sigma, factors) = (search.criterion.sigma(&best.model), &best.model.factors);
            let fitted = search.fitter.expanded(factors).unwrap_or_else(|| factors.clone());
            let fitted = without_strays(&fitted, &search.criterion, sigma);
            let estimate =
                Estimate::of(self.given(search), &self.restored(&fitted), &fitted, &search.criterion);
            search
                .fitter
                .budget
                .spend(ESTIMATE_COST * search.criterion.shape.iter().product::<usize>() as f64);
            let Some(estimate) = estimate else { break };
            let is_first = self.whitened.is_none();
            let is_same = self.estimate.as_ref().is_some_and(|old| old.noise.parts == estimate.noise.parts);
            let known = self.estimate.as_ref().map_or(0, |old| old.noise.outliers.len());
            let finds_more = OUTDATED * estimate.noise.outliers.len() as f64 > known as f64;
            let estimate = self.estimate.insert(estimate);
            if is_first && estimate.needs_no_whitening() {
                break;
            }
            let solid_part = |term: Term<T>| {
                let heights = search.criterion.heights(&term, sigma);
                term.leading(heights.iter().take_while(|&&height| height > SOLID).count())
            };
            let anchor = if estimate.noise.growth > 0.0 { fitted.map_terms(solid_part) } else { fitted };
            let (ranks, start) = (best.model.sorted_ranks(), self.whiten(search, &anchor, true));
            search.fitter.present(start.clone(), Phase::Noise).await;
            // The white fit is bent around the noise, and is a worse start than none.
            best = if is_first {
                search.fitter.budget.extend(STARTS_ON_WHITENING * search.cost_of_start());
                search.pilot(None).await
            } else {
                search.refit(start).await
            };
            // Large outliers hide smaller ones, and until those are found no sign of exact ranks can show.
            let is_out_of_work = search.fitter.budget.is_spent() && !finds_more;
            if !is_first && is_same && best.model.sorted_ranks() == ranks || is_out_of_work {
                break;
            }
        }
        best
    }

    /// Leaves the search with all of its data, ready for a last fit from the factors returned. A filter
    /// would mix signs, so a fit under constraints goes without it.
    pub async fn conclude(
        &mut self,
        search: &mut Search<T>,
        factors: Factors<T>,
        is_constrained: bool,
    ) -> Factors<T> {
        let mut factors = search.fitter.decompress(factors);
        if self.has(NoisePart::Growth) {
            for _ in 0..REWEIGHTINGS {
                let start = self.whiten(search, &factors, true);
                let start = search.fitter.decompress(start);
                factors = search.fitter.least_squares(start, &search.criterion, Effort::TRIAL).await.factors;
            }
        }
        if is_constrained && self.has(NoisePart::Correlation) {
            let start = self.whiten(search, &factors, false);
            factors = search.fitter.decompress(start);
        }
        factors
    }

    /// The noise, in the units of the data as it was given. `sigma` is the level of the last fit's residual.
    pub fn noise(&self, shape: [usize; 3], sigma: f64) -> Noise {
        match &self.estimate {
            Some(estimate) if !estimate.needs_no_whitening() => estimate.noise.clone(),
            estimate => {
                let parts = estimate.iter().flat_map(|estimate| estimate.noise.parts.clone()).collect();
                Noise { parts, ..Noise::white(shape, sigma) }
            }
        }
    }

    /// Ends the search, and hands back the data as it was given, with its holes empty.
    pub fn into_given(self, search: Search<T>) -> Data<T> {
        let mut fitter = search.fitter;
        fitter.stage.frame().restore_by(None);
        fitter.decompress(Factors::from_terms(fitter.data.shape, Vec::new()));
        let mut data = self.whitened.and_then(|(data, _)| Arc::into_inner(data)).unwrap_or(fitter.data);
        data.clear_holes();
        data
    }

    fn has(&self, part: NoisePart) -> bool {
        self.estimate.as_ref().is_some_and(|estimate| estimate.noise.parts.contains(&part))
    }

    /// The data before it was whitened.
    pub fn given<'a>(&'a self, search: &'a Search<T>) -> &'a Data<T> {
        self.whitened.as_ref().map_or(search.fitter.whole(), |(data, _)| data)
    }

    fn restored(&self, factors: &Factors<T>) -> Factors<T> {
        self.whitened.iter().fold(factors.clone(), |factors, (_, whitener)| whitener.restore(factors))
    }

    /// Gives the search the data whitened by the latest estimate. `anchor` is a model of the search's whole
    /// data; it is returned as a model of the new data.
    fn whiten(&mut self, search: &mut Search<T>, anchor: &Factors<T>, with_filter: bool) -> Factors<T> {
        let (anchor, estimate) =
            (self.restored(anchor), self.estimate.as_ref().expect("the noise is learnt first"));
        // The old data goes first, so that no more than two tensors are ever held.
        let old = search.fitter.replace(Data::from_entries([1; 3], vec![T::zero()], 1.0));
        let given = self.whitened.take().map_or(Arc::new(old), |(given, _)| given);
        let (whitener, mut data) = Whitener::apply(estimate, &given, &anchor, with_filter);
        // Holes left at zero would look like further signals to the survey.
        let anchor = whitener.whiten(anchor);
        if !data.is_complete() {
            data.misfit_of(&anchor);
        }
        search.fitter.replace(data);
        // Elsewhere the residual measures the level, but scaled residuals are quieter than the loudest.
        search.survey(if estimate.noise.growth > 0.0 { whitener.sigma } else { 0.0 });

        let (data, back) = (given.clone(), whitener.clone());
        search.fitter.stage.frame().restore_by(Some(Box::new(move |factors| {
            let factors = back.restore(factors.clone());
            Fitted { rss: misfit(&data, &factors), factors }
        })));
        let start = search.fitter.projected(anchor);
        self.whitened = Some((given, whitener));
        start.map_terms(|term| term.svd_form(0.0))
    }
}

/// The residual sum of squares, which unlike `Data::misfit_of` leaves the data as it is.
fn misfit<T: Scalar>(data: &Data<T>, factors: &Factors<T>) -> f64 {
    let [i, j, k] = data.shape;
    let (mut measured, mut fitted) = (vec![T::zero(); j * k], vec![T::zero(); j * k]);
    let of_row = |row: usize| {
        data.row_into(row, &mut measured);
        factors.row_into(row, &mut fitted);
        fitted
            .iter_mut()
            .zip(&measured)
            .for_each(|(x, &y)| *x = if y.real().is_nan() { T::zero() } else { y - *x });
        energy(&fitted)
    };
    (0..i).map(of_row).sum()
}
