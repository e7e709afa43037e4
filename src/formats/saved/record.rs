//! Everything about a result but its factors, as JSON.

use serde::{Deserialize, Serialize};

use super::SavedResult;
use crate::formats::{Layout, Parsed};
use crate::model::check_blocks;
use crate::{Block, Error, Fit, Model, Noise, NoisePart, Options, Reason, Result, Stop, Trust, limits};

/// Rises only when an earlier release would misread the file. Every earlier version must still open.
const FORMAT_VERSION: u32 = 3;

/// The earliest version that can hold this result. A reader ignores the fields of a verdict that it does not know,
/// which does no harm, but would refuse a later option, reason or part of the noise.
fn version_needed(options: &Options, fit: &Fit) -> u32 {
    use NoisePart::{Covariance, DependentSlices, Pile};
    let mut reasons = fit.trust.iter().flat_map(|trust| &trust.reasons);
    let mut parts = fit.noise.iter().flat_map(|noise| &noise.parts);
    let needs_third = options.blocks.is_some()
        || options.find_others
        || reasons.any(|reason| matches!(reason, Reason::CloseRival | Reason::HiddenColumn))
        || parts.any(|part| matches!(part, Covariance | Pile | DependentSlices));
    let needs_second = options.noise.is_some()
        || options.hold.is_some()
        || options.nonnegative_factors.is_some()
        || matches!(fit.stop, Stop::Overflow | Stop::EigensolveFailed);
    if needs_third { 3 } else { 1 + u32::from(needs_second) }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Record {
    format_version: u32,
    source: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    layout: Option<Layout>,
    options: Options,
    pub shape: [usize; 3],
    unobserved: [Vec<usize>; 3],
    ids: Vec<usize>,
    relative_error: f64,
    iterations: usize,
    stop: Stop,
    sigma: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    trust: Option<Trust>,
    #[serde(skip_serializing_if = "Option::is_none")]
    noise: Option<Noise>,
}

impl Record {
    pub fn of(SavedResult { fit, options, source, layout }: &SavedResult) -> Self {
        let mut trust = fit.trust.clone();
        // Without noise a margin is infinite, which JSON cannot say.
        trust
            .iter_mut()
            .flat_map(|trust| &mut trust.margins)
            .for_each(|margin| *margin = margin.min(f64::MAX));
        Self {
            format_version: version_needed(options, fit),
            source: source.clone(),
            layout: layout.clone(),
            options: options.clone(),
            shape: fit.model.shape,
            unobserved: fit.model.unobserved.clone(),
            ids: fit.ids.clone(),
            relative_error: fit.relative_error,
            iterations: fit.iterations,
            stop: fit.stop,
            sigma: fit.sigma,
            trust,
            noise: fit.noise.clone(),
        }
    }

    pub fn into_result(self, blocks: Vec<Block>) -> SavedResult {
        let Self { source, layout, options, shape, unobserved, .. } = self;
        let Self { ids, relative_error, iterations, stop, sigma, trust, noise, .. } = self;
        let model = Model { shape, blocks, unobserved };
        let fit = Fit { model, ids, relative_error, iterations, stop, sigma, trust, noise };
        SavedResult { fit, options, source, layout }
    }

    /// In ASCII, the one encoding that MATLAB, Octave and SciPy all read alike.
    pub fn to_json(&self) -> Parsed<String> {
        let json = serde_json::to_string(self).map_err(|error| error.to_string())?;
        let escape = |unit| match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => char::from(byte).to_string(),
            _ => format!("\\u{unit:04x}"),
        };
        Ok(json.encode_utf16().map(escape).collect())
    }

    pub fn from_json(json: &str) -> Parsed<Self> {
        #[derive(Deserialize)]
        #[serde(rename_all = "camelCase")]
        struct Versioned {
            format_version: u32,
        }
        let damaged = |error| format!("it is a saved result, but its settings are damaged ({error})");
        match serde_json::from_str::<Versioned>(json).map_err(damaged)?.format_version {
            ..=FORMAT_VERSION => serde_json::from_str(json).map_err(damaged),
            later => Err(format!(
                "its format version is {later}, but this release opens only up to {FORMAT_VERSION}; update blockterm"
            )),
        }
    }
}

/// Refuses a fit whose parts disagree, so that whatever is saved opens, and whatever opens can be shown.
pub fn check(fit: &Fit) -> Result<()> {
    let Model { shape, blocks, unobserved } = &fit.model;
    limits::entries(*shape, false)?;
    check_blocks("fit.blocks", blocks, *shape)?;
    for (mode, (slices, length)) in unobserved.iter().zip(shape).enumerate() {
        if let Some(slice) = slices.iter().find(|&slice| slice >= length) {
            return Err(Error::invalid(format!("fit.unobserved[{mode}]"), slice, format!("below {length}")));
        }
    }
    let margins = fit.trust.as_ref().map_or(blocks.len(), |trust| trust.margins.len());
    for (field, length) in [("fit.ids.length", fit.ids.len()), ("fit.trust.margins.length", margins)] {
        if length != blocks.len() {
            return Err(Error::invalid(field, length, format!("{}, the number of blocks", blocks.len())));
        }
    }
    for (field, value) in [("fit.relativeError", fit.relative_error), ("fit.sigma", fit.sigma)] {
        if !value.is_finite() {
            return Err(Error::invalid(field, value, "a finite number"));
        }
    }
    fit.noise.as_ref().map_or(Ok(()), |noise| check_noise(noise, *shape))
}

fn check_noise(noise: &Noise, shape: [usize; 3]) -> Result<()> {
    for (mode, (levels, length)) in noise.levels.iter().zip(shape).enumerate() {
        if levels.len() != length {
            return Err(Error::invalid(format!("fit.noise.levels[{mode}].length"), levels.len(), length));
        }
    }
    let mut numbers = noise.levels.iter().flatten().chain(&noise.correlation).chain([&noise.growth]);
    if let Some(number) = numbers.find(|number| !number.is_finite()) {
        return Err(Error::invalid("a number in fit.noise", number, "finite"));
    }
    let entries: usize = shape.iter().product();
    match noise.outliers.iter().find(|&&at| at >= entries) {
        Some(at) => Err(Error::invalid("an index in fit.noise.outliers", at, format!("below {entries}"))),
        None => Ok(()),
    }
}
