"""Mark what is in a course's folder `submitted`, and write grades.csv.

python -m tools.marks FOLDER
"""

import subprocess
import sys
from pathlib import Path

from tools.assignments import nbgrader


def mark(course: Path) -> None:
    if not any(course.glob("submitted/*/*/*.ipynb")):
        sys.exit(
            f"Nothing to mark: put each notebook in {course}/submitted/STUDENT/NAME/"
        )
    try:
        nbgrader(course, "autograde", "*")
    except subprocess.CalledProcessError:
        sys.exit("Some work could not be marked, for the reason above; the rest was.")
    finally:
        nbgrader(course, "export")


if __name__ == "__main__":
    mark(course := Path(sys.argv[1]))
    print(f"The marks are in {course / 'grades.csv'}; the writing is yours to mark.")
