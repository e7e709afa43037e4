//! Gives a tensor as much algebra and search as its size allows, and reports in its own basis.

use super::bounds::Bounds;
use super::compress::Compressed;
use super::report::MOST_SEARCHED;
use super::search::Search;
use super::{NumberField, RankState, TensorRank};
use crate::Tensor;
use crate::kernel::Scalar;

/// The longest side, and the most entries, of a core whose slices are examined. The work grows as the
/// fourth power of the side, and is a fraction of a second at 32×32×32.
const LONGEST_SIDE: usize = 64;
const MOST_EXAMINED: usize = 32 * 32 * 32;

/// A run over real or complex numbers.
pub trait AnyRun: Send {
    fn step(&mut self) -> bool;
    fn state(&self) -> RankState;
    fn result(&self) -> TensorRank;
}

pub struct Run<T> {
    compressed: Compressed<T>,
    bounds: Bounds<T>,
    /// `None` once there is nothing more to try.
    search: Option<Search<T>>,
    last: RankState,
}

impl<T: Scalar> Run<T> {
    pub fn new(tensor: &Tensor, seed: u32) -> Self {
        let compressed = Compressed::<T>::new(tensor);
        let core = &compressed.core;
        let mut bounds = Bounds::new(core);
        let is_examined =
            core.data.len() <= MOST_EXAMINED && core.shape.iter().all(|&side| side <= LONGEST_SIDE);
        let search = (is_examined && bounds.lower() < bounds.upper())
            .then(|| Search::new(core, compressed.left_over, seed, &mut bounds))
            .filter(|_| core.data.len() <= MOST_SEARCHED);
        Self { compressed, bounds, search, last: RankState::default() }
    }
}

impl<T: Scalar> AnyRun for Run<T> {
    fn step(&mut self) -> bool {
        self.search.take_if(|search| !search.step(&mut self.bounds));
        self.last = self.search.as_ref().map_or(self.last, |search| search.state);
        self.search.is_some()
    }

    fn state(&self) -> RankState {
        RankState {
            lower: self.bounds.lower(),
            upper: self.bounds.upper(),
            done: self.search.is_none(),
            ..self.last
        }
    }

    fn result(&self) -> TensorRank {
        let (proof, core) = (self.bounds.proof(), &self.compressed.core);
        TensorRank {
            lower: proof.bound,
            lower_reason: proof.reason,
            explanation: proof.explanation.clone(),
            upper: self.bounds.upper(),
            terms: self.compressed.expand(&self.bounds.terms),
            border: self.bounds.border,
            multilinear_rank: core.shape,
            field: if T::COMPLEX { NumberField::Complex } else { NumberField::Real },
            searched: core.data.len() <= MOST_SEARCHED,
        }
    }
}
