//! Principal maps, with their singular values damped according to how near the noise they are.

use nalgebra::DMatrix;

use crate::kernel::{Op, Operator, Scalar, Spectrum, gram, multiply, unit_columns};
use crate::model::Fitted;
use crate::model::{Factors, Term, transposed_map};
use crate::solver::fitter::Fitter;
use crate::solver::noise::Criterion;
use crate::solver::noise::Survey;
use crate::solver::penalty::Penalty;
use crate::solver::stage::next_step;
use crate::{MAX_COLUMNS, Phase};

/// About how many maps are shrunk over all rounds.
const MAPS_SHRUNK: usize = 36;

/// One block for each principal direction, with its map's singular values shrunk. Also returns each
/// block's weakest singular value over the noise edge.
pub async fn shrink<T: Scalar>(
    fitter: &mut Fitter<T>,
    criterion: &Criterion,
    survey: &Survey<T>,
    blocks: usize,
    most_rank: usize,
) -> (Fitted<T>, Vec<f64>) {
    let (ids, pruned) = ((0..blocks).collect::<Vec<_>>(), Factors::from_terms(fitter.data.shape, Vec::new()));
    let mut directions = survey.spectrum.vectors.columns(0, blocks).into_owned();
    let (mut model, mut margins) = (Fitted { rss: fitter.data.energy, factors: pruned }, Vec::new());
    // Later rounds turn the directions to suit the cleaned maps, and fill the holes better.
    let least = if fitter.data.is_complete() { 2 } else { (4.0 * criterion.slowness()) as usize };
    for round in 0..(MAPS_SHRUNK / blocks).clamp(least, least + 5) {
        if round > 0 && !model.factors.ranks.is_empty() {
            directions = nearest_orthonormal(fitter.data.adjoint_times(model.factors.maps().as_view()));
        }
        (model.factors, margins) =
            shrink_along(fitter, most_rank, &directions, &ids, survey.sigma, round == 0).await;
        model.rss = fitter.data.misfit_of(&model.factors);
        fitter.show(&model.factors, model.rss, Phase::Shrink, Penalty::None);
    }
    (model, margins)
}

fn nearest_orthonormal<T: Scalar>(matrix: DMatrix<T>) -> DMatrix<T> {
    let turn = Spectrum::from_gram(gram(matrix.as_view())).vectors;
    let left = unit_columns(&multiply(matrix.as_view(), turn.as_view(), Op::Plain));
    // The Gram matrix leaves the weakest directions a little askew.
    multiply(left.as_view(), turn.as_view(), Op::Adjoint).qr().q()
}

/// Takes a step for each of the orthonormal `directions`; the first round also shows each block as it comes.
async fn shrink_along<T: Scalar>(
    fitter: &mut Fitter<T>,
    most_rank: usize,
    directions: &DMatrix<T>,
    ids: &[usize],
    surveyed_sigma: f64,
    shown: bool,
) -> (Factors<T>, Vec<f64>) {
    let ([i, j, k], blocks) = (fitter.data.shape, directions.ncols());
    let maps = fitter.data.times(directions.as_view());
    let held = fitter.data.held_energy();
    let left = (held - maps.norm_squared()).max(0.0);
    let freedom = ((i * j - blocks) * (k - blocks)) as f64;
    let sigma =
        if freedom > 0.0 { (left / freedom).sqrt().max(surveyed_sigma * 0.1) } else { surveyed_sigma };
    let (root_i, root_j) = ((i as f64).sqrt(), (j as f64).sqrt());
    let (upper, lower) = (sigma * (root_i + root_j), sigma * (root_i - root_j));

    let (mut terms, mut margins, mut rss) = (Vec::new(), Vec::new(), held);
    for (block, map) in maps.as_slice().chunks_exact(i * j).enumerate() {
        next_step().await;
        let map = transposed_map(map, fitter.data.shape);
        let most = most_rank.min(MAX_COLUMNS / blocks);
        let Spectrum { values, vectors } = Spectrum::above(&map, most, |_| upper);
        let mut term = Term::from_map(ids[block], map, vectors, directions.columns(block, 1).conjugate());
        for (mut column, value) in term.b.column_iter_mut().zip(&values) {
            // Gavish and Donoho's shrinker, which has the least squared error.
            let share = ((1.0 - (upper / value).powi(2)) * (1.0 - (lower / value).powi(2))).sqrt();
            column.scale_mut(share);
            rss -= value * value * share * (2.0 - share);
        }
        margins.extend(values.last().map(|value| value / upper));
        terms.push(term);
        if shown {
            let factors = Factors::from_terms([i, j, k], terms.clone());
            fitter.show(&factors, rss.max(0.0), Phase::Shrink, Penalty::None);
        }
    }
    (Factors::from_terms([i, j, k], terms), margins)
}
