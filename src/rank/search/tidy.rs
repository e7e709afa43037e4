//! Moves a sum of terms, without changing its value, until its entries are small whole numbers and fractions.
//!
//! Most shortest sums belong to a continuous family. One entry at a time is pinned to a simple value, and
//! the others are solved for again; a pin that spoils the sum is taken out. Zeros go first, smallest entry
//! first. This is how fast matrix products are made readable (Smirnov 2013; Tichavský, Phan, Cichocki 2017).

use super::descent::{Descent, Patience};
use crate::kernel::Scalar;
use crate::rank::array::Array;
use crate::rank::fraction::{Fraction, rounded};
use crate::rank::linear::largest_at;
use crate::rank::terms::Terms;

/// A pinned sum must still be this close, which is some tens of roundings.
const EXACT: f64 = 1e-14;

/// An entry that the pins determine is found to about this accuracy.
const DETERMINED: f64 = 1e-9;

/// From a neighbouring solution Newton's method takes about five steps. Many more mean that it is diverging.
const PIN: Patience = Patience { steps: 16, least_gain: 0.2 };

/// An entry is moved this far to see whether it is free. That is small beside the entries, which are at most
/// about 1, and far above rounding.
const NUDGE: f64 = 1e-2;

/// Pins may make the largest term this many times larger. Beyond that, terms are cancelling.
const MOST_GROWTH: f64 = 4.0;

/// The bits that are counted for an entry that is not a small fraction. No small fraction takes as many.
const UNTIDY: f64 = 24.0;

/// An entry of the factors: its mode, term and row.
type Entry = (usize, usize, usize);

/// A tensor whose entries are small fractions of one unit. Others have no simple terms to look for.
#[derive(Clone)]
pub struct Simple<T> {
    array: Array<T>,
    unit: f64,
}

impl<T: Scalar> Simple<T> {
    pub fn of(array: &Array<T>) -> Option<Self> {
        let parts = array.data.iter().flat_map(|entry| [entry.real().abs(), entry.imaginary().abs()]);
        let unit = parts.filter(|&part| part > 0.0).reduce(f64::min)?;
        let array = array.map(|entry| entry.unscale(unit));
        // Beyond this size, the rounding in an entry is too coarse to tell a fraction by.
        let is_simple = |&entry: &T| {
            entry.norm1() < EXACT.sqrt().recip() && Fraction::near(entry, EXACT * entry.norm1()).is_some()
        };
        array.data.iter().all(is_simple).then_some(Self { array, unit })
    }
}

/// How hard some terms are to read.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Clutter {
    /// About the bits that it takes to write their entries: 0 if all are 0 or ±1.
    pub bits: f64,
    nonzeros: usize,
}

impl Clutter {
    fn of<T: Scalar>(terms: &Terms<T>) -> Self {
        let entries = || terms.0.iter().flatten().filter(|entry| !entry.is_zero());
        let bits = |&entry: &T| match Fraction::near(entry, DETERMINED) {
            Some(Fraction { numerator, denominator }) => libm::log2(numerator.norm1().max(1.0) * denominator),
            None => UNTIDY,
        };
        Self { bits: entries().map(bits).sum(), nonzeros: entries().count() }
    }
}

pub struct Tidying<T> {
    target: Simple<T>,
    descent: Descent<T>,
    most_size: f64,
    /// The entries still to be tried in this round.
    waiting: Vec<Entry>,
    zeros_are_done: bool,
}

impl<T: Scalar> Tidying<T> {
    pub fn new(target: Simple<T>, mut terms: Terms<T>) -> Self {
        terms.0[2].unscale_mut(target.unit);
        normalise(&mut terms);
        let most_size = MOST_GROWTH * terms.largest().max(target.array.norm());
        Self {
            waiting: entries(&terms, 0..3),
            descent: Descent::new(terms),
            target,
            most_size,
            zeros_are_done: false,
        }
    }

    pub fn has_ended(&self) -> bool {
        self.zeros_are_done && self.waiting.is_empty()
    }

    pub fn error_and_size(&self) -> (f64, f64) {
        self.descent.terms.error_and_size(&self.target.array)
    }

