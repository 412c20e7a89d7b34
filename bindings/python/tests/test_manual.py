"""The examples of the manual and of the docstrings run."""

import doctest
import importlib
import pkgutil
import re
from pathlib import Path

import genus2


def test_the_manual():
    page = (Path(__file__).parents[3] / "docs" / "python.md").read_text(encoding="utf-8")
    blocks = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    assert blocks
    names = {}
    for block in blocks:
        exec(block, names)  # noqa: S102


def test_the_docstrings():
    modules = [
        importlib.import_module(f"genus2.{m.name}") for m in pkgutil.iter_modules(genus2.__path__)
    ]
    results = [doctest.testmod(module) for module in [genus2, *modules]]
    assert sum(r.attempted for r in results) > 0 and not any(r.failed for r in results)
