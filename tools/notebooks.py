"""Where the book's notebooks are, and how their cells are tagged."""

import functools
import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = sorted((ROOT / "book").glob("*.ipynb"))
SITE = ROOT / "_build" / "html"
SITE_WITHOUT_SOLUTIONS = SITE.with_name("html-no-solutions")

METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}

# JupyterLab shows the first line of a folded cell, so it must give nothing away.
SOLUTION_HEADINGS = {
    "markdown": '<details class="solution"><summary>Solution</summary>',
    "code": "# Solution",
}


def reading_order() -> list[str]:
    """The names of the book's pages, as the table of contents lists them."""
    return re.findall(r"book/(\w+)", (ROOT / "_toc.yml").read_text("utf-8"))


def chapters() -> list[str]:
    """The numbered chapters, in order: every notebook after the introduction."""
    return [n for n in reading_order()[1:] if (ROOT / f"book/{n}.ipynb").exists()]


@functools.cache
def chapter_title(chapter: str) -> str:
    """A chapter's title, up to any colon."""
    heading = read(ROOT / f"book/{chapter}.ipynb").cells[0].source.splitlines()[0]
    return heading.removeprefix("# ").partition(":")[0]


def drop_solutions(notebook: NotebookNode) -> None:
    notebook.cells = [cell for cell in notebook.cells if not tagged(cell, "solution")]


def without_solutions(path: Path) -> str:
    """The text of a notebook's file, less its solutions."""
    drop_solutions(notebook := read(path))
    return nbformat.writes(notebook)


def read(path: Path) -> NotebookNode:
    return nbformat.read(path, as_version=4)


def tagged(cell: NotebookNode, tag: str) -> bool:
    return tag in cell.metadata.get("tags", [])


def solution_body(cell: NotebookNode) -> str:
    """A solution cell's source without its heading or its fold."""
    body = cell.source.removeprefix(SOLUTION_HEADINGS[cell.cell_type])
    return body.strip().removesuffix("</details>").strip()
