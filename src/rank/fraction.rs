//! Recognises the small fractions among floating-point numbers.

use crate::kernel::Scalar;

/// Toom's five-point product needs 24. Few numbers come near so small a fraction by chance.
const LARGEST_DENOMINATOR: u32 = 120;

/// A fraction whose numerator may be complex.
pub struct Fraction<T> {
    pub numerator: T,
    pub denominator: f64,
}

impl<T: Scalar> Fraction<T> {
    /// The simplest fraction within `tolerance` of `value`.
    pub fn near(value: T, tolerance: f64) -> Option<Self> {
        (1..=LARGEST_DENOMINATOR).map(f64::from).find_map(|denominator| {
            // Adding zero turns −0 into 0.
            let whole = |part: f64| (part * denominator).round() + 0.0;
            let numerator = T::from_parts(whole(value.real()), whole(value.imaginary()));
            let fraction = Self { numerator, denominator };
            ((fraction.value() - value).norm1() <= tolerance).then_some(fraction)
        })
    }

    pub fn value(&self) -> T {
        self.numerator.unscale(self.denominator)
    }
}

/// The simplest fraction within `tolerance` of `value`, or else `value` itself.
pub fn rounded<T: Scalar>(value: T, tolerance: f64) -> T {
    Fraction::near(value, tolerance).map_or(value, |fraction| fraction.value())
}
