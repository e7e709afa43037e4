//! The tensor as the solver holds it: an IJ×K matrix Y with one row for each pixel (i, j).

mod bands;
mod holes;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use std::sync::OnceLock;

use nalgebra::DMatrix;

use self::holes::Holes;
use crate::axes::{Axes, fold};
use crate::kernel::random::spread_over;
use crate::kernel::{
    Op, Operator, Scalar, Scratch, Spares, View, ViewMut, Write, add_gram, conjugate, energy, inner_into,
    multiply_into, operations, or_zero, parts_for, row_pieces, share, sum_parts, warm,
};
use crate::model::Factors;
use crate::{Error, Result, Tensor};

/// Rows in a panel. Not a power of two, whose columns would all fight for the same cache sets.
const PANEL: usize = 120;

/// A tensor of up to this many entries, 2 MB of real ones, stays in cache from one pass to the next.
const CACHED: usize = 1 << 18;

/// Working memory of this many entries, 8 MB of real ones, may always be taken, however small Y is.
pub const ALWAYS_HELD: usize = 1 << 20;

/// Scaling an entry and moving it takes about as long as this many operations of a product.
const COPY_COST: f64 = 40.0;

/// Y is packed once, in place, into column-major panels that stay in cache while they are used.
pub struct Data<T> {
    pub shape: [usize; 3],
    pub axes: Axes,
    entries: Vec<T>,
    /// Which of `entries` are missing. They hold the latest model's values.
    holes: Holes,
    pub observed: usize,
    /// ‖Y‖² over the observed entries that are held here.
    pub energy: f64,
    /// The part of ‖Y‖² that was left out, as by compression. No model can fit it.
    pub discarded: f64,
    /// YᴴY, once it has been asked for, if Y has no holes that could change it.
    gram: OnceLock<DMatrix<T>>,
    spares: Spares<T>,
}

/// Adds to a sum what comes of one panel, which starts at the given row of Y.
type AddPanel<'a, T> = &'a (dyn Fn(ViewMut<T>, usize, View<T>) + Sync);

/// Each panel in some whole panels' entries, with the row at which it starts among them.
fn panels<T: Scalar>(entries: &[T], slices: usize) -> impl Iterator<Item = (usize, View<'_, T>)> {
    let panels = entries.chunks(PANEL * slices).enumerate();
    panels.map(move |(index, panel)| (index * PANEL, View::from_slice(panel, panel.len() / slices, slices)))
}

impl<T: Scalar> Data<T> {
    /// Holds `tensor / unit`.
    pub fn new(tensor: Tensor, unit: f64) -> Result<Self> {
        let axes = tensor.axes;
        let (re, im) = tensor.into_parts();
        let data = Self::from_entries(axes, T::join(re, im), unit);
        if data.observed == 0 {
            return Err(Error::invalid("data", "all NaN", "observed in at least one entry"));
        }
        Ok(data)
    }

    /// Holds `entries / unit`. They are row-major, with NaN for a hole.
    pub fn from_entries(axes: Axes, mut entries: Vec<T>, unit: f64) -> Self {
        let (slices, spares) = (axes.run(1), Spares::new());
        share(COPY_COST * entries.len() as f64, entries.chunks_mut(PANEL * slices), |panel| {
            spares.lend(|scratch| {
                let (rows, pixels) = (panel.len() / slices, scratch.slice(panel.len()));
                pixels.iter_mut().zip(&*panel).for_each(|(copy, entry)| *copy = entry.unscale(unit));
                for (slice, column) in panel.chunks_exact_mut(rows).enumerate() {
                    column
                        .iter_mut()
                        .zip(pixels.chunks_exact(slices))
                        .for_each(|(to, pixel)| *to = pixel[slice]);
                }
            });
        });
        let mut data = Self::packed(axes, entries);
        if data.energy.is_nan() {
            data.holes = Holes::of(&data.entries);
            data.clear_holes();
            data.observed -= data.holes.count();
            data.energy = energy(&data.entries);
        }
        data
    }

    /// A placeholder that takes no memory.
    pub fn nothing() -> Self {
        Self::packed([1; 3].into(), vec![T::zero()])
    }

