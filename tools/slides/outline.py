"""A chapter's slides: its pictures, the words in its cells' metadata, and its prose."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from nbformat import NotebookNode

from tools.notebooks import tagged
from tools.slides.markup import inline, outputs, rendered, source_code
from tools.slides.pictures import Picture, picture_in

AIMS = re.compile(r"In this chapter you will learn to\*\*\n>\n((?:> - .*\n)+)")
VOTE = "Take a vote before anything moves, and ask each side for a reason."
EXERCISE = "Give the class three minutes in pairs, and try their answers in the box."


@dataclass
class Slide:
    """The title, the body and the paragraphs of the notes are HTML."""

    kind: str
    title: str
    body: str
    notes: list[str] = field(default_factory=list)
    picture_width: int = 0


def written_slides(cell: NotebookNode) -> list[Slide]:
    """What the cell's metadata says; a slide begins at each heading."""
    text = "\n".join(cell.metadata.get("slides", []))
    parts = re.findall(r"(?:\A(?!## )|^## (.*))((?s:.*?))(?=^## |\Z)", text, re.M)
    return [Slide("words", inline(t), rendered(body)) for t, body in parts if text]


def _paragraphs(cell: NotebookNode) -> list[str]:
    """A cell's prose, less its headings and its predictions."""
    blocks = cell.source.split("\n\n") if cell.cell_type == "markdown" else []
    shown = (rendered(b) for b in blocks if not b.startswith(("#", "> **Predict")))
    return [block for block in shown if block.strip()]


def _words(markup: str) -> set[str]:
    return set(re.findall(r"\w{4,}", re.sub("<[^>]*>", "", markup).lower()))


def _share_out(paragraphs: list[str], slides: list[Slide]) -> None:
    """Each paragraph goes to the slide with which it has most words in common."""
    for paragraph in paragraphs:
        common = [len(_words(paragraph) & _words(s.title + s.body)) for s in slides]
        slides[common.index(max(common))].notes.append(paragraph)


def _picture_slides(picture: Picture, written: list[Slide]) -> list[Slide]:
    """The first written slide is an explorer's vote, or the words beside a figure."""
    first, *rest = written or [Slide("words", "", "")]
    title, notes = first.title or picture.title, [f"<p>{picture.caption}</p>"]
    if not picture.is_explorer:
        body = picture.markup + (first.body or notes[0])
        return [Slide("picture", title, body, notes, picture.width), *rest]
    options = "".join(f"<li>{option}</li>" for option in picture.options)
    vote = Slide("vote", "Vote", first.body + (options and f"<ol>{options}</ol>"))
    vote.notes.append(f"<p>{VOTE}</p>")
    live = Slide("live", title, picture.markup, notes, picture.width)
    return [*[vote] * bool(first.body), live, *rest]


def _exercise(cells: list[NotebookNode], slide: Slide) -> Slide:
    """The first cell's question, with its answer box; any solution is in the notes."""
    own = list(itertools.takewhile(lambda c: not tagged(c, "exercise"), cells[1:]))
    box = "".join(outputs(cell) for cell in own if tagged(cell, "answer"))
    solution = [p for c in own if tagged(c, "solution") for p in _paragraphs(c)]
    question = "".join(_paragraphs(cells[0]))
    notes = [f"<p>{EXERCISE}</p>", *solution]
    return Slide("exercise", slide.title, question + box, notes)


def _slides_of(cells: list[NotebookNode]) -> list[Slide]:
    """The slides of the first cell."""
    cell, written = cells[0], written_slides(cells[0])
    if cell.metadata.get("slides") == []:
        return []
    if tagged(cell, "exercise"):
        return [_exercise(cells, slide) for slide in written]
    if picture := picture_in(shown := outputs(cell)):
        folded = tagged(cell, "deeper") or tagged(cell, "solution")
        return _picture_slides(picture, written) if written or not folded else []
    if shown and written:
        code = "" if tagged(cell, "hide-input") else source_code(cell)
        written[0].body = code + shown + written[0].body
    if aims := AIMS.search(cell.source):
        listed = rendered(aims[1].replace("> -", "-"))
        written.insert(0, Slide("words", "Today you will learn to", listed))
    return written


def _with_notes(cells: list[NotebookNode]) -> Iterator[Slide]:
    """A paragraph is a note to a slide of its own cell, or else to a neighbour."""
    made = [_slides_of(cells[i:]) for i in range(len(cells))]
    for i, (cell, slides) in enumerate(zip(cells, made, strict=True)):
        if cell.source.startswith(("## Checking the paper", "### Exercise")):
            break
        before = next((s[-1:] for s in reversed(made[:i]) if s), [])
        after = next((s[:1] for s in made[i + 1 :] if s), [])
        if tagged(cell, "notice") and not tagged(cell, "deeper"):
            before[0].notes += _paragraphs(cell)
            _share_out(_paragraphs(cell), slides or after)
        elif not tagged(cell, "deeper"):
            _share_out(_paragraphs(cell), [*before, *slides, *after])
    return itertools.chain.from_iterable(made)


def outline(notebook: NotebookNode) -> list[Slide]:
    """The deck of a notebook that has been run for the site."""
    title = inline(notebook.cells[0].source.partition("\n")[0].removeprefix("# "))
    opening = Slide("title", title, "<p>Natural Mortality of Fishes</p>")
    return [opening, *_with_notes(notebook.cells)]
