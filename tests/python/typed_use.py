"""Never run: mypy checks that these uses have these types, and that the marked mistakes are caught."""

from typing import assert_type

import blockterm

problem = blockterm.generate((9, 8, 7), [2, 1], snr_db=20)
found = blockterm.fit(problem.tensor, method="hirls", lambda_="paper", progress=lambda state: state.ranks)
assert_type(found.ranks, list[int])
assert_type(blockterm.score(problem.truth, found).nmse, float)
assert_type(blockterm.explore(blockterm.read("cube.npy")[0])[0].fit, blockterm.Fit)
assert_type(blockterm.tensor_rank([[[1, 0], [0, 1]]]).rank, int | None)

blockterm.fit(problem.tensor, method="fast")  # type: ignore[arg-type]
blockterm.fit(problem.tensor, max_block=3)  # type: ignore[call-arg]
