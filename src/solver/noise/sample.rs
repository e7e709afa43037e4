//! A residual, as the estimates of the noise read it. It is held in single precision, which is ample for
//! statistics and halves the memory.

use crate::kernel::Scalar;
use crate::solver::data::Data;

/// Fitted values are sorted by size into this many classes, each √2 times as large as the one before.
pub const CLASSES: usize = 20;

/// The class whose values are about as large as the model's root mean square.
pub const TYPICAL_CLASS: usize = 10;

/// Larger residuals are cut down to this, so that their squares can still be added up.
const LARGEST: f64 = 1e12;

pub struct Sample {
    pub shape: [usize; 3],
    /// The real part of the residual, and then any imaginary part. They are row-major, with NaN for a hole.
    pub parts: Vec<Vec<f32>>,
    /// The class of each fitted value.
    pub classes: Vec<u8>,
    /// The residual is held in this unit: the model's root mean square.
    pub unit: f64,
}

impl Sample {
    /// `fit_row` gives each row of a model that has this `energy`.
    pub fn of<T: Scalar>(data: &Data<T>, energy: f64, fit_row: &mut dyn FnMut(usize, &mut [T])) -> Self {
        let shape @ [i, j, k] = data.shape;
        let energy = if energy > f64::MIN_POSITIVE { energy } else { data.energy };
        let unit = (energy / (i * j * k) as f64).sqrt();
        let mut parts: Vec<_> =
            (0..=usize::from(T::COMPLEX)).map(|_| Vec::with_capacity(i * j * k)).collect();
        let mut classes = Vec::with_capacity(i * j * k);
        let (mut measured, mut fitted, scale) =
            (vec![T::zero(); j * k], vec![T::zero(); j * k], unit.recip());
        for row in 0..i {
            data.row_into(row, &mut measured);
            fit_row(row, &mut fitted);
            let residual = measured.iter().zip(&fitted).map(|(&y, &x)| (y - x).scale(scale));
            let held = |part: f64| part.clamp(-LARGEST, LARGEST) as f32;
            parts[0].extend(residual.clone().map(|entry| held(entry.real())));
            if T::COMPLEX {
                parts[1].extend(residual.map(|entry| held(entry.imaginary())));
            }
            classes.extend(fitted.iter().map(|x| class_of(x.scale(scale).modulus_squared())));
        }
        Self { shape, parts, classes, unit }
    }

    /// The degrees of freedom in one entry.
    pub fn freedom(&self) -> f64 {
        self.parts.len() as f64
    }

    /// A first, robust guess at the variance: the upper quartile of a few hundred squared entries.
    pub fn rough_variance(&self) -> f64 {
        let square = |at: usize| self.parts.iter().map(|part| f64::from(part[at]).powi(2)).sum::<f64>();
        // A large prime stride reaches all rows, columns and slices alike.
        let spread =
            (0..self.classes.len() as u64).map(|n| (n * 2_147_483_647 % self.classes.len() as u64) as usize);
        let squares: Vec<f64> = spread.map(square).filter(|square| !square.is_nan()).take(400).collect();
        // That quartile is at 1.3 to 1.4 variances, for real and for complex noise.
        crate::kernel::descending(&squares).get(squares.len() / 4).map_or(0.0, |&at| squares[at] / 1.35)
    }
}

/// The class of a value with this square, read from the square's binary exponent.
pub fn class_of(square: f64) -> u8 {
    let exponent = ((square as f32).to_bits() >> 23) as i32 - 127;
    (exponent + TYPICAL_CLASS as i32).clamp(0, CLASSES as i32 - 1) as u8
}
