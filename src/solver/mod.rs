//! The four methods, behind one stepping interface.

mod auto;
mod classic;
mod data;
mod noise;
mod options;
mod report;
mod run;
mod stage;
mod survey;
mod sweep;

use nalgebra::Complex;

pub use self::options::{Lambda, Method, Options, Weights};
pub use self::report::{BlockState, Fit, Phase, State, Stop, Trust};
use self::run::{AnyRun, Run};
use crate::{Block, Result, Tensor};

/// Runs a [`Solver`] to its end.
pub fn fit(tensor: Tensor, options: &Options) -> Result<Fit> {
    let mut solver = Solver::new(tensor, options)?;
    while solver.step() {}
    Ok(solver.result())
}

/// A fit in progress. The caller owns the loop, and so can watch, pause or abandon it.
///
/// ```
/// use blockterm::{Options, Recipe, Solver, generate};
///
/// let problem = generate(&Recipe::new([12, 11, 6], &[3, 2], 20.0, 1))?;
/// let mut solver = Solver::new(problem.tensor, &Options::default())?;
/// while solver.step() {
///     let state = solver.state();
///     println!("{:?} {:?} {:.3}", state.phase, state.ranks(), state.relative_error);
/// }
/// assert_eq!(solver.result().ranks().len(), 2);
/// # Ok::<(), blockterm::Error>(())
/// ```
pub struct Solver(Box<dyn AnyRun>);

impl Solver {
    /// Checks the options and draws the start. The tensor is taken so that it can be repacked in place.
    pub fn new(tensor: Tensor, options: &Options) -> Result<Self> {
        options.check(&tensor)?;
        Ok(Self(match tensor.imag() {
            None => Box::new(Run::<f64>::new(tensor, options)?),
            Some(_) => Box::new(Run::<Complex<f64>>::new(tensor, options)?),
        }))
    }

    /// Takes one step, unless the run has ended, and says whether there are more.
    pub fn step(&mut self) -> bool {
        self.0.step()
    }

    /// The run as it stands.
    pub fn state(&self) -> State {
        self.0.state()
    }

    /// The factors as the solver holds them, in the order of [`State::blocks`].
    pub fn blocks(&self) -> Vec<Block> {
        self.0.blocks()
    }

    /// The answer. Before the end of a run it is the current model, which `Auto` may not have constrained yet.
    pub fn result(&self) -> Fit {
        self.0.result()
    }
}
