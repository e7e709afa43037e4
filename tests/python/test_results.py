"""What can be done with an answer."""

import pickle
import subprocess
import sys

import blockterm
import numpy as np
import pytest
import tensorly
from matplotlib import pyplot


def assert_same(first, second):
    """Compares results field by field, to the bit."""
    assert type(first) is type(second)
    if hasattr(first, "__dataclass_fields__"):
        assert_same(vars(first), vars(second))
    elif isinstance(first, dict):
        assert first.keys() == second.keys()
        assert_same([first[key] for key in first], [second[key] for key in first])
    elif isinstance(first, list | tuple):
        for pair in zip(first, second, strict=True):
            assert_same(*pair)
    else:
        np.testing.assert_array_equal(first, second, strict=True)


def test_a_fit_has_the_true_blocks_as_arrays(problem, fitted):
    assert sorted(fitted.ranks) == [2, 3]
    assert blockterm.score(problem.truth, fitted).nmse < 1e-3
    rebuilt = sum(np.einsum("il,jl,k->ijk", block.a, block.b, block.c) for block in fitted.blocks)
    np.testing.assert_allclose(fitted.compose(), rebuilt, atol=1e-12)
    np.testing.assert_allclose(sum(block.compose() for block in fitted.blocks), rebuilt, atol=1e-12)
    error = np.linalg.norm(problem.tensor - rebuilt) / np.linalg.norm(problem.tensor)
    assert fitted.relative_error == pytest.approx(error)


def test_the_repr_leads_with_the_verdict_and_the_ranks(fitted):
    assert repr(fitted).startswith("<Fit of 12×11×7, firm: R = 2, ranks {} {}\n".format(*fitted.ranks))


def test_the_noise_model_names_a_mistyped_entry(problem):
    tensor = problem.tensor.copy()
    tensor[3, 4, 5] += 500
    found = blockterm.fit(tensor)
    assert np.ravel_multi_index((3, 4, 5), tensor.shape) in found.noise.outliers
    assert tuple(map(len, found.noise.levels)) == tensor.shape


@pytest.mark.parametrize("scale", [1, 1e200, 1j])
def test_tensorly_rebuilds_the_model_from_to_cp(problem, scale):
    found = blockterm.fit(problem.tensor * scale)
    weights, factors = found.to_cp()
    assert tensorly.cp_tensor.CPTensor((weights, factors)).rank == 5
    np.testing.assert_allclose(np.linalg.norm(factors[0], axis=0), 1)
    np.testing.assert_allclose(
        tensorly.cp_to_tensor((weights, factors)), found.compose(), atol=1e-12 * abs(scale)
    )


def test_a_fit_with_no_blocks_still_does_everything():
    empty = blockterm.fit(np.zeros((3, 4, 5)))
    assert "R = 0" in repr(empty)
    np.testing.assert_array_equal(empty.compose(), np.zeros((3, 4, 5)), strict=True)
    assert [factor.shape for factor in empty.to_cp()[1]] == [(3, 0), (4, 0), (5, 0)]
    assert not empty.plot().axes


def test_plot_draws_each_map_and_each_c(fitted):
    figure = fitted.plot()
    maps = [axes.images[0].get_array() for axes in figure.axes if axes.images]
    curves = [axes.lines[0].get_ydata() for axes in figure.axes if axes.get_title() == "c"]
    np.testing.assert_array_equal(maps, [block.map for block in fitted.blocks])
    np.testing.assert_array_equal(curves, [block.c for block in fitted.blocks])
    pyplot.close("all")


def test_only_plot_needs_matplotlib():
    script = "import sys; sys.modules['matplotlib'] = None; import blockterm; blockterm.fit([[[1]]]).plot()"
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert printed.stderr.endswith("ImportError: plot() needs Matplotlib: pip install matplotlib\n")


def test_every_result_pickles(problem, fitted):
    results = [
        problem,
        fitted,
        blockterm.score(problem.truth, fitted),
        blockterm.Solver(problem.tensor).state(),
        blockterm.explore(problem.tensor, max_blocks=2),
        blockterm.denoise(problem.tensor),
        blockterm.tensor_rank(np.ones((2, 2, 2))),
    ]
    pickled = pickle.dumps(results)
    assert_same(pickle.loads(pickled), results)
    assert b"blockterm._" not in pickled, "a pickle must not depend on the package's private files"


@pytest.mark.parametrize("name", ["fit.npz", "fit.MAT"])
def test_a_saved_result_opens_whole_and_can_be_run_again(problem, fitted, name, tmp_path):
    found = blockterm.fit(problem.tensor, start=fitted.blocks, seed=3)
    found.save(tmp_path / name)
    opened = blockterm.open_result(tmp_path / name)
    settings = {"options": None, "source": None}
    assert_same(vars(opened) | settings, vars(found) | settings)
    assert_same(blockterm.fit(problem.tensor, **opened.options).blocks, found.blocks)


def test_results_of_every_release_open_and_lose_nothing_when_saved_again(root, tmp_path):
    paths = sorted((root / "tests/fixtures/results").glob("*.[nm][pa][zt]"))
    assert paths
    for path in paths:
        opened = blockterm.open_result(path)
        opened.save(tmp_path / "again.npz", restored=False)
        assert_same(blockterm.open_result(tmp_path / "again.npz"), opened)
        assert "X" not in np.load(tmp_path / "again.npz")


def test_files_are_refused_by_name(fitted, root, tmp_path):
    with pytest.raises(ValueError, match="path is .*fit.txt', but must end in .npz or .mat"):
        fitted.save(tmp_path / "fit.txt")
    with pytest.raises(ValueError, match="mixture.npy: it is not a saved result"):
        blockterm.open_result(root / "tests/fixtures/examples/mixture.npy")
    with pytest.raises(FileNotFoundError, match="absent.npy"):
        blockterm.read(tmp_path / "absent.npy")
    (tmp_path / "emptyFile.npy").touch()
    with pytest.raises(ValueError, match="^emptyFile.npy: it is empty"):
        blockterm.read(tmp_path / "emptyFile.npy")


def test_a_known_amino_acid_is_measured_beside_the_other_two():
    tensor = np.load("www/src/pages/data/examples/amino.npy")
    whole = blockterm.fit(tensor)
    assert "three clear components" in repr(whole)
    found = blockterm.fit(tensor, start=whole.blocks[:1], hold=["a", "b"], find_others=True)
    assert found.ranks == [1, 1, 1]
    assert np.allclose(found.blocks[0].c, whole.blocks[0].c, atol=0.02)
