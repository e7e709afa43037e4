//! Sets aside the entries that are far from their predictions, and takes back those that are not.
//!
//! A real scene has heavy tails of its own, so a count of standard deviations is not enough. Faults give
//! themselves away by gross errors, as large as the cube's contrast. Smaller errors are blamed on faults
//! only in proportion to the number of gross ones.

use super::cube::{Cube, Window};
use super::faults::{PHOTOGRAPH, around};
use super::predictor::Predictor;
use super::statistics::{robust_sigma, spread_sample};

/// Within this many standard deviations, an entry is likelier to be noise even if one in twenty is a fault.
const SUSPECT: f64 = 3.0;

/// Noise passes this many standard deviations less than once in a million entries.
const GROSS: f64 = 5.0;

/// A fault that may take any value lands near the true one about as often as far from it.
const FAULTS_PER_GROSS_ERROR: usize = 2;

/// An error is compared with at least this many around it, so that a busy area or a rare material is spared.
const POOL: usize = 25;

/// With few bands, a glint or a star looks like a fault. In a photograph, fewer than this share of the entries
/// are glints that span a quarter of its range.
const GLINTS: f64 = 1e-3;

/// But no glint is this many times the range.
const BRIGHTEST_GLINT: f64 = 4.0;

/// Only the readings of at least this share of the faults are counted, which bounds the work.
const COMMON_READING: f64 = 0.05;

/// Faults rarer than this share of the entries cannot move the model, so they are not worth another round.
const FEW: f64 = 1e-3;

/// Enough pixels to measure each band's errors to about 4%.
const SAMPLES: usize = 1024;

struct Suspect {
    entry: usize,
    error: f64,
    deviations: f64,
}

/// Returns how many entries changed sides, as a share of the faults.
pub fn review(cube: &mut Cube, predictor: &mut Predictor, contrast: f64) -> f64 {
    let pool = Window::of(POOL.div_ceil(cube.bands()), cube.shape);
    let reach = pool.rows.max(pool.columns) / 2;
    let mut suspects = suspects(cube, predictor, reach);
    let count_beyond =
        |size: f64| suspects.iter().filter(|one| one.deviations > GROSS && one.error.abs() > size).count();
    let mut gross = count_beyond(contrast);
    if cube.bands() <= PHOTOGRAPH
        && (count_beyond(cube.range / 4.0) as f64) < GLINTS * cube.values.len() as f64
    {
        gross = count_beyond(BRIGHTEST_GLINT * cube.range);
    }
    let faults = FAULTS_PER_GROSS_ERROR * gross;
    if faults < suspects.len() {
        suspects.select_nth_unstable_by(faults, |a, b| b.deviations.total_cmp(&a.deviations));
        suspects.truncate(faults);
        suspects.sort_unstable_by_key(|suspect| suspect.entry);
    }

    let stuck = stuck_readings(cube, &suspects);
    let (mut faults, mut changes) = (suspects.iter().peekable(), 0);
    for entry in 0..cube.values.len() {
        let (observed, was_aside) = (cube.observed[entry], cube.is_estimated(entry));
        let value = match faults.next_if(|fault| fault.entry == entry) {
            // The estimate in place is as good, and an absurd reading less its error has no digits left.
            Some(_) if was_aside => continue,
            Some(fault) => observed - fault.error,
            // The next sweep estimates any entry that differs from its reading, however little.
            None if stuck.contains(&observed) && !was_aside => observed.next_up(),
            None if was_aside && !observed.is_nan() && !stuck.contains(&observed) => observed,
            None => continue,
        };
        predictor.set(cube, entry, value);
        changes += usize::from(was_aside != cube.is_estimated(entry));
    }
    changes as f64 / (suspects.len() as f64).max(FEW * cube.values.len() as f64)
}

/// A dead or saturated sensor always gives the same reading. If most entries with some reading are faults,
/// so are the rest, though they happen to lie near the truth. An eighth is enough if they are scattered,
/// as a truly black or white area is not.
fn stuck_readings(cube: &Cube, faults: &[Suspect]) -> Vec<f64> {
    let mut readings: Vec<f64> = faults.iter().map(|fault| cube.observed[fault.entry]).collect();
    readings.sort_unstable_by(f64::total_cmp);
    let is_common = |run: &&[f64]| run.len() as f64 > (COMMON_READING * faults.len() as f64).max(1.0);
    let is_stuck = |run: &&[f64]| {
        let places = (0..cube.observed.len()).filter(|&entry| cube.observed[entry] == run[0]);
        let is_repeated = |entry: usize| cube.observed.get(entry + cube.bands()) == Some(&run[0]);
        let (all, repeated) = places
            .fold((0, 0), |(all, repeated), entry| (all + 1, repeated + usize::from(is_repeated(entry))));
        run.len() > all / if 4 * repeated < all { 8 } else { 2 }
    };
    readings.chunk_by(|a, b| a == b).filter(is_common).filter(is_stuck).map(|run| run[0]).collect()
}

/// In the order of the entries. Each error is judged by its band's, and by those within `reach` of its pixel.
fn suspects(cube: &Cube, predictor: &Predictor, reach: usize) -> Vec<Suspect> {
    let [rows, columns, bands] = cube.shape;
    let errors_in = |row: usize| -> Vec<f64> {
        let observed = &cube.observed[row * columns * bands..];
        predictor
            .row(cube, row)
            .as_slice()
            .iter()
            .zip(observed)
            .map(|(predicted, value)| value - predicted)
            .collect()
    };
    let sample: Vec<f64> =
        spread_sample(rows, SAMPLES.div_ceil(columns)).into_iter().flat_map(errors_in).collect();
    let least = cube.resolution;
    let sigma = |band: usize| robust_sigma(sample[band..].iter().step_by(bands).copied()).max(least);
    let sigmas: Vec<f64> = (0..bands).map(sigma).collect();

    let (mut suspects, mut errors) = (Vec::new(), vec![Vec::new(); rows]);
    for row in 0..rows {
        let near = around(row, reach, rows);
        errors[near.start.saturating_sub(1)..near.start].fill(Vec::new());
        for other in near.clone() {
            if errors[other].is_empty() {
                errors[other] = errors_in(other);
            }
        }
        for (column, own) in errors[row].chunks(bands).enumerate() {
            let (beside, mut local) = (around(column, reach, columns), None);
            let pooled = || {
                let pixels =
                    errors[near.clone()].iter().map(|row| &row[beside.start * bands..beside.end * bands]);
                pixels.flatten().zip(sigmas.iter().cycle()).map(|(error, sigma)| error / sigma)
            };
            for (band, (error, sigma)) in own.iter().zip(&sigmas).enumerate() {
                if error.abs() > SUSPECT * sigma {
                    let deviations =
                        error.abs() / sigma / *local.get_or_insert_with(|| robust_sigma(pooled()).max(1.0));
                    let entry = (row * columns + column) * bands + band;
                    let suspect = Suspect { entry, error: *error, deviations };
                    suspects.extend((deviations > SUSPECT).then_some(suspect));
                }
            }
        }
    }
    suspects
}
