//! Faults that show before there is any model: stuck sensors, and lone spikes.

use super::statistics::{inner_range, robust_sigma, spread_sample};

/// A photograph has at most this many bands: too few for them to vouch for one another.
pub const PHOTOGRAPH: usize = 4;

/// A shorter run of equal values could be part of the scene.
const SHORTEST_RUN: usize = 16;

/// A constant run is stuck if few of the runs this near to it are: fewer than at the corner of a wide area.
const REACH: usize = 3;

/// Noise alone passes its second-highest neighbour by this many standard deviations once in 10⁵ entries.
const SPIKE: f64 = 4.0;

/// Neighbours can vouch for an entry only if they differ by less than this share of what distant pixels do.
const SMOOTH: f64 = 0.7;

/// An entry this many times the contrast from its neighbours would swamp the rounding of any model.
const ABSURD: f64 = 1000.0;

/// Enough pixels to measure a spread to a few per cent.
const SAMPLES: usize = 1024;

/// The entries of each pixel that reads the same in every band, and of each row or column that reads the
/// same all along one band. Wide constant areas, such as borders and empty bands, are not faults.
pub fn stuck(observed: &[f64], [rows, columns, bands]: [usize; 3]) -> Vec<usize> {
    let mut entries = Vec::new();
    // Each axis as its length and stride. The runs lie along one, and are compared across the others.
    let (row, column, band) = ((rows, columns * bands), (columns, bands), (bands, 1));
    let kinds = [(band, row, REACH, column), (row, band, 0, column), (column, band, 0, row)];
    for ((length, stride), outer, outer_reach, inner) in
        kinds.into_iter().filter(|kind| kind.0.0 >= SHORTEST_RUN)
    {
        let run = |a: usize, b: usize| (0..length).map(move |at| a * outer.1 + b * inner.1 + at * stride);
        let is_constant = |place: usize| {
            let known =
                || run(place / inner.0, place % inner.0).map(|at| observed[at]).filter(|x| !x.is_nan());
            known().next().is_some_and(|first| known().all(|x| x == first)) && known().count() >= SHORTEST_RUN
        };
        let constant: Vec<bool> = (0..outer.0 * inner.0).map(is_constant).collect();
        for place in (0..constant.len()).filter(|&place| constant[place]) {
            let (a, b) = (place / inner.0, place % inner.0);
            let (near_a, near_b) = (around(a, outer_reach, outer.0), around(b, REACH, inner.0));
            let alike =
                near_a.clone().flat_map(|a| &constant[a * inner.0..][near_b.clone()]).filter(|&&is| is);
            if 2 * alike.count() < near_b.len() * near_a.len().div_ceil(2) {
                entries.extend(run(a, b).filter(|&at| !observed[at].is_nan()));
            }
        }
    }
    entries
}

/// The indices within `reach` of `index`.
pub fn around(index: usize, reach: usize, length: usize) -> std::ops::Range<usize> {
    index.saturating_sub(reach)..length.min(index + reach + 1)
}

/// How much the cube's entries differ from one another: half the range of the middle four fifths.
pub fn contrast(observed: &[f64]) -> f64 {
    inner_range(observed, 0.1) / 2.0
}

/// The entries that stand further than `contrast` above or below all their neighbours but one. They would
/// spoil a first model, so they are set aside until one exists to judge them.
pub fn spikes(observed: &[f64], [rows, columns, bands]: [usize; 3], contrast: f64) -> Vec<usize> {
    // With few pixels the model would fit a wrong estimate, and so never take the entry back.
    let (is_few, absurd) =
        (rows * columns < 4 * bands, if contrast > 0.0 { ABSURD * contrast } else { f64::INFINITY });
    let sample = spread_sample(rows * columns - 1, SAMPLES);
    let margin = |band: usize| {
        let value = |pixel: usize| observed[pixel * bands + band];
        let spread = |step: usize| {
            robust_sigma(sample.iter().map(|&at| value((at + step) % (rows * columns)) - value(at)))
        };
        let (near, far) = (spread(1), spread(rows / 2 * columns + columns / 2));
        if is_few || near > SMOOTH * far { absurd } else { contrast.max(SPIKE * near / 2f64.sqrt()) }
    };
    let margins: Vec<f64> = (0..bands).map(margin).collect();
    let (mut spikes, mut neighbours) = (Vec::new(), Vec::new());
    for pixel in 0..rows * columns {
        let (near_rows, near_columns) =
            (around(pixel / columns, 1, rows), around(pixel % columns, 1, columns));
        neighbours.clear();
        neighbours.extend(near_rows.flat_map(|i| near_columns.clone().map(move |j| i * columns + j)));
        neighbours.retain(|&other| other != pixel);
        let before = spikes.len();
        for (band, &margin) in margins.iter().enumerate() {
            let value = observed[pixel * bands + band];
            let steps = || neighbours.iter().map(|other| value - observed[other * bands + band]);
            let is_alone = steps().filter(|step| step.abs() <= margin).nth(1).is_none();
            let stands_out = |sign: f64| {
                let beyond = steps().filter(|step| sign * step > margin).count();
                beyond >= 2 && beyond + 1 >= steps().filter(|step| !step.is_nan()).count()
            };
            if is_alone && (stands_out(1.0) || stands_out(-1.0)) {
                spikes.push(pixel * bands + band);
            }
        }
        // A pixel that stands out in many bands is a small object.
        if spikes.len() - before > PHOTOGRAPH.max(bands / 3) {
            spikes.truncate(before);
        }
    }
    spikes
}