    fn packed(axes: Axes, entries: Vec<T>) -> Self {
        let (observed, energy) = (entries.len(), energy(&entries));
        Self {
            shape: axes.shape(),
            axes,
            entries,
            holes: Holes::default(),
            observed,
            energy,
            discarded: 0.0,
            gram: OnceLock::new(),
            spares: Spares::new(),
        }
    }

    /// Where a pixel's first entry is, and how far apart its others are.
    fn locate(&self, pixel: usize) -> (usize, usize) {
        let first = pixel / PANEL * PANEL;
        (first * self.shape[2] + pixel - first, PANEL.min(self.pixels() - first))
    }

    /// NaN for a hole.
    pub fn entry(&self, [i, j, k]: [usize; 3]) -> T {
        let (first, step) = self.locate(i * self.shape[1] + j);
        let at = first + k * step;
        if self.holes.contains(at) { T::from_real(f64::NAN) } else { self.entries[at] }
    }

    /// Every entry once, in an order whose first few are a fair sample.
    pub fn sampled(&self) -> impl Iterator<Item = T> {
        let [i, j, k] = self.shape;
        spread_over(i * j * k).map(move |at| self.entry([at / k / j, at / k % j, at % k]))
    }

    /// Visits the index and the value of each entry that is not missing, in row-major order.
    pub fn for_each_observed(&self, mut visit: impl FnMut([usize; 3], T)) {
        for pixel in 0..self.pixels() {
            let (i, j, (first, step)) = (pixel / self.shape[1], pixel % self.shape[1], self.locate(pixel));
            for k in (0..self.shape[2]).filter(|k| !self.holes.contains(first + k * step)) {
                visit([i, j, k], self.entries[first + k * step]);
            }
        }
    }

    /// Copies out the J×K slice at this index of the first mode, row-major, with NaN for a hole.
    pub fn row_into(&self, row: usize, out: &mut [T]) {
        let [_, j, k] = self.shape;
        for (pixel, fibre) in (row * j..).zip(out.chunks_exact_mut(k)) {
            let (at, height) = self.locate(pixel);
            fibre
                .iter_mut()
                .zip(self.entries[at..].iter().step_by(height))
                .for_each(|(to, &entry)| *to = entry);
            if !self.is_complete() {
                let holes = fibre
                    .iter_mut()
                    .enumerate()
                    .filter(|(slice, _)| self.holes.contains(at + slice * height));
                holes.for_each(|(_, to)| *to = T::from_real(f64::NAN));
            }
        }
    }

    /// Row-major, with NaN for a hole.
    pub fn to_entries(&self) -> Vec<T> {
        let [i, j, k] = self.shape;
        let mut entries = vec![T::zero(); i * j * k];
        entries.chunks_exact_mut(j * k).enumerate().for_each(|(row, out)| self.row_into(row, out));
        entries
    }

    /// The residual sum of squares of a model. Unlike [`Self::misfit_of`], it fills no hole.
    pub fn misfit(&self, model: &Factors<T>) -> f64 {
        let [i, j, k] = self.shape;
        let (mut measured, mut fitted) = (vec![T::zero(); j * k], vec![T::zero(); j * k]);
        let of_row = |row: usize| {
            self.row_into(row, &mut measured);
            model.row_into(row, &mut fitted);
            for (x, &y) in fitted.iter_mut().zip(&measured) {
                *x = if y.real().is_nan() { T::zero() } else { y - *x };
            }
            energy(&fitted)
        };
        (0..i).map(of_row).sum()
    }

    pub fn pixels(&self) -> usize {
        self.shape[0] * self.shape[1]
    }

    pub fn is_complete(&self) -> bool {
        self.holes.is_empty()
    }

    /// The part of ‖Y‖² that lies below zero.
    pub fn negative_energy(&self) -> f64 {
        self.entries.iter().map(|entry| or_zero(-entry.real()).powi(2)).sum()
    }

    /// ‖Y‖² with the holes as they are filled now.
    pub fn held_energy(&self) -> f64 {
        if self.is_complete() { self.energy } else { energy(&self.entries) }
    }

    /// The pixels in each part of a pass that threads may share, where each part keeps `length` sums.
    fn part_pixels(&self, operations: f64, length: usize) -> usize {
        // The sums of all the parts take at most a quarter of Y's own memory.
        let parts = parts_for(operations).min(1 + self.entries.len() / (4 * length.max(1)));
        self.pixels().div_ceil(parts).next_multiple_of(self.band_pixels())
    }

