"""Prints the milliseconds of one HIRLS sweep in NumPy: literal, then structured.

Arguments: I J K R L SWEEPS. The two forms are checked against each other before they are timed.
"""

import sys
import time
from collections.abc import Callable

import numpy as np
from scipy.linalg import cho_factor, cho_solve, khatri_rao

Factors = tuple[np.ndarray, np.ndarray, np.ndarray]
Sweep = Callable[[Factors], Factors]


def weights(a: np.ndarray, b: np.ndarray, c: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    lengths = np.sqrt((a * a).sum(0) + (b * b).sum(0) + 1e-10).reshape(c.shape[1], -1)
    blocks = 1 / np.sqrt(lengths.sum(1) ** 2 + (c * c).sum(0) + 1e-10)
    return (blocks[:, None] / lengths).ravel(), blocks


def solve(system: np.ndarray, ridge: np.ndarray, right: np.ndarray) -> np.ndarray:
    factor = cho_factor(system + np.diag(ridge), check_finite=False)
    return cho_solve(factor, right.T, check_finite=False).T


def stacked(factor: np.ndarray, blocks: int) -> np.ndarray:
    """Block by row by column."""
    return np.ascontiguousarray(factor.reshape(len(factor), blocks, -1).transpose(1, 0, 2))


def maps(a: np.ndarray, b: np.ndarray, blocks: int) -> np.ndarray:
    return (stacked(a, blocks) @ stacked(b, blocks).mT).reshape(blocks, -1)


def literal(y: np.ndarray) -> Sweep:
    """As the paper writes it, with each Khatri-Rao product formed. The unfoldings are made once."""
    rows, columns, slices = (np.moveaxis(y, mode, 0).reshape(y.shape[mode], -1).copy() for mode in range(3))

    def sweep(factors: Factors) -> Factors:
        a, b, c = factors
        by_column, by_block = weights(a, b, c)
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


def milliseconds(sweep: Sweep, start: Factors, count: int) -> float:
    began = time.perf_counter()
    for _ in range(count):
        sweep(start)
    return (time.perf_counter() - began) * 1e3 / count


def main(i: int, j: int, k: int, blocks: int, rank: int, count: int) -> None:
    normal = np.random.default_rng(1).standard_normal
    y, start = (
        normal((i, j, k)),
        (normal((i, blocks * rank)), normal((j, blocks * rank)), normal((k, blocks))),
    )
    sweeps = literal(y), structured(y)
    for ours, theirs in zip(*(sweep(start) for sweep in sweeps), strict=True):
        np.testing.assert_allclose(ours, theirs, atol=1e-8 * abs(theirs).max())
    print(*(milliseconds(sweep, start, count) for sweep in sweeps))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
