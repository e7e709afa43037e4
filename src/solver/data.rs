//! The tensor as the solver holds it: an IJ×K matrix Y with one row for each pixel (i, j).

use nalgebra::DMatrix;

use crate::kernel::{
    Op, Operator, Scalar, Scratch, View, ViewMut, Write, add_gram, conjugate, energy, inner_into,
    multiply_into,
};
use crate::model::Factors;
use crate::{Error, Result, Tensor};

/// Rows in a panel. Not a power of two, whose columns would all fight for the same cache sets.
const PANEL: usize = 120;

/// Y is packed once, in place, into column-major panels that stay in cache while they are used.
pub struct Data<T> {
    pub shape: [usize; 3],
    entries: Vec<T>,
    /// Which of `entries` are missing; empty if none is. They hold the latest model's values.
    holes: Vec<bool>,
    pub observed: usize,
    /// ‖Y‖² over the observed entries that are held here.
    pub energy: f64,
    /// The part of ‖Y‖² that compression left out. No model can fit it.
    pub discarded: f64,
}

impl<T: Scalar> Data<T> {
    /// Holds `tensor / unit`.
    pub fn new(tensor: Tensor, unit: f64) -> Result<Self> {
        let shape = tensor.shape();
        let (re, im) = tensor.into_parts();
        let data = Self::from_entries(shape, T::join(re, im), unit);
        if data.observed == 0 {
            return Err(Error::invalid("data", "all NaN", "observed in at least one entry"));
        }
        Ok(data)
    }

    /// Holds `entries / unit`. They are row-major, with NaN for a hole.
    pub fn from_entries(shape: [usize; 3], mut entries: Vec<T>, unit: f64) -> Self {
        let mut scratch = Scratch::new();
        for panel in entries.chunks_mut(PANEL * shape[2]) {
            let (rows, pixels) = (panel.len() / shape[2], scratch.slice(panel.len()));
            pixels.iter_mut().zip(&*panel).for_each(|(copy, entry)| *copy = entry.unscale(unit));
            for (slice, column) in panel.chunks_exact_mut(rows).enumerate() {
                column
                    .iter_mut()
                    .zip(pixels.chunks_exact(shape[2]))
                    .for_each(|(to, pixel)| *to = pixel[slice]);
            }
        }
        let (observed, total) = (entries.len(), energy(&entries));
        let mut data = Self { shape, entries, holes: Vec::new(), observed, energy: total, discarded: 0.0 };
        if total.is_nan() {
            data.holes = data.entries.iter().map(|entry| entry.real().is_nan()).collect();
            data.clear_holes();
            data.observed = data.holes.iter().filter(|&&hole| !hole).count();
            data.energy = energy(&data.entries);
        }
        data
    }

    /// Copies out the J×K slice at this index of the first mode, row-major, with NaN for a hole.
    pub fn row_into(&self, row: usize, out: &mut [T]) {
        let [_, j, k] = self.shape;
        for (pixel, fibre) in (row * j..).zip(out.chunks_exact_mut(k)) {
            let first = pixel / PANEL * PANEL;
            let (at, height) = (first * k + pixel - first, PANEL.min(self.pixels() - first));
            fibre
                .iter_mut()
                .zip(self.entries[at..].iter().step_by(height))
                .for_each(|(to, &entry)| *to = entry);
            for (to, &hole) in
                fibre.iter_mut().zip(self.holes.get(at..).unwrap_or_default().iter().step_by(height))
            {
                *to = if hole { T::from_real(f64::NAN) } else { *to };
            }
        }
    }

    pub fn pixels(&self) -> usize {
        self.shape[0] * self.shape[1]
    }

    pub fn is_complete(&self) -> bool {
        self.holes.is_empty()
    }

    /// ‖Y‖² with the holes as they are filled now.
    pub fn held_energy(&self) -> f64 {
        if self.is_complete() { self.energy } else { energy(&self.entries) }
    }

    /// Each panel, with the row of Y at which it starts.
    fn panels(&self) -> impl Iterator<Item = (usize, View<'_, T>)> {
        let slices = self.shape[2];
        let panels = self.entries.chunks(PANEL * slices).enumerate();
        panels
            .map(move |(index, panel)| (index * PANEL, View::from_slice(panel, panel.len() / slices, slices)))
    }

