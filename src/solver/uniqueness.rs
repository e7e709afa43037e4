//! Whether other blocks could add up to the same tensor.

use nalgebra::DMatrix;

use super::propose::common;
use crate::kernel::{Scalar, Spectrum, gram, unit_columns};
use crate::model::Factors;

/// Two measured profiles at a higher cosine than this are the same, but for the noise and the model's misfit.
const SAME_PROFILE: f64 = 0.99;

/// De Lathauwer's sufficient condition: A and B have full column rank, and no two c are collinear.
pub fn is_unique<T: Scalar>(factors: &Factors<T>) -> bool {
    let cosines = gram(unit_columns(&factors.c).as_view());
    let distinct = (0..cosines.ncols()).all(|q| (0..q).all(|p| cosines[(p, q)].modulus() < 1.0 - 1e-9));
    distinct && independence(&factors.a).min(independence(&factors.b)) > 1e-5
}

/// Whether two blocks have a column of A, or one of B, in common, though the mode has room for them all. Each can
/// then take over some of the other, with no change in the fit.
pub fn shares_columns<T: Scalar>(factors: &Factors<T>) -> bool {
    let terms = factors.map_terms(|term| term.svd_form(0.0)).terms();
    let share = |x: &DMatrix<T>, y: &DMatrix<T>| {
        2 * (x.ncols() + y.ncols()) <= x.nrows() && common(x, y).values[0] > SAME_PROFILE
    };
    terms.iter().enumerate().any(|(at, q)| terms[..at].iter().any(|p| share(&p.a, &q.a) || share(&p.b, &q.b)))
}

/// The smallest singular value of a matrix whose columns are scaled to unit length.
fn independence<T: Scalar>(factor: &DMatrix<T>) -> f64 {
    match factor.ncols() {
        0 => 1.0,
        columns if columns > factor.nrows() => 0.0,
        columns => Spectrum::from_gram(gram(unit_columns(factor).as_view())).values[columns - 1],
    }
}
