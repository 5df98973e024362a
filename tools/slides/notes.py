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


def _place(sections: list[list[str]], slides: list[Slide], own: range) -> None:
    """In order, for the most words in common, and never across a heading."""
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
    for passage, i in zip(said, max(ways, key=merit), strict=True):
        slides[i].prose.append(passage)


def share_prose(cells: list[NotebookNode], made: list[list[Slide]]) -> None:
    """A cell's prose goes to the slides made from it, or to the one on either side."""
    made = [[s for s in slides if s.kind not in ("aims", "call")] for slides in made]
    for i, (cell, own) in enumerate(zip(cells, made, strict=True)):
        before = next((s[-1:] for s in reversed(made[:i]) if s), [])
        after = next((s[:1] for s in made[i + 1 :] if s), [])
        if cell.cell_type == "code":
            # The prose that follows speaks of what the code printed.
            if not own and (printed := outputs(cell)).startswith("<pre>"):
                lead_in = passages(cells[i - 1].source)[-1:]
                for slide in itertools.chain.from_iterable(made):
                    slide.prose += [printed] * (slide.prose[-1:] == lead_in != [])
        elif tagged(cell, "notice"):
            (own or before)[0].prose += passages(cell.source)
        else:
            sections = re.split(r"(?m)^(?=#)", cell.source)
            own_places = range(len(before), len(before) + len(own))
            _place(list(map(passages, sections)), [*before, *own, *after], own_places)