    /// Y·op(X)
    pub fn times_into(&self, out: ViewMut<T>, x: View<T>, op: Op) {
        let (slices, size) = (self.shape[2], self.band_pixels());
        let work = operations::<T>(self.pixels(), out.ncols(), slices);
        share(work, self.entries.chunks(size * slices).zip(row_pieces(out, size)), |(band, mut out)| {
            for (row, panel) in panels(band, slices) {
                if self.entries.len() > CACHED {
                    warm(&band[row * slices..][..panel.len()]);
                }
                multiply_into(out.rows_mut(row, panel.nrows()), Write::Set, panel, x, op);
            }
        });
    }

    /// A matrix with K rows, to which `add` contributes for each panel.
    fn sum_panels(&self, columns: usize, add: AddPanel<T>) -> DMatrix<T> {
        let (slices, work) = (self.shape[2], operations::<T>(self.shape[2], columns, self.pixels()));
        let (size, mut sums) = (self.part_pixels(work, slices * columns), Scratch::new());
        let parts = self.entries.chunks(size * slices).enumerate();
        let total = sum_parts(work, parts, slices * columns, &mut sums, |(index, part), sum| {
            for (row, panel) in panels(part, slices) {
                add(ViewMut::from_slice(sum, slices, columns), index * size + row, panel);
            }
        });
        DMatrix::from_vec(slices, columns, total.to_vec())
    }

    /// Y·V, for orthonormal V. Returns the matrix that takes its c vectors back to full length too.
    pub fn compress(&self, mut basis: DMatrix<T>) -> (Self, DMatrix<T>) {
        let ([i, j, slices], kept) = (self.shape, basis.ncols());
        let mut entries = vec![T::zero(); self.pixels() * kept];
        let pairs = panels(&self.entries, slices).zip(entries.chunks_mut(PANEL * kept));
        share(operations::<T>(self.pixels(), kept, slices), pairs, |((_, panel), out)| {
            let out = ViewMut::from_slice(out, panel.nrows(), kept);
            multiply_into(out, Write::Set, panel, basis.as_view(), Op::Plain);
        });
        conjugate(&mut basis.as_view_mut());
        let compressed = Self::packed([i, j, kept].into(), entries);
        let discarded = (self.energy - compressed.energy).max(0.0);
        (Self { observed: self.observed, discarded, ..compressed }, basis)
    }

    /// Forgets what the holes were filled with.
    pub fn clear_holes(&mut self) {
        self.holes.for_each_in(0..self.entries.len(), |at| self.entries[at] = T::zero());
    }

    /// For each mode, the slices of which nothing is known: along some axis, nothing was observed at their index.
    pub fn unobserved(&self) -> [Vec<usize>; 3] {
        let mut seen = self.shape.map(|length| vec![f64::from(self.is_complete()); length]);
        if !self.is_complete() {
            self.for_each_observed(|[i, j, k], _| (seen[0][i], seen[1][j], seen[2][k]) = (1.0, 1.0, 1.0));
        }
        fold(&self.axes.unfold(seen, 0.0)).map(|seen| (0..seen.len()).filter(|&at| seen[at] == 0.0).collect())
    }
}

impl<T: Scalar> Operator<T> for Data<T> {
    fn size(&self) -> (usize, usize) {
        (self.pixels(), self.shape[2])
    }

    fn times(&self, x: View<T>) -> DMatrix<T> {
        let mut out = DMatrix::zeros(self.pixels(), x.ncols());
        self.times_into(out.as_view_mut(), x, Op::Plain);
        out
    }

    fn adjoint_times(&self, x: View<T>) -> DMatrix<T> {
        self.sum_panels(x.ncols(), &|sum, row, panel| {
            inner_into(sum, Write::Add, panel, x.rows(row, panel.nrows()));
        })
    }

    fn gram(&self) -> DMatrix<T> {
        let gram = || self.sum_panels(self.shape[2], &|sum, _, panel| add_gram(sum, panel));
        if self.is_complete() { self.gram.get_or_init(gram).clone() } else { gram() }
    }
}
