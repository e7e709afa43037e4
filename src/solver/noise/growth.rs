//! Noise whose level grows with the signal, as in counts and in errors of a fixed percentage.

use super::sample::{CLASSES, Sample, TYPICAL_CLASS};
use super::variance::{CAP, Tally, Variance};

/// No class is taken to have less than this share of the mean variance. Below it, the residual is mostly
/// the error of the fit.
pub const QUIETEST: f32 = 0.05;

/// The slope is read from values above a quarter of the typical size, for the same reason.
const FIRST_CLASS: usize = TYPICAL_CLASS - 4;

/// The slope must be this many standard errors above zero.
const SIGNIFICANT: f64 = 5.0;

/// A smaller power changes the level by under 30% over a tenfold range of the signal, which no test feels.
const LEAST_POWER: f64 = 0.1;

/// Estimates the variance in each class afresh. Returns the power of the signal that the level grows as,
/// or 0 if it does not grow. `spread` is the variance of one squared entry.
pub fn update(variance: &mut Variance, sample: &Sample, set_aside: &[usize], spread: f64) -> f64 {
    let (old, mut tallies) = (variance.growth, [Tally::default(); CLASSES]);
    variance.standardise(sample, old, set_aside, &mut |row, squares| {
        // Single precision cannot count a whole tensor one entry at a time.
        let mut of_row = [Tally::default(); CLASSES];
        for (&square, &class) in squares.iter().zip(&sample.classes[row * squares.len()..]) {
            of_row[usize::from(class)].add(Tally::of(square, CAP));
        }
        tallies.iter_mut().zip(of_row).for_each(|(tally, more)| tally.add(more));
    });
    tallies.iter_mut().zip(old).for_each(|(tally, old)| tally.sum *= old);
    let mut all = Tally::default();
    tallies.iter().for_each(|&tally| all.add(tally));

    let (power, error) = slope(&tallies[FIRST_CLASS..], spread);
    variance.growth = [1.0; CLASSES];
    if !(power > LEAST_POWER && power > SIGNIFICANT * error) {
        return 0.0;
    }
    // The largest values are few, so a class is never given less than the one before it.
    let mut factor = QUIETEST;
    for (growth, tally) in variance.growth.iter_mut().zip(tallies) {
        factor = factor.max((tally.mean() / all.mean()) as f32);
        *growth = factor;
    }
    variance.overall *= all.mean();
    power
}

/// The slope of log₂ variance against the class, which is log₂ of the squared signal, and its standard error.
fn slope(tallies: &[Tally], spread: f64) -> (f64, f64) {
    let total = |term: &dyn Fn(f64, Tally) -> f64| -> f64 {
        let classes = tallies.iter().enumerate();
        classes.map(|(class, &tally)| f64::from(tally.count) * term(class as f64, tally)).sum()
    };
    let centre = total(&|class, _| class) / total(&|_, _| 1.0);
    let width = total(&|class, _| (class - centre).powi(2));
    let rise = total(&|class, tally| (class - centre) * libm::log(tally.mean().max(1e-6)));
    (rise / width / std::f64::consts::LN_2, (spread / width).sqrt() / std::f64::consts::LN_2)
}
