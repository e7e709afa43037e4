//! For data such as photographs, whose maps have no true rank: their singular values fall away smoothly
//! into the noise. There is no structure to search for, so the aim becomes the least error.

use nalgebra::DMatrix;

use super::bench::Bench;
use super::judge::Candidate;
use super::residual::Residual;
use crate::kernel::{Operator, Scalar, Spectrum, View};
use crate::model::{Factors, Term};
use crate::solver::noise::edge;
use crate::solver::stage::next_step;
use crate::solver::survey::Survey;
use crate::solver::sweep::Penalty;
use crate::{MAX_COLUMNS, Options, Phase, Trust};

/// Real noise is not white, so that nearly every direction can stand above it. Only this many are kept.
const MOST_BLOCKS: usize = 20;

/// Singular values that are looked at to tell whether a map has a rank.
const PROBED: usize = 24;

/// Whether neither the strongest principal map nor the strongest pruned block's map has a rank.
pub fn is_needed<T: Scalar>(bench: &Bench<T>, survey: &Survey<T>, pruned: &Factors<T>) -> bool {
    let Some(strongest) = pruned.terms().into_iter().max_by(|p, q| p.a.norm().total_cmp(&q.a.norm())) else {
        return false;
    };
    let [i, j, _] = bench.data.shape;
    let noise = survey.sigma * edge(i, j, 0.0);
    let is_endless = |map: DMatrix<T>| {
        let values = Spectrum::of(&View::from_slice(map.as_slice(), j, i), PROBED).values;
        let count = values.iter().take(PROBED).take_while(|&&value| value > noise).count();
        crate::trace(&format!(
            "probe {count} {:.3?}",
            values.iter().take(PROBED).map(|v| v / noise).collect::<Vec<_>>()
        ));
        count >= PROBED / 2
            && values[count - 1] < 0.12 * values[0]
            && values[3..].windows(2).take(count - 3).all(|pair| pair[0] < 1.8 * pair[1])
    };
    let own = Factors::from_terms(bench.data.shape, vec![strongest]);
    i.min(j) > PROBED
        && is_endless(Residual::of(&bench.data, pruned).along(&own.c) + own.maps())
        && is_endless(bench.data.times(Spectrum::of(&bench.data, 2).vectors.columns(0, 1)))
}

/// One block for each principal direction, with its map's singular values shrunk.
pub async fn shrink<T: Scalar>(
    bench: &mut Bench<T>,
    survey: &Survey<T>,
    pruned: Factors<T>,
    options: &Options,
) -> (Candidate<T>, Trust) {
    let pruned = bench.decompress(pruned);
    let [i, j, k] = bench.data.shape;
    let blocks = (survey.signals + crate::knob("XB", 0.0) as usize)
        .clamp(1, options.max_blocks.unwrap_or(MOST_BLOCKS).min(bench.most_blocks));
    let mut c = survey.spectrum.vectors.columns(0, blocks).conjugate();
    let mut model = Candidate { rss: bench.data.misfit_of(&pruned), factors: pruned };
    let mut margins = Vec::new();
    let mut ids: Vec<usize> = model.factors.ids.clone();
    ids.resize_with(blocks, || bench.new_id());
    for _ in 0..crate::knob("SR", 1.0) as usize {
        let maps = bench.data.times(c.conjugate().as_view());
        let left = (bench.data.energy - maps.norm_squared()).max(0.0);
        let sigma =
            if k > blocks { (left / ((i * j - blocks) * (k - blocks)) as f64).sqrt() } else { survey.sigma };
        let (mut terms, mut rss) = (Vec::new(), bench.data.energy);
        margins.clear();
        for (block, map) in maps.as_slice().chunks_exact(i * j).enumerate() {
            next_step().await;
            let map = View::from_slice(map, j, i);
            let (root_i, root_j) = ((i as f64).sqrt(), (j as f64).sqrt());
            let (upper, lower) = (sigma * (root_i + root_j), sigma * (root_i - root_j));
            let most = bench.most_rank.min(MAX_COLUMNS - terms.iter().map(Term::rank).sum::<usize>());
            let Spectrum { values, vectors } =
                Spectrum::above(&map, most, |_| upper * crate::knob("SE", 1.0));
            let mut term = Term::from_map(ids[block], map, vectors, c.columns(block, 1).into_owned());
            for (mut column, value) in term.b.column_iter_mut().zip(&values) {
                let share = ((1.0 - (upper / value).powi(2)) * (1.0 - (lower / value).powi(2))).sqrt();
                column.scale_mut(share);
                rss -= value * value * share * (2.0 - share);
            }
            margins.extend(values.last().map(|value| value / upper.max(f64::MIN_POSITIVE)));
            terms.push(term);
            model = Candidate { factors: Factors::from_terms([i, j, k], terms.clone()), rss: rss.max(0.0) };
            bench.show(&model.factors, model.rss, Phase::Shrink, Penalty::None);
        }
        let _ = &mut c;
    }
    (
        model,
        Trust {
            margins,
            unique: false,
            starts: 1,
            agreeing_starts: 1,
            residual_is_noise: false,
            approximate: true,
        },
    )
}
