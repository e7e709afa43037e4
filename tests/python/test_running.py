"""Long work: stepping, progress, threads and Ctrl-C."""

import _thread
import multiprocessing
import signal
import sys
import threading
from functools import partial

import blockterm
import numpy as np
import pytest
from blockterm import _core
from blockterm._entries import tensor_entries

#: Hours of work.
ENDLESS = {"method": "als", "ranks": [20] * 20, "tolerance": 0, "max_iterations": 1_000_000}
#: Large enough for its sweeps to be shared among threads.
LARGE = np.random.default_rng(1).standard_normal((70, 60, 130))


def large_fit(threads):
    return blockterm.fit(LARGE, method="als", ranks=[9] * 20, max_iterations=2, threads=threads).compose()


def test_stepping_reaches_the_answer_of_fit(problem, fitted):
    solver = blockterm.Solver(problem.tensor)
    states = list(solver)
    assert [state.iteration for state in states] == list(range(1, fitted.iterations + 1))
    assert states[-1].done and sorted(states[-1].ranks) == sorted(fitted.ranks)
    assert repr(solver).startswith(f"<Solver: Step {fitted.iterations}, ")
    assert not solver.step() and not list(solver)
    assert [block.rank for block in solver.blocks()] == [len(block.energies) for block in states[-1].blocks]
    np.testing.assert_array_equal(solver.result().compose(), fitted.compose())


def test_progress_is_a_line_on_stderr_or_a_call_after_each_step(problem, fitted, capsys):
    states = []
    blockterm.fit(problem.tensor, progress=states.append)
    assert len(states) == fitted.iterations
    assert capsys.readouterr() == ("", "")
    blockterm.fit(problem.tensor, progress=True)
    last = capsys.readouterr().err.split("\r")[-1]
    assert last.startswith(f"Step {fitted.iterations}, ") and "R = 2" in last and last.endswith("\n")


def test_ctrl_c_stops_a_run_and_leaves_its_solver_intact(request):
    # A shell starts its background jobs with SIGINT ignored, and Python then installs no handler for it.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(partial(signal.signal, signal.SIGINT, inherited))
    solver = blockterm.Solver(LARGE, **ENDLESS)

    def interrupt_once_running():
        while solver.state().iteration == 0:
            pass
        _thread.interrupt_main()

    with pytest.raises(KeyboardInterrupt):
        threading.Thread(target=interrupt_once_running).start()
        solver.run()
    assert solver.step() and solver.result().iterations > 1


def test_other_threads_run_while_the_solver_does(request):
    solver = _core.Solver(
        tensor_entries(LARGE), {"method": "als", "ranks": [9], "tolerance": 0, "maxIterations": 10**6}, False
    )
    # With this interval, Python itself never takes the GIL from a thread.
    request.addfinalizer(partial(sys.setswitchinterval, sys.getswitchinterval()))
    sys.setswitchinterval(1000)
    asked, answered = threading.Event(), threading.Event()
    threading.Thread(target=lambda: asked.wait() and answered.set()).start()
    asked.set()
    assert any(solver.advance(0.01) and answered.is_set() for _ in range(1000))


def test_the_answer_does_not_depend_on_the_number_of_threads():
    alone = large_fit(1)
    for threads in (2, 5, None):
        np.testing.assert_array_equal(large_fit(threads), alone)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks safely")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_process_forked_after_a_threaded_fit_can_fit_too():
    expected = large_fit(2)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        np.testing.assert_array_equal(pool.apply_async(large_fit, [2]).get(120), expected)
