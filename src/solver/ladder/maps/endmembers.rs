//! A non-negative start for a real cube. Principal directions have mixed signs, so the c vectors are taken
//! from the pixels instead: the means of clusters that grow from the corners of the cloud of spectra.

use nalgebra::DMatrix;

use crate::kernel::{
    Op, Operator, Scalar, Spectrum, Write, duals, inner, multiply, multiply_into, unit_columns,
};
use crate::model::{Factors, Term, transposed_map};
use crate::solver::constrain::positive_part;
use crate::solver::data::Data;

/// A principal map weaker than this share of the first is taken for variation within a material.
const FAINT: f64 = 0.02;

/// Enough for a recognisable map. The constrained sweep's cost grows with the square of it.
const MOST_RANK: usize = 30;

const ROUNDS: usize = 8;

/// How many materials principal maps of these strengths suggest.
pub fn count(strengths: &[f64]) -> usize {
    strengths.iter().take_while(|&&strength| strength > FAINT * strengths[0]).count()
}

/// As many blocks as `principal` has, with no negative entry in c or in the factors of these `modes`.
pub fn start<T: Scalar>(data: &Data<T>, principal: &Factors<T>, modes: [bool; 3]) -> Factors<T> {
    if principal.ranks.is_empty() {
        return principal.clone();
    }
    let ([i, j, _], pixels) = (data.shape, data.times(principal.c.conjugate().as_view()));
    let mut centres = pixels.select_rows(&corners(principal.maps()));
    for _ in 0..ROUNDS {
        centres = unit_columns(&recentre(&pixels, &centres).transpose()).transpose();
    }
    let mut c = multiply(principal.c.as_view(), centres.as_view(), Op::Transpose);
    c.apply(|entry| *entry = entry.clipped());
    let c = unit_columns(&c);

    let mut maps = multiply(
        pixels.as_view(),
        inner(principal.c.as_view(), duals(&c, 1e-6).as_view()).as_view(),
        Op::Plain,
    );
    maps.apply(|entry| *entry = entry.clipped());
    let rank = principal.ranks.iter().max().map_or(0, |&rank| rank.min(MOST_RANK));
    let terms = maps.as_slice().chunks_exact(i * j).enumerate().map(|(block, map)| {
        let map = transposed_map(map, data.shape);
        let kept = Spectrum::above(&map, rank, |_| 0.0);
        positive_part(
            &Term::from_map(principal.ids[block], map, kept.vectors, c.columns(block, 1).into_owned()),
            modes,
        )
    });
    Factors::from_terms(data.shape, terms.collect())
}

/// One round of k-means by angle: each row of `centres` becomes the sum of the pixels nearest to it.
fn recentre<T: Scalar>(pixels: &DMatrix<T>, centres: &DMatrix<T>) -> DMatrix<T> {
    let overlaps = multiply(pixels.as_view(), unit_columns(&centres.transpose()).as_view(), Op::Conjugate);
    let mut sums = centres.clone();
    for (pixel, overlaps) in pixels.row_iter().zip(overlaps.row_iter()) {
        let nearest = (0..overlaps.len()).max_by(|&p, &q| overlaps[p].real().total_cmp(&overlaps[q].real()));
        sums.row_mut(nearest.expect("there are centres")).zip_apply(&pixel, |sum, entry| *sum += entry);
    }
    sums
}

/// Successive projection: takes the longest row, removes its direction from all rows, and repeats.
fn corners<T: Scalar>(mut pixels: DMatrix<T>) -> Vec<usize> {
    // Brightness is levelled, so that a dark material counts as much as a bright one; a floor keeps out noise.
    let floor = 0.3 * pixels.norm() / (pixels.nrows() as f64).sqrt();
    pixels.row_iter_mut().for_each(|mut row| row.unscale_mut(row.norm() + floor + f64::MIN_POSITIVE));
    let count = pixels.ncols();
    let next = |_| {
        let lengths = pixels.row_iter().map(|row| row.norm()).enumerate();
        let (corner, length) = lengths.max_by(|p, q| p.1.total_cmp(&q.1)).expect("there are pixels");
        let direction = pixels.rows(corner, 1).unscale(length.max(f64::MIN_POSITIVE));
        let along = multiply(pixels.as_view(), direction.as_view(), Op::Adjoint);
        multiply_into(pixels.as_view_mut(), Write::Subtract, along.as_view(), direction.as_view(), Op::Plain);
        corner
    };
    (0..count).map(next).collect()
}
