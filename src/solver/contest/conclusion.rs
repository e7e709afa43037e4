//! From the best hypothesis to an answer.

use super::guesswork::guesswork;
use super::{Contest, Hypothesis};
use crate::kernel::Scalar;
use crate::solver::budget::Budget;
use crate::solver::constrain::constrain;
use crate::solver::evidence::{Evidence, FAINT};
use crate::solver::fit::Effort;
use crate::solver::stage::Ending;
use crate::solver::verdict;
use crate::{NoiseAssumption, NoisePart, Phase, Reason, Stop, Trust};

/// A tensor with fewer entries than this has no ladder to climb, since its halves say nothing.
const TINY: usize = 100;

/// A detector whose response is not quite linear adds exact terms of up to about this share of the signal.
const TRACE: f64 = FAINT / 10.0;

/// A pattern that is this many times weaker than every column is more likely a flaw of the noise model than a part.
const FAR_ABOVE: f64 = 1.0 / FAINT;

/// A block is in doubt if more of its energy than this is a guess, which is a fifth of its size.
const MOST_GUESSED: f64 = 0.04;

impl<T: Scalar> Contest<'_, T> {
    /// Whether the best model is a better answer than a cut-off.
    pub fn has_exact_ranks(&self) -> bool {
        let Self { best, inquiry, options, .. } = self;
        let has_no_ladder = inquiry.assumption == NoiseAssumption::None || inquiry.given.data.observed < TINY;
        let is_sound = !best.fades && !self.may_be_misfit() && (self.is_confirmed() || self.is_plausible());
        (is_sound || has_no_ladder) && options.blocks.is_none_or(|blocks| blocks == best.ranks.len())
    }

    fn is_capped(&self) -> bool {
        self.best.ranks.len() >= self.inquiry.search.ceilings.blocks
    }

    /// Whether the model and its noise may only be sharing out what no model of this kind describes.
    fn may_be_misfit(&self) -> bool {
        let Hypothesis { noise, trust, faintest, is_exact, .. } = &self.best;
        !noise.is_white() && *faintest < if noise.looks_like_misfit() { FAINT } else { TRACE }
            || self.is_capped() && noise.parts.contains(&NoisePart::Covariance)
            || !is_exact && trust.reasons.contains(&Reason::TooManyParameters)
    }

    /// A flexible noise model can make any few columns of a small table stand just above it, so columns that are not
    /// solid need more than a second start.
    fn is_confirmed(&self) -> bool {
        let is_clear = !self.standing.starts_disagree() && self.best.trust.gap > Some(verdict::WEAK);
        self.is_settled() && (self.best.is_solid() || is_clear)
    }

    /// Whether the model can stand on its own evidence, though no other start has reached it.
    fn is_plausible(&self) -> bool {
        let Hypothesis { noise, trust, leans_on_holes, .. } = &self.best;
        let leaves_noise = trust.residual_is_noise
            || self.is_capped() && noise.is_white()
            || trust.gap > Some(FAR_ABOVE) && !noise.looks_like_misfit();
        let is_contrived = *leans_on_holes || trust.reasons.contains(&Reason::CancellingBlocks);
        leaves_noise && self.best.is_solid() && !is_contrived
    }

    /// Fits the best ranks to the end, shows that model, and judges it.
    pub async fn conclude(&mut self) -> Ending<T> {
        let is_spent = self.is_out_of_work() && !self.is_settled();
        let Self { options, inquiry, best, standing, .. } = self;
        let (given, fitter, mut trust) = (&inquiry.given, &mut inquiry.search.fitter, best.trust.clone());
        fitter.budget = Budget::for_data(given);
        let whitened = fitter.assume(given, &best.noise, &best.model, !options.is_constrained());
        let model = if options.is_constrained() {
            let factors = constrain(fitter, whitened, options).await.factors;
            let restored = fitter.whitener.restore(factors);
            // The verdict needs the filter that the fit went without, but the answer must keep its signs.
            let whitened = fitter.assume(given, &best.noise, &restored, true);
            let model = fitter.present(whitened, Phase::Constrain).await.in_svd_form();
            trust = verdict::assess(&fitter.score, &model, &Evidence::of(fitter, &model));
            let answer = given.expand(restored);
            fitter.stage.show(&answer, given.data.misfit(&answer), Phase::Constrain);
            model
        } else {
            fitter.least_squares(whitened, Effort::FINAL).await
        };
        let unit = fitter.whitener.levels[2][0] / best.noise.whitener.levels[2][0];
        let sigma = unit * fitter.score.residual_sigma(&model);
        let (noise, set_aside) = best.noise.report(given, sigma);
        let levels = best.noise.whitener.without_filters();
        let levelled =
            levels.whiten(fitter.whitener.restore(model.factors)).map_terms(|term| term.svd_form(0.0));
        let is_complete = fitter.data.observed == given.shape.iter().product::<usize>()
            && !best.noise.parts.contains(&NoisePart::Pile);
        fitter.release();
        let is_guessed = !is_complete
            && guesswork(&levelled, given.axes, &best.noise.readings(given), sigma) > MOST_GUESSED;
        let trust = trust.doubted_if(is_guessed, Reason::HiddenColumn);
        let trust = verdict::of_search(trust, *standing, &best.ranks, given.shape, inquiry.search.ceilings);
        Ending {
            trust: Some(Trust { set_aside: Some(set_aside), ..trust.doubted_if(is_spent, Reason::Budget) }),
            noise: Some(noise),
            ..if is_spent { Stop::Budget } else { Stop::Converged }.into()
        }
    }
}
