"""The measurements that run natively, through the Python package.

Arguments, from run.js: the name of a function here, and its arguments as JSON. Prints its answer as JSON.
"""

import json
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import baselines
import blockterm
import numpy as np

PINES = Path(__file__).resolve().parents[2] / "www/public/data/indian-pines.npy"


def milliseconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return (time.perf_counter() - began) * 1e3


def best_in_turns(turns: int, **works: Callable[[], object]) -> dict[str, float]:
    """Each one's shortest time: whatever else the machine does can only add to it."""
    times = [[milliseconds(work) for work in works.values()] for _ in range(turns)]
    return dict(zip(works, np.min(times, axis=0), strict=True))


def sweeps(shape: list[int], blocks: int, rank: int, turns: int) -> dict[str, float]:
    """One full-size HIRLS sweep: ours on one thread and on two, and NumPy's two forms."""
    random = np.random.default_rng(1)
    y = random.standard_normal(shape)
    start = baselines.random_start(y.shape, blocks, rank, random)
    literal, structured = baselines.literal(y), baselines.structured(y)

    columns = (np.hsplit(start[0], blocks), np.hsplit(start[1], blocks), start[2].T)
    options = {"method": "hirls", "lambda_": 1, "prune": False, "tolerance": 0, "max_iterations": turns + 2}
    one, two, *pair = (
        blockterm.Solver(y, start=zip(*columns, strict=True), threads=n, **options) for n in (1, 2, 1, 1)
    )
    one.step()
    ours = np.column_stack([block.c for block in one.blocks()])
    for sweep in (literal, structured):
        np.testing.assert_allclose(sweep(start)[2], ours, atol=1e-6 * abs(ours).max())

    # Two separate runs at once share nothing, so they show the most that this machine's second core can give.
    with ThreadPoolExecutor(2) as pool:
        times = best_in_turns(
            turns,
            one=one.step,
            two=two.step,
            pair=lambda: list(pool.map(blockterm.Solver.step, pair)),
            structured=lambda: structured(start),
        )
    return times | best_in_turns(1 + turns // 20, literal=lambda: literal(start))


def authors(shape: list[int], ranks: list[int], snr_db: float, seed: int) -> float:
    """The authors' five starts, on the very problem that the wasm is given."""
    problem, random = blockterm.generate(shape, ranks, snr_db=snr_db, seed=seed), np.random.default_rng(seed)
    return milliseconds(
        lambda: [baselines.authors_start(problem.tensor, problem.sigma, random) for _ in range(5)]
    )


def scene(side: int, bands: int) -> np.ndarray:
    """Indian Pines, mirrored out to this size, with fresh noise at about 20 dB. Takes no memory but its own."""
    pines, random = np.load(PINES), np.random.default_rng(1)
    rows, columns = (np.pad(np.arange(length), (0, side), "symmetric")[:side] for length in pines.shape[:2])
    pixels = np.ix_(columns, np.linspace(0, pines.shape[2] - 1, bands).round().astype(int))
    cube, sigma = np.empty((side, side, bands)), 0.1 * pines.mean()
    for to, row in zip(cube, rows, strict=True):
        to[:] = pines[row][pixels] + sigma * random.standard_normal(to.shape)
    return cube


def peak_bytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def cube(function: str, side: int, bands: int) -> dict[str, float]:
    """The time of `fit` or `denoise`, and the memory that it takes, counting its own copy, in cubes."""
    y = scene(side, bands)
    before = peak_bytes()
    spent = milliseconds(lambda: getattr(blockterm, function)(y))
    return {"ms": spent, "cubes": (peak_bytes() - before) / y.nbytes}


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*json.loads(sys.argv[2]))))
