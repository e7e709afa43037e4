//! Lists of entries, made dense.

use super::array::{show, whole};
use super::budget::{Budget, filled};
use super::{NamedArray, Parsed};

/// An array of zeros, to which a file's listed entries are added.
pub fn zeros(name: &str, shape: Vec<usize>, complex: bool, budget: &mut Budget) -> Parsed<NamedArray> {
    let entries = budget.sparse(&shape, complex)?;
    let imag = complex.then(|| filled(0.0, entries)).transpose()?;
    Ok(NamedArray::new(name, shape, filled(0.0, entries)?, imag))
}

impl NamedArray {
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
