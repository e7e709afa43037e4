"""Any array-like, as the entries that the compiled module takes."""

import math
from collections.abc import Iterator
from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

#: Of float64, or of complex128 for complex data.
Array: TypeAlias = NDArray[Any]
Masked: TypeAlias = np.ma.MaskedArray[Any, Any]
Entries: TypeAlias = tuple[tuple[int, ...], bool, Iterator[Array]]

#: Entries that are converted at a time, so that the copy in passing stays at a few megabytes.
PIECE = 1 << 19


def numbers(values: ArrayLike, name: str) -> Masked:
    """The values as an array of numbers of any type, without a copy if they already are one."""
    try:
        array: Any = np.ma.asanyarray(values)
        if array.dtype.kind == "O":
            array = array.astype(complex)
            array = array if np.any(array.imag > 0) or np.any(array.imag < 0) else array.real
    except (TypeError, ValueError, OverflowError) as cause:
        raise ValueError(f"{name} must be a rectangular array of numbers: {cause}") from None
    if array.dtype.kind not in "biufc":
        raise ValueError(f"{name} holds {array.dtype.name}, but must hold numbers")
    return cast(Masked, array)


def floats(array: Masked) -> Array:
    """In double precision and row-major order, with NaN where the array is masked."""
    plain = np.require(array.data, complex if array.dtype.kind == "c" else float, ["C", "A", "E"])
    return np.where(array.mask, np.nan, plain) if np.any(array.mask) else plain


def pieces(array: Masked) -> Iterator[Array]:
    row = math.prod(array.shape[1:])
    if row > PIECE:
        for part in array:
            yield from pieces(part)
    elif array.size:
        step = PIECE // row
        for start in range(0, len(array), step):
            yield floats(array[start : start + step]).ravel()


def array_entries(values: ArrayLike, name: str) -> Entries:
    array = numbers(values, name)
    return array.shape, array.dtype.kind == "c", pieces(array if array.ndim else array[None])


def tensor_entries(tensor: ArrayLike) -> Entries:
    entries = array_entries(tensor, "tensor")
    shape = entries[0]
    if len(shape) != 3:
        hint = "; a matrix is the single slice matrix[:, :, None]" if len(shape) == 2 else ""
        raise ValueError(f"tensor has the shape {shape}, but must have three axes{hint}")
    return entries


def show_shape(shape: tuple[int, ...]) -> str:
    return "×".join(map(str, shape))
