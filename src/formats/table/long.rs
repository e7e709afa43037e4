//! A table with one entry on each row: three indices and a value.

use std::collections::{HashMap, HashSet};

use super::cell::{self, Content, Mark};
use super::frame::Frame;
use super::key::Key;
use super::{cells, decimal_mark, values};
use crate::formats::budget::{Budget, filled};
use crate::formats::text::quote;
use crate::formats::{NamedArray, Parsed};

/// With nothing else to go by, the rows must fill one part in this many of the array that they span.
const SPARSEST: usize = 20;

pub struct Long<'a> {
    frame: &'a Frame<'a>,
    keys: Vec<Key>,
    value: usize,
    /// The headings or labels leave no doubt that this is not a matrix.
    pub certain: bool,
}

impl<'a> Long<'a> {
    /// `None` if the table is not of this kind.
    pub fn recognise(frame: &'a Frame<'a>) -> Parsed<Option<Self>> {
        let Some((columns, value, declared)) = columns(frame) else { return Ok(None) };
        let mark = decimal_mark(frame, &[value])?;
        let mark = if mark == Mark::Comma { mark } else { decimal_mark(frame, &columns).unwrap_or(mark) };
        let from_zero = cells(frame, &columns).any(|(_, cell)| cell::number(cell, mark) == Some((0.0, 0.0)));
        let keys: Vec<_> =
            columns.iter().map(|&at| Key::new(frame, at, mark, usize::from(!from_zero))).collect();
        let rows = frame.height();
        let spanned = keys.iter().fold(1usize, |product, key| product.saturating_mul(key.distinct));
        let gridded = keys.iter().all(|key| key.distinct < rows) && spanned / SPARSEST <= rows;
        let has_labels = |&at: &usize| frame.count(at, Content::Word) > frame.count(at, Content::Number);
        let labelled = columns.into_iter().filter(has_labels).count();
        let certain = declared || labelled == 3 || labelled == 2 && gridded;
        let long = Self { frame, keys, value, certain };
        let blank = frame.rows().find(|row| columns.iter().any(|&column| row.cell(column).is_empty()));
        let fault = blank.map(|row| format!("line {} lacks one of its three indices", row.line));
        match (certain || gridded).then(|| fault.or_else(|| long.repeat()).or_else(|| long.misspelling())) {
            Some(None) => Ok(Some(long)),
            Some(Some(fault)) if certain => Err(fault),
            _ => Ok(None),
        }
    }

    pub fn into_array(self, name: &str, budget: &mut Budget) -> Parsed<NamedArray> {
        let (real, imag) = values(self.frame, &[self.value], budget)?;
        let shape: Vec<_> = self.keys.iter().map(|key| key.length).collect();
        let entries = budget.sparse(&shape, imag.is_some())?;
        let scatter = |values: Vec<f64>, absent: f64| -> Parsed<Vec<f64>> {
            let mut dense = filled(absent, entries)?;
            for (row, value) in values.into_iter().enumerate() {
                dense[self.keys.iter().fold(0, |place, key| place * key.length + key.places[row])] = value;
            }
            Ok(dense)
        };
        let (data, imag) = (scatter(real, f64::NAN)?, imag.map(|imag| scatter(imag, 0.0)).transpose()?);
        let axes = self.keys.into_iter().map(|key| key.axis).collect();
        Ok(NamedArray { axes, ..NamedArray::new(name, shape, data, imag) })
    }

    fn repeat(&self) -> Option<String> {
        let mut seen = HashMap::new();
        self.frame.rows().enumerate().find_map(|(at, row)| {
            let earlier = seen.insert([0, 1, 2].map(|axis| self.keys[axis].places[at]), row.line)?;
            Some(format!("lines {earlier} and {} give the same entry; keep one, or their mean", row.line))
        })
    }

    /// Labels such as "Co" and "CO" are two things if an entry is given for both, and may be one if not.
    fn misspelling(&self) -> Option<String> {
        self.keys.iter().enumerate().find_map(|(axis, key)| {
            let (labels, alike) = (key.axis.labels.as_ref()?, key.first_alike());
            let (row, &place) =
                self.frame.rows().zip(&key.places).find(|&(_, &place)| alike[place] != place)?;
            let mut seen = HashSet::new();
            let could_be_one = (0..self.frame.height()).all(|at| {
                let mut index = [0, 1, 2].map(|axis| self.keys[axis].places[at]);
                index[axis] = alike[index[axis]];
                seen.insert(index)
            });
            let [later, earlier] = [place, alike[place]].map(|place| quote(&labels[place]));
            could_be_one.then(|| {
                format!(
                    "line {}: {later} may be the same as {earlier}; spell them alike, or further apart",
                    row.line
                )
            })
        })
    }
}

/// The index columns, the value column, and whether the headings say that this is a long table.
fn columns(frame: &Frame) -> Option<([usize; 3], usize, bool)> {
    let headed = |name: &str| frame.headings.as_ref()?.iter().position(|h| h.eq_ignore_ascii_case(name));
    let first = usize::from(frame.indexed);
    let named = headed("value").filter(|&column| column >= first);
    let ijk = headed("i").zip(headed("j")).zip(headed("k")).map(|((i, j), k)| [i, j, k]);
    if let (Some(ijk), Some(value)) = (ijk, named) {
        return Some((ijk, value, true));
    }
    if frame.width != first + 4 && named != Some(first + 3) {
        return None;
    }
    let other = ijk.and_then(|ijk| (first..first + 4).find(|column| !ijk.contains(column)));
    let value = named.or(other).unwrap_or(first + 3);
    let keys: Vec<_> = (first..first + 4).filter(|&column| column != value).collect();
    let keys = ijk.or(keys.try_into().ok())?;
    (frame.count(value, Content::Number) > 0).then_some((keys, value, named.or(other).is_some()))
}
