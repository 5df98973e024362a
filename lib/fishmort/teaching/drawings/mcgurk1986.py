"""Drawings for the chapter on McGurk (1986)."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from fishmort.teaching.canvas import Canvas
from fishmort.teaching.style import BLUE, GOLD, GREEN, GREY, INK, ORANGE, SKY


def _specks(
    page: Canvas, x: ArrayLike, y: ArrayLike, size: float, color: str = ORANGE
) -> None:
    page.axes.plot(x, y, "o", ms=size, mew=0, color=color, zorder=2.5)


def _water(
    page: Canvas, left: float, right: float, bottom: float, top: float, wave: float
) -> None:
    x = np.linspace(left, right, 200)
    surface = top + wave * np.sin(0.8 * x)
    page.axes.fill_between(x, bottom, surface, color=SKY, alpha=0.14, lw=0)
    page.axes.plot(x, surface, color=BLUE, lw=1)


def egg_and_larva() -> Figure:
    """An egg, a young larva and a copepod, at 22 units to the millimetre."""
    page, mm = Canvas(72), 22
    page.animal("egg", 17, 53, 0.93 * mm, color=ORANGE)
    page.label(17, 68.5, "egg", bold=True)
    page.label(33, 61, "embryo", align="left", to=(20, 59.5))
    page.label(33, 53, "yolk", align="left", to=(22.5, 51.5))
    page.label(33, 45, "oil drop", align="left", to=(19, 48))
    page.animal("copepod", 78, 53, mm, color=GREEN)
    page.label(78, 68.5, "copepod, for scale", bold=True)
    page.animal("larva", 40, 22, 3 * mm, color=ORANGE)
    page.label(40, 35, "larva, a few days old", bold=True)
    page.label(18, 7, "a fold of skin\nin place of fins", to=(22, 17))
    page.label(56, 7, "the last of\nthe yolk", to=(54, 17))
    page.scale_bar(86, 9, mm, "1 mm")
    return page.figure


def predator_in_patch() -> Figure:
    """The same eggs, scattered and in a patch, with a predator's track."""
    page, rng = Canvas(80), np.random.default_rng(3)
    for bottom, heading in [
        (42, "Scattered: a long swim between bites"),
        (1, "In a patch: a long search, then a feast"),
    ]:
        page.box(50, bottom + 15.5, 98, 31, color=SKY, edge=0)
        page.label(2, bottom + 34.5, heading, align="left", bold=True)
    _specks(page, rng.uniform(3, 97, 80), rng.uniform(44, 71, 80), 4)
    page.path("M3,55 C20,66 35,48 50,56 Q58,60 66,59", color=BLUE, dashed=True)
    page.animal("fish", 76, 59, 19)
    turn, reach = 2.4 * np.arange(80), np.sqrt(np.arange(80) / 80)
    x, y = 84 + 11 * reach * np.cos(turn), 17 + 11 * reach * np.sin(turn)
    _specks(page, x + rng.normal(0, 0.6, 80), y + rng.normal(0, 0.6, 80), 4)
    page.path("M3,15 C16,30 24,8 36,14 Q46,19 57,17", color=BLUE, dashed=True)
    page.animal("fish", 67, 17, 19)
    page.label(24, 6.5, "searching empty water")
    page.label(66, 6.5, "feeding")
    return page.figure


def survey() -> Figure:
    """A net behind a boat, and a map of the stations at which it is towed."""
    page, rng = Canvas(92), np.random.default_rng(4)
    page.label(2, 89, "One tow", align="left", bold=True)
    _water(page, 1, 99, 53, 78, 0.4)
    page.animal("boat", 82, 79.6, 24)
    page.path("M72,85.8 L46,67", width=0.8)
    page.animal("net", 33, 64.5, 27, color=GREY, angle=10)
    _specks(page, rng.normal(55, 5, 24), rng.normal(65, 2.6, 24), 3)
    _specks(page, [20.3, 21.5, 21], [62.2, 62.6, 61.8], 2.5)
    page.label(3, 73.5, "fine mesh", align="left")
    page.path("M19,72.5 L31,66.5", color=GREY, width=0.8)
    page.label(17, 56, "the catch, in a jar", to=(20.5, 61.5))
    page.label(69, 60, "eggs and larvae", align="left", to=(61, 63))
    page.label(2, 47, "One cruise", align="left", bold=True)
    page.box(50, 22, 98, 42, color=SKY, edge=0)
    coast = "M1,43 L17,43 C10,35 19,29 13,22 C8,15 18,9 14,1 L1,1 Z"
    page.path(coast, color=GOLD, fill=0.3)
    page.label(6.5, 22, "land", angle=90)
    eggs = np.vstack(
        [
            rng.normal((57, 21), (4.2, 3), (150, 2)),
            rng.normal((82, 31), (3.5, 2.4), (50, 2)),
        ]
    )
    _specks(page, eggs[:, 0], eggs[:, 1], 2)
    across = np.array([26, 41, 56, 71, 86])
    x, y = np.concatenate([across, across[::-1], across]), np.repeat([34, 21, 8], 5)
    page.axes.plot(x, y, "--", color=GREY, lw=1, zorder=2.6)
    page.axes.plot(x, y, "s", ms=8, mfc="none", mec=INK, mew=1.1, zorder=2.7)
    page.animal("boat", 93.5, 8, 9)
    page.label(32, 40, "a station", align="left", to=(27.3, 35.3))
    page.label(38, 14, "a patch", align="right", to=(50, 18))
    return page.figure


