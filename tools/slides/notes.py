"""Share a chapter's prose among its slides, as the speaker's notes."""

import itertools
import re

from nbformat import NotebookNode

from tools.notebooks import tagged
from tools.slides.markup import outputs, rendered
from tools.slides.written import Slide

_NOT_SPOKEN = ("#", "> **Predict", "> **In this chapter")
# A formula, a list, a table or the rest of a sentence belongs with its lead-in.
_GOES_ON = re.compile(r"\$\$|[-|`]|1\. |[a-z]")
# Leaving a slide without notes is as bad as this many words not in common.
_BARE = 6


def passages(markdown: str) -> list[str]:
    """Paragraphs as HTML, less the headings, aims and predictions."""
    found: list[str] = []
    for block in markdown.split("\n\n"):
        if found and _GOES_ON.match(block):
            found[-1] += f"\n\n{block}"
        elif not block.startswith(_NOT_SPOKEN):
            found.append(block)
    return [markup for markup in map(rendered, found) if markup.strip()]


def _words(markup: str) -> set[str]:
    words = re.sub("<script.*?</script>|<[^>]*>", " ", markup, flags=re.DOTALL)
    return set(re.findall(r"\w{4,}|\d[\d.]*\d", words.lower()))


def _places(sections: list[list[str]], slides: list[Slide], own: range) -> list[Slide]:
    """Each passage's slide: in order, by words in common, never across a heading."""
    said = [passage for section in sections for passage in section]
    first, last = len(sections[0]), len(said) - len(sections[-1])
    on_slide = [_words(slide.title + slide.body) for slide in slides]
    shared = [[len(_words(passage) & words) for words in on_slide] for passage in said]

    def merit(way: tuple[int, ...]) -> tuple[int, int]:
        across = sum(i < own.start for i in way[first:])
        across += sum(i >= own.stop for i in way[:last])
        common = sum(row[i] for row, i in zip(shared, way, strict=True))
        return -across, common + _BARE * len(set(way) & set(own))

    ways = itertools.combinations_with_replacement(range(len(slides)), len(said))
    return [slides[i] for i in max(ways, key=merit)]


def share_prose(cells: list[NotebookNode], made: list[list[Slide]]) -> None:
    """A cell's prose goes to the slides made from it, or to the one on either side."""
    made = [[s for s in slides if s.kind not in ("aims", "call")] for slides in made]
    placed: list[Slide] = []
    for i, (cell, own) in enumerate(zip(cells, made, strict=True)):
        before = next((s[-1:] for s in reversed(made[:i]) if s), [])
        after = next((s[:1] for s in made[i + 1 :] if s), [])
        if cell.cell_type == "code":
            # What the code printed goes with the passage that led into it.
            if placed and not own and (printed := outputs(cell)).startswith("<pre>"):
                placed[-1].prose.append(printed)
            placed = []
        elif tagged(cell, "notice"):
            placed = (own or before)[:1]
            placed[0].prose += passages(cell.source)
        else:
            sections = list(map(passages, re.split(r"(?m)^(?=#)", cell.source)))
            own_places = range(len(before), len(before) + len(own))
            placed = _places(sections, [*before, *own, *after], own_places)
            for slide, passage in zip(placed, itertools.chain(*sections), strict=True):
                slide.prose.append(passage)
