use nalgebra::{Complex, DMatrix};

use crate::kernel::{Scalar, descending, most_rotations};
use crate::{Error, Result, Tensor};

/// The singular values of each I×J slice, largest first.
pub fn singular_values(tensor: &Tensor) -> Result<Vec<Vec<f64>>> {
    if tensor.data().iter().any(|entry| entry.is_nan()) {
        return Err(Error::invalid("tensor", "incomplete", "free of NaN to have singular values"));
    }
    let of_slice = if crate::limits::HAS_COMPLEX && tensor.imag().is_some() {
        of_slice::<Complex<f64>>
    } else {
        of_slice::<f64>
    };
    let slices = (0..tensor.shape()[2]).map(|slice| of_slice(tensor, slice));
    slices.collect::<Option<_>>().ok_or_else(|| {
        Error::invalid("tensor", "too extreme in scale", "one whose singular values a 64-bit float can hold")
    })
}

fn of_slice<T: Scalar>(tensor: &Tensor, slice: usize) -> Option<Vec<f64>> {
    let [i, j, k] = tensor.shape();
    let matrix = DMatrix::from_fn(i, j, |row, column| {
        let at = (row * j + column) * k + slice;
        T::from_parts(tensor.data()[at], tensor.imag().map_or(0.0, |imag| imag[at]))
    });
    // nalgebra's own sorting of singular values panics on NaN.
    let svd = matrix.try_svd_unordered(false, false, 5.0 * f64::EPSILON, most_rotations(i.min(j)))?;
    let unordered = svd.singular_values.as_slice();
    let values: Vec<f64> = descending(unordered).into_iter().map(|at| unordered[at]).collect();
    values.iter().all(|value| value.is_finite()).then_some(values)
}
