//! Changes of structure that sweeps cannot make. Each is tried, fitted, and kept only if the judge prefers it.

use nalgebra::DMatrix;

use super::bench::Bench;
use super::judge::Candidate;
use super::residual::Residual;
use super::split::{closeness, is_shared, split};
use super::unmix::unmix;
use crate::Phase;
use crate::kernel::{Scalar, Spectrum, View, energy, gram};
use crate::model::{Factors, Term};

#[derive(Clone, Copy, Debug)]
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
        let (judge, factors, blocks) = (&bench.judge, &from.factors, from.factors.ranks.len());
        let terms = factors.terms();
        let strengths: Vec<Vec<f64>> = terms.iter().map(Term::strengths).collect();
        let mut moves = Vec::new();
        if blocks > 1 {
            let (cosines, apart) = (gram(factors.c.as_view()), distances(&factors.c));
            let loss = |&(p, q): &(usize, usize)| {
                (1.0 - cosines[(p, q)].modulus_squared())
                    / (energy(&strengths[p]).recip() + energy(&strengths[q]).recip())
            };
            let pairs = (0..blocks).flat_map(|q| (0..q).map(move |p| (p, q)));
            let (p, q) =
                pairs.clone().min_by(|p, q| loss(p).total_cmp(&loss(q))).expect("there are two blocks");
            let own = |&block: &usize| energy(&strengths[block]) * apart[block].powi(2);
            let spare = (0..blocks).min_by(|p, q| own(p).total_cmp(&own(q))).expect("there are blocks");
            moves = vec![Self::Unmix, Self::Merge(p, q), Self::Absorb(spare)];
            if cosines[(p, q)].modulus() > 0.98 {
                moves.swap(0, 1);
            }
            let mut shared: Vec<_> = pairs.map(|(p, q)| (closeness(&terms[p], &terms[q]), p, q)).collect();
            shared.retain(|&(closeness, ..)| is_shared(closeness) && blocks < bench.most_blocks);
            shared.sort_by(|x, y| y.0.total_cmp(&x.0));
            moves.extend(shared.into_iter().take(3).map(|(_, p, q)| Self::Split(p, q)));
        }
        if blocks < bench.most_blocks && bench.data.shape[2] > 1 || blocks == 0 {
            moves.push(Self::Grow);
        }
        let sigma = judge.sigma(from) / judge.coverage();
        let margin = |block: usize| {
            strengths[block][factors.ranks[block] - 1] / (sigma * judge.column_bar(factors.ranks[block] - 1))
        };
        let mut weak: Vec<usize> = (0..blocks).filter(|&block| margin(block) < 3.0).collect();
        weak.sort_by(|&p, &q| margin(p).total_cmp(&margin(q)));
        moves.extend(weak.into_iter().take(3).map(Self::Trim));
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

/// How far each unit c is from the span of the others.
pub fn distances<T: Scalar>(c: &DMatrix<T>) -> Vec<f64> {
    let Spectrum { values, vectors } = Spectrum::from_gram(gram(c.as_view()));
    let inverse = |block: usize| -> f64 {
        values
            .iter()
            .zip(&vectors.row(block))
            .map(|(value, entry)| entry.modulus_squared() / (value * value + 1e-12))
            .sum()
    };
    (0..c.ncols()).map(|block| inverse(block).sqrt().recip()).collect()
}

/// Merges the blocks whose unit c are at a cosine above `alike`.
pub fn join_twins<T: Scalar>(terms: Vec<Term<T>>, alike: f64, most_rank: usize) -> Vec<Term<T>> {
    let mut joined: Vec<Term<T>> = Vec::new();
    for term in terms {
        match joined.iter_mut().find(|kept| kept.c.dotc(&term.c).modulus() > alike) {
            Some(twin) => *twin = merge(twin, &term).leading(most_rank),
            None => joined.push(term),
        }
    }
    joined
}

/// One block, in SVD form, with the stronger one's id and c.
fn merge<T: Scalar>(p: &Term<T>, q: &Term<T>) -> Term<T> {
    let (mut strong, mut weak) =
        if p.a.norm() >= q.a.norm() { (p.clone(), q.clone()) } else { (q.clone(), p.clone()) };
    weak.a *= strong.c.dotc(&weak.c);
    strong.extend(&weak);
    strong.svd_form(0.0)
}

fn new_blocks<T: Scalar>(bench: &mut Bench<T>, from: &Candidate<T>) -> Vec<Term<T>> {
    let ([i, j, _], sigma) = (bench.data.shape, bench.judge.sigma(from));
    let residual = Residual::of(&bench.data, &from.factors);
    let (directions, signals) = residual.directions(&bench.judge, sigma);
    let count = signals.min(bench.most_blocks - from.factors.ranks.len()).max(1);
    let maps = residual.along(&directions.columns(0, count).into_owned());
    let new_block = |(at, map): (usize, &[T])| {
        let map = View::from_slice(map, j, i);
        let bar = |rank: usize| {
            if rank == 0 { 0.0 } else { sigma * bench.judge.coverage() * bench.judge.column_bar(rank) }
        };
        let kept = Spectrum::above(&map, bench.most_rank.min(10), bar);
        Term::from_map(bench.new_id(), map, kept.vectors, directions.columns(at, 1).into_owned())
    };
    maps.as_slice().chunks_exact(i * j).enumerate().map(new_block).collect()
}
