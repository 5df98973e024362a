"""Build the website in _build/html; warnings are errors.

    python -m tools.build_site [--no-solutions] [--only CHAPTER ...] [--into FOLDER]

A chapter is run again only if its code, the library, the data or a package has changed.
"""

import argparse
import hashlib
import shutil
import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from jupyter_book.sphinx import build_sphinx
from nbclient.exceptions import CellExecutionError

from tools.download import wheel_in, write_download
from tools.launch import repository
from tools.notebooks import (
    NOTEBOOKS,
    ROOT,
    SITE,
    SITE_WITHOUT_SOLUTIONS,
    without_solutions,
)
from tools.running import record_of, run_for_site, surroundings
from tools.slides.decks import write_decks

# Every page depends on these, and Sphinx does not know it.
COMMON = [
    "tools/**/*.py",
    "book/notation.md",
    "book/references.bib",
    "_config.yml",
    "_toc.yml",
]


def _run(path: Path) -> str:
    try:
        run_for_site(path)
    except CellExecutionError as error:
        return f"A cell of {path.name} failed:\n{error}"
    print(f"  ran {path.name}", flush=True)
    return ""


def run_chapters(paths: Sequence[Path]) -> None:
    stale = [path for path in paths if not record_of(path).exists()]
    if stale:
        print(f"Running {len(stale)} chapter(s) ...", flush=True)
    stale.sort(key=lambda path: -path.stat().st_size)
    with ProcessPoolExecutor(2) as pool:
        if errors := list(filter(None, pool.map(_run, stale))):
            sys.exit("\n\n".join(errors))


def _workshop(site: Path, options: object) -> Path:
    """Sphinx's own files, kept only while all that is common stays the same."""
    common = b"".join(p.read_bytes() for g in COMMON for p in sorted(ROOT.glob(g)))
    digest = hashlib.sha256(
        common + repr((surroundings(), options)).encode()
    ).hexdigest()
    folder = site.with_name(f".{site.name}-workshop")
    stamp = site / ".built-from"
    if not (stamp.exists() and folder.exists() and stamp.read_text() == digest):
        if (
            site.exists()
            and any(site.iterdir())
            and not stamp.exists()
            and site != SITE
        ):
            sys.exit(f"{site} holds other files: choose an empty folder.")
        for stale in (folder, site):
            shutil.rmtree(stale, ignore_errors=True)
            stale.mkdir(parents=True)
        stamp.write_text(digest)
    return folder


def build(
    site: Path = SITE, *, solutions: bool = True, only: Sequence[str] = ()
) -> None:
    """With `only`, the other chapters are mere headings: a quick look at one's own."""
    run_chapters([path for path in NOTEBOOKS if path.stem in only or not only])
    print("Writing the pages ...", flush=True)
    options = {"with_solutions": solutions, "only_pages": list(only)}
    workshop = _workshop(site, (options, repository()))
    failure = build_sphinx(
        ROOT,
        site,
        doctreedir=workshop / "doctrees",
        path_config=str(ROOT / "_config.yml"),
        noconfig=True,
        confoverrides={
            "latex_individualpages": False,
            "external_toc_path": str(ROOT / "_toc.yml"),
            **options,
        },
        warningiserror=not only,
        keep_going=True,
        quiet=True,
        jobs=1 if only else 2,
    )
    if failure:
        # Sphinx warns of a page only when it reads it, so start afresh next time.
        shutil.rmtree(workshop)
        sys.exit(f"The build failed: {failure}")
    if not only:
        write_download(site, wheel_in(workshop / "wheel"), solutions=solutions)
        write_decks(site, solutions=solutions)
    for path in NOTEBOOKS if not solutions else ():
        (site / "_sources/book" / path.name).write_text(
            without_solutions(path), "utf-8"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description="Build the website.")
    parser.add_argument("--no-solutions", action="store_true")
    parser.add_argument(
        "--only", nargs="+", default=[], choices=[p.stem for p in NOTEBOOKS]
    )
    parser.add_argument("--into", type=Path)
    given = parser.parse_args()
    usual = SITE_WITHOUT_SOLUTIONS if given.no_solutions else SITE
    build(
        site := (given.into or usual).resolve(),
        solutions=not given.no_solutions,
        only=given.only,
    )
    print(f"The book is built: {(site / 'index.html').as_uri()}")


if __name__ == "__main__":
    main()
