//! Fitting, de-noising and the search for a rank. Each advances for a moment without the GIL and then returns, so that
//! Python can notice Ctrl-C and report progress.

use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use super::arrays::{Array, Entries};
use super::plain::{Fields, to_python};
use crate::{DenoiseOptions, Options, RankOptions};

type Plain<'py> = PyResult<Bound<'py, PyAny>>;

/// Work that several Python threads may hold. It is locked only while the GIL is released, so a thread
/// that waits for it never holds up the one that has it.
struct Shared<W>(Mutex<W>);

impl<W: Send> Shared<W> {
    fn start(py: Python<'_>, start: impl FnOnce() -> crate::Result<W> + Send) -> PyResult<Self> {
        Ok(Self(Mutex::new(py.detach(start)?)))
    }

    fn with<V: Send>(&self, py: Python<'_>, action: impl FnOnce(&mut W) -> V + Send) -> V {
        py.detach(|| action(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner)))
    }

    /// Takes at least one step, and goes on for about `seconds`. Says whether there are more.
    fn advance(&self, py: Python<'_>, seconds: f64, step: fn(&mut W) -> bool) -> bool {
        let began = Instant::now();
        self.with(py, |work| {
            while step(work) {
                if began.elapsed().as_secs_f64() >= seconds {
                    return true;
                }
            }
            false
        })
    }
}

#[pyclass(frozen, module = "blockterm._core")]
pub struct Solver(Shared<crate::Solver>);

#[pymethods]
impl Solver {
    #[new]
    fn new(py: Python<'_>, entries: Entries, options: Fields<Options>, exploring: bool) -> PyResult<Self> {
        let (tensor, start) =
            (entries.tensor()?, if exploring { crate::Solver::exploring } else { crate::Solver::new });
        Shared::start(py, || start(tensor, &options.0)).map(Self)
    }

    fn advance(&self, py: Python<'_>, seconds: f64) -> bool {
        self.0.advance(py, seconds, crate::Solver::step)
    }

    fn state<'py>(&self, py: Python<'py>) -> Plain<'py> {
        to_python(py, &self.0.with(py, |solver| solver.state()))
    }

    fn blocks<'py>(&self, py: Python<'py>) -> Plain<'py> {
        to_python(py, &self.0.with(py, |solver| solver.blocks()))
    }

    fn result<'py>(&self, py: Python<'py>) -> Plain<'py> {
        to_python(py, &self.0.with(py, |solver| solver.result()))
    }

    fn ladder<'py>(&self, py: Python<'py>) -> Plain<'py> {
        to_python(py, &self.0.with(py, |solver| solver.ladder()))
    }
}

/// Empty once it has given its cube away.
#[pyclass(frozen, module = "blockterm._core")]
pub struct Denoiser(Shared<Option<crate::Denoiser>>);

#[pymethods]
impl Denoiser {
    #[new]
    fn new(py: Python<'_>, entries: Entries, options: Fields<DenoiseOptions>) -> PyResult<Self> {
        let tensor = entries.tensor()?;
        Shared::start(py, || crate::Denoiser::new(tensor, &options.0).map(Some)).map(Self)
    }

    fn advance(&self, py: Python<'_>, seconds: f64) -> bool {
        self.0.advance(py, seconds, |denoiser| denoiser.as_mut().is_some_and(crate::Denoiser::step))
    }

    fn progress(&self, py: Python<'_>) -> f64 {
        self.0.with(py, |denoiser| denoiser.as_ref().map_or(1.0, crate::Denoiser::progress))
    }

    /// The cube, its noise, and the number of spectra.
    fn finish<'py>(&self, py: Python<'py>) -> PyResult<(Array, Bound<'py, PyAny>, usize)> {
        let denoised = self.0.with(py, |denoiser| denoiser.take().map(crate::Denoiser::finish));
        let denoised = denoised.ok_or_else(|| PyValueError::new_err("the cube was already taken"))??;
        Ok((denoised.tensor.into(), to_python(py, &denoised.noise)?, denoised.spectra))
    }
}

#[pyclass(frozen, module = "blockterm._core")]
pub struct RankSearch(Shared<crate::RankSearch>);

#[pymethods]
impl RankSearch {
    #[new]
    fn new(py: Python<'_>, entries: Entries, options: Fields<RankOptions>) -> PyResult<Self> {
        let tensor = entries.tensor()?;
        Shared::start(py, || crate::RankSearch::new(&tensor, &options.0)).map(Self)
    }

    fn advance(&self, py: Python<'_>, seconds: f64) -> bool {
        self.0.advance(py, seconds, crate::RankSearch::step)
    }

    /// The bounds so far, and the sentences that state them.
    fn result<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, String)> {
        let rank = self.0.with(py, |search| search.result());
        Ok((to_python(py, &rank)?, rank.to_string()))
    }
}
