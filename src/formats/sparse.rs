//! Lists of entries, made dense.

use super::array::{show, whole};
use super::budget::{Budget, filled};
use super::stream::Parts;
use super::{NamedArray, Parsed};

pub const DAMAGED: &str = "the index of its sparse matrix is damaged";

/// An array of zeros, to which a file's listed entries are added.
pub fn zeros(name: &str, shape: Vec<usize>, complex: bool, budget: &mut Budget) -> Parsed<NamedArray> {
    let entries = budget.sparse(&shape, complex)?;
    let imag = complex.then(|| filled(0.0, entries)).transpose()?;
    Ok(NamedArray::new(name, shape, filled(0.0, entries)?, imag))
}

impl NamedArray {
    /// What these indices count from: 1, or 0 if any of them is 0, which is noted.
    pub(super) fn base<'a>(&mut self, mut indices: impl Iterator<Item = &'a f64>) -> usize {
        let from_zero = indices.any(|&index| index == 0.0);
        self.notes.extend(from_zero.then(|| "Counted its indices from 0, since one of them is 0.".into()));
        usize::from(!from_zero)
    }

    /// Adds to the entry at `index`, which counts from `base`. Repeats add up, as they do in MATLAB.
    pub(super) fn add(&mut self, index: &[f64], base: usize, real: f64, imag: f64) -> Parsed<()> {
        let place = index.iter().zip(&self.shape).try_fold(0usize, |place, (&at, &length)| {
            let at = whole(at)?.checked_sub(base).filter(|&at| at < length)?;
            place.checked_mul(length)?.checked_add(at)
        });
        let place =
            place.ok_or_else(|| format!("the index {index:?} is outside a {} array", show(&self.shape)))?;
        self.data[place] += real;
        if let Some(parts) = &mut self.imag {
            parts[place] += imag;
        }
        Ok(())
    }
}

/// A sparse matrix in compressed columns, as MATLAB and SciPy store it.
pub struct SparseColumns {
    pub height: usize,
    /// The row of each value.
    pub rows: Vec<f64>,
    /// Where each column's values start, and where the last one's end.
    pub starts: Vec<f64>,
    pub values: Parts,
}

impl SparseColumns {
    pub fn into_dense(self, name: &str, budget: &mut Budget) -> Parsed<NamedArray> {
        let (real, imag) = self.values;
        if !self.starts.is_sorted() {
            return Err(DAMAGED.into());
        }
        let shape = vec![self.height, self.starts.len().saturating_sub(1)];
        let mut dense = zeros(name, shape, imag.is_some(), budget)?;
        for (column, span) in self.starts.windows(2).enumerate() {
            for at in span[0] as usize..span[1] as usize {
                let part = |values: &Vec<f64>| values.get(at).copied().ok_or(DAMAGED);
                let imag = imag.as_ref().map_or(Ok(0.0), part)?;
                dense.add(&[part(&self.rows)?, column as f64], 0, part(&real)?, imag)?;
            }
        }
        Ok(dense)
    }
}
