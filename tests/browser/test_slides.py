"""Every slide of every deck, offline and at a projector's size."""

from itertools import pairwise

import pytest

from tools.notebooks import SITE, chapters

EVERY_SLIDE = """async () => {
    await deckReady;
    return Reveal.getSlides().map((slide, i) => {
        Reveal.slide(i);
        const content = slide.querySelector(".content");
        slide.querySelector(".explorer-keep")?.click();
        for (const control of slide.querySelectorAll(".explorer :is(input, select)")) {
            control.value = control.max ?? control.length - 1;
            control.dispatchEvent(new Event("input", {bubbles: true}));
        }
        for (const box of slide.querySelectorAll(".self-check input")) box.value = 7;
        slide.querySelector(".self-check button")?.click();
        return {
            title: `${i + 1} ${slide.firstChild.textContent}`,
            fits: !overflows(content),
            size: parseFloat(content.style.fontSize),
            kind: slide.classList[0],
            options: slide.querySelectorAll(".content ol > li").length,
            cued: slide.querySelector(".notes > p > b") !== null,
            notes: slide.querySelector(".notes").textContent.length,
        };
    });
}"""


@pytest.mark.parametrize("name", chapters())
def test_a_deck_is_whole_and_every_slide_fits(visit, name):
    page = visit(f"slides/{name}", width=1280)
    slides = page.evaluate(EVERY_SLIDE)
    assert 25 <= len(slides) <= 50
    assert [s["title"] for s in slides if not s["fits"] or s["size"] < 30] == []
    assert sum(s["notes"] > 0 for s in slides) > len(slides) / 2
    assert page.locator(".drawing").count() and page.locator("mjx-merror").count() == 0
    assert "\\(" not in page.locator(".slides").text_content()
    live = [pair for pair in pairwise(slides) if pair[1]["kind"] == "is-live"]
    assert live
    for vote, explorer in live:
        assert vote["kind"] == "is-vote" and vote["options"] > 1 and explorer["cued"]
    assert f'href="../slides/{name}.html"' in (SITE / f"book/{name}.html").read_text(
        "utf-8"
    )


def test_an_explorer_is_live_and_its_keys_do_not_turn_the_slide(visit):
    page = visit("slides/rates", width=1280)
    page.evaluate("deckReady")
    page.evaluate(
        "Reveal.slide(Reveal.getSlides().findIndex(s => s.matches('.is-vote')))"
    )
    page.keyboard.press("ArrowRight")
    slide = page.locator("section.present")
    slide.locator("input[type=range]").press("End")
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("ArrowRight")
    assert slide.locator(".explorer-readouts b").first.inner_text() == "17"
    page.keyboard.press("PageDown")
    assert slide.locator("h2").inner_text() == "Equal times take equal shares"


def test_the_speaker_sees_the_notes(visit):
    page = visit("slides/rates", width=1280, query="#/1")
    page.evaluate("deckReady")
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    opened.value.get_by_text("The two numbers look alike").first.wait_for()
