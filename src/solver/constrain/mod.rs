//! Makes a model non-negative. Its ranks come from the free fit, where columns can be tested against the noise.

use nalgebra::DMatrix;

use super::budget::{Budget, sweep_cost};
use super::evidence::residual_is_noise;
use super::fitter::Effort;
use super::options::Ceilings;
use super::residual::Residual;
use crate::kernel::{Scalar, Spectrum};
use crate::model::Fitted;
use crate::model::{Factors, Term, transposed_map};
use crate::random::Random;
use crate::solver::fitter::Fitter;
use crate::solver::noise::Criterion;
use crate::solver::sweep::Sweep;
use crate::{MAX_COLUMNS, Options, Phase};

const EFFORT: Effort = Effort { phase: Phase::Constrain, ..Effort::FINAL };
const MOST_ATTEMPTS: usize = 12;
const MOST_FAILURES: usize = 3;
const MAP_SWEEPS: f64 = 60.0;

/// A non-negative factorisation has local minima, and can need more columns than the map's rank.
/// So while a pattern is left in the residual, fresh columns and further columns are tried in turn.
pub async fn constrain<T: Scalar>(
    fitter: &mut Fitter<T>,
    criterion: &Criterion,
    free: Factors<T>,
    options: &Options,
) -> Fitted<T> {
    let random = &mut Random::new(options.seed);
    let most_rank = Ceilings::new(fitter.data.shape, options).rank;
    fitter.sweep = Sweep::new(options.nonnegative_modes());
    let free = Fitted { rss: fitter.data.misfit_of(&free), factors: free };
    // Where even the free fit leaves a pattern, the aim is only to come close to it.
    let enough = if residual_is_noise(&fitter.data, criterion, &free) { 0.0 } else { 1.1 * free.rss };
    let start = free.factors.map_terms(|term| positive_part(term.svd_form(0.0)));
    let mut best = fit(fitter, criterion, start).await;
    let mut failures = 0;
    for attempt in 0..MOST_ATTEMPTS {
        if failures == MOST_FAILURES
            || fitter.budget.is_spent()
            || best.rss < enough
            || residual_is_noise(&fitter.data, criterion, &best)
        {
            break;
        }
        let changed = if attempt % 3 == 2 {
            widened(fitter, criterion, &best, most_rank)
        } else {
            redrawn(&best.factors, random)
        };
        let rival = fit(fitter, criterion, changed).await;
        if criterion.advantage(&rival, &best) > 10.0 {
            (best, failures) = (rival, 0);
        } else {
            (best, failures) = (fitter.present(best.factors, Phase::Choose).await, failures + 1);
        }
    }
    best
}

/// Fits a real cube's maps to its endmembers. Left free, those drift away from any real spectrum, since a
/// wider cone of c vectors always fits a little better.
pub async fn fit_maps<T: Scalar>(
    fitter: &mut Fitter<T>,
    criterion: &Criterion,
    start: Factors<T>,
) -> Fitted<T> {
    fitter.sweep = Sweep::new([true; 3]);
    fitter.sweep.held[2] = true;
    fitter.budget = Budget::of(MAP_SWEEPS * sweep_cost(&fitter.data, &start.ranks));
    fit(fitter, criterion, start).await
}

/// Fits under the constraint, and drops the columns that it has pushed well under the noise.
async fn fit<T: Scalar>(fitter: &mut Fitter<T>, criterion: &Criterion, start: Factors<T>) -> Fitted<T> {
    let start = fitter.present(start, Phase::Constrain).await.factors;
    let mut fitted = fitter.least_squares(start, criterion, EFFORT).await;
    let columns = fitted.factors.a.ncols();
    fitted.factors.prune(0.5 * criterion.sigma(&fitted) * criterion.column_threshold(0));
    if fitted.factors.a.ncols() < columns {
        fitter.least_squares(fitted.factors, criterion, EFFORT).await
    } else {
        fitted
    }
}

/// Turns c, and each pair of columns, to the sign that leaves more, and cuts off what is negative.
pub fn positive_part<T: Scalar>(mut term: Term<T>) -> Term<T> {
    let clipped = |matrix: &DMatrix<T>, sign: f64| matrix.map(|entry| entry.scale(sign).clipped());
    if clipped(&term.c, -1.0).norm() > clipped(&term.c, 1.0).norm() {
        (term.a, term.c) = (-term.a, -term.c);
    }
    term.c = clipped(&term.c, 1.0);
    let [(a, b), (other_a, other_b)] =
        [1.0, -1.0].map(|sign| (clipped(&term.a, sign), clipped(&term.b, sign)));
    for at in 0..term.rank() {
        let size = |(a, b): (&DMatrix<T>, &DMatrix<T>)| a.column(at).norm() * b.column(at).norm();
        let (a, b) =
            if size((&a, &b)) >= size((&other_a, &other_b)) { (&a, &b) } else { (&other_a, &other_b) };
        term.a.set_column(at, &a.column(at));
        term.b.set_column(at, &b.column(at));
    }
    term
}

/// The same c vectors, with random maps of about the same size.
fn redrawn<T: Scalar>(factors: &Factors<T>, random: &mut Random) -> Factors<T> {
    factors.map_terms(|mut term| {
        for factor in [&mut term.a, &mut term.b] {
            let drawn =
                random.matrix::<T>(factor.nrows(), factor.ncols()).map(|entry| T::from_real(entry.modulus()));
            *factor = drawn.scale(factor.norm() / drawn.norm());
        }
        term
    })
}

/// A further column for each block whose map leaves a pattern in the residual.
fn widened<T: Scalar>(
    fitter: &Fitter<T>,
    criterion: &Criterion,
    model: &Fitted<T>,
    most_rank: usize,
) -> Factors<T> {
    let [i, j, _] = fitter.data.shape;
    let factors = model.factors.map_terms(|term| term.normalised(0.0));
    let maps = Residual::of(&fitter.data, &factors).along(&factors.c);
    let (mut terms, most) = (factors.terms(), most_rank.min(MAX_COLUMNS / factors.ranks.len().max(1)));
    for (term, map) in terms.iter_mut().zip(maps.as_slice().chunks_exact(i * j)) {
        let (map, threshold) = (
            transposed_map(map, fitter.data.shape),
            criterion.residual_threshold(criterion.sigma(model), term.rank()),
        );
        let found = Spectrum::above(&map, usize::from(term.rank() < most), |_| threshold);
        term.extend(&positive_part(Term::from_map(term.id, map, found.vectors, term.c.clone())));
    }
    Factors::from_terms(fitter.data.shape, terms)
}
