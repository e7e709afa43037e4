use serde::{Deserialize, Serialize};

/// One way in which noise differs from white noise.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum NoisePart {
    /// Its level differs along a mode.
    Levels,
    /// Neighbours along a mode are correlated.
    Correlation,
    /// Its level grows with the signal, as in counts.
    Growth,
    /// Some entries, or whole fibres, are far off.
    Outliers,
    /// The slices are Hankel matrices, so each value of the noise repeats along an antidiagonal.
    Hankel,
    /// The correlation along a mode differs from slice to slice, as when sensors share their noise.
    Covariance,
    /// One value stands for a missing entry, or for any reading beyond a limit.
    Pile,
    /// Some slices are empty, or are combinations of others, and so have no noise of their own.
    DependentSlices,
}

/// A description of the noise in a tensor.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Noise {
    /// A level for each slice of each mode. The standard deviation of entry (i, j, k) is the product of its
    /// three levels. With `growth`, that is the root mean square over signals of all sizes.
    pub levels: [Vec<f64>; 3],
    /// The correlation between neighbours along each mode.
    pub correlation: [f64; 3],
    /// The row-major indices of the entries that are set aside, in rising order.
    pub outliers: Vec<usize>,
    /// The level grows as the signal's size to this power: 0.5 for counts, and 1 for a fixed percentage.
    #[serde(default)]
    pub growth: f64,
    /// The ways in which the noise is not white.
    #[serde(default)]
    pub parts: Vec<NoisePart>,
}

impl Noise {
    /// The last mode's levels carry the data's units, and those of the other two are relative.
    pub(crate) fn white([i, j, k]: [usize; 3], sigma: f64) -> Self {
        let levels = [vec![1.0; i], vec![1.0; j], vec![sigma; k]];
        Self { levels, correlation: [0.0; 3], outliers: Vec::new(), growth: 0.0, parts: Vec::new() }
    }

    /// Moves the first two modes' root mean square into the last mode's levels.
    pub(crate) fn normalise_levels(&mut self) {
        let [rows, columns, slices] = &mut self.levels;
        for levels in [rows, columns] {
            let size = (crate::kernel::energy(levels) / levels.len() as f64).sqrt();
            levels.iter_mut().for_each(|level| *level /= size);
            slices.iter_mut().for_each(|level| *level *= size);
        }
    }

    /// The same noise, in data that is `unit` times as large.
    pub(crate) fn scaled(mut self, unit: f64) -> Self {
        self.levels[2].iter_mut().for_each(|level| *level *= unit);
        self
    }
}
