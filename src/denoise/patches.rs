//! Cleans maps by local low rank. A real map is not of low rank, but a matrix of similar patches of it is.
//!
//! A patch is a small window of all the maps together. The first pass shrinks the singular values of each
//! group of similar patches (Gavish and Donoho, 2017). The second groups them again by their cleaned look,
//! and applies each group's Wiener filter (Lebrun, Buades and Morel, 2013). Overlaps are averaged.

use nalgebra::{DMatrix, DVector};

use super::basis::Maps;
use super::cube::Window;
use super::statistics::spread_sample;
use crate::kernel::{Op, Spectrum, factorise, gram, inner, multiply, solve};

/// The numbers in a patch. The work on each grows with their square, and the gain hardly at all.
const PATCH_SIZE: usize = 112;

/// A patch of a single map gains nothing from more pixels than this.
const MOST_PIXELS: usize = 49;

/// The maps that are cleaned together, so that a patch still spans 3×3 pixels.
pub const MOST_MAPS: usize = 16;

/// Singular values need many patches to stand clear of the noise. Clean patches need far fewer.
const NOISY_GROUP: usize = 1200;
const CLEAN_GROUP: usize = 200;

/// So many patches, and so many power iterations, find a direction in which to split a group.
const SPLIT_SAMPLES: usize = 96;
const SPLIT_ITERATIONS: usize = 3;

/// Neither side of a split is smaller than this share, so that the tree stays shallow.
const SMALLEST_SHARE: f64 = 0.3;

/// One pass over maps whose noise has unit variance, a group of patches at a time.
pub struct Pass<'a> {
    noisy: &'a Maps,
    /// The outcome of the first pass, if this is the second.
    pilot: Option<&'a Maps>,
    window: Window,
    columns: usize,
    /// Groups that wait. A patch is named by its first pixel.
    waiting: Vec<Vec<usize>>,
    patches: usize,
    sums: Maps,
    counts: Vec<f64>,
}

impl<'a> Pass<'a> {
    pub fn new(noisy: &'a Maps, pilot: Option<&'a Maps>, shape: [usize; 3]) -> Self {
        let [rows, columns, _] = shape;
        let window = Window::of((PATCH_SIZE / noisy.nrows()).min(MOST_PIXELS), shape);
        // Neighbouring patches overlap so much that half of them will do, or a quarter of large ones.
        let (last_row, last_column) = (rows - window.rows, columns - window.columns);
        let starts = |first: usize, last: usize, step: usize| (first..last).step_by(step).chain([last]);
        let (down, across) = (if window.rows > 4 { 2 } else { 1 }, if window.columns > 2 { 2 } else { 1 });
        let row = |i: usize| {
            let first = i / down % across;
            (0..first.min(last_column))
                .chain(starts(first, last_column, across))
                .map(move |j| i * columns + j)
        };
        let all: Vec<usize> = starts(0, last_row, down).flat_map(row).collect();
        let (sums, counts) = (Maps::zeros(noisy.nrows(), noisy.ncols()), vec![0.0; noisy.ncols()]);
        Self { noisy, pilot, window, columns, patches: all.len(), waiting: vec![all], sums, counts }
    }

    /// Cleans one more group, and gives the share of all patches that it held.
    pub fn step(&mut self) -> Option<f64> {
        let mut group = self.waiting.pop()?;
        while group.len() > if self.pilot.is_some() { CLEAN_GROUP } else { NOISY_GROUP } {
            let other = self.split(&mut group);
            self.waiting.push(other);
        }
        let (patches, mean) = self.centred(self.noisy, &group);
        let cleaned = match self.pilot {
            None => shrink(&patches),
            Some(pilot) => wiener(patches, &self.centred(pilot, &group).0),
        };
        let (depth, run) = (self.noisy.nrows(), self.run());
        for (row, &patch) in group.iter().enumerate() {
            for (line, first) in self.lines(patch).enumerate() {
                let sums = &mut self.sums.as_mut_slice()[first * depth..][..run];
                sums.iter_mut().zip(line * run..).for_each(|(sum, at)| *sum += mean[at] + cleaned[(row, at)]);
                self.counts[first..][..self.window.columns].iter_mut().for_each(|count| *count += 1.0);
            }
        }
        Some(group.len() as f64 / self.patches as f64)
    }

    pub fn finish(mut self) -> Maps {
        self.sums.column_iter_mut().zip(self.counts).for_each(|(mut pixel, count)| pixel /= count);
        self.sums
    }

