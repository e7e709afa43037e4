//! One index column of a long table.

use std::collections::HashMap;

use crate::formats::Axis;
use crate::formats::array::whole;
use crate::formats::table::cell::{self, Mark};
use crate::formats::table::frame::Frame;

/// Whole numbers that reach this many times their count are names, such as years, rather than positions.
const WIDEST_SPREAD: usize = 10;

pub struct Key {
    pub axis: Axis,
    pub length: usize,
    /// Each row's position along the axis.
    pub places: Vec<usize>,
}

impl Key {
    pub fn new(frame: &Frame, column: usize, mark: Mark, base: usize) -> Self {
        let heading = Some(frame.heading(column)).filter(|heading| !heading.is_empty());
        let cells = || frame.labels(column);
        let finite = |cell| cell::number(cell, mark).filter(|&(real, imag)| real.is_finite() && imag == 0.0);
        // Adding zero turns −0 into 0.
        let numbers: Option<Vec<_>> = cells().map(|cell| Some(finite(cell)?.0 + 0.0)).collect();
        let (labels, places) = numbers.as_deref().map_or_else(|| by_appearance(cells()), by_value);
        let distinct = labels.len();
        let axis = Axis { name: heading.map(String::from), ..Axis::default() };
        let lettered = heading.is_some_and(|name| ["i", "j", "k"].contains(&name.to_lowercase().as_str()));
        let positions = numbers.and_then(|numbers| {
            let places: Vec<_> =
                numbers.iter().map(|&at| whole(at)?.checked_sub(base)).collect::<Option<_>>()?;
            let (first, last) = (*places.iter().min()?, *places.iter().max()?);
            let counted = lettered || frame.headings.is_none() && first == 0;
            (counted && last < WIDEST_SPREAD * distinct).then(|| (places, last + 1))
        });
        match positions {
            Some((places, length)) => Self { axis, length, places },
            None => Self { axis: Axis { labels: Some(labels), ..axis }, length: distinct, places },
        }
    }

    /// For each label, the first that differs from it only in case or a final full stop.
    pub fn first_alike(&self) -> Vec<usize> {
        let mut known = HashMap::new();
        let labels = self.axis.labels.iter().flatten().enumerate();
        labels
            .map(|(at, label)| *known.entry(label.trim_end_matches('.').to_lowercase()).or_insert(at))
            .collect()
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
