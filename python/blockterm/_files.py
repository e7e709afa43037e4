"""Reading arrays, and saved results, from files."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, Literal, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import _core
from ._arrays import Array, array_entries, show_shape
from ._fit import Fit, fit_from
from ._plain import Fields, build, plain, renamed


class Reading(TypedDict, total=False):
    """The keywords of `read`, which override how a table is read. They count lines and columns from 1."""

    rows: Sequence[int] | None
    columns: Sequence[int] | None
    heading_row: int | None
    label_columns: Sequence[int] | None
    form: Literal["matrix", "long", "slices"] | None
    separator: str | None
    decimal: str | None
    missing: Sequence[str] | None


@dataclass(frozen=True, eq=False)
class Axis:
    """What a file says about one axis of an array."""

    name: str | None = None
    labels: list[str] | None = None
    wavelengths: Array | None = None
    unit: str | None = None
    """The unit of `wavelengths`."""


@dataclass(frozen=True, eq=False)
class NamedArray:
    """An array from a file. It can be given to `fit`, or to NumPy, as it is."""

    name: str
    data: Array
    """NaN marks a missing entry."""
    axes: list[Axis]
    notes: list[str]
    """What was passed over or assumed in reading it."""
    reading: Reading | None
    """For a table, the keywords that say how it was read."""
    alternative: bool
    """Whether this is another way to read numbers that an earlier array also holds."""
    suggestion: dict[str, Any] | None
    """Keywords for `arrange`, if the file itself points to a layout."""

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> Array:
        return np.array(self.data, dtype) if copy else np.asarray(self.data, dtype)

    def __repr__(self) -> str:
        return (
            "<" + "\n  ".join([f"NamedArray {self.name!r}, {show_shape(self.data.shape)}", *self.notes]) + ">"
        )


def load(path: str | PathLike[str]) -> tuple[str, bytes]:
    file = Path(path)
    with file.open("rb") as stream:
        _core.check_file(file.name, file)
        return file.name, stream.read()


def read(*paths: str | PathLike[str], **reading: Unpack[Reading]) -> list[NamedArray]:
    """Every numeric array in these files, in any format that the page and the command read.

    Give an ENVI header together with its data. Matrices of one shape, each in its own file, are stacked.
    Keywords such as `separator=";"` override how a table is read.
    """

    def axes(each: list[Fields]) -> list[Axis]:
        return [build(Axis, axis, wavelengths=np.array) for axis in each]

    arrays = _core.read(list(map(load, paths)), plain(reading))
    return [
        build(NamedArray, fields | {"data": data}, axes=axes, reading=renamed, suggestion=renamed)
        for data, fields in arrays
    ]


def arrange(array: ArrayLike, **layout: Any) -> Array:
    """The three-way array that a layout makes of `array`, as in `arrange(signals, hankel={"time_axis": 0})`.

    The keywords are `fold`, `crop`, `slice`, `hankel` and `c_axis`, and apply in that order.
    """
    return _core.arrange(array_entries(array, "array"), plain(layout))


def open_result(path: str | PathLike[str]) -> Fit:
    """The fit that `Fit.save`, the page or the command saved, in this release or an earlier one."""
    saved = _core.open_result(*load(path))
    if saved is None:
        raise ValueError(f"{path}: it is not a saved result; read() gives the arrays in it")
    return fit_from(**saved)
