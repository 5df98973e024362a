"""The words of the slides, which are kept in the chapters' metadata."""

import re

import pytest
from nbformat.v4 import new_markdown_cell

from tools.notebooks import ROOT, chapters, read, tagged
from tools.slides.notes import best_places, passages
from tools.slides.outline import written_slides


def numbers(text):
    plain = text.replace("{,}", "").replace(",", "").replace("−", "-")
    return {float(number) for number in re.findall(r"(?<![\w.])\d+(?:\.\d+)?", plain)}


def said_in_chapter(cell):
    """Its prose, or what its code prints and its figures' captions."""
    if cell.cell_type == "markdown":
        return cell.source
    shown = (o.get("text") or o.data.get("text/html", "") for o in cell.outputs)
    return " ".join(text for text in shown if 'class="ledger' not in text)


def stray_numbers(cells):
    """A vote's options are left out, since most of them are wrong."""
    lecture = [c for c in cells if not tagged(c, "solution")]
    known = numbers(" ".join(map(said_in_chapter, lecture)))
    strays = set()
    for slide in (slide for cell in cells for slide in written_slides(cell)):
        body = slide.body.partition("<ol>")[0] if slide.kind == "vote" else slide.body
        strays |= numbers(f"{slide.title} {body} {slide.cue}") - known
    return strays


@pytest.mark.parametrize("name", chapters())
def test_every_number_on_a_slide_is_in_its_chapter(name):
    assert stray_numbers(read(ROOT / f"book/{name}.ipynb").cells) == set()


def test_a_number_left_behind_by_an_edit_is_found():
    slides = ["## Larvae", "They die at 0.135, and 1,000 start."]
    cell = new_markdown_cell("1000 die at 0.14.", metadata={"slides": slides})
    assert stray_numbers([cell]) == {0.135}


def test_a_heading_begins_a_slide_and_a_note_stays_off_it():
    lines = ["Beside it.", "## Vote", "Which?", "Note: The first.", "##", "Live."]
    slides = written_slides(new_markdown_cell(metadata={"slides": lines}))
    assert [(s.kind, s.title, s.body.strip(), s.cue) for s in slides] == [
        ("words", "", "<p>Beside it.</p>", ""),
        ("vote", "Vote", "<p>Which?</p>", "The first."),
        ("words", "", "<p>Live.</p>", ""),
    ]


def test_notes_keep_their_order_and_a_formula_keeps_its_sentence():
    source = "## Eggs\n\nEggs drift.\n\nAdults die as\n\n$$Z$$\n\nand eggs drift."
    said = passages(new_markdown_cell(f"{source}\n\nEggs drift."))
    assert len(said) == 3 and "Adults" in said[1] and "and eggs" in said[1]
    assert best_places(said[:2], ["eggs", "adults, eggs drift"]) == (1, 1)
    assert best_places(["adults", "eggs hatch"], ["eggs hatch", "adults"]) == (0, 0)
