"""A chapter's slides: its pictures, the words in its cells' metadata, and its prose."""

import itertools
import re
from dataclasses import dataclass, field

from nbformat import NotebookNode

from tools.notebooks import tagged
from tools.slides.markup import inline, outputs, rendered, source_code
from tools.slides.notes import best_places, passages
from tools.slides.pictures import Picture, picture_in

AIMS = re.compile(r"In this chapter you will learn to\*\*\n>\n((?:> - .*\n)+)")
_SLIDE = re.compile(r"(?:\A(?!##)|^## ?(.*))((?s:.*?))(?=^##|\Z)", re.M)
_NOTE = re.compile(r"^Note: (.*)", re.M)
VOTE = "Take the vote before anything moves, and ask each side for a reason."
EXERCISE = "Give the class three minutes in pairs, and try their answers in the box."


@dataclass
class Slide:
    """All is HTML. The speaker sees the `cue`, and then the chapter's `prose`."""

    kind: str
    title: str
    body: str
    cue: str = ""
    prose: list[str] = field(default_factory=list)
    picture_width: int = 0


def written_slides(cell: NotebookNode) -> list[Slide]:
    """What the cell's metadata says; a slide begins at each heading."""
    text = "\n".join(cell.metadata.get("slides", []))
    return [
        Slide(
            "vote" if title.startswith("Vote") else "words",
            inline(title),
            rendered(_NOTE.sub("", body)),
            inline(" ".join(_NOTE.findall(body))),
        )
        for title, body in (_SLIDE.findall(text) if text else [])
    ]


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
        vote.cue = f"{VOTE} Then: {shown.cue}"
        if picture.options and "<ol>" not in vote.body:
            vote.body += f"<ol><li>{'</li><li>'.join(picture.options)}</li></ol>"
    return written


def _exercise(cells: list[NotebookNode], title: str) -> list[Slide]:
    """The first cell's question with its answer box, and then any solution."""
    own = list(itertools.takewhile(lambda c: not tagged(c, "exercise"), cells[1:]))
    box = "".join(outputs(cell) for cell in own if tagged(cell, "answer"))
    question = Slide("exercise", title, "".join(passages(cells[0])) + box, EXERCISE)
    working = "".join(p for c in own if tagged(c, "solution") for p in passages(c))
    return [question, *[Slide("exercise", "Solution", working)] * bool(working)]


def _slides_of(cell: NotebookNode) -> list[Slide]:
    written, shown = written_slides(cell), outputs(cell)
    if cell.metadata.get("slides") == []:
        return []
    if picture := picture_in(shown):
        return _with_picture(picture, written)
    if shown and written:
        code = "" if tagged(cell, "hide-input") else source_code(cell)
        written[0].body = code + shown + written[0].body
    if aims := AIMS.search(cell.source):
        listed = rendered(aims[1].replace("> -", "-"))
        written.insert(0, Slide("aims", "Today you will learn to", listed))
    return written


def _lecture(cells: list[NotebookNode]) -> list[Slide]:
    """Each passage is a note to a slide of its own cell, or else to a neighbour."""
    title = inline(cells[0].source.partition("\n")[0].removeprefix("# "))
    made = [[Slide("title", title, "<p>Natural Mortality of Fishes</p>")]]
    made += map(_slides_of, cells[1:])
    for i, cell in enumerate(cells):
        before = next((s[-1:] for s in reversed(made[:i]) if s), [])
        after = next((s[:1] for s in made[i + 1 :] if s), [])
        near = before if tagged(cell, "notice") else [*before, *made[i], *after]
        near = [slide for slide in near if slide.kind not in ("aims", "vote")] or made[
            i
        ]
        said = passages(cell)
        places = best_places(said, [slide.title + slide.body for slide in near])
        for passage, place in zip(said, places, strict=True):
            near[place].prose.append(passage)
    return list(itertools.chain.from_iterable(made))


def outline(notebook: NotebookNode) -> list[Slide]:
    """The deck of a notebook that has been run for the site."""
    cells = [
        c for c in notebook.cells if "slides" in c.metadata or not tagged(c, "deeper")
    ]
    end = next(i for i, cell in enumerate(cells) if tagged(cell, "exercise"))
    *body, summary = _lecture(cells[:end])
    for i in range(end, len(cells)):
        for slide in written_slides(cells[i]):
            body += _exercise(cells[i:], slide.title)
    return [*body, summary]
