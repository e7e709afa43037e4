//! Joins blocks that have the same c, and so are one.

use crate::kernel::Scalar;
use crate::model::Term;

/// Merges the blocks whose unit c are at a cosine above `alike`.
pub fn join_twins<T: Scalar>(terms: Vec<Term<T>>, alike: f64, most_rank: usize) -> Vec<Term<T>> {
    let mut joined: Vec<Term<T>> = Vec::new();
    for term in terms {
        match joined.iter_mut().find(|kept| kept.c.dotc(&term.c).modulus() > alike) {
            Some(twin) => *twin = merge(twin, &term).leading(most_rank),
            None => joined.push(term),
        }
    }
    joined
}

/// One block, in SVD form, with the stronger one's id and c.
pub fn merge<T: Scalar>(p: &Term<T>, q: &Term<T>) -> Term<T> {
    let (mut strong, mut weak) =
        if p.a.norm() >= q.a.norm() { (p.clone(), q.clone()) } else { (q.clone(), p.clone()) };
    weak.a *= strong.c.dotc(&weak.c);
    strong.extend(&weak);
    strong.svd_form(0.0)
}
