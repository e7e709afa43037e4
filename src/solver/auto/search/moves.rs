//! Changes of structure that sweeps cannot make. Each is tried, fitted, and kept only if the judge prefers it.

use super::split::split;
use crate::Phase;
use crate::kernel::{Scalar, Spectrum, descending, energy, gram};
use crate::model::{Factors, Term, transposed_map};
use crate::solver::auto::bench::Bench;
use crate::solver::auto::judge::Candidate;
use crate::solver::auto::merge::{join_twins, merge};
use crate::solver::auto::overlap::{closeness, is_shared};
use crate::solver::auto::residual::Residual;
use crate::solver::auto::trust::{distances, margins};
use crate::solver::auto::unmix::unmix;

/// A column less than this many times its bar may owe its strength to the other blocks.
const DOUBTFUL: f64 = 3.0;
const MOST_OF_A_KIND: usize = 3;

#[derive(Clone, Copy)]
pub enum Move {
    /// Joins two blocks whose c are alike.
    Merge(usize, usize),
    Unmix,
    /// Shares a block out among the others.
    Absorb(usize),
    /// Makes a new block of what two others have in common.
    Split(usize, usize),
    /// Adds blocks along the residual's strongest directions.
    Grow,
    /// Drops a block's weakest column.
    Trim(usize),
}

impl Move {
    /// The moves worth trying from a polished model, most promising first.
    pub fn list<T: Scalar>(bench: &Bench<T>, from: &Candidate<T>) -> Vec<Self> {
        let blocks = from.factors.ranks.len();
        let has_room = blocks < bench.most_blocks;
        let mut moves = if blocks > 1 { Self::regroupings(&from.factors, has_room) } else { Vec::new() };
        if has_room && bench.data.shape[2] > 1 || blocks == 0 {
            moves.push(Self::Grow);
        }
        let margins = margins(bench, from, bench.judge.sigma(from));
        let weak = descending(&margins).into_iter().rev().filter(|&block| margins[block] < DOUBTFUL);
        moves.extend(weak.take(MOST_OF_A_KIND).map(Self::Trim));
        moves
    }

    fn regroupings<T: Scalar>(factors: &Factors<T>, has_room: bool) -> Vec<Self> {
        let (terms, cosines, apart) = (factors.terms(), gram(factors.c.as_view()), distances(&factors.c));
        let energies: Vec<f64> = terms.iter().map(|term| energy(&term.strengths())).collect();
        let pairs: Vec<_> = (0..terms.len()).flat_map(|q| (0..q).map(move |p| (p, q))).collect();
        let least = |values: Vec<f64>| descending(&values)[values.len() - 1];

        let loss = |&(p, q): &(usize, usize)| {
            (1.0 - cosines[(p, q)].modulus_squared()) / (energies[p].recip() + energies[q].recip())
        };
        let (p, q) = pairs[least(pairs.iter().map(loss).collect())];
        let spare = least(energies.iter().zip(apart).map(|(energy, apart)| energy * apart * apart).collect());
        let mut moves = vec![Self::Unmix, Self::Merge(p, q), Self::Absorb(spare)];
        if cosines[(p, q)].modulus() > 0.98 {
            moves.swap(0, 1);
        }
        let close: Vec<f64> = pairs.iter().map(|&(p, q)| closeness(&terms[p], &terms[q])).collect();
        let shared = descending(&close).into_iter().filter(|&at| has_room && is_shared(close[at]));
        moves.extend(shared.take(MOST_OF_A_KIND).map(|at| Self::Split(pairs[at].0, pairs[at].1)));
        moves
    }

    pub fn phase(self) -> Phase {
        if matches!(self, Self::Trim(_) | Self::Grow) { Phase::Rerank } else { Phase::Unmix }
    }

    pub fn apply<T: Scalar>(self, bench: &mut Bench<T>, from: &Candidate<T>) -> Factors<T> {
        let (shape, sigma, mut terms) = (bench.data.shape, bench.judge.sigma(from), from.factors.terms());
        match self {
            Self::Merge(p, q) => {
                let other = terms.remove(q);
                terms[p] = merge(&terms[p], &other).leading(bench.most_rank);
            }
            Self::Unmix => {}
            Self::Split(p, q) => {
                let [first, second] = terms.get_disjoint_mut([p, q]).expect("they are two blocks");
                let atoms = split(first, second).into_iter().map(|atom| Term { id: bench.new_id(), ..atom });
                let found = join_twins(atoms.collect(), 0.99, bench.most_rank);
                terms.extend(found.into_iter().take(bench.most_blocks - terms.len()));
            }
            Self::Absorb(block) => drop(terms.remove(block)),
            Self::Grow => terms.extend(new_blocks(bench, from)),
            Self::Trim(block) => terms[block] = terms[block].leading(terms[block].rank() - 1),
        }
        let factors = Factors::from_terms(shape, terms);
        match self {
            Self::Unmix | Self::Absorb(_) | Self::Grow if (1..=shape[2]).contains(&factors.ranks.len()) => {
                unmix(bench, &factors, sigma)
            }
            _ => factors,
        }
    }
}

fn new_blocks<T: Scalar>(bench: &mut Bench<T>, from: &Candidate<T>) -> Vec<Term<T>> {
    let ([i, j, _], sigma) = (bench.data.shape, bench.judge.sigma(from));
    let residual = Residual::of(&bench.data, &from.factors);
    let (directions, signals) = residual.directions(&bench.judge, sigma);
    let count = signals.min(bench.most_blocks - from.factors.ranks.len()).max(1);
    let maps = residual.along(&directions.columns(0, count).into_owned());
    let new_block = |(at, map): (usize, &[T])| {
        let map = transposed_map(map, bench.data.shape);
        let bar = |rank: usize| {
            if rank == 0 { 0.0 } else { bench.judge.residual_bar(sigma, rank) }
        };
        let kept = Spectrum::above(&map, bench.most_rank.min(10), bar);
        Term::from_map(bench.new_id(), map, kept.vectors, directions.columns(at, 1).into_owned())
    };
    maps.as_slice().chunks_exact(i * j).enumerate().map(new_block).collect()
}
