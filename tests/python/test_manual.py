"""The notebook and the manual run as they are written."""

import doctest
import json
import re

import blockterm
import pytest
from matplotlib import pyplot

pytestmark = pytest.mark.usefixtures("in_scratch")


def test_the_notebook_runs_and_finds_what_it_says(root):
    notebook = json.loads((root / "python/example.ipynb").read_text(encoding="utf-8"))
    names = {}
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)  # noqa: S102 (our own notebook)
    assert sorted(names["found"].ranks) == sorted(names["robust"].ranks) == [2, 3, 5]
    assert names["found"].trust.verdict == "firm"
    assert names["product_rank"].rank == 3
    pyplot.close("all")


def test_the_manuals_examples_print_what_they_show(root):
    manual = (root / "docs/python.md").read_text(encoding="utf-8")
    text = "\n".join([blockterm.__doc__, *re.findall("```pycon\n(.*?)```", manual, re.DOTALL)])
    examples = doctest.DocTestParser().get_doctest(text, {}, "docs/python.md", None, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert (failed, tried > 10) == (0, True)


def test_the_manual_names_every_function_and_option(root):
    manual = (root / "docs/python.md").read_text(encoding="utf-8")
    names = [*filter(str.islower, blockterm.__all__), *blockterm.Options.__annotations__]
    assert [name for name in names if not re.search(rf"[`.]{name}\b", manual)] == []
