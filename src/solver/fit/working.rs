//! From the given data and a noise model to the problem that a fitter works on.

use std::sync::Arc;

use super::kriging::Kriging;
use super::weighted::Table;
use super::{Fitter, Loss};
use crate::kernel::{Scalar, or_zero};
use crate::model::{Factors, Fitted};
use crate::solver::data::Data;
use crate::solver::given::Given;
use crate::solver::noise::NoiseModel;
use crate::solver::score::Score;

/// Weights make a fit with holes converge far faster, but take three times the data's memory. Past this many
/// entries, 16 MB of real ones, the holes are filled from the model instead.
const MOST_WEIGHTED_ENTRIES: usize = 1 << 21;

/// The steps that first fill the holes under correlated noise. Later ones only follow the model's changes.
const FIRST_STEPS: usize = 12;

impl<T: Scalar> Fitter<T> {
    /// Frees the working data, so that it is never held together with another.
    pub fn release(&mut self) {
        (self.data, self.loss, self.whole, self.assumed) = (Data::nothing(), Loss::Plain, None, None);
        self.obey(self.rules);
    }

    /// The same, unless the data is small and may serve again.
    pub fn make_room(&mut self) {
        if self.assumed.is_none() || self.data.observed > MOST_WEIGHTED_ENTRIES {
            self.release();
        }
    }

    /// From now on fits under this noise, which was learnt from `model`. Returns that model, whitened. A filter
    /// would mix signs, so a fit under constraints must do without it.
    pub fn assume(
        &mut self,
        given: &Arc<Given<T>>,
        noise: &Arc<NoiseModel>,
        model: &Factors<T>,
        may_filter: bool,
    ) -> Factors<T> {
        if self.assumed.as_ref().is_some_and(|assumed| Arc::ptr_eq(assumed, noise)) && self.whole.is_none() {
            return self.whitener.whiten(model.clone());
        }
        self.release();
        let (mut entries, mut whitener) = (noise.levelled(given), noise.whitener.clone());
        if !may_filter {
            whitener.filters.clear();
        }
        let observed = entries.iter().filter(|entry| !entry.real().is_nan()).count();
        // The sweeps' small constants assume data of about unit size.
        let total: f64 = entries.iter().map(|entry| or_zero(entry.modulus_squared())).sum();
        let unit = if total > 0.0 { (total / observed as f64).sqrt() } else { 1.0 };
        entries.iter_mut().for_each(|entry| *entry = entry.scale(unit.recip()));
        whitener.levels[2].iter_mut().for_each(|level| *level *= unit);
        let (whitened, has_holes) = (whitener.whiten(model.clone()), observed < entries.len());

        if whitener.is_filtering() && has_holes {
            let mut kriging = Kriging::new(whitener.clone(), entries);
            self.budget.spend(FIRST_STEPS as f64 * kriging.cost());
            (self.data, self.loss) = (kriging.fill(&whitened, FIRST_STEPS).0, Loss::Correlated(kriging));
        } else {
            whitener.filter(&mut entries, false);
            let weights = noise.weights();
            if weights.is_some() || has_holes && entries.len() <= MOST_WEIGHTED_ENTRIES {
                self.loss = Loss::Weighted(Table::from_entries(given.axes, &entries, weights.as_deref()));
            }
            self.data = Data::from_entries(given.axes, entries, 1.0);
        }
        self.score =
            Score::new(&self.data, given.repeats, noise.cost + 2.0 * observed as f64 * libm::log(unit));
        self.score.is_whitened = noise.is_whitening();
        self.score.unevenness = noise.unevenness();
        if !matches!(self.loss, Loss::Plain) || has_holes {
            self.misfit(&whitened);
        }

        let (given, back, is_plain) = (given.clone(), whitener.clone(), noise.is_white() && given.is_whole());
        let scale = back.levels.iter().map(|levels| levels[0].powi(2)).product::<f64>();
        self.restore = Some(Arc::new(move |model| {
            let factors = given.expand(back.restore(model.factors.clone()));
            Fitted { rss: if is_plain { model.rss * scale } else { given.data.misfit(&factors) }, factors }
        }));
        self.assumed = (noise.is_white() && !has_holes).then(|| noise.clone());
        self.whitener = whitener;
        whitened
    }
}
