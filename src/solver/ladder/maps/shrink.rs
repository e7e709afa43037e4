//! Principal maps, with their singular values damped according to how near the noise they are.

use nalgebra::DMatrix;

use crate::kernel::{Op, Operator, Scalar, Spectrum, gram, multiply, unit_columns};
use crate::model::{Factors, Term, transposed_map};
use crate::solver::data::Data;
use crate::solver::fit::Fitter;
use crate::solver::noise::Survey;
use crate::solver::stage::Stage;
use crate::steps::next_step;
use crate::{MAX_COLUMNS, Phase};

/// About how many maps are shrunk over all rounds, if their shorter side is at most `SIDE`. The time for one grows
/// with the cube of its side, so larger maps get fewer rounds.
const MAPS_SHRUNK: f64 = 36.0;
const SIDE: f64 = 200.0;

/// The least rounds for complete data, and for data with holes. Up to `SPARE_ROUNDS` more may follow.
const LEAST_ROUNDS: [usize; 2] = [2, 4];
const SPARE_ROUNDS: usize = 5;

/// One block for each principal direction, with its map's singular values shrunk. Also returns each
/// block's weakest singular value over the noise edge. The first round works on `filled`, if that is given.
pub async fn shrink<T: Scalar>(
    fitter: &mut Fitter<T>,
    filled: Option<Data<T>>,
    survey: &Survey<T>,
    blocks: usize,
    most_rank: usize,
) -> (Factors<T>, Vec<f64>) {
    let Fitter { data, stage, .. } = fitter;
    let directions = survey.spectrum.vectors.columns(0, blocks).into_owned();
    let (mut factors, mut margins) =
        shrink_along(filled.as_ref().unwrap_or(data), most_rank, &directions, survey.sigma, Some(stage))
            .await;
    drop(filled);
    stage.show(&factors, data.misfit_of(&factors), Phase::Shrink);

    // Later rounds turn the directions to suit the cleaned maps, and fill the holes better.
    let affordable = MAPS_SHRUNK * (SIDE / data.shape[0].min(data.shape[1]) as f64).min(1.0).powi(3);
    let least = LEAST_ROUNDS[usize::from(!data.is_complete())];
    for _ in 1..(affordable as usize / blocks).clamp(least, least + SPARE_ROUNDS) {
        if factors.ranks.is_empty() {
            break;
        }
        let directions = nearest_orthonormal(data.adjoint_times(factors.maps().as_view()));
        (factors, margins) = shrink_along(data, most_rank, &directions, survey.sigma, None).await;
        stage.show(&factors, data.misfit_of(&factors), Phase::Shrink);
    }
    (factors, margins)
}

fn nearest_orthonormal<T: Scalar>(matrix: DMatrix<T>) -> DMatrix<T> {
    let turn = Spectrum::from_gram(gram(matrix.as_view())).vectors;
    let left = unit_columns(&multiply(matrix.as_view(), turn.as_view(), Op::Plain));
    // The Gram matrix leaves the weakest directions a little askew.
    multiply(left.as_view(), turn.as_view(), Op::Adjoint).qr().q()
}

/// Takes a step for each of the orthonormal `directions`, and shows each block on `stage` as it comes.
async fn shrink_along<T: Scalar>(
    data: &Data<T>,
    most_rank: usize,
    directions: &DMatrix<T>,
    surveyed_sigma: f64,
    stage: Option<&Stage<T>>,
) -> (Factors<T>, Vec<f64>) {
    let ([i, j, k], blocks) = (data.shape, directions.ncols());
    let maps = data.times(directions.as_view());
    let held = data.held_energy();
    let left = (held - maps.norm_squared()).max(0.0);
    let freedom = ((i * j - blocks) * (k - blocks)) as f64;
    let sigma =
        if freedom > 0.0 { (left / freedom).sqrt().max(surveyed_sigma * 0.1) } else { surveyed_sigma };
    let (root_i, root_j) = ((i as f64).sqrt(), (j as f64).sqrt());
    let (upper, lower) = (sigma * (root_i + root_j), sigma * (root_i - root_j));

    let (mut terms, mut margins, mut rss) = (Vec::new(), Vec::new(), held);
    for (block, map) in maps.as_slice().chunks_exact(i * j).enumerate() {
        next_step().await;
        let map = transposed_map(map, data.shape);
        let most = most_rank.min(MAX_COLUMNS / blocks);
        let Spectrum { values, vectors } = Spectrum::above(&map, most, |_| upper);
        let mut term = Term::from_map(block, map, vectors, directions.columns(block, 1).conjugate());
        for (mut column, value) in term.b.column_iter_mut().zip(&values) {
            // Gavish and Donoho's shrinker, which has the least squared error.
            let share = ((1.0 - (upper / value).powi(2)) * (1.0 - (lower / value).powi(2))).sqrt();
            column.scale_mut(share);
            rss -= value * value * share * (2.0 - share);
        }
        margins.extend(values.last().map(|value| value / upper));
        terms.push(term);
        if let Some(stage) = stage {
            let factors = Factors::from_terms([i, j, k], terms.clone());
            stage.show(&factors, rss.max(0.0), Phase::Shrink);
        }
    }
    (Factors::from_terms([i, j, k], terms), margins)
}
