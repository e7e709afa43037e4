//! Y − X as an IJ×K matrix, never formed in full.

use nalgebra::DMatrix;

use super::data::Data;
use super::noise::Criterion;
use crate::kernel::{Op, Operator, Scalar, Spectrum, View, Write, inner, multiply, multiply_into};
use crate::model::Factors;

pub struct Residual<'a, T> {
    data: &'a Data<T>,
    pub maps: DMatrix<T>,
    c: &'a DMatrix<T>,
}

impl<'a, T: Scalar> Residual<'a, T> {
    /// The data's holes must hold this model's values, so that they are zero here.
    pub fn of(data: &'a Data<T>, factors: &'a Factors<T>) -> Self {
        Self { data, maps: factors.maps(), c: &factors.c }
    }

    /// The map that lies along each of these c vectors, if they have unit length.
    pub fn along(&self, c: &DMatrix<T>) -> DMatrix<T> {
        self.times(c.conjugate().as_view())
    }

    /// The unit c vectors along which the residual is strongest, and how many stand above the noise.
    pub fn directions(&self, criterion: &Criterion, sigma: f64) -> (DMatrix<T>, usize) {
        let Spectrum { values, vectors } = Spectrum::of(self, 5);
        let threshold = sigma * criterion.coverage() * criterion.direction_threshold();
        (vectors.conjugate(), values.iter().filter(|&&value| value > threshold).count())
    }
}

impl<T: Scalar> Operator<T> for Residual<'_, T> {
    fn size(&self) -> (usize, usize) {
        self.data.size()
    }

    fn times(&self, x: View<T>) -> DMatrix<T> {
        let (mut out, weights) = (self.data.times(x), inner(self.c.conjugate().as_view(), x));
        multiply_into(out.as_view_mut(), Write::Subtract, self.maps.as_view(), weights.as_view(), Op::Plain);
        out
    }

    fn adjoint_times(&self, x: View<T>) -> DMatrix<T> {
        let fitted =
            multiply(self.c.conjugate().as_view(), inner(self.maps.as_view(), x).as_view(), Op::Plain);
        self.data.adjoint_times(x) - fitted
    }

    fn gram(&self) -> DMatrix<T> {
        let slices = self.size().1;
        crate::kernel::gram(self.times(DMatrix::identity(slices, slices).as_view()).as_view())
    }
}