    /// Tries to pin one entry, and adds the steps that it took to `steps`.
    pub fn advance(&mut self, steps: &mut usize) {
        let terms = &self.descent.terms;
        let share = |&(mode, term, row): &Entry| {
            let vector = terms.vector(mode, term);
            vector[row].modulus() / vector[largest_at(vector)].modulus()
        };
        let miss =
            |entry: &Entry| if self.zeros_are_done { (share(entry) - 1.0).abs() } else { share(entry) };
        let next = (0..self.waiting.len())
            .min_by(|&x, &y| miss(&self.waiting[x]).total_cmp(&miss(&self.waiting[y])));
        if let Some(entry @ (mode, term, row)) = next.map(|at| self.waiting.swap_remove(at)) {
            let value = terms.vector(mode, term)[row];
            let values = match self.zeros_are_done {
                // One small nudge shows whether the entry can move at all, which most no longer can.
                true if self.pinned(entry, value + T::from_real(NUDGE), steps).is_some() => {
                    simple_values_near(value)
                }
                // A vector's largest entry cannot go.
                false if share(&entry) < 1.0 => vec![T::zero()],
                _ => Vec::new(),
            };
            if let Some(descent) = values.into_iter().find_map(|value| self.pinned(entry, value, steps)) {
                self.descent = descent;
            }
        }
        if self.waiting.is_empty() && !self.zeros_are_done {
            self.begin_on_nonzeros();
        }
    }

    /// Pins the largest entry of each a and b to 1, or a pin on another entry would only rescale the vector. The
    /// entries of c need no pins, since a and b determine them.
    fn begin_on_nonzeros(&mut self) {
        self.zeros_are_done = true;
        normalise(&mut self.descent.terms);
        for entry @ (mode, term, row) in entries(&self.descent.terms, 0..2) {
            let (vector, place) =
                (self.descent.terms.vector(mode, term), self.descent.place(mode, term, row));
            if row == largest_at(vector) {
                self.descent.pinned.push(place);
            } else if !self.descent.pinned.contains(&place) {
                self.waiting.push(entry);
            }
        }
    }

    /// The terms with this entry pinned too, if they can still add up to the target.
    fn pinned(&self, (mode, term, row): Entry, value: T, steps: &mut usize) -> Option<Descent<T>> {
        let mut trial = Descent::new(self.descent.terms.clone());
        trial.terms.0[mode][(row, term)] = value;
        trial.pinned = [&self.descent.pinned[..], &[trial.place(mode, term, row)]].concat();
        let is_exact = |trial: &Descent<T>| trial.terms.error_and_size(&self.target.array).0 < EXACT;
        if !is_exact(&trial) {
            trial.settle(&self.target.array, 0.0, PIN, steps);
        }
        (is_exact(&trial) && trial.terms.largest() < self.most_size).then_some(trial)
    }

    /// The terms, with every entry that is a small fraction made exactly so.
    pub fn finish(self) -> (Terms<T>, Clutter) {
        let mut terms = self.descent.terms;
        clear_denominators(&mut terms);
        let exact = Terms(terms.0.each_ref().map(|factor| factor.map(|entry| rounded(entry, DETERMINED))));
        if exact.error_and_size(&self.target.array).0 < EXACT {
            terms = exact;
        }
        let clutter = Clutter::of(&terms);
        terms.0[2].scale_mut(self.target.unit);
        (terms, clutter)
    }
}

fn entries<T: Scalar>(terms: &Terms<T>, modes: std::ops::Range<usize>) -> Vec<Entry> {
    let vectors = modes.flat_map(|mode| (0..terms.count()).map(move |term| (mode, term)));
    vectors.flat_map(|(mode, term)| (0..terms.0[mode].nrows()).map(move |row| (mode, term, row))).collect()
}

/// The values to try for an entry, best first.
fn simple_values_near<T: Scalar>(value: T) -> Vec<T> {
    let sign = T::from_real(value.real().signum());
    let size = if value.modulus() < 1.0 { 0.5 } else { 2.0 };
    let quarters = |part: f64| (4.0 * part).round() / 4.0;
    let mut values = vec![sign, -sign, sign.scale(size), sign.unscale(size)];
    values.extend(T::COMPLEX.then(|| T::from_parts(0.0, value.imaginary().signum())));
    values.push(T::from_parts(quarters(value.real()), quarters(value.imaginary())));
    values
}

/// Makes the largest entry of each a and each b equal to 1.
pub fn normalise<T: Scalar>(terms: &mut Terms<T>) {
    for (mode, term) in (0..terms.count()).flat_map(|term| [(0, term), (1, term)]) {
        let vector = terms.vector(mode, term);
        terms.move_scale(mode, term, vector[largest_at(vector)]);
    }
}

/// Scales each a and b that holds only small fractions to whole numbers, the first of them positive.
fn clear_denominators<T: Scalar>(terms: &mut Terms<T>) {
    for (mode, term) in (0..terms.count()).flat_map(|term| [(0, term), (1, term)]) {
        let vector = terms.vector(mode, term);
        let multiple = vector.iter().try_fold(1.0, |multiple, entry| {
            Some(multiple * Fraction::near(entry.scale(multiple), DETERMINED)?.denominator)
        });
        let first = vector.iter().map(|entry| entry.real()).find(|entry| entry.abs() > DETERMINED);
        terms.move_scale(mode, term, T::from_real(first.unwrap_or(1.0).signum() / multiple.unwrap_or(1.0)));
    }
}
