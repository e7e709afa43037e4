//! Test problems with a known answer. A seed gives the same bits on every platform.

use nalgebra::Complex;

use crate::kernel::{Scalar, energy};
use crate::model::{Factors, Term};
use crate::random::{Purpose, Random};
use crate::{Block, Error, Model, Result, Tensor, limits};

/// What [`generate`] should make.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Recipe {
    /// `[I, J, K]`.
    pub shape: [usize; 3],
    /// The rank of each block.
    pub ranks: Vec<usize>,
    /// The exact signal-to-noise ratio. Infinity adds no noise.
    pub snr_db: f64,
    /// Fixes the factors, the noise and the holes.
    pub seed: u32,
    /// Complex factors and noise.
    pub complex: bool,
    /// Negative entries of the factors become 0.
    pub nonnegative: bool,
    /// The share of entries that become NaN.
    pub missing: f64,
}

impl Recipe {
    /// A real, complete problem.
    pub fn new(shape: [usize; 3], ranks: &[usize], snr_db: f64, seed: u32) -> Self {
        Self { shape, ranks: ranks.to_vec(), snr_db, seed, complex: false, nonnegative: false, missing: 0.0 }
    }

    fn check(&self) -> Result<()> {
        limits::entries(self.shape, self.complex)?;
        limits::check_ranks("ranks", &self.ranks, self.shape)?;
        let most = self.shape[0].min(self.shape[1]);
        if let Some(at) = self.ranks.iter().position(|&rank| rank > most) {
            return Err(Error::invalid(
                format!("ranks[{at}]"),
                self.ranks[at],
                format!("at most min(I, J) = {most}"),
            ));
        }
        if !(0.0..1.0).contains(&self.missing) {
            return Err(Error::invalid("missing", self.missing, "from 0 to below 1"));
        }
        if self.complex && self.nonnegative {
            return Err(Error::invalid("nonnegative", true, "false for complex data"));
        }
        check_snr(self.snr_db)
    }

    fn truth<T: Scalar>(&self) -> Vec<Block> {
        let mut random = Random::for_purpose(Purpose::Truth, self.seed);
        let mut factors = Factors::<T>::random(self.shape, &self.ranks, &mut random);
        if self.nonnegative {
            for entry in factors.parts_mut().into_iter().flatten() {
                *entry = entry.clipped();
            }
        }
        factors.terms().iter().map(Term::to_block).collect()
    }
}

/// A noisy tensor and the blocks that it was made from.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// The blocks' sum plus noise.
    pub tensor: Tensor,
    /// The blocks.
    pub truth: Vec<Block>,
    /// The noise's standard deviation.
    pub sigma: f64,
}

/// The paper's test problem: standard normal factors, and Gaussian noise at an exact SNR.
pub fn generate(recipe: &Recipe) -> Result<Problem> {
    recipe.check()?;
    let truth = if recipe.complex { recipe.truth::<Complex<f64>>() } else { recipe.truth::<f64>() };
    let model = Model::new(recipe.shape, truth);
    let (tensor, sigma) = add_noise(model.compose()?, recipe.snr_db, recipe.seed)?;
    let (mut data, imag) = tensor.into_parts();
    if recipe.missing > 0.0 {
        let mut random = Random::for_purpose(Purpose::Holes, recipe.seed);
        data.iter_mut().filter(|_| random.uniform() < recipe.missing).for_each(|entry| *entry = f64::NAN);
    }
    Ok(Problem { tensor: Tensor::from_parts(recipe.shape, data, imag)?, truth: model.blocks, sigma })
}

/// Adds Gaussian noise at exactly `snr_db` to the observed entries, and returns its standard deviation too.
pub fn add_noise(tensor: Tensor, snr_db: f64, seed: u32) -> Result<(Tensor, f64)> {
    check_snr(snr_db)?;
    let (shape, rms) = (tensor.shape(), tensor.rms());
    let (mut data, mut imag) = tensor.into_parts();
    let parts = 1 + usize::from(imag.is_some());
    // The noise is drawn twice, to measure it and to add it, so that it takes no memory.
    let noise = || {
        let mut random = Random::for_purpose(Purpose::Noise, seed);
        std::iter::repeat_with(move || -> [f64; 2] {
            [random.normal(), if parts == 2 { random.normal() } else { 0.0 }]
        })
    };
    let observed = data.iter().zip(noise()).filter(|(entry, _)| !entry.is_nan());
    let (count, total) =
        observed.fold((0.0, 0.0), |(count, total), (_, draw)| (count + 1.0, total + energy(&draw)));
    let sigma = rms / libm::pow(10.0, snr_db / 20.0);
    let gain = if total > 0.0 { sigma * (count / total).sqrt() } else { 0.0 };
    for (at, [re, im]) in noise().take(data.len()).enumerate() {
        data[at] += gain * re;
        if let Some(imag) = &mut imag {
            imag[at] += gain * im;
        }
    }
    let overflow = |_| Error::invalid("snrDb", snr_db, "high enough for the noisy entries to be finite");
    Ok((Tensor::from_parts(shape, data, imag).map_err(overflow)?, sigma))
}

fn check_snr(snr_db: f64) -> Result<()> {
    if snr_db >= -100.0 { Ok(()) } else { Err(Error::invalid("snrDb", snr_db, "-100 or more, or Infinity")) }
}
