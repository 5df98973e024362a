"""Figures as inline SVG, with a caption and alternative text."""

import hashlib
import io
import re
from collections.abc import Sequence

import matplotlib as mpl
import matplotlib.pyplot as plt
from IPython.display import display
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogFormatter, LogLocator, NullFormatter

from fishmort.teaching.canvas import DRAWING
from fishmort.teaching.page import Output, escaped, storing
from fishmort.teaching.style import FIGURES, INK, PAPER

_PAGE_COLOUR = "var(--book-paper)"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def show(figure: Figure, *, title: str, caption: str, alt: str) -> None:
    """Display a figure that follows the page into dark mode.

    `title` names it, `caption` says what to see, and `alt` describes the pattern to
    a reader who cannot see it. All three are plain text.
    """
    label, picture = FIGURES.label(title), to_svg(figure, title, alt)
    kind = f"book-figure {DRAWING}" if figure.get_label() == DRAWING else "book-figure"
    words = caption_markup(label, title, caption)
    markup = f'<figure class="{kind}">{picture}{words}</figure>'
    if storing():
        bundle = stored(picture, label, title, caption)
        display(bundle | {"text/plain": f"Figure: {title}"}, raw=True)
    else:
        display(Output(f"Figure: {title}", markup))


def caption_markup(label: str, title: str, caption: str) -> str:
    return (
        f'<figcaption><span class="figure-number">{label}</span> '
        f"<strong>{escaped(_sentence(title))}</strong> {escaped(caption)}</figcaption>"
    )


def _sentence(title: str) -> str:
    return title if title.endswith("?") or not title else f"{title}."


def stored(
    picture: str, label: str, title: str, caption: str, key: Sequence[str] = ()
) -> dict[str, str]:
    """A picture that stands alone, with any key under it, and its caption."""
    width, height = map(float, re.findall(r'viewBox="0 0 (\S+) ([^"]+)"', picture)[0])
    drawing = picture.partition(">")[2].removesuffix("</svg>")
    for entry in key:
        sample, words = re.findall(r"<svg.*?>(.*)</svg>(.*)</span>", entry)[0]
        drawing += (
            f'<g transform="translate(40 {height + 2}) scale(.2)">{sample}</g>'
            f'<text x="66" y="{height + 11}" font-size="10">{words}</text>'
        )
        height += 15
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" stroke-linejoin="round" '
        'xmlns:xlink="http://www.w3.org/1999/xlink" font-family="DejaVu Sans" '
        f'viewBox="0 0 {width:g} {height:g}">'
        f"{drawing.replace(_PAGE_COLOUR, '#fff')}</svg>"
    )
    words = f"<p><b>{label}. {escaped(_sentence(title))}</b> {escaped(caption)}</p>"
    return {"image/svg+xml": svg, "text/html": words}


def unique_name(*texts: str) -> str:
    """A name for SVG ids, which all the figures of a page must keep apart."""
    return "f" + hashlib.sha256("".join(texts).encode()).hexdigest()[:8]


def to_svg(figure: Figure, title: str, alt: str) -> str:
    """Draw and close a figure; its layout is final afterwards."""
    _plain_log_ticks(figure)
    buffer = io.StringIO()
    settings = {"svg.fonttype": "none", "svg.hashsalt": unique_name(title, alt)}
    with mpl.rc_context(settings):  # type: ignore[arg-type]
        figure.savefig(buffer, format="svg", transparent=True, dpi=150)
    figure.set_layout_engine("none")
    plt.close(figure)

    drawing = buffer.getvalue().partition("</metadata>")[2]
    # matplotlib's own style rule would apply to the whole page.
    drawing = re.sub(r"<style.*?</style>", "", drawing, flags=re.DOTALL)
    drawing = re.sub(r'<g id="[^"]*"', "<g", drawing)
    drawing = re.sub(r"<[^<>]+>", lambda tag: _compact(tag[0]), drawing)
    drawing = _without_bare_groups(re.sub(r">\s*\n\s*<", "><", drawing).strip())
    width, height = figure.get_size_inches() * 72
    return (
        f'<svg class="book-picture tex2jax_ignore mathjax_ignore" role="img" '
        f'aria-label="{escaped(alt)}" viewBox="0 0 {width:g} {height:g}" '
        f'style="max-width:{width * 1.62:.0f}px">{drawing}'
    )


def _compact(tag: str) -> str:
    if tag.startswith(("<path", "<use", "<text", "<rect")):
        tag = re.sub(r"(\.\d\d)\d+", r"\1", " ".join(tag.split()))
    # A browser paints whatever has a transform apart, even a turn of no degrees.
    tag = re.sub(r'font-family: [^;"]*;? ?| transform="rotate\(-?0 [^"]*"', "", tag)
    return tag.replace(INK, "currentColor").replace(PAPER, _PAGE_COLOUR)


def _without_bare_groups(drawing: str) -> str:
    """Half of matplotlib's elements are groups that change nothing."""
    open_groups: list[str] = []

    def kept(tag: re.Match[str]) -> str:
        if tag[0] == "</g>":
            return "" if open_groups.pop() == "<g>" else tag[0]
        if not tag[0].endswith("/>"):
            open_groups.append(tag[0])
        return "" if tag[0] in ("<g>", "<g/>") else tag[0]

    return re.sub(r"</?g\b[^>]*>", kept, drawing)


def _plain_log_ticks(figure: Figure) -> None:
    """Label log axes in ordinary text, which reads more easily and draws faster."""
    for axis in (a for axes in figure.axes for a in (axes.xaxis, axes.yaxis)):
        default = isinstance(axis.get_major_formatter(), LogFormatter)
        if axis.get_scale() != "log" or not default:
            continue
        low, high = sorted(axis.get_view_interval())
        if high / low < 150 and isinstance(axis.get_major_locator(), LogLocator):
            axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        plain = low > 1e-5 and high < 1e6
        axis.set_major_formatter(FuncFormatter(_decimal if plain else _power))
        axis.set_minor_formatter(NullFormatter())


def _decimal(value: float, _position: int) -> str:
    return f"{value:,.6f}".rstrip("0").rstrip(".")


def _power(value: float, _position: int) -> str:
    digits, exponent = f"{value:.1e}".split("e")
    power = "10" + str(int(exponent)).translate(_SUPERSCRIPTS)
    return power if digits == "1.0" else f"{float(digits):g}×{power}"
