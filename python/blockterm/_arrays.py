"""Anything that NumPy can make an array of, as an array of numbers."""

from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

#: Of float64, or of complex128 for complex data.
Array: TypeAlias = NDArray[Any]
Masked: TypeAlias = np.ma.MaskedArray[Any, Any]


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


def show_shape(shape: tuple[int, ...]) -> str:
    return "×".join(map(str, shape))
