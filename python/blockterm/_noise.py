"""What a fit or `denoise` has learnt about the noise."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ._arrays import Array
from ._plain import Fields, build

#: How each code in `Noise.parts` is printed.
WORDS = {
    "levels": "uneven",
    "correlation": "correlated",
    "growth": "growing with the signal",
    "covariance": "shared between slices",
    "pile": "with a pile of one value",
    "dependentSlices": "absent from dependent slices",
    "hankel": "repeating along antidiagonals",
}


@dataclass(frozen=True, eq=False)
class Noise:
    """A description of the noise in a tensor."""

    levels: tuple[Array, Array, Array]
    """The noise's standard deviation at entry (i, j, k) is levels[0][i] * levels[1][j] * levels[2][k]."""
    correlation: tuple[float, float, float]
    """Between neighbouring entries, along each axis."""
    outliers: NDArray[np.intp]
    """The entries that were set aside, as indices into `tensor.flat`."""
    growth: float = 0.0
    """The level grows as this power of the signal: 0.5 for counts."""
    parts: list[str] = field(default_factory=list)
    """The ways in which the noise is not white, as codes such as "levels"."""

    def __repr__(self) -> str:
        return f"<Noise: {show_noise(self)}>"


def show_noise(noise: Noise) -> str:
    def word(part: str) -> str:
        return f"with outliers ({len(noise.outliers)})" if part == "outliers" else WORDS.get(part, part)

    return ", ".join(map(word, noise.parts)) or "white"


def noise_from(fields: Fields) -> Noise:
    return build(
        Noise,
        fields,
        levels=lambda levels: tuple(map(np.array, levels)),
        correlation=tuple,
        outliers=lambda outliers: np.array(outliers, np.intp),
    )
