"""How long the book takes to build and to run, and how much its pages weigh."""

import gzip
import shutil
from collections.abc import Iterator
from functools import partial

from nbclient import NotebookClient

from benchmarks.timing import Figure, python, seconds
from tools.notebooks import NOTEBOOKS, ROOT, SITE, read
from tools.running import RUNS, record_of


def measure() -> Iterator[Figure]:
    build = partial(python, "-m", "tools.build_site")
    for made in (SITE, RUNS):
        shutil.rmtree(made, ignore_errors=True)
    yield Figure(
        "Clean build of the site and the slides", clean := seconds(build), "s", 90
    )
    # What an edit to its code does: the chapter's run is gone, and its file is newer.
    record_of(edited := ROOT / "book/mcgurk1986.ipynb").unlink()
    edited.touch()
    yield Figure(
        "Rebuilding after an edit to McGurk's code", seconds(build) / clean, "×", 0.3
    )
    nbval = partial(
        python, "-m", "pytest", "--nbval", "-n2", "--dist=loadscope", "book"
    )
    yield Figure("All notebooks under nbval", seconds(nbval), "s", 90)
    client = partial(NotebookClient, extra_arguments=["--log-level=ERROR"])
    time, name = max((seconds(client(read(p)).execute), p.stem) for p in NOTEBOOKS)
    yield Figure(f"Slowest chapter ({name})", time, "s", 15)
    size, name = max(
        (len(gzip.compress((SITE / f"book/{p.stem}.html").read_bytes())), p.stem)
        for p in NOTEBOOKS
    )
    yield Figure(f"Heaviest chapter page ({name})", size / 1e6, "MB", 1)
