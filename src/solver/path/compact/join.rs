//! Terms that share their c are one block. Apart they are not unique: any rotation of them fits as well.

use crate::kernel::{Scalar, gram, unit_columns};
use crate::model::Factors;
use crate::solver::weighted::{Effort, Rule, Table};
use crate::steps::next_step;

/// The cosine from which two c vectors are tried as one. It only saves time: the loss decides.
const ALIKE: f64 = 0.98;

/// What a join may cost for each parameter that it saves, in variances. Noise alone makes that 1 on average,
/// and an imperfect model a few times more.
const PRICE: f64 = 4.0;

/// Joins pairs of blocks, the most alike first, for as long as the model fits as well with one c for both.
pub async fn joined<T: Scalar>(
    table: &Table<T>,
    model: &Factors<T>,
    rules: [Rule; 3],
    most_rank: usize,
) -> Factors<T> {
    let (mut model, mut loss) = (model.clone(), None);
    while let Some(mut rival) = with_closest_joined(&model, most_rank) {
        next_step().await;
        let before = loss.unwrap_or_else(|| table.refine(&mut model, rules, Effort::ROUND));
        let after = table.refine(&mut rival, rules, Effort::ROUND);
        let saved = (table.shape[2] - 1) as f64 / table.values.len() as f64;
        if after > before * (1.0 + PRICE * saved + Effort::ROUND.tolerance) {
            break;
        }
        (model, loss) = (rival, Some(after));
    }
    model
}

fn with_closest_joined<T: Scalar>(model: &Factors<T>, most_rank: usize) -> Option<Factors<T>> {
    let (cosines, ranks) = (gram(unit_columns(&model.c).as_view()), &model.ranks);
    let pairs = (0..ranks.len()).flat_map(|q| (0..q).map(move |p| (p, q)));
    let (p, q) = pairs
        .filter(|&(p, q)| cosines[(p, q)].modulus() > ALIKE && ranks[p] + ranks[q] <= most_rank)
        .max_by(|&x, &y| cosines[x].modulus().total_cmp(&cosines[y].modulus()))?;
    let mut terms = model.terms();
    let mut twin = terms.remove(q);
    twin.a *= terms[p].c.dotc(&twin.c).unscale(terms[p].c.norm_squared());
    terms[p].extend(&twin);
    Some(Factors::from_terms(model.shape(), terms))
}
