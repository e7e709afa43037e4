//! Recognises the small fractions among floating-point numbers.

use crate::kernel::Scalar;

/// The terms of Toom's product of polynomials at five points need denominators of 24. Up to this limit, few numbers
/// come near a fraction by chance.
const LARGEST_DENOMINATOR: f64 = 120.0;

/// A fraction whose numerator may be complex.
pub struct Fraction<T> {
    pub numerator: T,
    pub denominator: f64,
}

impl<T: Scalar> Fraction<T> {
    /// The simplest fraction within `tolerance` of `value`.
    pub fn near(value: T, tolerance: f64) -> Option<Self> {
        let of_real = denominator(value.real(), tolerance)?;
        let denominator = of_real * denominator(value.imaginary() * of_real, tolerance * of_real)?;
        // Adding zero turns −0 into 0.
        let whole = |part: f64| (part * denominator).round() + 0.0;
        let numerator = T::from_parts(whole(value.real()), whole(value.imaginary()));
        (denominator <= LARGEST_DENOMINATOR).then_some(Self { numerator, denominator })
    }

    pub fn value(&self) -> T {
        self.numerator.unscale(self.denominator)
    }
}

/// The simplest fraction within `tolerance` of `value`, or else `value` itself.
pub fn rounded<T: Scalar>(value: T, tolerance: f64) -> T {
    Fraction::near(value, tolerance).map_or(value, |fraction| fraction.value())
}

/// The denominator of the first convergent of `value`'s continued fraction to come within `tolerance`.
fn denominator(value: f64, tolerance: f64) -> Option<f64> {
    let (mut before, mut denominator, mut rest) = (0.0, 1.0, value.abs().fract());
    while denominator <= LARGEST_DENOMINATOR {
        if ((value * denominator).round() / denominator - value).abs() <= tolerance {
            return Some(denominator);
        }
        (before, denominator) = (denominator, rest.recip().floor() * denominator + before);
        rest = rest.recip().fract();
    }
    None
}
