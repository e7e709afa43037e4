//! Records that an eigensolve or an SVD did not converge.
//!
//! Like the status flags of floating-point arithmetic, the flag stays raised until it is read. So the many
//! small functions between a decomposition and the end of a step need not each pass an error on.

use std::cell::Cell;

thread_local! {
    static RAISED: Cell<bool> = const { Cell::new(false) };
}

pub fn raise() {
    RAISED.set(true);
}

/// Does `work`, and also says whether a decomposition failed during it.
pub fn watch<R>(work: impl FnOnce() -> R) -> (R, bool) {
    RAISED.set(false);
    (work(), RAISED.take())
}

#[cfg(test)]
mod tests {
    use nalgebra::DMatrix;

    use super::watch;
    use crate::kernel::Spectrum;

    #[test]
    fn only_a_failed_eigensolve_raises_the_flag() {
        assert!(watch(|| Spectrum::from_gram(DMatrix::from_element(3, 3, f64::NAN))).1);
        assert!(!watch(|| Spectrum::from_gram(DMatrix::from_element(3, 3, 1.0))).1);
    }
}
