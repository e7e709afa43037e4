"""What blockterm is timed against, in NumPy: two forms of the HIRLS sweep, and the authors' whole recipe."""

from collections.abc import Callable

import numpy as np
from scipy.linalg import cho_factor, cho_solve, khatri_rao

Factors = tuple[np.ndarray, np.ndarray, np.ndarray]
Sweep = Callable[[Factors], Factors]


def weights(a: np.ndarray, b: np.ndarray, c: np.ndarray, power: int = 2) -> tuple[np.ndarray, np.ndarray]:
    """On each column, and on each block. The paper squares a block's size, and the authors' code does not."""
    lengths = np.sqrt((a * a).sum(0) + (b * b).sum(0) + 1e-10).reshape(c.shape[1], -1)
    blocks = 1 / np.sqrt(lengths.sum(1) ** power + (c * c).sum(0) + 1e-10)
    return (blocks[:, None] / lengths).ravel(), blocks


def solve(system: np.ndarray, ridge: np.ndarray, right: np.ndarray) -> np.ndarray:
    factor = cho_factor(system + np.diag(ridge), check_finite=False)
    return cho_solve(factor, right.T, check_finite=False).T


def stacked(factor: np.ndarray, blocks: int) -> np.ndarray:
    """Block by row by column."""
    return np.ascontiguousarray(factor.reshape(len(factor), blocks, -1).transpose(1, 0, 2))


def maps(a: np.ndarray, b: np.ndarray, blocks: int) -> np.ndarray:
    return (stacked(a, blocks) @ stacked(b, blocks).mT).reshape(blocks, -1)


def literal(y: np.ndarray, strength: float = 1, power: int = 2) -> Sweep:
    """As the paper writes it, with each Khatri-Rao product formed. The unfoldings are made once."""
    rows, columns, slices = (np.moveaxis(y, mode, 0).reshape(y.shape[mode], -1).copy() for mode in range(3))

    def sweep(factors: Factors) -> Factors:
        a, b, c = factors
        by_column, by_block = (strength * weight for weight in weights(a, b, c, power))
        wide = np.repeat(c, a.shape[1] // c.shape[1], axis=1)
        p = khatri_rao(b, wide)
        a = solve(p.T @ p, by_column, rows @ p)
        q = khatri_rao(a, wide)
        b = solve(q.T @ q, by_column, columns @ q)
        s = maps(a, b, c.shape[1]).T
        return a, b, solve(s.T @ s, by_block, slices @ s)

    return sweep


def structured(y: np.ndarray) -> Sweep:
    """The same algebra as blockterm's sweep."""
    pixels = y.reshape(-1, y.shape[2])

    def sweep(factors: Factors) -> Factors:
        a, b, c = factors
        by_column, by_block = weights(a, b, c)
        blocks, rank = c.shape[1], a.shape[1] // c.shape[1]
        along = (c.T @ pixels.T).reshape(blocks, *y.shape[:2])
        overlaps = (c.T @ c).repeat(rank, 0).repeat(rank, 1)
        a = solve(b.T @ b * overlaps, by_column, np.hstack(along @ stacked(b, blocks)))
        b = solve(a.T @ a * overlaps, by_column, np.hstack(along.mT @ stacked(a, blocks)))
        s = maps(a, b, blocks)
        return a, b, solve(s @ s.T, by_block, (s @ pixels).T)

    return sweep


def random_start(shape: tuple[int, ...], blocks: int, rank: int, random: np.random.Generator) -> Factors:
    (i, j, k), normal = shape, random.standard_normal
    return normal((i, blocks * rank)), normal((j, blocks * rank)), normal((k, blocks))


def authors_start(y: np.ndarray, sigma: float, random: np.random.Generator) -> Factors:
    """One start by the authors' published recipe: ten blocks of rank ten, of which the weak are dropped."""
    (i, j, k), size = y.shape, 10
    sweep = literal(y, ((i + j) * size + k) * sigma, power=1)
    factors, previous = random_start(y.shape, size, size, random), np.inf
    for _ in range(200):
        a, b, c = sweep(factors)
        energies = (c * c).sum(0)
        kept = energies >= 1e-4 * energies.sum()
        factors = a, b, c = a[:, kept.repeat(size)], b[:, kept.repeat(size)], c[:, kept]
        error = ((y.reshape(-1, k) - maps(a, b, kept.sum()).T @ c.T) ** 2).sum()
        if abs(error - previous) <= 1e-6 * error:
            break
        previous = error
    return factors
