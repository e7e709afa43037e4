//! Noise whose neighbours along a mode are correlated. It is taken to be autoregressive of order one, so
//! that a filter of two taps whitens it.

use super::sample::Sample;
use super::variance::{CAP, Variance};
use crate::kernel::Scalar;

/// A correlation must be this many standard errors past what the fit itself could have caused.
const SIGNIFICANT: f64 = 4.5;

/// Past this, the filter would magnify any white part of the noise more than fivefold.
const STRONGEST: f64 = 0.98;

/// The correlation along each mode, or 0 where there is no evidence of one. A fit that has used up a
/// share of the degrees of freedom can leave a correlation as large as that share.
pub fn estimate(sample: &Sample, variance: &Variance, set_aside: &[usize], used_share: f64) -> [f64; 3] {
    let [_, j, k] = sample.shape;
    let (mut products, mut pairs, mut squares_sum, mut count) = ([0.0; 3], [0.0; 3], 0.0, 0.0);
    // For each part and then for presence: this row of the standardised residual, and the row before it.
    let mut rows = vec![[vec![0.0; j * k], vec![0.0; j * k]]; sample.parts.len() + 1];
    variance.standardise(sample, variance.growth, set_aside, &mut |row, squares| {
        for (index, [current, previous]) in rows.iter_mut().enumerate() {
            std::mem::swap(current, previous);
            let (sums, total) = match sample.parts.get(index) {
                Some(part) => {
                    signed(
                        current,
                        squares,
                        &part[row * j * k..],
                        &sample.parts.get(1 - index).map(|other| &other[row * j * k..]),
                    );
                    (&mut products, &mut squares_sum)
                }
                None => {
                    current
                        .iter_mut()
                        .zip(squares)
                        .for_each(|(to, square)| *to = f32::from(!square.is_nan()));
                    (&mut pairs, &mut count)
                }
            };
            // The last entry of a fibre and the first of the next are not neighbours.
            let wrapped: f32 = (1..j).map(|fibre| current[fibre * k - 1] * current[fibre * k]).sum();
            *total += dot(current, current);
            sums[0] += dot(current, previous);
            sums[1] += dot(current, &current[k..]);
            sums[2] += dot(current, &current[1..]) - f64::from(wrapped);
        }
    });
    let found = [0, 1, 2]
        .map(|mode| (products[mode] / pairs[mode] * count / squares_sum).clamp(-STRONGEST, STRONGEST));
    let found = found.map(|correlation| if correlation.is_nan() { 0.0 } else { correlation });
    [0, 1, 2].map(|mode| {
        let across = spread(found).iter().product::<f64>() / spread(found)[mode];
        let error = (across / (pairs[mode] * sample.freedom())).sqrt();
        if found[mode].abs() > used_share + SIGNIFICANT * error { found[mode] } else { 0.0 }
    })
}

/// How much each correlation raises the variance of a sum of squares along its mode.
pub fn spread(correlation: [f64; 3]) -> [f64; 3] {
    correlation.map(|rho| (1.0 + rho * rho) / (1.0 - rho * rho))
}

/// One part of the residual, scaled so that the whole entry has this square, capped. A hole is 0.
fn signed(out: &mut [f32], squares: &[f32], part: &[f32], other: &Option<&[f32]>) {
    for ((out, &square), &entry) in out.iter_mut().zip(squares).zip(part) {
        *out = if square.is_nan() {
            0.0
        } else {
            (if square < CAP { square } else { CAP }).sqrt().copysign(entry)
        };
    }
    for ((out, entry), other) in out.iter_mut().zip(part).zip(other.unwrap_or_default()) {
        let share = entry * entry / (entry * entry + other * other);
        *out *= if share.is_nan() { 0.0 } else { share.sqrt() };
    }
}

/// In independent partial sums, so that it vectorises.
fn dot(x: &[f32], y: &[f32]) -> f64 {
    let length = x.len().min(y.len());
    let ((x, x_rest), (y, y_rest)) = (x[..length].as_chunks::<8>(), y[..length].as_chunks::<8>());
    let mut sums = [0.0_f32; 8];
    for (x, y) in x.iter().zip(y) {
        (0..8).for_each(|lane| sums[lane] += x[lane] * y[lane]);
    }
    f64::from(sums.iter().sum::<f32>() + x_rest.iter().zip(y_rest).map(|(x, y)| x * y).sum::<f32>())
}

/// Removes a correlation of `rho` from runs of `length` values that lie `stride` apart. A NaN stays, and its
/// neighbour is filtered against the value that it would be expected to have.
pub fn remove<T: Scalar>(values: &mut [T], length: usize, stride: usize, rho: f64) {
    let (gain, mut before) = ((1.0 - rho * rho).sqrt().recip(), vec![T::zero(); stride]);
    for runs in values.chunks_exact_mut(length * stride) {
        before.fill(T::zero());
        for (at, values) in runs.chunks_exact_mut(stride).enumerate() {
            for (value, before) in values.iter_mut().zip(&mut before) {
                let expected = before.scale(rho);
                *before = if value.real().is_nan() { expected } else { *value };
                *value = (*value - expected).scale(if at == 0 { 1.0 } else { gain });
            }
        }
    }
}

/// The inverse of [`remove`], for one run with no NaN.
pub fn restore<T: Scalar>(values: &mut [T], rho: f64) {
    for at in 1..values.len() {
        values[at] = values[at].scale((1.0 - rho * rho).sqrt()) + values[at - 1].scale(rho);
    }
}
