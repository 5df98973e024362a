"""Share a chapter's prose among its slides, as the speaker's notes."""

import itertools
import re

from nbformat import NotebookNode

from tools.slides.markup import rendered

_NOT_SPOKEN = ("#", "> **Predict", "> **In this chapter")
# A formula, a list, a table or the rest of a sentence belongs with its lead-in.
_GOES_ON = re.compile(r"\$\$|[-|`]|1\. |[a-z]")


def passages(cell: NotebookNode) -> list[str]:
    """A cell's paragraphs as HTML, less its headings, aims and predictions."""
    found: list[str] = []
    for block in cell.source.split("\n\n") if cell.cell_type == "markdown" else []:
        if found and _GOES_ON.match(block):
            found[-1] += f"\n\n{block}"
        elif not block.startswith(_NOT_SPOKEN):
            found.append(block)
    return [markup for markup in map(rendered, found) if markup.strip()]


def _words(markup: str) -> set[str]:
    words = re.sub("<script.*?</script>|<[^>]*>", " ", markup, flags=re.DOTALL)
    return set(re.findall(r"\w{4,}|\d[\d.]*\d", words.lower()))


def best_places(said: list[str], slides: list[str]) -> tuple[int, ...]:
    """A slide for each passage, in order, so that they have most words in common."""
    on_slide = list(map(_words, slides))
    shared = [[len(_words(passage) & words) for words in on_slide] for passage in said]
    in_order = itertools.combinations_with_replacement(range(len(slides)), len(said))
    return max(in_order, key=lambda way: sum(map(list.__getitem__, shared, way)))
