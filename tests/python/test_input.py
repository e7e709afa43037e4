"""What `fit` takes, and how it refuses the rest."""

from fractions import Fraction

import blockterm
import numpy as np
import pytest
from blockterm import _entries

#: Whole numbers, which every type below holds exactly.
WHOLE = np.random.default_rng(1).integers(0, 200, (5, 4, 3)).astype(float)


def unaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


class ArrayLike:
    def __array__(self, dtype=None, copy=None):
        return WHOLE


FORMS = {
    "Fortran order": np.asfortranarray(WHOLE),
    "reversed strides": WHOLE[::-1, :, ::-1].copy()[::-1, :, ::-1],
    "every second entry": WHOLE.repeat(2, axis=2)[:, :, ::2],
    "big-endian": WHOLE.astype(">f8"),
    "unaligned": unaligned(WHOLE),
    "lists": WHOLE.tolist(),
    "a list of matrices": list(WHOLE),
    "fractions": np.vectorize(Fraction, otypes=[object])(WHOLE),
    "a mask that hides nothing": np.ma.array(WHOLE, mask=False),
    "__array__": ArrayLike(),
    **{kind: WHOLE.astype(kind) for kind in ("uint8", "int64", "float16", "float32", "longdouble")},
}


def sweeps(tensor):
    return blockterm.fit(tensor, method="als", ranks=[2], max_iterations=3).compose()


@pytest.mark.parametrize("form", FORMS)
def test_any_type_order_or_stride_gives_the_same_bits(form):
    np.testing.assert_array_equal(sweeps(FORMS[form]), sweeps(WHOLE), strict=True)


@pytest.mark.parametrize("piece", [2, 7, 30])
def test_an_array_is_the_same_however_it_is_cut_into_pieces(piece, monkeypatch):
    monkeypatch.setattr(_entries, "PIECE", piece)
    masked = np.ma.masked_greater(np.asfortranarray(WHOLE + 1j), 150)
    np.testing.assert_array_equal(np.isnan(blockterm.arrange(masked)), masked.mask)
    np.testing.assert_array_equal(blockterm.arrange(masked)[~masked.mask], masked.compressed())


def test_masked_entries_are_missing_whatever_lies_under_the_mask(problem):
    hidden = np.random.default_rng(2).random(problem.tensor.shape) < 0.2
    masked = np.ma.array(np.where(hidden, np.inf, problem.tensor), mask=hidden)
    found = blockterm.fit(masked)
    assert blockterm.score(problem.truth, found).exact
    np.testing.assert_array_equal(found.compose(), blockterm.fit(masked.filled(np.nan)).compose())
    assert np.isinf(masked.data[hidden]).all(), "the input is left unchanged"


def test_complex_data_gives_complex_blocks():
    problem = blockterm.generate((12, 11, 7), [3, 2], snr_db=40, seed=2, complex=True)
    found = blockterm.fit(problem.tensor.astype("complex64"))
    assert found.blocks[0].a.dtype == complex
    assert blockterm.score(problem.truth, found).nmse < 1e-3


def test_options_may_be_numpy_values_or_none(problem):
    found = blockterm.fit(
        problem.tensor,
        method="hirls",
        ranks=np.array([4, 4]),
        lambda_=np.float32(3),
        seed=np.int64(1),
        prune=None,
    )
    assert found.options == {"method": "hirls", "ranks": [4, 4], "lambda_": 3, "seed": 1}


def test_a_start_may_be_a_fit_or_triples_of_arrays(problem, fitted):
    triples = [(block.a.tolist(), np.asfortranarray(block.b), block.c) for block in fitted.blocks]
    first, second = (blockterm.fit(problem.tensor, method="als", start=s) for s in (fitted, triples))
    np.testing.assert_array_equal(first.compose(), second.compose())
    assert first.ranks == fitted.ranks


@pytest.mark.parametrize(
    ("tensor", "message"),
    [
        (WHOLE[0], r"tensor has the shape \(4, 3\).*None"),
        (3.0, r"tensor has the shape \(\)"),
        (None, "tensor"),
        ("cube.npy", "^tensor is 'cube.npy'.*read"),
        ([[[1, 2], [3]]], "tensor must be a rectangular array"),
        (WHOLE.astype(str), "tensor holds str"),
        (np.zeros((0, 2, 2)), "shape is 0×2×2"),
        (np.full((2, 2, 2), np.inf), r"^tensor\[0, 0, 0\] is infinite"),
        (np.ma.masked_all((2, 2, 2)), "all NaN"),
        (np.broadcast_to(1.0, (10**5, 10**5, 10**5)), "shape is .* at most"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_tensor_is_a_value_error(tensor, message):
    with pytest.raises(ValueError, match=message):
        blockterm.fit(tensor)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"max_blocks": 0}, "^max_blocks is 0, but must be"),
        ({"seed": 1, "max_rank": -1}, r"^max_rank cannot be -1 \(expected a whole number from 0"),
        ({"max_iterations": 2.5}, r"^max_iterations cannot be 2.5 \(expected a whole number\)"),
        ({"maxblock": 3}, "^maxblock is not an option; choose from method, max_blocks"),
        ({"method": "fast"}, "^method cannot be 'fast'.*hirls"),
        ({"method": "hirls", "lambda_": -1}, "^lambda_ is -1"),
        ({"method": "hirls", "lambda_": "large"}, "^lambda_ cannot be 'large' .expected a number or"),
        ({"method": "als", "ranks": 3}, "^ranks cannot be 3 .expected a list"),
        ({"method": "als", "tolerance": "low"}, "^tolerance cannot be 'low' .expected a number"),
        ({"noise": 0.1}, "^noise cannot be 0.1 .expected a string"),
        ({"ranks": [2]}, '^method is "auto", but must be .* to use ranks'),
        ({"nonnegative": "no"}, "^nonnegative cannot be 'no'"),
        ({"threads": 0}, "^threads is 0"),
        ({"start": 3}, "^start is 3"),
        ({"start": [(WHOLE, WHOLE, WHOLE)]}, r"^start\[0\] has the shapes"),
        ({"start": [(np.ones((2, 1)), np.ones((4, 1)), np.ones(3))]}, r"^start\[0\].a.length is 2"),
    ],
    ids=str,
)
def test_a_bad_option_is_a_value_error_with_its_name(options, message):
    with pytest.raises(ValueError, match=message):
        blockterm.fit(WHOLE, **options)


def test_the_typed_options_are_those_that_the_solver_takes():
    with pytest.raises(ValueError, match="choose from") as refusal:
        blockterm.fit(WHOLE, unknown=1)
    taken = str(refusal.value).split("choose from ")[1].split(", ")
    assert sorted(taken) == sorted(blockterm.Options.__annotations__)
