//! The ladder for data such as hyperspectral cubes, whose maps have no true rank: their singular values fall
//! away smoothly into the noise. The aim becomes the least error, and each rung adds a whole principal map.

mod endmembers;
mod fill;
mod shrink;

use super::compact::USUAL_RUNGS;
use super::rung::{approximate, replication_of_c};
use crate::kernel::{Operator, Scalar, Spectrum};
use crate::model::{Factors, Fitted, transposed_map};
use crate::solver::constrain;
use crate::solver::data::Data;
use crate::solver::fitter::Fitter;
use crate::solver::noise::{Criterion, Survey, edge};
use crate::solver::options::Ceilings;
use crate::solver::stage::Candidate;
use crate::steps::next_step;
use crate::{Noise, Options, Reason, Trust};

/// Real noise is not white, so that nearly every direction can stand above it. Only this many are kept.
const MOST_BLOCKS: usize = 12;

/// The principal directions of the last mode.
pub struct Principal<T> {
    survey: Survey<T>,
    /// The data with a first guess in its holes, if it has any.
    filled: Option<Data<T>>,
    /// How many columns of the strongest map stand above the noise, among those that were examined.
    pub width: usize,
}

impl<T: Scalar> Principal<T> {
    /// `None` if the maps are so small that one wider than the compact rungs would have nearly as many
    /// parameters as pixels, and so be a copy of the data and no model of it.
    pub fn of(data: &Data<T>) -> Option<Self> {
        let [i, j, _] = data.shape;
        if i.min(j) < 2 * USUAL_RUNGS {
            return None;
        }
        let filled = (!data.is_complete()).then(|| fill::interpolated(data));
        let data = filled.as_ref().unwrap_or(data);
        let survey = Survey::of(data);
        let map = data.times(survey.spectrum.vectors.columns(0, 1));
        let values = Spectrum::of(&transposed_map(map.as_slice(), data.shape), 2 * USUAL_RUNGS).values;
        let width = values.iter().take_while(|&&value| value > survey.sigma * edge(i, j, 0.0)).count();
        Some(Self { survey, filled, width })
    }

    /// The last rung is the chosen one. Under a constraint it is the only one.
    pub async fn ladder(self, fitter: &mut Fitter<T>, options: &Options) -> Vec<Candidate<T>> {
        let (Self { survey, filled, .. }, ceilings) = (self, Ceilings::new(fitter.data.shape, options));
        let mut wanted = survey.signals.min(MOST_BLOCKS);
        if options.is_constrained() {
            wanted = endmembers::count(&survey.spectrum.values[..wanted]);
        }
        let blocks = wanted.clamp(1, ceilings.blocks);
        let (mut factors, margins) = shrink::shrink(fitter, filled, &survey, blocks, ceilings.rank).await;
        if options.is_constrained() {
            let start = endmembers::start(&fitter.data, &factors, options.nonnegative_modes());
            let criterion = Criterion::new(&fitter.data, survey.ceiling, 1.0);
            factors = constrain::fit_maps(fitter, &criterion, start, options).await.factors;
        }
        next_step().await;
        let cosines = replication_of_c(&mut fitter.data, &factors);
        let replication = |blocks: usize| cosines.iter().take(blocks).copied().fold(1.0, f64::min);
        let mut top = approximate(&mut fitter.data, factors, replication(blocks));
        let is_capped = wanted > blocks || top.model.factors.ranks.contains(&options.max_rank.unwrap_or(0));
        (top.trust, top.chosen) = (top.trust.doubted_if(is_capped, Reason::Ceiling), true);
        // The maps were shrunk as if the noise were white.
        top.noise = Some(Noise::white(fitter.data.shape, survey.sigma));
        if options.is_constrained() {
            return vec![top];
        }
        // Shrinking has taken the weakest columns nearly to zero, so their margins are those from before it.
        top.trust.margins = margins;

        let (terms, mut ladder) = (top.model.factors.terms(), Vec::new());
        for blocks in 1..terms.len() {
            next_step().await;
            let factors = Factors::from_terms(fitter.data.shape, terms[..blocks].to_vec());
            let margins = top.trust.margins[..blocks].to_vec();
            let trust = Trust { margins, residual_is_noise: false, ..top.trust.clone() };
            ladder.push(Candidate {
                model: Fitted { rss: fitter.data.misfit_of(&factors), factors },
                trust: trust.doubted_if(true, Reason::PatternInResidual),
                noise: None,
                replication: replication(blocks),
                chosen: false,
            });
        }
        ladder.push(top);
        ladder
    }
}
