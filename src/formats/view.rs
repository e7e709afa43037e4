//! Strided views. Every change of order, from a file's interleave to a Hankel matrix, is one of these.

use super::budget::room;
use super::{NamedArray, Parsed};

/// One axis of a view: how many steps it has, and how far apart they lie.
#[derive(Debug, Clone, Copy)]
pub struct Run {
    pub length: usize,
    pub stride: usize,
}

/// The axes of an array whose last index changes fastest.
pub fn row_major(shape: &[usize]) -> Vec<Run> {
    let stride = |axis: usize| shape[axis + 1..].iter().product();
    shape.iter().enumerate().map(|(axis, &length)| Run { length, stride: stride(axis) }).collect()
}

/// The axes of an array whose first index changes fastest.
pub fn column_major(shape: &[usize]) -> Vec<Run> {
    let stride = |axis: usize| shape[..axis].iter().product();
    shape.iter().enumerate().map(|(axis, &length)| Run { length, stride: stride(axis) }).collect()
}

/// Copies a view out in row-major order. The view must lie within `values`.
pub fn gather(values: &[f64], runs: &[Run]) -> Parsed<Vec<f64>> {
    fn copy(values: &[f64], runs: &[Run], out: &mut Vec<f64>) {
        match runs {
            [] => out.push(values[0]),
            [last] => out.extend((0..last.length).map(|at| values[at * last.stride])),
            [first, rest @ ..] => {
                (0..first.length).for_each(|at| copy(&values[at * first.stride..], rest, out))
            }
        }
    }
    let mut out = room(runs.iter().map(|run| run.length).product())?;
    if !values.is_empty() {
        copy(values, runs, &mut out);
    }
    Ok(out)
}

impl NamedArray {
    /// The array that `runs` see in this one's entries.
    pub(super) fn viewed(self, runs: &[Run]) -> Parsed<Self> {
        let data = gather(&self.data, runs)?;
        let imag = self.imag.map(|imag| gather(&imag, runs)).transpose()?;
        let shape = runs.iter().map(|run| run.length).collect();
        Ok(Self { notes: self.notes, ..Self::new(self.name, shape, data, imag) })
    }

    /// Puts right an array whose entries were stored with the first index changing fastest.
    pub(super) fn stored_by_columns(self) -> Parsed<Self> {
        if self.data.is_empty() {
            return Ok(self);
        }
        let runs = column_major(&self.shape);
        self.viewed(&runs)
    }
}
