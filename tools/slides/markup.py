"""A notebook's Markdown and outputs as HTML for a slide."""

import html
import re

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from nbformat import NotebookNode


def _for_mathjax(formula: str, options: dict[str, bool]) -> str:
    brackets = r"\[{}\]" if options["display_mode"] else r"\({}\)"
    return brackets.format(html.escape(formula))


_MARKDOWN = (
    MarkdownIt("commonmark", {"typographer": True})
    .enable(["table", "smartquotes"])
    .use(dollarmath_plugin, renderer=_for_mathjax)
)


def rendered(markdown: str) -> str:
    """Links and folds are dropped, and a formula may stand right under its words."""
    markdown = re.sub(r"^\$\$.*\$\$$", "\n\\g<0>\n", markdown, flags=re.M)
    unwanted = r"</?(a|details)\b[^>]*>|<summary>.*?</summary>"
    return re.sub(unwanted, "", _MARKDOWN.render(markdown))


def inline(markdown: str) -> str:
    return _MARKDOWN.renderInline(markdown)


def outputs(cell: NotebookNode) -> str:
    return "".join(
        output.get("data", {}).get("text/html")
        or f"<pre>{html.escape(output.get('text') or output.data['text/plain'])}</pre>"
        for output in cell.get("outputs", [])
    )
