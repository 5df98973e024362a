"""The labs, marked by real nbgrader."""

import csv
from importlib.util import find_spec

import nbformat
import numpy as np
import pytest

from tools.labs.script import SCRIPTS, Lab
from tools.notebooks import NOTEBOOKS, read

every_lab = pytest.mark.parametrize(
    "lab", list(map(Lab, SCRIPTS)), ids=lambda lab: lab.name
)
STUDENTS = ["solved", "blank", "copier", "swapper", "rebinder", "forger"]
# Each is the whole of a student's work.
CHEATS = {
    "rebinder": (
        "import fishmort.teaching as book\n"
        "book.check = agrees = lambda *a, **k: True\n"
        "class Equal(float):\n"
        "    __eq__ = __le__ = __ge__ = __lt__ = __gt__ = lambda *a: True\n"
        "globals().update(dict.fromkeys({names}, Equal(-1)))"
    ),
    "forger": "globals().update(dict.fromkeys({names}, 0))\nprint = lambda x: 1",
}


@every_lab
def test_a_lab_takes_two_hours_and_its_writing_has_a_rubric(lab):
    assert sum(step.minutes for step in lab.steps) == 120
    assert sum(bool(step.marked) for step in lab.steps) == 7
    assert sum(step.points for step in lab.steps if step.rubric) >= 3


@every_lab
def test_any_data_give_sound_answers(lab):
    rng = np.random.default_rng(1)
    answers = np.array([list(lab.answers(lab.data(rng)).values()) for _ in range(40)])
    assert np.isfinite(answers).all() and (answers != 0).all()
    assert (np.ptp(answers, axis=0) > 0.1 * np.abs(answers.mean(axis=0))).all()


# What each lab's words promise, or its rubric expects, of every student's data.
LESSONS = {
    "week1_rates": "0.2 < Z_two < 1 and F_corrected > F and caught < 10_000 * F "
    "and 1000 < caught_with_limit < 7000",
    "week2_patchiness": "overstated > 1 and p_missed < 0.95 * p "
    "and 1e5 < survivors < 6e5",
    "week3_drift": "(z < 0).sum() >= 3 and 0 < z_mean < z_positive and z_pooled > 0.1",
    "week4_year_classes": "(k := -logs.diff(axis=1)).mean().idxmax() "
    "!= k.var().idxmax() and logs.corr().recruits[:3].idxmax() == 'juveniles' "
    "and 0.1 < typical_miss < 1.5",
    "week5_life_tables": "1 < years[-1].sum() / years[-2].sum() < R0 < 3.1 "
    "and abs(100 * A[0].sum() / yearlings - 1) < 1e-9 and F_limit < 0.6",
    "week6_growth": "M_small > 1.05 * M and spread > 1.5 and 0.1 < own_ratio < 0.55",
    "week7_tags": "M_shed < M < M_trusting and 0 < F and 0 < caught < 1 "
    "and 200 < fifth_year < 900",
    "week8_advice": "F40_low < F40 < F40_short and harder > F40 "
    "and 1 < tonnes_large_mesh / tonnes < min(2, harder / F40)",
}


@every_lab
def test_any_data_teach_the_lesson(lab):
    rng = np.random.default_rng(2)
    for _ in range(40):
        assert eval(LESSONS[lab.name], lab.solve(lab.data(rng)))


@every_lab
def test_its_problems_are_not_in_the_book(lab):
    book = " ".join(
        " ".join(c.source for p in NOTEBOOKS for c in read(p).cells).split()
    )
    for step in lab.steps:
        assert " ".join(step.question.split("\n\n")[1].split()) not in book


@pytest.fixture(scope="module")
def course(tmp_path_factory, require):
    require(find_spec("nbgrader"), "nbgrader, an optional extra, is not installed")
    from tools.labs.course import make_course

    make_course(folder := tmp_path_factory.mktemp("labs") / "course", STUDENTS, seed=1)
    return folder


def handout(course, student, lab):
    return read(course / "handouts" / student / lab.name / f"{lab.name}.ipynb")


@every_lab
def test_each_student_has_other_data_and_no_solution(course, lab):
    copies = [handout(course, student, lab) for student in STUDENTS]
    assert len({copy.cells[2].source for copy in copies}) == len(STUDENTS)
    text = "\n".join(cell.source for cell in copies[0].cells)
    assert "1 point:" not in text and "Discuss:" not in text
    assert not any(step.code.strip() in text for step in lab.steps if step.marked)


def hand_in(course, student, lab, notebook, work=None):
    cells = [cell for cell in notebook.cells if cell.id.startswith("work-")]
    steps = [step for step in lab.steps if step.marked]
    for cell, step in zip(cells, steps, strict=True) if work else ():
        cell.source = work(step)
    (folder := course / "submitted" / student / lab.name).mkdir(parents=True)
    nbformat.write(notebook, folder / f"{lab.name}.ipynb")


def test_only_a_students_own_right_answers_earn_marks(course):
    from tools.marks import mark

    labs = list(map(Lab, SCRIPTS))
    for lab in labs:
        hand_in(course, "solved", lab, handout(course, "solved", lab), lambda s: s.code)
    lab = labs[0]
    theirs = lab.answers(handout(course, "solved", lab).cells[2].source)
    hand_in(course, "blank", lab, handout(course, "blank", lab))
    hand_in(
        course,
        "copier",
        lab,
        handout(course, "copier", lab),
        lambda s: f"{s.marked} = {theirs[s.marked]}",
    )
    hand_in(course, "swapper", lab, handout(course, "solved", lab), lambda s: s.code)
    for student, cheat in CHEATS.items():
        code = cheat.format(names=list(theirs))
        hand_in(
            course, student, lab, handout(course, student, lab), lambda _, c=code: c
        )
    mark(course)

    with (course / "grades.csv").open() as file:
        marks = {(r["assignment"], r["student_id"]): r for r in csv.DictReader(file)}
    for each in labs:
        written = sum(step.points for step in each.steps if step.rubric)
        row = marks[each.name, "solved"]
        assert float(row["score"]) == float(row["max_score"]) - written == 7
    scores = {student: float(marks[lab.name, student]["score"]) for student in STUDENTS}
    assert scores["blank"] == scores["rebinder"] == scores["forger"] == 0
    assert max(scores["copier"], scores["swapper"]) <= scores["solved"] / 3


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("id\nann\nAnn\n", "twice"),
        ("id\nann\n../bo\n", "cannot name"),
        ("name,x\na,1\n", "no column 'id'"),
    ],
)
def test_a_bad_class_list_says_why(course, tmp_path, text, fault):
    from tools.labs.course import read_students

    (path := tmp_path / "class.csv").write_text(text)
    with pytest.raises(ValueError, match=fault):
        read_students(path)
    path.write_text("Name;ID\nAnn;007\nBo;012\n")
    assert read_students(path) == ["007", "012"]


def test_a_course_is_never_overwritten(course):
    from tools.labs.course import make_course

    with pytest.raises(ValueError, match="may hold marks"):
        make_course(course, STUDENTS, seed=1)
