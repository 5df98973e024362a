"""Take a figure or an explorer apart, to lay it out on a slide."""

import re
from typing import NamedTuple

# The most room that a picture may take, in a slide's pixels.
WIDEST, TALLEST = 790, 672


class Picture(NamedTuple):
    title: str
    caption: str
    markup: str
    width: int
    is_explorer: bool
    options: list[str]


def _first(pattern: str, markup: str) -> str:
    found = re.search(pattern, markup, re.DOTALL)
    return found[1] if found else ""


def picture_in(markup: str) -> Picture | None:
    """The picture in a cell's output, less its title, its caption and any guess."""
    whole = _first(r'(<div class="explorer".*</div>)', markup)
    is_explorer = bool(whole)
    if not (whole := whole or _first(r"(<figure .*?</figure>)", markup)):
        return None
    title = _first(r"Explore: (.*?)</p>", whole) or _first(r"<strong>(.*?)\.?</", whole)
    caption = _first(r"<figcaption>(.*?)</figcaption>", whole)
    guess = _first(r'(<form class="guess".*?</form>)', whole)
    options = [] if "<input" in guess else re.findall(r"<button>(.*?)<", guess)
    size = _first(r'class="book-picture[^>]*viewBox="0 0 ([^"]*)"', whole)
    width, height = map(float, size.split())
    taken = r'<p class="explorer-title">.*?</p>|<(figcaption|form)\b.*?</\1>'
    return Picture(
        re.sub(", (after|from) the paper.*", "", title),
        caption,
        re.sub(taken, "", whole, flags=re.DOTALL),
        round(min(WIDEST, TALLEST * width / height)),
        is_explorer,
        options,
    )
