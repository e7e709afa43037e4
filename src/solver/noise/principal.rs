//! A first estimate of the noise, before any block is fitted: from what the data's strongest directions in
//! mode 3 leave. Every block lies within them, however the blocks are mixed, so there is no fit to finish.

use nalgebra::DMatrix;

use super::sample::Sample;
use super::stray::POINTED;
use super::{Criterion, Estimate};
use crate::kernel::{Op, Operator, Scalar, Spectrum, ViewMut, Write, gram, multiply, multiply_into};
use crate::solver::data::Data;

/// With fewer slices than this, one of them can lie within the directions by chance.
const LEAST_SLICES: usize = 8;

/// A block that is taken for a noisy slice is whitened away for good, so that must be rare.
const BY_CHANCE: f64 = 1e-4;

impl Estimate {
    /// `None` if the orthonormal `directions` leave too little to the noise, or if holes have blurred them.
    /// Only `live` slices are independent. If that is under half of them, the data has no noise of its own in
    /// each, and whatever the directions leave is signal.
    pub fn from_directions<T: Scalar>(
        data: &Data<T>,
        directions: DMatrix<T>,
        live: usize,
        criterion: &Criterion,
    ) -> Option<Self> {
        let [i, j, k] = data.shape;
        if !data.is_complete()
            || live < LEAST_SLICES.max(2 * directions.ncols()).max(k / 2)
            || directions.is_empty()
        {
            return None;
        }
        let directions = without_slices(directions);
        let (maps, c) = (data.times(directions.as_view()), directions.conjugate());
        let sample = Sample::of(data, maps.norm_squared(), &mut |row, out| {
            let out = ViewMut::from_slice(out, k, j);
            multiply_into(out, Write::Set, c.as_view(), maps.rows(row * j, j), Op::Transpose);
        });
        let used = c.ncols() as f64 / k as f64;
        let of_slices = c.row_iter().map(|row| row.norm_squared().min(POINTED)).collect();
        // No fit is involved, so even the faintest residual is noise.
        let mut criterion = criterion.clone();
        criterion.resolution = 0.0;
        Some(Self::from_sample(&sample, [vec![used; i], vec![used; j], of_slices], used, &criterion))
    }
}

/// A noisy slice or a mistyped entry makes a direction of its own, and would leave no trace. So any
/// combination of the directions that lives in one slice is left to the residual.
fn without_slices<T: Scalar>(mut directions: DMatrix<T>) -> DMatrix<T> {
    for slice in 0..directions.nrows() {
        let (share, spare) = (directions.row(slice).norm_squared(), directions.nrows() - directions.ncols());
        // About how often random directions would hold this much of some slice.
        let chance = directions.nrows() as f64 * libm::pow((1.0 - share).max(0.0), spare as f64 / 2.0);
        if share > POINTED && chance < BY_CHANCE {
            let turn = Spectrum::from_gram(gram(directions.rows(slice, 1).into_owned().as_view())).vectors;
            directions = multiply(directions.as_view(), turn.columns_range(1..), Op::Plain);
        }
    }
    directions
}
