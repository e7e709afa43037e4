use nalgebra::{Complex, DMatrix};

use crate::kernel::Scalar;
use crate::{Error, Result, Tensor};

/// The singular values of each I×J slice, largest first.
pub fn singular_values(tensor: &Tensor) -> Result<Vec<Vec<f64>>> {
    if tensor.data().iter().any(|entry| entry.is_nan()) {
        return Err(Error::invalid("tensor", "incomplete", "free of NaN to have singular values"));
    }
    let of_slice = if tensor.imag().is_some() { of_slice::<Complex<f64>> } else { of_slice::<f64> };
    Ok((0..tensor.shape()[2]).map(|slice| of_slice(tensor, slice)).collect())
}

fn of_slice<T: Scalar>(tensor: &Tensor, slice: usize) -> Vec<f64> {
    let [i, j, k] = tensor.shape();
    let matrix = DMatrix::from_fn(i, j, |row, column| {
        let at = (row * j + column) * k + slice;
        T::from_parts(tensor.data()[at], tensor.imag().map_or(0.0, |imag| imag[at]))
    });
    matrix.svd(false, false).singular_values.data.into()
}
