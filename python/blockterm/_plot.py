"""A picture of a fit. This is the only file that needs Matplotlib."""

import numpy as np

from ._arrays import Array
from ._block import Block

try:
    from matplotlib import pyplot
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator
except ImportError as cause:
    raise ImportError("plot() needs Matplotlib: pip install matplotlib") from cause

#: Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"]
#: One for each of a block's strongest columns. More lines than this hide each other.
LINE_STYLES = ["-", "--", ":"]
#: Up to this many points, each gets a dot, since a short axis is more often separate samples than a spectrum.
MOST_DOTS = 30


def plot(blocks: list[Block], most: int, headline: str) -> Figure:
    if not isinstance(most, int | np.integer) or most < 1:
        raise ValueError(f"most is {most!r}, but must be a whole number, at least 1")
    shown = blocks[:most]
    figure = pyplot.figure(figsize=(12, 0.5 + 2.3 * len(shown)), layout="constrained")
    left_out = f" (the strongest {most} are drawn)" if len(blocks) > most else ""
    figure.suptitle(headline[0].upper() + headline[1:] + left_out, wrap=True)
    for at, block in enumerate(shown):
        picture, *curves = (figure.add_subplot(len(shown), 4, 4 * at + place) for place in range(1, 5))
        draw_map(figure, picture, block, f"Block {at + 1}, rank {block.rank}")
        for axes, name, index, factor in zip(curves, "ABc", "ijk", (block.a, block.b, block.c), strict=True):
            draw_columns(axes, factor.reshape(len(factor), -1), name, COLOURS[at % len(COLOURS)])
            axes.set_xlabel(index)
    return figure


def real(values: Array, name: str) -> tuple[Array, str]:
    """Complex numbers are drawn by their moduli, and labelled so."""
    return (abs(values), f"|{name}|") if np.iscomplexobj(values) else (values, name)


def draw_map(figure: Figure, axes: Axes, block: Block, title: str) -> None:
    values, name = real(block.map, "A Bᵀ")
    largest, signed = abs(values).max(), values.min() < 0
    palette, least = ("RdBu_r", -largest) if signed else ("viridis", 0)
    figure.colorbar(axes.imshow(values, palette, vmin=least, vmax=largest, aspect="auto"), label=name)
    axes.set(title=title, xlabel="j", ylabel="i")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(5, integer=True))


def draw_columns(axes: Axes, factor: Array, name: str, colour: str) -> None:
    values, name = real(factor, name)
    marker = "." if len(values) <= MOST_DOTS else ""
    for column, style in zip(values.T, LINE_STYLES, strict=False):
        axes.plot(column, color=colour, linestyle=style, marker=marker)
    count = values.shape[1]
    axes.set_title(name if count <= len(LINE_STYLES) else f"{name}, {len(LINE_STYLES)} of {count} columns")
    axes.xaxis.set_major_locator(MaxNLocator(5, integer=True))
