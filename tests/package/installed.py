"""Uses an installed Python package, with nothing beside it but NumPy. The argument is a tensor's file."""

import sys
from importlib.metadata import version
from pathlib import Path

import blockterm

folder = Path(blockterm.__file__).parent
assert folder.is_relative_to(sys.prefix), f"{folder} is not the installed package"
assert (folder / "py.typed").exists() and (folder / "_core.pyi").exists(), "the types were left out"
assert blockterm.__version__ == version("blockterm")

found = blockterm.fit(blockterm.read(sys.argv[1])[0])
print(found)
assert found.ranks == [3, 2]
