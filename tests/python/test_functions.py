"""The functions beside `fit`, each through the boundary. Their mathematics is tested in Rust."""

import blockterm
import numpy as np
import pytest


def test_generate_adds_noise_of_the_stated_size_to_its_truth(problem):
    signal = sum(block.compose() for block in problem.truth)
    noise = problem.tensor - signal
    assert 20 * np.log10(np.linalg.norm(signal) / np.linalg.norm(noise)) == pytest.approx(30)
    assert np.sqrt(np.mean(noise**2)) == pytest.approx(problem.sigma)
    with pytest.raises(ValueError, match="^snr_db is -200"):
        blockterm.generate((3, 3, 3), [1], snr_db=-200)


def test_score_matches_blocks_in_any_order(problem):
    score = blockterm.score(problem.truth, problem.truth[::-1])
    assert (score.matches, score.exact) == ([1, 0], True) and score.nmse < 1e-12
    assert blockterm.score(problem.truth, problem.truth[:1]).matches == [0, None]


def test_explore_gives_a_ladder_with_one_rung_chosen(problem):
    rungs = blockterm.explore(problem.tensor)
    sizes = [sum(rung.fit.ranks) for rung in rungs]
    assert len(rungs) > 1 and sizes == sorted(sizes)
    assert sum(rung.chosen for rung in rungs) == 1


def test_denoise_brings_a_cube_nearer_the_truth():
    problem = blockterm.generate((24, 24, 20), [2, 2], snr_db=5, seed=1)
    truth, shares = sum(block.compose() for block in problem.truth), []
    denoised = blockterm.denoise(problem.tensor, progress=shares.append)
    assert np.linalg.norm(denoised.tensor - truth) < 0.5 * np.linalg.norm(problem.tensor - truth)
    assert shares == sorted(shares) and shares[-1] == 1
    assert tuple(map(len, denoised.noise.levels)) == truth.shape


def test_complex_multiplication_has_rank_three_over_the_reals_and_two_over_the_complex_numbers():
    tensor = np.dstack([[[1, 0], [0, -1]], [[0, 1], [1, 0]]])
    for field, rank in [(None, 3), ("complex", 2)]:
        found = blockterm.tensor_rank(tensor, field=field)
        assert (found.lower, found.upper, found.rank, len(found.terms)) == (rank,) * 4
        np.testing.assert_allclose(sum(term.compose() for term in found.terms), tensor, atol=1e-9)
        assert str(rank) in str(found)
    with pytest.raises(ValueError, match="^field cannot be 'rational'"):
        blockterm.tensor_rank(tensor, field="rational")


def test_read_gives_what_numpy_reads_and_fit_takes_it(root):
    path = root / "tests/fixtures/examples/mixture.npy"
    [array] = blockterm.read(path)
    np.testing.assert_array_equal(array, np.load(path))
    assert blockterm.fit(array).ranks == [3, 2]


def test_read_keeps_a_tables_labels_and_can_be_told_its_missing_values(tmp_path):
    path = tmp_path / "trees.csv"
    path.write_text("site,species,year,value\nBern,oak,2019,3\nChur,elm,2020,4.5\nChur,oak,2020,-999\n")
    array = blockterm.read(str(path), missing=["-999"])[0]
    assert (array.axes[0].name, array.axes[0].labels) == ("site", ["Bern", "Chur"])
    assert sorted(array.data[~np.isnan(array.data)]) == [3, 4.5]


@pytest.mark.parametrize("missing", ["-999", -999, [-999.0], ("n.d.", "-999")], ids=str)
def test_a_missing_mark_may_be_a_number_or_stand_alone(tmp_path, missing):
    path = tmp_path / "table.csv"
    path.write_text("a,b\n9,-999\n3,4\n")
    np.testing.assert_array_equal(blockterm.read(path, missing=missing)[0], [[9, np.nan], [3, 4]])


def test_the_list_that_read_gives_is_not_taken_for_a_tensor(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("a,b\n9,1\n3,4\n")
    arrays = blockterm.read(path)
    assert arrays[0].shape == (2, 2)
    with pytest.raises(ValueError, match="^tensor is a list of arrays"):
        blockterm.fit(arrays)


def test_a_refused_step_of_a_layout_is_explained_in_pythons_spelling():
    with pytest.raises(ValueError, match="^hankel .*axis is not an option; choose from time_axis, rows"):
        blockterm.arrange([1, 2, 3, 4], hankel={"axis": 0})
    with pytest.raises(ValueError, match="^hankel .*time_axis is needed"):
        blockterm.arrange([1, 2, 3, 4], hankel={"rows": 2})


def test_arrange_lays_a_signal_out_as_a_hankel_matrix():
    tensor = blockterm.arrange([1, 2, 3, 4], hankel={"time_axis": 0, "rows": 2})
    assert tensor[:, :, 0].tolist() == [[1, 2, 3], [2, 3, 4]]
    with pytest.raises(ValueError, match="^c_axis is 5"):
        blockterm.arrange(np.ones((2, 2, 2)), c_axis=5)
