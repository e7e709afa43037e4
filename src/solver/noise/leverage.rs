//! A fit takes some of the noise out of its residual, and more from slices that weigh more in the model.
//! Left uncorrected, that would pass for noise whose level differs between slices.

use crate::kernel::{Op, Scalar, Spectrum, energy, gram, multiply};
use crate::model::Factors;

/// For each slice of each mode, about how many of the model's parameters are spent on that slice.
pub fn of_slices<T: Scalar>(model: &Factors<T>) -> [Vec<f64>; 3] {
    let ([i, j, k], terms) = (model.shape(), model.map_terms(|term| term.svd_form(0.0)).terms());
    let columns: usize = terms.iter().map(|term| term.rank()).sum();
    // Each slice has its own row of its mode's factor.
    let mut spent = [vec![columns as f64; i], vec![columns as f64; j], vec![terms.len() as f64; k]];
    if terms.is_empty() {
        return spent;
    }
    // The other two factors' parameters are shared among the slices by their weights in each block.
    let mut share = |mode: usize, vector: &[T], parameters: usize| {
        let each = parameters as f64 / energy(vector).max(f64::MIN_POSITIVE);
        spent[mode]
            .iter_mut()
            .zip(vector)
            .for_each(|(spent, entry)| *spent += each * entry.modulus_squared());
    };
    let profiles = separated(&Factors::from_terms([i, j, k], terms.clone()));
    for (term, c) in terms.iter().zip(profiles.chunks_exact(k)) {
        let rank = term.rank();
        for (mode, factor, other) in [(0, &term.a, j), (1, &term.b, i)] {
            let columns = factor.as_slice().chunks_exact(factor.nrows());
            columns.for_each(|column| share(mode, column, other.saturating_sub(rank) + (k - 1) / rank));
        }
        share(2, c, rank * (i + j - rank) - 1);
    }
    spent
}

/// The orthogonal vectors nearest to the c, since a block's map is fitted to what the other c leave.
fn separated<T: Scalar>(model: &Factors<T>) -> Vec<T> {
    let Spectrum { values, vectors } = Spectrum::from_gram(gram(model.c.as_view()));
    let mut left = multiply(model.c.as_view(), vectors.as_view(), Op::Plain);
    left.column_iter_mut().zip(&values).for_each(|(mut column, value)| column.unscale_mut(value + 1e-6));
    multiply(left.as_view(), vectors.as_view(), Op::Adjoint).data.into()
}
