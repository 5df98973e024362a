"""The words of the slides, which are kept in the chapters' metadata."""

import re

import pytest
from nbformat.v4 import new_markdown_cell, new_notebook

from tools.notebooks import ROOT, chapters, read
from tools.slides.notes import share_prose
from tools.slides.outline import outline
from tools.slides.written import Slide, written_slides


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
    known = numbers(" ".join(map(said_in_chapter, cells)))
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


def notes(source):
    """The notes of a slide before a cell, of its own slide, and of the next."""
    made = [[Slide("words", title, "")] for title in ("eggs", "larvae", "adults")]
    share_prose([new_markdown_cell(text) for text in ("", source, "")], made)
    return [re.sub(r"<[^>]*>|\s", "", "".join(s[0].prose)) for s in made]


def test_a_note_goes_to_its_slide_and_a_formula_stays_with_its_sentence():
    found = notes("Eggs.\n\nLarvae die as\n\n$$Z$$\n\nlike adults.\n\nAdults.")
    assert found == ["Eggs.", "Larvaedieas\\[Z\\]likeadults.", "Adults."]


def test_a_note_never_crosses_a_heading():
    assert notes("Larvae.\n\nAdults.\n\n## Next") == ["", "Larvae.Adults.", ""]
    assert notes("## Next\n\nEggs.\n\nMore eggs.") == ["", "Eggs.Moreeggs.", ""]


def test_calling_for_an_exercise_without_slides_says_so():
    call = new_markdown_cell("Words.", metadata={"slides": ["## Exercise 3"]})
    with pytest.raises(ValueError, match="Exercise 3, which has no slides"):
        outline(new_notebook(cells=[new_markdown_cell("# Title"), call]))
