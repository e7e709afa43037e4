//! A table with one entry on each row: three indices and a value.

use std::collections::HashMap;

use super::cell::{self, Content, Mark};
use super::frame::Frame;
use super::{decimal_mark, values};
use crate::formats::array::whole;
use crate::formats::budget::{Budget, filled};
use crate::formats::{Axis, NamedArray, Parsed};

/// With nothing else to go by, the rows must fill one part in this many of the array that they span.
const SPARSEST: usize = 20;
/// Indices that skip more than this are names, such as years, rather than positions.
const WIDEST_SPREAD: usize = 10;

pub struct Long<'a> {
    frame: &'a Frame<'a>,
    keys: Vec<Key>,
    value: usize,
    /// The headings or labels leave no doubt that this is not a matrix.
    pub certain: bool,
}

/// One index column.
struct Key {
    axis: Axis,
    length: usize,
    /// Each row's position along the axis.
    places: Vec<usize>,
    distinct: usize,
    numeric: bool,
}

impl<'a> Long<'a> {
    /// `None` if the table is not of this kind.
    pub fn recognise(frame: &'a Frame<'a>) -> Parsed<Option<Self>> {
        let Some((columns, value, declared)) = columns(frame) else { return Ok(None) };
        let mark = decimal_mark(frame, &[value])?;
        let mark = if mark == Mark::Comma { mark } else { decimal_mark(frame, &columns).unwrap_or(mark) };
        let from_zero = frame.rows().any(|row| columns.iter().any(|&column| row.cell(column) == "0"));
        let keys: Vec<_> =
            columns.iter().map(|&at| Key::new(frame, at, mark, usize::from(!from_zero))).collect();
        let rows = frame.height();
        let spanned = keys.iter().fold(1usize, |product, key| product.saturating_mul(key.distinct));
        let gridded = keys.iter().all(|key| key.distinct < rows) && spanned / SPARSEST <= rows;
        let labelled = keys.iter().filter(|key| !key.numeric).count();
        let certain = declared || labelled == 3 || labelled == 2 && gridded;
        let long = Self { frame, keys, value, certain };
        let blank = frame.rows().find(|row| columns.iter().any(|&column| row.cell(column).is_empty()));
        let fault = blank.map(|row| format!("line {} lacks one of its three indices", row.line));
        match (certain || gridded).then(|| fault.or_else(|| long.repeat())) {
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

impl Key {
    fn new(frame: &Frame, column: usize, mark: Mark, base: usize) -> Self {
        let heading = frame.headings.as_ref().map(|headings| headings[column]);
        let cells = || frame.rows().map(move |row| row.cell(column));
        let finite = |cell| cell::number(cell, mark).filter(|&(real, imag)| real.is_finite() && imag == 0.0);
        // Adding zero turns −0 into 0.
        let numbers: Option<Vec<_>> = cells().map(|cell| Some(finite(cell)?.0 + 0.0)).collect();
        let (labels, places) = numbers.as_deref().map_or_else(|| by_appearance(cells()), by_value);
        let (distinct, numeric) = (labels.len(), numbers.is_some());
        let axis = Axis { name: heading.map(String::from), ..Axis::default() };
        let lettered = heading.is_some_and(|name| ["i", "j", "k"].contains(&name.to_lowercase().as_str()));
        let positions = numbers.and_then(|numbers| {
            let places: Vec<_> =
                numbers.iter().map(|&at| whole(at)?.checked_sub(base)).collect::<Option<_>>()?;
            let (first, last) = (*places.iter().min()?, *places.iter().max()?);
            let counted = lettered || heading.is_none() && first == 0;
            (counted && last < WIDEST_SPREAD * distinct).then(|| (places, last + 1))
        });
        match positions {
            Some((places, length)) => Self { axis, length, places, distinct, numeric },
            None => Self {
                axis: Axis { labels: Some(labels), ..axis },
                length: distinct,
                places,
                distinct,
                numeric,
            },
        }
    }
}

/// The distinct labels in the order of their first use, and each cell's place among them.
fn by_appearance<'a>(cells: impl Iterator<Item = &'a str>) -> (Vec<String>, Vec<usize>) {
    let (mut labels, mut known) = (Vec::new(), HashMap::new());
    let place = |cell: &'a str| {
        *known.entry(cell).or_insert_with(|| {
            labels.push(cell.to_string());
            labels.len() - 1
        })
    };
    let places = cells.map(place).collect();
    (labels, places)
}

/// The distinct numbers in rising order, and each number's place among them.
fn by_value(numbers: &[f64]) -> (Vec<String>, Vec<usize>) {
    let mut sorted = numbers.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted.dedup();
    let places = numbers.iter().map(|number| sorted.partition_point(|other| other < number)).collect();
    (sorted.iter().map(f64::to_string).collect(), places)
}
