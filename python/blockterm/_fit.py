"""The answer of a fit."""

from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from . import _core
from ._arrays import Array, show_shape
from ._block import Block, blocks_from, plain_blocks, show_ranks
from ._noise import Noise, noise_from, show_noise
from ._options import Options, plain_options
from ._plain import Fields, build, plain, renamed

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class Trust:
    """How far to trust an answer of the method "auto"."""

    margins: Array
    """For each block, its weakest singular value over the largest that noise alone would give."""
    unique: bool
    """A condition holds under which no other blocks give the same tensor."""
    starts: int
    """How many random starts were compared."""
    agreeing_starts: int
    """How many of the starts reached these ranks."""
    residual_is_noise: bool
    """No pattern stands out of what the blocks leave."""
    approximate: bool
    """The data has no exact ranks. Unless `clear` is true, these are a cut-off."""
    verdict: Literal["firm", "doubtful", "approximate"] | None = None
    """None only in a result that was saved before there were verdicts."""
    reasons: list[str] = field(default_factory=list)
    """Why the verdict is not "firm", as codes such as "weakColumn"."""
    gap: float | None = None
    """The weakest column that was kept, over the strongest that is left in the residual."""
    clear: bool = False
    """The gap is 5 or more, so even approximate ranks are a count of what is there."""
    detectable: float | None = None
    """The weakest column that could have been told from the noise, as a share of the whitened data's norm."""
    set_aside: float | None = None
    """The share of the data's sum of squares that lies in the entries that were set aside."""
    shares_columns: bool = False
    """Two blocks have a column of A or of B in common, so other blocks would fit just as well."""
    try_nonnegative: bool = False
    """The blocks share columns, and the data allows non-negative factors, which may single out the true ones."""


@dataclass(frozen=True, eq=False)
class Fit:
    """The blocks that were found, strongest first, each with a unit `c` and with its scale in `a`."""

    shape: tuple[int, int, int]
    blocks: list[Block]
    unobserved: tuple[list[int], list[int], list[int]]
    """For each axis, the slices in which nothing was observed."""
    ids: list[int]
    """The `BlockState.id` of each block."""
    relative_error: float
    """‖Y − X‖ / ‖Y‖ over the observed entries, where Y is the tensor and X the sum of the blocks."""
    iterations: int
    stop: str
    """Why the run ended, such as "converged"."""
    sigma: float
    """The noise's standard deviation, estimated from the residual."""
    options: Options
    """The keywords that gave this fit."""
    trust: Trust | None = None
    noise: Noise | None = None
    source: str = ""
    """In a result that was opened, the name of the data."""
    layout: dict[str, Any] | None = None
    """In a result that was opened, the keywords with which `arrange` makes the tensor of that data."""

    @property
    def ranks(self) -> list[int]:
        """The rank of each block."""
        return [block.rank for block in self.blocks]

    def compose(self) -> Array:
        """The tensor that the blocks add up to. Slices in which nothing was observed are NaN."""
        return _core.compose(self._plain_model())

    def to_cp(self) -> tuple[Array, list[Array]]:
        """The same model in TensorLy's form, `(weights, [A, B, C])`, with columns of unit length.

        A block of rank L becomes L terms that share one column of C.
        """
        parts = [(block.a, block.b, np.tile(block.c[:, None], block.rank)) for block in self.blocks]
        empty = [np.empty((length, 0)) for length in self.shape]
        factors = [np.hstack(columns) for columns in zip(empty, *parts, strict=True)]
        # Unlike a sum of squares, hypot does not overflow at any scale that a fit accepts.
        lengths = [np.hypot.reduce(abs(factor), axis=0) for factor in factors]
        units = [
            factor / np.where(length, length, 1) for factor, length in zip(factors, lengths, strict=True)
        ]
        return np.prod(lengths, axis=0), units

    def plot(self, most: int = 6) -> "Figure":
        """Draws the `most` strongest blocks with Matplotlib, one in each row, and returns the figure."""
        from ._plot import plot

        return plot(self.blocks, most, self._headline())

    def save(self, path: str | PathLike[str], *, restored: bool = True) -> None:
        """Writes an .npz or .mat file that the page, the command and `open_result` can open.

        It holds the factors and the settings, and also the composed tensor unless `restored` is False.
        """
        ending = Path(path).suffix.lower()
        if ending not in (".npz", ".mat"):
            raise ValueError(f"path is {str(path)!r}, but must end in .npz or .mat")
        beside = ("shape", "blocks", "unobserved", "options", "source", "layout")
        fit = plain({name: value for name, value in vars(self).items() if name not in beside})
        saved = {
            "fit": fit | {"model": self._plain_model()},
            "options": plain_options(self.options),
            "source": self.source or "an array",
            "layout": plain(self.layout),
        }
        Path(path).write_bytes(_core.export_result(saved, ending == ".mat", restored))

    def _plain_model(self) -> Fields:
        blocks = plain_blocks(self.blocks, "blocks")
        return {"shape": self.shape, "blocks": blocks, "unobserved": self.unobserved}

    def _headline(self) -> str:
        verdict = f"{self.trust.verdict}: " if self.trust and self.trust.verdict else ""
        return verdict + show_ranks(self.ranks)

    def __repr__(self) -> str:
        lines = [
            f"Fit of {show_shape(self.shape)}, {self._headline()}",
            f"relative error {self.relative_error:.3g}, noise σ {self.sigma:.3g}",
            f"{self.iterations} steps, stop: {self.stop}",
        ]
        if self.trust and self.trust.approximate:
            gap = "" if self.trust.gap is None else f" (gap {self.trust.gap:.3g})"
            lines.append(
                (clear_components(len(self.blocks)) if self.trust.clear else "a cut-off, not a count") + gap
            )
        if self.trust and self.trust.shares_columns:
            advice = "; try nonnegative=True" if self.trust.try_nonnegative else ""
            lines.append(f"blocks share columns, so others fit as well{advice}")
        if self.trust and self.trust.set_aside:
            lines.append(f"set aside: {100 * self.trust.set_aside:.3g}% of the sum of squares")
        if self.noise and self.noise.parts:
            lines.append(f"noise: {show_noise(self.noise)}")
        if self.trust and self.trust.reasons:
            lines.append(f"reasons: {', '.join(self.trust.reasons)}")
        return "<" + "\n  ".join(lines) + ">"


def clear_components(count: int) -> str:
    words = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]
    return f"{words[count] if count < len(words) else count} clear component{'s' * (count != 1)}"


def fit_from(fit: Fields, options: Fields, source: str = "", layout: Fields | None = None) -> Fit:
    keywords = renamed(options) | ({"start": blocks_from(options["start"])} if "start" in options else {})
    fields = fit | fit["model"] | {"options": keywords, "source": source, "layout": renamed(layout)}
    del fields["model"]
    return build(
        Fit,
        fields,
        shape=tuple,
        blocks=blocks_from,
        unobserved=tuple,
        trust=lambda trust: build(Trust, trust, margins=np.array),
        noise=noise_from,
    )