    /// The numbers in one line of a patch, which lie together in memory.
    fn run(&self) -> usize {
        self.window.columns * self.noisy.nrows()
    }

    /// The first pixel in each line of a patch.
    fn lines(&self, patch: usize) -> impl Iterator<Item = usize> + use<> {
        (patch..).step_by(self.columns).take(self.window.rows)
    }

    fn read<'m>(&self, maps: &'m Maps, patch: usize) -> impl Iterator<Item = &'m [f64]> + use<'m> {
        let run = self.run();
        self.lines(patch).map(move |first| &maps.as_slice()[first * maps.nrows()..][..run])
    }

    /// A row for each patch, less their mean; and that mean.
    fn centred(&self, maps: &Maps, group: &[usize]) -> (DMatrix<f64>, DVector<f64>) {
        let mut patches = DMatrix::zeros(group.len(), self.window.rows * self.run());
        for (row, &patch) in group.iter().enumerate() {
            let mut entries = patches.as_mut_slice()[row..].iter_mut().step_by(group.len());
            for line in self.read(maps, patch) {
                line.iter().zip(&mut entries).for_each(|(&value, entry)| *entry = value);
            }
        }
        let mean = patches.row_mean_tr();
        patches.column_iter_mut().zip(&mean).for_each(|(mut column, mean)| column.add_scalar_mut(-mean));
        (patches, mean)
    }

    /// Cuts a group across the direction in which its patches differ most, and returns one side.
    fn split(&self, group: &mut Vec<usize>) -> Vec<usize> {
        let maps = self.pilot.unwrap_or(self.noisy);
        let sample: Vec<usize> =
            spread_sample(group.len(), SPLIT_SAMPLES).iter().map(|&at| group[at]).collect();
        let (patches, mean) = self.centred(maps, &sample);
        let mut direction = DMatrix::from_element(mean.len(), 1, 0.0);
        direction.tr_copy_from(&patches.row(patches.map(|entry| entry * entry).column_sum().imax()));
        for _ in 0..SPLIT_ITERATIONS {
            let scores = multiply(patches.as_view(), direction.as_view(), Op::Plain);
            direction = inner(patches.as_view(), scores.as_view());
            direction.try_normalize_mut(0.0);
        }
        let score = |patch: usize| -> f64 {
            let lines = self.read(maps, patch).zip(direction.as_slice().chunks(self.run()));
            lines.map(|(line, along)| line.iter().zip(along).map(|(x, y)| x * y).sum::<f64>()).sum()
        };
        let mut scored: Vec<(f64, usize)> = group.iter().map(|&patch| (score(patch), patch)).collect();
        let (centre, least) =
            (mean.dot(&direction.column(0)), (SMALLEST_SHARE * group.len() as f64) as usize);
        let cut =
            scored.iter().filter(|(score, _)| *score < centre).count().clamp(least, group.len() - least);
        scored.select_nth_unstable_by(cut, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        *group = scored.into_iter().map(|(_, patch)| patch).collect();
        // Patches in the order of memory are quicker to read.
        group[..cut].sort_unstable();
        group[cut..].sort_unstable();
        group.split_off(cut)
    }
}

/// Damps each singular value by the amount that gives the least squared error.
fn shrink(patches: &DMatrix<f64>) -> DMatrix<f64> {
    let [rows, columns] = [patches.nrows() - 1, patches.ncols()].map(|length| (length as f64).sqrt());
    let (upper, lower) = (rows + columns, rows - columns);
    let Spectrum { values, vectors } = Spectrum::from_gram(gram(patches.as_view()));
    let kept = vectors.columns(0, values.iter().take_while(|&&value| value > upper).count());
    let mut scores = multiply(patches.as_view(), kept, Op::Plain);
    for (mut column, value) in scores.column_iter_mut().zip(values) {
        column *= ((1.0 - (upper / value).powi(2)) * (1.0 - (lower / value).powi(2))).sqrt();
    }
    multiply(scores.as_view(), kept, Op::Transpose)
}

/// X − X·(C + I)⁻¹, where C is the covariance of the `clean` patches.
fn wiener(patches: DMatrix<f64>, clean: &DMatrix<f64>) -> DMatrix<f64> {
    let mut system = gram(clean.as_view()) / clean.nrows() as f64;
    (0..system.nrows()).for_each(|at| system[(at, at)] += 1.0);
    factorise(&mut system.as_view_mut());
    let mut noise = patches.clone();
    solve(&mut noise.as_view_mut(), system.as_view());
    patches - noise
}
