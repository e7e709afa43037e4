"""Reading arrays, and saved results, from files."""

from os import PathLike
from pathlib import Path
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array
from ._entries import array_entries
from ._fit import Fit, fit_from
from ._named import Axis, NamedArray, Reading
from ._plain import Fields, build, plain, renamed


def load(path: str | PathLike[str]) -> tuple[str, bytes]:
    file = Path(path)
    with file.open("rb") as stream:
        _core.check_file(file.name, file)
        return file.name, stream.read()


def read(*paths: str | PathLike[str], **reading: Unpack[Reading]) -> list[NamedArray]:
    """Every numeric array in these files, in any format that the page and the command read.

    Give an ENVI header together with its data. Matrices of one shape, each in its own file, are stacked;
    for a list of files, write `read(*files)`.
    Keywords such as `separator=";"` override how a table is read.
    """

    def axes(each: list[Fields]) -> list[Axis]:
        return [build(Axis, axis, wavelengths=np.array) for axis in each]

    given = plain(reading)
    if "missing" in given:
        # Left as it is, a lone string would be taken for a list of its letters.
        marks = given["missing"]
        given["missing"] = list(map(str, marks if isinstance(marks, list) else [marks]))
    arrays = _core.read(list(map(load, paths)), given)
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
