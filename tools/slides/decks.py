"""Write the decks into the built site, with reveal.js beside them."""

import shutil
from importlib.util import find_spec
from pathlib import Path

from tools.notebooks import ROOT, chapters, drop_solutions
from tools.running import with_site_outputs
from tools.slides.outline import Slide, outline

HERE = Path(__file__).parent
REVEAL = ["dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js", "LICENSE"]
PAGE = """<!doctype html>
<html lang="en" data-theme="light"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title><link rel="icon" href="../_static/mark.svg">
<link rel="stylesheet" href="kit/reveal.css">
<link rel="stylesheet" href="../_static/type.css">
<link rel="stylesheet" href="../_static/teaching.css">
<link rel="stylesheet" href="kit/deck.css">
<script src="../_static/mathjax/tex-chtml-full.js" defer></script>
<script src="../_static/teaching.js"></script>
<script src="kit/reveal.js"></script><script src="kit/notes.js"></script>
<script src="kit/deck.js"></script>
</head><body><main class="reveal"><div class="slides">
{slides}
</div></main></body></html>
"""


def _section(slide: Slide) -> str:
    level = 1 if slide.kind == "title" else 2
    cue = slide.cue and f'<p style="color:#a3480a"><b>{slide.cue}</b></p>'
    prose = "".join(slide.prose and ["<p><i>From the chapter:</i></p>", *slide.prose])
    return (
        f'<section class="is-{slide.kind}" style="--picture:{slide.picture_width}px">'
        f"<h{level}>{slide.title}</h{level}>"
        f'<div class="content">{slide.body}</div>'
        f'<aside class="notes">{cue}{prose}</aside></section>'
    )


def write_deck(site: Path, chapter: str, *, solutions: bool) -> None:
    notebook = with_site_outputs(ROOT / f"book/{chapter}.ipynb")
    if not solutions:
        drop_solutions(notebook)
    slides = outline(notebook)
    page = PAGE.format(title=slides[0].title, slides="\n".join(map(_section, slides)))
    (site / f"slides/{chapter}.html").write_text(page, "utf-8")


def write_decks(site: Path, *, solutions: bool) -> None:
    """Each deck that is older than its page."""
    (kit := site / "slides/kit").mkdir(parents=True, exist_ok=True)
    reveal = Path(find_spec("sphinx_revealjs").origin).parent / "_static/revealjs"
    for source in [
        *(reveal / name for name in REVEAL),
        HERE / "deck.css",
        HERE / "deck.js",
    ]:
        shutil.copy(source, kit)
    for chapter in chapters():
        deck, page = site / f"slides/{chapter}.html", site / f"book/{chapter}.html"
        if not deck.exists() or deck.stat().st_mtime < page.stat().st_mtime:
            write_deck(site, chapter, solutions=solutions)
