//! Drives a method, and turns its frames into reports in the data's own units.

use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use super::data::Data;
use super::noise::residual_sigma;
use super::stage::{Ending, Stage};
use super::sweep::Reweighting;
use super::{BlockState, Fit, Method, Options, State, Stop, auto, classic};
use crate::kernel::{Scalar, descending, energy};
use crate::model::{Factors, Term, spans};
use crate::{Block, Error, Model, Result, Tensor};

/// Singular values below this share of ‖Y‖ do not count towards a rank.
const NUMERICAL_ZERO: f64 = 1e-10;

/// A run over real or complex numbers.
pub trait AnyRun: Send {
    fn step(&mut self) -> bool;
    fn state(&self) -> State;
    fn blocks(&self) -> Vec<Block>;
    fn result(&self) -> Fit;
}

enum Progress {
    Running(Pin<Box<dyn Future<Output = Ending> + Send>>),
    Ended(Ending),
}

pub struct Run<T> {
    progress: Progress,
    stage: Stage<T>,
    iteration: usize,
    most_iterations: usize,
    nonnegative: bool,
    /// The solver sees Y / unit.
    unit: f64,
    /// ‖Y‖² in the solver's units; 1 for a tensor of zeros, so that it can divide.
    energy: f64,
    observed: usize,
    unobserved: [Vec<usize>; 3],
}

impl<T: Scalar> Run<T> {
    pub fn new(tensor: Tensor, options: &Options) -> Result<Self> {
        let unit = choose_unit(&tensor, options)?;
        let data = Data::<T>::new(tensor, unit)?;
        let start =
            options.start.as_ref().map(|blocks| scaled_start(blocks, data.shape, unit)).transpose()?;
        let (stage, is_auto) = (Stage::new(data.shape), options.method == Method::Auto);
        let mut run = Self {
            stage: stage.clone(),
            iteration: 0,
            most_iterations: options.max_iterations.filter(|_| is_auto).unwrap_or(usize::MAX),
            nonnegative: options.nonnegative,
            unit,
            energy: if data.energy > 0.0 { data.energy } else { 1.0 },
            observed: data.observed,
            unobserved: data.unobserved(),
            progress: Progress::Running(if is_auto {
                Box::pin(auto::run(data, start, options.clone(), stage))
            } else {
                Box::pin(classic::run(data, start, options.clone(), stage))
            }),
        };
        run.resume();
        Ok(run)
    }

    fn resume(&mut self) {
        if let Progress::Running(method) = &mut self.progress {
            match method.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                Poll::Ready(ending) => self.progress = Progress::Ended(ending),
                Poll::Pending if self.iteration < self.most_iterations => {}
                Poll::Pending => {
                    self.progress = Progress::Ended(Ending { stop: Stop::MaxIterations, trust: None })
                }
            }
        }
    }

    fn ending(&self) -> Option<&Ending> {
        if let Progress::Ended(ending) = &self.progress { Some(ending) } else { None }
    }

    fn canonical(&self, term: &Term<T>) -> Term<T> {
        let least = NUMERICAL_ZERO * self.energy.sqrt();
        if self.nonnegative { term.normalised(least) } else { term.svd_form(least) }
    }
}

impl<T: Scalar> AnyRun for Run<T> {
    fn step(&mut self) -> bool {
        if self.ending().is_none() {
            self.iteration += 1;
            self.resume();
        }
        self.ending().is_none()
    }

    fn state(&self) -> State {
        let frame = self.stage.frame();
        let mut weights = Reweighting::default();
        weights.compute(&frame.factors, frame.penalty);
        let energies: Vec<f64> = frame.factors.column_energies().map(|energy| energy / self.energy).collect();
        let terms = frame.factors.terms().into_iter().zip(spans(&frame.factors.ranks)).enumerate();
        let blocks = terms.map(|(block, (term, span))| BlockState {
            id: term.id,
            rank: self.canonical(&term).rank(),
            energies: energies[span.clone()].to_vec(),
            weight: weights.blocks.get(block).copied(),
            column_weights: weights.columns.get(span).map(<[f64]>::to_vec),
        });
        let lambda =
            frame.penalty.strength().map(|strength| strength * self.unit.powf(frame.penalty.dimension()));
        State {
            iteration: self.iteration,
            phase: frame.phase,
            start: frame.start,
            relative_error: (frame.rss / self.energy).sqrt(),
            lambda: lambda.filter(|lambda| lambda.is_finite()),
            blocks: blocks.collect(),
            done: self.ending().is_some(),
        }
    }

    fn blocks(&self) -> Vec<Block> {
        let mut factors = self.stage.frame().factors.clone();
        factors.scale_each(self.unit.cbrt());
        factors.terms().iter().map(Term::to_block).collect()
    }

    fn result(&self) -> Fit {
        let frame = self.stage.frame();
        let terms: Vec<_> = frame.factors.terms().iter().map(|term| self.canonical(term)).collect();
        let order = descending(&terms.iter().map(|term| energy(term.a.as_slice())).collect::<Vec<_>>());
        let mut terms: Vec<_> = order.into_iter().map(|block| (block, terms[block].clone())).collect();
        terms.retain(|(_, term)| term.rank() > 0);
        for (_, term) in &mut terms {
            term.a.scale_mut(self.unit);
            for (factor, rows) in [&mut term.a, &mut term.b, &mut term.c].into_iter().zip(&self.unobserved) {
                rows.iter().for_each(|&row| factor.fill_row(row, T::zero()));
            }
        }
        let mut trust = self.ending().and_then(|ending| ending.trust.clone());
        if let Some(trust) = &mut trust {
            trust.margins = terms.iter().map(|&(block, _)| trust.margins[block]).collect();
        }
        let (shape, ranks) =
            (frame.factors.shape(), terms.iter().map(|(_, term)| term.rank()).collect::<Vec<_>>());
        let blocks = terms.iter().map(|(_, term)| term.to_block()).collect();
        Fit {
            model: Model { shape, blocks, unobserved: self.unobserved.clone() },
            ids: terms.iter().map(|(_, term)| term.id).collect(),
            relative_error: (frame.rss / self.energy).sqrt(),
            iterations: self.iteration,
            stop: self.ending().map_or(Stop::MaxIterations, |ending| {
                if terms.is_empty() { Stop::Empty } else { ending.stop }
            }),
            sigma: self.unit * residual_sigma(frame.rss, self.observed, shape, &ranks),
            trust,
        }
    }
}

/// Dividing by the RMS makes units irrelevant. A given λ is in the data's own units, so then they are kept.
fn choose_unit(tensor: &Tensor, options: &Options) -> Result<f64> {
    match tensor.rms() {
        0.0 => Ok(1.0),
        rms if !(1e-300..=1e300).contains(&rms) => {
            Err(Error::invalid("the data's RMS", format!("{rms:e}"), "from 1e-300 to 1e300"))
        }
        rms if options.lambda.is_none() => Ok(rms),
        1e-30..=1e30 => Ok(1.0),
        rms => Err(Error::invalid(
            "the data's RMS",
            format!("{rms:e}"),
            "from 1e-30 to 1e30 unless lambda is left out",
        )),
    }
}

fn scaled_start<T: Scalar>(blocks: &[Block], shape: [usize; 3], unit: f64) -> Result<Factors<T>> {
    let mut start = Factors::<T>::from_blocks(shape, blocks);
    start.scale_each(unit.cbrt().recip());
    if start.parts_mut().iter().any(|part| energy(part.as_slice()) > 1e60) {
        return Err(Error::invalid("start", "vastly larger than the data", "of about its size"));
    }
    Ok(start)
}