def companions(counts: Sequence[int]) -> Figure:
    """A jar for each tow, with its count and the companions of each larva in it."""
    page = Canvas(44)
    for x, count in zip(np.linspace(31, 91, len(counts)), counts, strict=True):
        page.path(
            f"M{x - 5},42 L{x - 5},39 L{x - 6.5},37 L{x - 6.5},17 L{x + 6.5},17 "
            f"L{x + 6.5},37 L{x + 5},39 L{x + 5},42",
            color=BLUE,
            fill=0.08,
        )
        for i in range(count):
            place = (x - 3 + 6 * (i % 2), 19.5 + 3.6 * (i // 2))
            page.animal("larva", *place, 5.6, color=ORANGE, flip=i % 3 == 1)
        page.label(x, 12.5, str(count))
        page.label(x, 4.5, str(count - 1) if count else "–", bold=True)
    page.label(1, 29, "the catch\nof each tow", align="left")
    page.label(1, 12.5, "larvae", align="left")
    page.label(1, 4.5, "companions\nof each", align="left", bold=True)
    return page.figure


def calm_and_storm() -> Figure:
    """Larvae and their food in layered water and in mixed water."""
    page, rng = Canvas(70), np.random.default_rng(6)
    for left, wave, heading, verdict in [
        (1, 0.15, "Calm", "good: food is dense\nbad: so are the larvae"),
        (52, 1.5, "Storm", "bad: food is scattered\ngood: so are the larvae"),
    ]:
        _water(page, left, left + 47, 12, 61, wave)
        page.label(left + 23.5, 67, heading, bold=True)
        page.label(left + 23.5, 5.5, verdict)
    _specks(page, rng.uniform(3, 46, 130), rng.normal(43, 1.5, 130), 2, GREEN)
    for i in range(9):
        place = (23 + 7.5 * (i % 3) + 2 * (i // 3 % 2), 39.5 + 3.6 * (i // 3))
        page.animal("larva", *place, 6.5, color=ORANGE, flip=i % 2 == 1)
    page.animal("fish", 13, 33, 17, angle=28)
    page.label(9, 55, "food", to=(9, 45))
    page.label(33, 55, "larvae", to=(32, 48.5))
    page.label(18, 20, "predator", to=(14, 30))
    _specks(page, rng.uniform(54, 97, 130), rng.uniform(14, 58, 130), 2, GREEN)
    xs, ys = [58, 76, 93, 63, 92, 57, 71, 84, 94], [54, 55, 51, 42, 36, 24, 16, 22, 16]
    for x, y in zip(xs, ys, strict=True):
        page.animal("larva", x, y, 6.5, color=ORANGE, angle=rng.uniform(-50, 50))
    page.animal("fish", 71, 31, 17)
    page.arrow((72, 49), (86, 41), bend=-0.6, color=GREY)
    page.arrow((84, 39), (70, 47), bend=-0.6, color=GREY)
    return page.figure


def shrinking_stock() -> Figure:
    """Eight schools over a whole range, and four like them in half of it."""
    page = Canvas(70)
    school = np.array([[0, 0], [-3, 2.3], [2.6, 2.4], [-2.8, -2.3], [2.9, -2.2]])
    for bottom, schools, heading in [
        (37, 8, "Before: a day's search finds 1 of 8 schools"),
        (1, 4, "After: a day's search finds 1 of 4 schools"),
    ]:
        page.box(50, bottom + 13.5, 98, 27, color=SKY, edge=0)
        page.label(2, bottom + 30.5, heading, align="left", bold=True)
        for i in range(schools):
            centre = (9 + 11.7 * i, bottom + (20 if i % 2 == 0 else 7))
            for x, y in school + centre:
                page.animal("fish", x, y, 4.6)
        page.animal("boat", 8, bottom + 5.5, 10, color=ORANGE)
        page.arrow((8, bottom + 9), (8.7, bottom + 15.5), color=ORANGE)
    page.path("M53,1 L53,28", color=GREY, dashed=True)
    page.label(76, 14.5, "empty now, so the\nboats do not search it")
    return page.figure
