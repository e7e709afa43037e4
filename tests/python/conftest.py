import os
from pathlib import Path

import blockterm
import pytest

os.environ["MPLBACKEND"] = "Agg"


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def problem():
    return blockterm.generate((12, 11, 7), [3, 2], snr_db=30, seed=1)


@pytest.fixture(scope="session")
def fitted(problem):
    return blockterm.fit(problem.tensor)


@pytest.fixture
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
