//! Slices that are empty, repeated or interpolated. They have no noise of their own, and would be mistaken for
//! evidence. So they are left out of the search, and their rows of the factors follow from the others.

use nalgebra::DMatrix;

use super::Pile;
use crate::kernel::random::spread_over;
use crate::kernel::{Scalar, descending, gram};
use crate::solver::data::Data;

/// Data with no noise has dependent slices too, and there they are evidence. Left out, they would leave a core
/// that is too small to judge a model by. So none is left out unless this many entries remain.
const LEAST_ENTRIES: usize = 1000;

/// Exact data has only as many independent slices as blocks, and shrinks far more than resampled data does. So
/// combinations are left out only if this many slices of the last mode remain, and this share of the entries.
const LEAST_SLICES: usize = 8;
const LEAST_SHARE: f64 = 0.125;

/// A slice depends on others if they leave this share of its energy: the rounding of single precision.
const ROUNDING: f64 = 1e-12;

/// Finding combinations takes the cube of a mode's length, and finding copies the square.
const LONGEST_COMBINED: usize = 300;
const LONGEST_COPIED: usize = 3000;

pub struct Slices<T> {
    /// In rising order.
    pub kept: Vec<usize>,
    /// Every slice as a combination of the kept ones, each of which is named by its place among them.
    combinations: Vec<Vec<(usize, T)>>,
}

impl<T: Scalar> Slices<T> {
    pub fn all(length: usize) -> Self {
        Self { kept: (0..length).collect(), combinations: Vec::new() }
    }

    /// For each mode.
    pub fn independent(data: &Data<T>, piles: &[Pile]) -> [Self; 3] {
        let modes = [0, 1, 2].map(|mode| Unfolding { data, piles, mode });
        let entries = |modes: &[Self; 3]| modes.iter().map(|slices| slices.kept.len()).product::<usize>();
        let combined = modes.each_ref().map(|mode| mode.combinations().unwrap_or_else(|| mode.copies()));
        let least = LEAST_ENTRIES.max((LEAST_SHARE * data.shape.iter().product::<usize>() as f64) as usize);
        if combined[2].kept.len() >= LEAST_SLICES && entries(&combined) >= least {
            return combined;
        }
        let copied = modes.each_ref().map(Unfolding::copies);
        if entries(&copied) >= LEAST_ENTRIES { copied } else { data.shape.map(Self::all) }
    }

    pub fn expand(&self, factor: &DMatrix<T>) -> DMatrix<T> {
        if self.combinations.is_empty() {
            return factor.clone();
        }
        DMatrix::from_fn(self.combinations.len(), factor.ncols(), |row, column| {
            self.combinations[row]
                .iter()
                .fold(T::zero(), |sum, &(at, share)| sum + factor[(at, column)] * share)
        })
    }
}

/// The tensor as a matrix with a row for each fibre along one mode, and so a column for each slice.
struct Unfolding<'a, T> {
    data: &'a Data<T>,
    piles: &'a [Pile],
    mode: usize,
}

impl<T: Scalar> Unfolding<'_, T> {
    fn length(&self) -> usize {
        self.data.shape[self.mode]
    }

    fn fibres(&self) -> usize {
        self.data.shape.iter().product::<usize>() / self.length()
    }

    /// `None` for a hole, or for a value that may stand for one.
    fn reading(&self, fibre: usize, slice: usize) -> Option<T> {
        let (mut index, next) = ([slice; 3], (self.mode + 1) % 3);
        (index[next], index[3 - next - self.mode]) =
            (fibre % self.data.shape[next], fibre / self.data.shape[next]);
        let entry = self.data.entry(index);
        let is_piled = self.piles.iter().any(|pile| pile.value == entry.real());
        (!entry.real().is_nan() && !is_piled).then_some(entry)
    }

    /// Leaves out the slices that hold only zeros, or that are copies of earlier ones.
    fn copies(&self) -> Slices<T> {
        let (mut kept, mut combinations) = (Vec::<usize>::new(), Vec::new());
        for slice in 0..self.length() {
            let mut readings = (0..self.fibres()).filter_map(|fibre| self.reading(fibre, slice));
            let is_copy = |&other: &usize| self.is_copy(slice, other);
            combinations.push(if readings.all(|entry| entry.is_zero()) {
                Vec::new()
            } else {
                let original = kept.iter().take(LONGEST_COPIED.pow(2) / self.length()).position(is_copy);
                kept.extend(original.is_none().then_some(slice));
                vec![(original.unwrap_or(kept.len() - 1), T::one())]
            });
        }
        Slices { kept, combinations }
    }

    /// Whether the two are equal wherever both were read. In a picture of a few colours that happens by chance, so
    /// readings that cannot be compared are given up only if most of the others differ from each other, as noise does.
    fn is_copy(&self, slice: usize, original: usize) -> bool {
        let (mut equal, mut has_more) = (Vec::new(), false);
        for fibre in spread_over(self.fibres()) {
            match (self.reading(fibre, slice), self.reading(fibre, original)) {
                (Some(own), Some(theirs)) if own != theirs => return false,
                (Some(own), Some(_)) => equal.push(own.real()),
                (own, _) => has_more |= own.is_some(),
            }
        }
        let different = descending(&equal).chunk_by(|&p, &q| equal[p] == equal[q]).count();
        2 * different > if has_more { equal.len() } else { 0 }
    }

    /// `None` if too few fibres are whole. A few of them are enough to show that nothing is dependent.
    fn combinations(&self) -> Option<Slices<T>> {
        let few = 2 * self.length();
        let found = self.combinations_in(few).filter(|_| self.length() <= LONGEST_COMBINED)?;
        if found.kept.len() == self.length() { Some(found) } else { self.combinations_in(100 * few) }
    }

    /// Gauss-Jordan elimination on the slices' Gram matrix, always taking the slice that the others explain least.
    fn combinations_in(&self, fibres: usize) -> Option<Slices<T>> {
        let length = Some(self.length()).filter(|&length| length <= LONGEST_COMBINED)?;
        let whole = |fibre| (0..length).map(|slice| self.reading(fibre, slice)).collect::<Option<Vec<T>>>();
        let rows: Vec<_> =
            spread_over(self.fibres()).take(20 * fibres).filter_map(whole).take(fibres).collect();
        if rows.len() < 2 * length {
            return None;
        }
        let mut left = gram(DMatrix::from_fn(rows.len(), length, |row, slice| rows[row][slice]).as_view());
        let energies: Vec<f64> = (0..length).map(|at| left[(at, at)].real().max(f64::MIN_POSITIVE)).collect();
        let (left, mut is_kept) = (left.as_mut_slice(), vec![false; length]);
        loop {
            let share = |at: usize| left[at * length + at].real() / energies[at];
            let open = (0..length).filter(|&at| !is_kept[at] && share(at) > ROUNDING);
            let Some(pivot) = open.max_by(|&p, &q| share(p).total_cmp(&share(q))) else { break };
            let column = left[pivot * length..][..length].to_vec();
            for other in left.chunks_exact_mut(length) {
                let amount = other[pivot] / column[pivot];
                other.iter_mut().zip(&column).for_each(|(entry, &own)| *entry -= own * amount);
                other[pivot] = amount;
            }
            is_kept[pivot] = true;
        }
        let kept: Vec<usize> = (0..length).filter(|&at| is_kept[at]).collect();
        let combination = |column: &[T]| {
            kept.iter().map(|&at| column[at]).enumerate().filter(|(_, share)| !share.is_zero()).collect()
        };
        Some(Slices { combinations: left.chunks_exact(length).map(combination).collect(), kept })
    }
}