    /// Y·op(X)
    pub fn times_into(&self, mut out: ViewMut<T>, x: View<T>, op: Op) {
        for (row, panel) in self.panels() {
            multiply_into(out.rows_mut(row, panel.nrows()), Write::Set, panel, x, op);
        }
    }

    /// Yᴴ·X
    pub fn adjoint_times_into(&self, mut out: ViewMut<T>, x: View<T>) {
        for (row, panel) in self.panels() {
            let write = if row == 0 { Write::Set } else { Write::Add };
            inner_into(out.as_view_mut(), write, panel, x.rows(row, panel.nrows()));
        }
    }

    /// Y·V, for orthonormal V. Returns the matrix that takes its c vectors back to full length too.
    pub fn compress(&self, mut basis: DMatrix<T>) -> (Self, DMatrix<T>) {
        let mut entries = vec![T::zero(); self.pixels() * basis.ncols()];
        for ((_, panel), out) in self.panels().zip(entries.chunks_mut(PANEL * basis.ncols())) {
            let out = ViewMut::from_slice(out, panel.nrows(), basis.ncols());
            multiply_into(out, Write::Set, panel, basis.as_view(), Op::Plain);
        }
        let (shape, energy) = ([self.shape[0], self.shape[1], basis.ncols()], energy(&entries));
        let discarded = (self.energy - energy).max(0.0);
        conjugate(&mut basis.as_view_mut());
        (Self { shape, entries, holes: Vec::new(), observed: self.observed, energy, discarded }, basis)
    }

    /// The residual sum of squares over the observed entries, summed directly. Fills the holes from the model.
    pub fn misfit(&mut self, maps: View<T>, c: View<T>, scratch: &mut Scratch<T>) -> f64 {
        let (slices, mut total) = (self.shape[2], self.discarded);
        for (index, panel) in self.entries.chunks_mut(PANEL * slices).enumerate() {
            let (rows, model) = (panel.len() / slices, scratch.slice(panel.len()));
            let out = ViewMut::from_slice(model, rows, slices);
            multiply_into(out, Write::Set, maps.rows(index * PANEL, rows), c, Op::Transpose);
            let holes = self.holes.get(index * PANEL * slices..).unwrap_or_default();
            for ((entry, &value), &hole) in panel.iter_mut().zip(&*model).zip(holes) {
                *entry = if hole { value } else { *entry };
            }
            model.iter_mut().zip(&*panel).for_each(|(value, &entry)| *value -= entry);
            total += energy(model);
        }
        total
    }

    pub fn misfit_of(&mut self, factors: &Factors<T>) -> f64 {
        self.misfit(factors.maps().as_view(), factors.c.as_view(), &mut Scratch::new())
    }

    /// Forgets what the holes were filled with.
    pub fn clear_holes(&mut self) {
        self.entries
            .iter_mut()
            .zip(&self.holes)
            .filter(|(_, hole)| **hole)
            .for_each(|(entry, _)| *entry = T::zero());
    }

    /// For each mode, the slices in which nothing was observed.
    pub fn unobserved(&self) -> [Vec<usize>; 3] {
        let mut seen = self.shape.map(|length| vec![self.is_complete(); length]);
        for (index, panel) in self.holes.chunks(PANEL * self.shape[2]).enumerate() {
            let rows = panel.len() / self.shape[2];
            for (at, _) in panel.iter().enumerate().filter(|(_, hole)| !**hole) {
                let pixel = index * PANEL + at % rows;
                seen[0][pixel / self.shape[1]] = true;
                seen[1][pixel % self.shape[1]] = true;
                seen[2][at / rows] = true;
            }
        }
        seen.map(|seen| (0..seen.len()).filter(|&at| !seen[at]).collect())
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
        let mut out = DMatrix::zeros(self.shape[2], x.ncols());
        self.adjoint_times_into(out.as_view_mut(), x);
        out
    }

    fn gram(&self) -> DMatrix<T> {
        let mut out = DMatrix::zeros(self.shape[2], self.shape[2]);
        self.panels().for_each(|(_, panel)| add_gram(out.as_view_mut(), panel));
        out
    }
}
