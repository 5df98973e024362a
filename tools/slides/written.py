"""Read the slides that are written in a cell's metadata."""

import re
from dataclasses import dataclass, field

from nbformat import NotebookNode

from tools.slides.markup import inline, rendered

_SLIDE = re.compile(r"(?:\A(?!##)|^## ?(.*))((?s:.*?))(?=^##|\Z)", re.M)
_NOTE = re.compile(r"^Note: (.*)", re.M)
# By the first word of the heading. A call stands for the slides of an exercise.
_KINDS = {"Vote": "vote", "Exercise": "call"}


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
            _KINDS.get(re.match(r"\w*", title)[0], "words"),
            inline(title),
            rendered(_NOTE.sub("", body)),
            inline(" ".join(_NOTE.findall(body))),
        )
        for title, body in (_SLIDE.findall(text) if text else [])
    ]
