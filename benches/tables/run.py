"""blockterm, told nothing, against the best of five starts of TensorLy's parafac, told the rank.

Prints a Markdown table: how well each recovers the known concentrations, and how long each takes.
"""

import json
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import blockterm
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from tensorly import cp_to_tensor
from tensorly.decomposition import non_negative_parafac_hals, parafac

Array = NDArray[np.float64]

EXAMPLES = Path(__file__).parents[2] / "www/src/pages/data/examples"
STARTS = 5
REPEATS = 3
# Rayleigh scatter lies within this many nanometres of the excitation wavelength, and of twice it.
SCATTER_WIDTH = 12


def without_scatter(dorrit: Array) -> Array:
    emission = np.linspace(251, 481, dorrit.shape[0])[:, None]
    excitation = np.linspace(230, 315, dorrit.shape[1])
    scatter = (emission < excitation + SCATTER_WIDTH) | (abs(emission - 2 * excitation) < SCATTER_WIDTH)
    return np.where(scatter[..., None], np.nan, dorrit)


def tables() -> Iterator[tuple[str, Array, Array, int]]:
    """Each tensor, with its samples last, a column of concentrations for each compound, and a compound's rank."""
    known = json.loads((EXAMPLES / "concentrations.json").read_text())
    for name, file, prepare, rank in [
        ("Amino acids", "amino", np.asarray, 1),
        ("Dorrit, scatter cut out", "dorrit", without_scatter, 1),
        ("Dorrit, scatter left in", "dorrit", np.asarray, 1),
        ("Flow injection", "fia", np.asarray, 2),
    ]:
        tensor = np.load(EXAMPLES / f"{file}.npy").astype(float)
        yield name, prepare(tensor), np.array(list(known[file].values())).T, rank


def ours(tensor: Array, nonnegative: bool) -> Array:
    return np.array([block.c for block in blockterm.fit(tensor, nonnegative=nonnegative).blocks]).T


def theirs(tensor: Array, rank: int, nonnegative: bool) -> Array:
    holes = np.isnan(tensor)
    masked = {"mask": ~holes} if holes.any() else {}
    method = non_negative_parafac_hals if nonnegative else parafac
    starts = [
        method(np.nan_to_num(tensor), rank, init="random", random_state=seed, **masked)
        for seed in range(STARTS)
    ]
    best = min(starts, key=lambda model: np.nansum((tensor - cp_to_tensor(model)) ** 2))
    return np.asarray(best.factors[2])


def worst_cosine(known: Array, found: Array) -> float:
    """Between a compound's concentrations and those of its own block. It is 0 if a compound has no block."""
    if found.shape[1] < known.shape[1]:
        return 0.0
    cosines = abs((known / np.linalg.norm(known, axis=0)).T @ (found / np.linalg.norm(found, axis=0)))
    return float(cosines[linear_sum_assignment(-cosines)].min())


def timed(run: Callable[[], Array]) -> tuple[Array, float]:
    """The answer, and the shortest of a few times."""
    times = []
    for _ in range(REPEATS):
        began = time.perf_counter()
        answer = run()
        times.append(time.perf_counter() - began)
    return answer, min(times)


def main() -> None:
    print(
        "| Tensor | Compounds | Blocks found | Worst cosine | parafac's | Seconds | parafac's | Times faster |"
    )
    print("|---|---|---|---|---|---|---|---|")
    for name, tensor, known, rank in tables():
        # Blocks of a higher rank may share a column, and then only their signs tell them apart.
        for nonnegative in [False, True][:rank]:
            found, seconds = timed(partial(ours, tensor, nonnegative))
            rival, rival_seconds = timed(partial(theirs, tensor, rank * known.shape[1], nonnegative))
            counts = f"{known.shape[1]} | {found.shape[1]}"
            cosines = f"{worst_cosine(known, found):.3f} | {worst_cosine(known, rival):.3f}"
            times = f"{seconds:.2f} | {rival_seconds:.2f} | {rival_seconds / seconds:.1f}"
            print(f"| {name}{', non-negative' * nonnegative} | {counts} | {cosines} | {times} |")


if __name__ == "__main__":
    main()
