"""A chapter's slides: its pictures, the words in its cells' metadata, and its prose."""

import itertools
import re

from nbformat import NotebookNode

from tools.notebooks import tagged
from tools.slides.markup import inline, outputs, rendered
from tools.slides.notes import share_prose
from tools.slides.pictures import Picture, picture_in
from tools.slides.written import Slide, written_slides

AIMS = re.compile(r"In this chapter you will learn to\*\*\n>\n((?:> - .*\n)+)")
VOTE = "Take the vote before anything moves, and ask each side for a reason."
EXERCISE = "Give the class three minutes in pairs, and try their answers in the box."


def _with_picture(picture: Picture, written: list[Slide]) -> list[Slide]:
    """The picture joins the first slide that is not a vote."""
    caption = f"<p>{picture.caption}</p>"
    if all(slide.kind == "vote" for slide in written):
        written.append(Slide("words", "", caption))
    shown = next(slide for slide in written if slide.kind != "vote")
    shown.kind = "live" if picture.is_explorer else "picture"
    shown.title, shown.picture_width = shown.title or picture.title, picture.width
    shown.body, shown.prose = picture.markup + shown.body, [caption]
    for vote in written[: written.index(shown)]:
        vote.cue = f"{vote.cue} {VOTE} Then: {shown.cue}".strip()
        if picture.options and "<ol>" not in vote.body:
            vote.body += f"<ol><li>{'</li><li>'.join(picture.options)}</li></ol>"
    return written


def _exercise(cells: list[NotebookNode], name: str) -> list[Slide]:
    """The slides of an exercise's own cells, the first with its answer box."""
    rest = itertools.dropwhile(lambda c: not c.source.startswith(f"### {name}:"), cells)
    own = [*itertools.islice(rest, 1)]
    own += itertools.takewhile(lambda cell: not tagged(cell, "exercise"), rest)
    slides = [slide for cell in own for slide in written_slides(cell)]
    if not slides:
        raise ValueError(f"a slide calls for {name}, which has no slides of its own")
    slides[0].kind, slides[0].cue = "exercise", EXERCISE
    slides[0].body += "".join(outputs(cell) for cell in own if tagged(cell, "answer"))
    return slides


def _slides_of(cell: NotebookNode) -> list[Slide]:
    written, shown = written_slides(cell), outputs(cell)
    if cell.metadata.get("slides") == []:
        return []
    if picture := picture_in(shown):
        return _with_picture(picture, written)
    if shown and written:
        written[0].body = shown + written[0].body
    if aims := AIMS.search(cell.source):
        listed = rendered(aims[1].replace("> -", "-"))
        written.insert(0, Slide("aims", "Today you will learn to", listed))
    return written


def outline(notebook: NotebookNode) -> list[Slide]:
    """The deck of a notebook that has been run for the site."""
    lecture = itertools.takewhile(lambda c: not tagged(c, "exercise"), notebook.cells)
    cells = [c for c in lecture if "slides" in c.metadata or not tagged(c, "deeper")]
    title = inline(cells[0].source.partition("\n")[0].removeprefix("# "))
    made = [[Slide("title", title, "<p>Natural Mortality of Fishes</p>")]]
    made += map(_slides_of, cells[1:])
    share_prose(cells, made)
    return [
        shown
        for slide in itertools.chain.from_iterable(made)
        for shown in (
            _exercise(notebook.cells, slide.title) if slide.kind == "call" else [slide]
        )
    ]
