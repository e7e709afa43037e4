//! The two kinds of entry, and the SIMD registers that hold them.

use std::ops::{Add, Mul, Sub};

use nalgebra::{Complex, ComplexField, DMatrix};
use wide::f64x2;

use super::{ViewMut, Write};

/// `f64` or `Complex<f64>`.
pub trait Scalar: ComplexField<RealField = f64> + Lanes<Self> {
    /// The widest register of these.
    type Pack: Lanes<Self>;
    const COMPLEX: bool;

    /// A real scalar ignores `im`.
    fn from_parts(re: f64, im: f64) -> Self;

    /// The real part, or zero if that is negative.
    fn clipped(self) -> Self {
        Self::from_real(self.real().max(0.0))
    }

    /// Joins real and imaginary parts; real data is not copied.
    fn join(re: Vec<f64>, im: Option<Vec<f64>>) -> Vec<Self>;
}

impl Scalar for f64 {
    type Pack = f64x2;
    const COMPLEX: bool = false;

    fn from_parts(re: f64, _: f64) -> Self {
        re
    }

    fn join(re: Vec<f64>, _: Option<Vec<f64>>) -> Vec<Self> {
        re
    }
}

impl Scalar for Complex<f64> {
    type Pack = Self;
    const COMPLEX: bool = true;

    fn from_parts(re: f64, im: f64) -> Self {
        Self::new(re, im)
    }

    fn join(re: Vec<f64>, im: Option<Vec<f64>>) -> Vec<Self> {
        let im = im.into_iter().flatten().chain(std::iter::repeat(0.0));
        re.into_iter().zip(im).map(|(re, im)| Self::new(re, im)).collect()
    }
}

/// A register laid out as `COUNT` consecutive `T`.
pub trait Lanes<T>: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    const COUNT: usize;
    fn repeat(value: T) -> Self;
    fn conj(self) -> Self;
    fn total(self) -> T;

    /// # Safety
    /// `from` must be readable for `COUNT` entries.
    #[inline(always)]
    unsafe fn load(from: *const T) -> Self {
        unsafe { from.cast::<Self>().read_unaligned() }
    }
}

impl<T: ComplexField + Copy> Lanes<T> for T {
    const COUNT: usize = 1;

    fn repeat(value: T) -> Self {
        value
    }

    fn conj(self) -> Self {
        self.conjugate()
    }

    fn total(self) -> T {
        self
    }
}

impl Lanes<f64> for f64x2 {
    const COUNT: usize = 2;

    fn repeat(value: f64) -> Self {
        Self::splat(value)
    }

    fn conj(self) -> Self {
        self
    }

    fn total(self) -> f64 {
        let [low, high] = self.to_array();
        low + high
    }
}

/// Writes `N` columns of `M` registers, choosing how only once, so that the tile stays in registers.
///
/// # Safety
/// Each column, `stride` entries after the one before, must be readable and writable.
#[inline(always)]
pub unsafe fn store_tile<T, P: Lanes<T>, const M: usize, const N: usize>(
    tile: [[P; M]; N],
    to: *mut T,
    stride: usize,
    write: Write,
) {
    let each = |combine: fn(P, P) -> P| {
        for (n, column) in tile.iter().enumerate() {
            for (m, &value) in column.iter().enumerate() {
                unsafe {
                    let to = to.add(n * stride + m * P::COUNT);
                    to.cast::<P>().write_unaligned(combine(P::load(to), value));
                }
            }
        }
    };
    match write {
        Write::Set => each(|_, new| new),
        Write::Add => each(P::add),
        Write::Subtract => each(P::sub),
    }
}

/// Conjugates in place; free for real matrices.
pub fn conjugate<T: Scalar>(matrix: &mut ViewMut<T>) {
    if T::COMPLEX {
        matrix.conjugate_mut();
    }
}

/// Σ|x|², in independent partial sums so that it vectorises.
pub fn energy<T: Scalar>(values: &[T]) -> f64 {
    let (chunks, rest) = values.as_chunks::<8>();
    let mut sums = [0.0; 8];
    for chunk in chunks {
        for (sum, value) in sums.iter_mut().zip(chunk) {
            *sum += value.modulus_squared();
        }
    }
    sums.iter().sum::<f64>() + rest.iter().map(|value| value.modulus_squared()).sum::<f64>()
}

/// Each column scaled to length 1; a column of zeros stays.
pub fn unit_columns<T: Scalar>(matrix: &DMatrix<T>) -> DMatrix<T> {
    let mut unit = matrix.clone();
    for column in unit.as_mut_slice().chunks_exact_mut(matrix.nrows()) {
        let length = energy(column).sqrt().max(f64::MIN_POSITIVE);
        column.iter_mut().for_each(|entry| *entry = entry.unscale(length));
    }
    unit
}
