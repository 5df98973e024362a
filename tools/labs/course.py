"""Make an nbgrader course of the labs, with a copy for each student and a key.

python -m tools.labs.course FOLDER [--students CLASS_LIST]
"""

import argparse
import csv
import re
import secrets
import shutil
import sys
from pathlib import Path

import nbformat
import numpy as np
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

import fishmort as fm
from tools.assignments import graded_cell, nbgrader
from tools.labs import marking
from tools.labs.script import IMPORTS, SCRIPTS, Lab
from tools.notebooks import METADATA, read

HOW = """\
Run the first two cells, and then work down. Where a cell raises `NotImplementedError`,
put your own code in its place. The cell under it shows the number that will be marked,
which must be right to 0.5%, so do not round as you go. Nobody else has your data.
Questions that ask for no named number carry no points, but the last step draws on them:
talk them over, and jot your answer in the cell, after a `#`.
Before you hand in, choose *Restart Kernel and Run All Cells*."""
CONFIG = """\
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent))

c = get_config()
c.CourseDirectory.course_id = "fish-mortality-labs"
c.Autograde.autograde_preprocessors = [
    "nbgrader.preprocessors.Execute",
    "marking.CompareWithKey",
    "nbgrader.preprocessors.LimitOutput",
    "nbgrader.preprocessors.SaveAutoGrades",
    "nbgrader.preprocessors.AssignLatePenalties",
    "nbgrader.preprocessors.CheckCellMetadata",
]
"""
DATA, TRIES = "data", 30


def read_students(path: Path) -> list[str]:
    """The column "id" of a class list. Each becomes the name of a folder."""
    students = fm.read_table(path, ["id"], text=["id"]).id.fillna("").tolist()
    for i, name in enumerate(students):
        if not re.fullmatch(r"\w[\w.@-]*", name):
            raise ValueError(f"{path.name}: the id {name!r} cannot name a folder")
        if name.lower() in map(str.lower, students[:i]):
            raise ValueError(f"{path.name}: the id {name!r} is listed twice")
    return students


def solved(lab: Lab, data: str) -> NotebookNode:
    """The lecturer's copy, with each solution between nbgrader's markers."""
    cells = [
        new_markdown_cell(f"# {lab.opening}\n\n{HOW}", id="opening"),
        graded_cell("imports", IMPORTS.strip(), locked=True),
        # Not locked, or marking would put the lecturer's data in its place.
        new_code_cell(data, id=DATA),
    ]
    for number, step in enumerate(lab.steps, 1):
        worth = f"\n\n*{step.points} point{'s' * (step.points > 1)}.*" * bool(
            step.points
        )
        cells.append(
            new_markdown_cell(
                f"## {number}. {step.question}{worth}", id=f"step-{number}"
            )
        )
        if step.rubric:
            cells.append(
                graded_cell(
                    f"written-{number}",
                    step.rubric,
                    code=False,
                    solution=True,
                    points=step.points,
                )
            )
        elif step.marked:
            work = f"### BEGIN SOLUTION\n{step.code}### END SOLUTION"
            cells.append(graded_cell(f"work-{number}", work, solution=True))
            show = f"print(np.asarray({step.marked}, float).item())"
            cells.append(
                graded_cell(marking.TEST + step.marked, show, locked=True, points=1)
            )
        else:
            cells.append(new_code_cell(step.code.strip(), id=f"given-{number}"))
    return new_notebook(cells=cells, metadata=METADATA)


def deal(
    lab: Lab, students: list[str], rng: np.random.Generator
) -> dict[str, tuple[str, dict[str, float]]]:
    """Data and answers for each, redrawn while two would share over a third of them."""
    dealt: dict[str, tuple[str, dict[str, float]]] = {}
    for student in students:
        for _ in range(TRIES):
            answers = lab.answers(data := lab.data(rng))
            shared = [
                sum(
                    marking.agrees(value, other[name])
                    for name, value in answers.items()
                )
                for _, other in dealt.values()
            ]
            if max(shared, default=0) <= len(answers) / 3:
                break
        else:
            raise ValueError(f"{lab.name} cannot give so many students different data")
        dealt[student] = data, answers
    return dealt


def with_data(notebook: NotebookNode, data: str) -> NotebookNode:
    next(cell for cell in notebook.cells if cell.id == DATA).source = data
    return notebook


def _write(notebook: NotebookNode, folder: Path, lab: Lab) -> None:
    (folder / lab.name).mkdir(parents=True)
    nbformat.write(notebook, folder / lab.name / f"{lab.name}.ipynb")


def make_course(course: Path, students: list[str], seed: int) -> None:
    if course.exists():
        raise ValueError(
            f"{course} exists and may hold marks: name another, with COURSE="
        )
    labs, rng = list(map(Lab, SCRIPTS)), np.random.default_rng(seed)
    dealt = {lab: deal(lab, students, rng) for lab in labs}
    for lab in labs:
        _write(solved(lab, lab.data(rng)), course / "source", lab)
    (course / "nbgrader_config.py").write_text(CONFIG)
    (course / "submitted").mkdir()
    shutil.copy(marking.__file__, course)
    nbgrader(course, "generate_assignment", "*")
    with (course / "key.csv").open("w", encoding="utf-8", newline="") as file:
        (key := csv.writer(file)).writerow(["student", "lab", "name", "value"])
        for lab, hands in dealt.items():
            blank = read(course / "release" / lab.name / f"{lab.name}.ipynb")
            for student, (data, answers) in hands.items():
                _write(with_data(blank, data), course / "handouts" / student, lab)
                key.writerows(
                    [student, lab.name, *answer] for answer in answers.items()
                )
    # Its data are nobody's, so it must not be handed out by mistake.
    shutil.rmtree(course / "release")


def main() -> None:
    parser = argparse.ArgumentParser(description="Make the labs for nbgrader.")
    parser.add_argument("course", type=Path)
    parser.add_argument("--students", type=Path, help="a table with a column 'id'")
    given = parser.parse_args()
    try:
        students = read_students(given.students) if given.students else ["example"]
        make_course(given.course.resolve(), students, secrets.randbits(64))
    except (ValueError, OSError) as error:
        sys.exit(str(error))
    print(f"Each student's labs are in {given.course / 'handouts'}; key.csv is yours.")


if __name__ == "__main__":
    main()
