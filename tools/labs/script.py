"""Read a lab from its script in labs/. docs/course.md describes the form."""

import ast
import contextlib
import inspect
import io
import re
import textwrap
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import fishmort as fm
from tools.notebooks import ROOT

SCRIPTS = sorted((ROOT / "labs").glob("week*.py"))
RUBRIC, DISCUSS = "Rubric:", "Discuss:"
IMPORTS = """\
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import fishmort as fm
"""


@dataclass
class Step:
    """A question, and either the code that answers it or the rubric that marks it."""

    question: str
    code: str = ""
    rubric: str = ""

    @property
    def minutes(self) -> int:
        return int(re.search(r"\((\d+) minutes\)", self.question)[1])

    @property
    def marked(self) -> str | None:
        """The name that the question asks for, as in "Leave it in `Z`"."""
        found = re.search(r"[Ll]eave\s.*?\sin\s+`(\w+)`", self.question, re.S)
        return found[1] if found and self.code else None

    @property
    def points(self) -> int:
        return self.rubric.count("1 point:") if self.rubric else int(bool(self.marked))


class Lab:
    def __init__(self, path: Path) -> None:
        self.name, source = path.stem, path.read_text("utf-8")
        opening, *body = ast.parse(source).body
        self.opening = inspect.cleandoc(opening.value.value)
        self.steps: list[Step] = []
        self._simulation = ""
        for node in body:
            code = ast.get_source_segment(source, node) + "\n"
            if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
                words = inspect.cleandoc(node.value.value)
                if words.startswith(RUBRIC):
                    self.steps[-1].rubric = words
                elif words.startswith(DISCUSS):
                    self.steps[-1].code += textwrap.indent(words, "# ") + "\n"
                else:
                    self.steps.append(Step(words))
            elif self.steps:
                self.steps[-1].code += code
            elif isinstance(node, ast.FunctionDef):
                self._simulation += code

    def data(self, rng: np.random.Generator) -> str:
        """One student's simulated data, as code that needs no file."""
        names: dict[str, Any] = {}
        exec(IMPORTS + self._simulation, names)
        lines = [
            f"{name} = {_literal(x)}" for name, x in names["simulate"](rng).items()
        ]
        return "\n".join(
            ["# Your own simulated data. Run this cell; do not edit it.", *lines]
        )

    def solve(self, data: str) -> dict[str, Any]:
        """Every name that the steps leave behind, for those data."""
        names: dict[str, Any] = {}
        with (
            warnings.catch_warnings(action="ignore", category=fm.DoubtfulInputWarning),
            contextlib.redirect_stdout(io.StringIO()),
        ):
            exec(IMPORTS + data, names)
            for step in self.steps:
                # Drawing changes no answer, and takes far longer.
                exec(re.sub(r"(plt\.|\w+\.plot\().*", "pass", step.code), names)
        return names

    def answers(self, data: str) -> dict[str, float]:
        names = self.solve(data)
        return {s.marked: float(names[s.marked]) for s in self.steps if s.marked}


def _literal(value: Any) -> str:
    if not isinstance(value, pd.DataFrame):
        return repr(np.asarray(value).tolist())
    columns = "".join(
        f"    {name!r}: {column.tolist()},\n" for name, column in value.items()
    )
    return f"pd.DataFrame({{\n{columns}}})".replace("nan,", "np.nan,").replace(
        "nan]", "np.nan]"
    )
