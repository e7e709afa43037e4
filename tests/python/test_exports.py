"""NumPy and SciPy load what blockterm saves, and the lines in docs/formats.md rebuild the tensor."""

import contextlib
import json
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from scipy import io

ROOT = Path(__file__).resolve().parents[2]
SOURCE = "données.npy"


def blockterm(*arguments):
    """Runs the command, which scripts/test has built and put on PATH."""
    return subprocess.run(["blockterm", *arguments], check=True, stdout=subprocess.PIPE).stdout


def two_blocks(imaginary_unit):
    rng = np.random.default_rng(1)

    def draw(*shape):
        return rng.standard_normal(shape) + imaginary_unit * rng.standard_normal(shape)

    blocks = [np.multiply.outer(draw(9, rank) @ draw(rank, 8), draw(5)) for rank in (3, 2)]
    return sum(blocks) + 1e-3 * draw(9, 8, 5)


def rebuilt_as_documented():
    manual = (ROOT / "docs/formats.md").read_text(encoding="utf-8")
    names = {"np": np}
    exec(manual.split("```python\n")[1].split("```")[0], names)  # noqa: S102 (our own manual)
    return names["X"]


class Exports(unittest.TestCase):
    def setUp(self):
        self.enterContext(contextlib.chdir(self.enterContext(tempfile.TemporaryDirectory())))

    def check_round_trip(self, tensor):
        np.save(SOURCE, tensor)
        summary = json.loads(blockterm("fit", SOURCE, "--out", "blockterm.npz", "--json"))
        blockterm("fit", SOURCE, "--out", "blockterm.mat")
        npz, mat = dict(np.load("blockterm.npz")), io.loadmat("blockterm.mat")

        rebuilt = rebuilt_as_documented()
        self.assertEqual(rebuilt.dtype, tensor.dtype)
        np.testing.assert_allclose(rebuilt, npz["X"], atol=1e-11)
        error = np.linalg.norm(rebuilt - tensor) / np.linalg.norm(tensor)
        self.assertAlmostEqual(error, summary["relativeError"])
        self.assertLess(error, 1e-3)

        for name in "ABCX":
            np.testing.assert_array_equal(mat[name], npz[name], strict=True)
        self.assertEqual(mat["ranks"].tolist(), [summary["ranks"]])
        settings = json.loads(npz["blockterm"].item())
        self.assertEqual(json.loads(mat["blockterm"].item()), settings)
        self.assertEqual((settings["formatVersion"], settings["source"]), (1, SOURCE))

    def test_a_real_fit_is_rebuilt(self):
        self.check_round_trip(two_blocks(0))

    def test_a_complex_fit_is_rebuilt(self):
        self.check_round_trip(two_blocks(1j))

    def test_a_fit_with_no_blocks_is_rebuilt_as_zeros(self):
        np.save(SOURCE, two_blocks(0))
        for name in ("blockterm.npz", "blockterm.mat"):
            blockterm("fit", SOURCE, "--method", "hirls", "--lambda", "1e9", "--out", name)
        np.testing.assert_array_equal(rebuilt_as_documented(), np.zeros((9, 8, 5)), strict=True)
        self.assertEqual(io.loadmat("blockterm.mat")["A"].shape, (9, 0))

    def test_a_result_saved_again_by_numpy_or_scipy_still_opens(self):
        saved = ROOT / "tests/fixtures/results/version1"
        np.savez_compressed("again.npz", **np.load(saved.with_suffix(".npz")))
        variables = io.loadmat(saved.with_suffix(".mat"))
        io.savemat("again.mat", {name: value for name, value in variables.items() if name[0] != "_"})
        for name in ("again.npz", "again.mat"):
            self.assertEqual(json.loads(blockterm("info", name, "--json"))["result"]["ranks"], [2, 1])
