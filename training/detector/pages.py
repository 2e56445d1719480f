"""Composes the pages to learn from: a real or a drawn sheet, with patches laid on it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random

import numpy as np

from .ink import FINE, Ink, Mark, paper
from .patches import Patches

SIZES = 5
"""The sizes at which each sheet is kept."""


def _shrunk(ink: Ink, rng: Random) -> Ink:
    """Fine ink at about the net's resolution, as on paper from A5 to A3."""
    scale = min(max(math.exp(rng.gauss(0, 0.14)), 0.65), 1.4) / FINE
    stretch = math.exp(rng.gauss(0, 0.04))
    return ink.scaled(scale * stretch, scale / stretch)


def _drawn(rng: Random, count: float, draw: Callable[[], Ink]) -> list[Ink]:
    return [_shrunk(draw(), rng) for _ in range(math.ceil(count))]


@dataclass(frozen=True)
class Pile:
    """Patches of one sort, and where and how often they are laid on a sheet."""

    patches: Sequence[Ink]
    on_real: float
    """The patches on a labelled sheet, on average. It has marks and notes of its own."""
    on_blank: float
    """The patches on a sheet without marks."""
    band: tuple[float, float]
    """The part of the sheet's height in which they lie."""


class Pages:
    """An endless supply of pages. All is drawn beforehand, so a page costs only some copying."""

    def __init__(
        self, rng: Random, real: Sequence[Ink], blank: Sequence[Ink], patches: Patches, count: int
    ) -> None:
        """Draws about `count` patches, and shrinks the sheets."""

        def drawn(share: float, draw: Callable[[], Ink]) -> list[Ink]:
            return _drawn(rng, share * count, draw)

        self.real = [_shrunk(sheet, rng) for sheet in real for _ in range(SIZES)]
        self.blank = [_shrunk(sheet, rng) for sheet in blank for _ in range(SIZES)]
        self.piles = [
            Pile(drawn(0.35, lambda: patches.signing_place(True)), 0.15, 1.2, (0.2, 1)),
            Pile(drawn(0.10, lambda: patches.signing_place(False)), 0.1, 0.7, (0.2, 1)),
            Pile(drawn(0.12, patches.signature), 0.05, 0.4, (0.25, 1)),
            Pile(drawn(0.18, patches.stamp), 0.3, 0.5, (0, 1)),
            Pile(drawn(0.10, patches.letterhead), 0.1, 0.4, (0, 0.25)),
            Pile(drawn(0.15, patches.note), 0.3, 1.2, (0, 1)),
        ]

    def harden(
        self, rng: Random, patches: Patches, count: int, is_hard: Callable[[Ink], bool]
    ) -> None:
        """Adds about `count` patches of the sorts that are easily mistaken, and has the labelled
        sheets that are hard come up three times as often."""
        self.real += 2 * [sheet for sheet in self.real if is_hard(sheet)]
        self.piles += [
            Pile(_drawn(rng, 0.2 * count, patches.blot), 0.3, 1.5, (0, 1)),
            Pile(_drawn(rng, 0.3 * count, patches.worded_stamp), 0.08, 0.15, (0, 1)),
            Pile(_drawn(rng, 0.5 * count, patches.emblem), 0.1, 0.3, (0, 0.2)),
        ]

    def page(self, rng: Random, real: bool) -> Ink:
        """A page, which lies sideways or upside down one time in five."""
        sheet = rng.choice(self.real if real else self.blank)
        page = Ink(sheet.image.copy(), sheet.marks, sheet.labelled)
        for pile in self.piles:
            for _ in range(3):
                if rng.random() < (pile.on_real if real else pile.on_blank) / 3:
                    page = laid(page, rng.choice(pile.patches), pile.band, rng)
        for _ in range(rng.choices(range(4), [80, 8, 4, 8])[0]):
            page = page.turned()
        return page

    def crop(self, rng: Random, side: int) -> Ink:
        """A square of a page, more often than not with a mark in it."""
        page = self.page(rng, real=rng.random() < 0.68)
        x, y = (rng.uniform(-0.1 * side, length - 0.9 * side) for length in page.image.size)
        if page.marks and rng.random() < 0.55:
            mark = rng.choice(page.marks)
            x = (mark.left + mark.right) / 2 - side * rng.uniform(0.15, 0.85)
            y = (mark.top + mark.bottom) / 2 - side * rng.uniform(0.1, 0.9)
        left, top = (
            round(min(max(at, -0.1 * side), length - 0.9 * side))
            for at, length in zip((x, y), page.image.size, strict=True)
        )
        crop = Ink(paper(side, side), (), page.labelled)
        crop.image.paste(page.image, (-left, -top))
        return Ink(crop.image, tuple(m.moved(-left, -top) for m in page.marks), page.labelled)


def laid(page: Ink, patch: Ink, band: tuple[float, float], rng: Random) -> Ink:
    """The page with the patch on the emptiest of a few places, none of which has a mark."""
    width, height = patch.image.size
    places = []
    for _ in range(rng.choice([2, 6, 12])):
        x = round(rng.uniform(0.03, 0.97) * (page.image.width - width))
        y = round(rng.uniform(*band) * (page.image.height - height))
        box = x, y, x + width, y + height
        if not any(Mark(0, *box).shared_area(mark) for mark in page.marks):
            places.append((int(np.asarray(page.image.crop(box)).sum(dtype=np.int32)), x, y))
    # On dense print, a black border or a photograph the patch could not be seen.
    if not places or min(places)[0] > 22 * width * height:
        return page
    return page.under(patch, *min(places)[1:])
