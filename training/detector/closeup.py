"""Takes a second look at a place, as the engine's `SecondLook` does."""

import math

import numpy as np
import torch
from numpy.typing import NDArray
from PIL import Image

from .ink import LOGO, SIGNATURE, STAMP, Grey, Ink, Mark
from .net import CloseNet, Net
from .rate import AGREEING, Found, page_threshold

LONG, SHORT = 192, 80
"""The sides of a close-up, in its pixels."""

MARGIN = 14
"""What a window has more than its box, across and down, in the first net's pixels."""

MOST_ZOOM = 3
"""A close-up is at most this many times as fine as the page that the first net sees."""

TALL = 1.3
"""A box that is this many times as high as wide is turned on its side."""

RIVAL = 0.8
"""Another kind disputes a place with this share of its score."""

LOWEST, HIGHEST = 0.2, 0.9
"""The first scores that get a second look: those of about one place on a letter."""


def _logit(score: float) -> float:
    return math.log(score / (1 - score))


def window(box: Mark) -> tuple[Mark, bool]:
    """What the close-up of a box shows, and whether it is turned."""
    width, height = box.right - box.left, box.bottom - box.top
    tall = height > TALL * width
    columns, rows = (SHORT, LONG) if tall else (LONG, SHORT)
    across = max(width + MARGIN, columns / MOST_ZOOM) / 2
    down = max(height + MARGIN, rows / MOST_ZOOM) / 2
    x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
    return Mark(box.kind, x - across, y - down, x + across, y + down), tall


def _shares(start: float, end: float, count: int) -> NDArray[np.float32]:
    """For each of so many equal parts of a range, the share of it that lies in each pixel."""
    cuts = np.linspace(start, end, count + 1)[:, None]
    before = (cuts - np.arange(math.floor(start), math.ceil(end))).clip(0, 1)
    return np.asarray(np.diff(before, axis=0) * count / (end - start), np.float32)


def close_up(scan: Image.Image, area: Mark, tall: bool) -> Grey:
    """An area of a scan, in which each pixel is the exact share of ink under it."""
    columns, rows = (SHORT, LONG) if tall else (LONG, SHORT)
    box = math.floor(area.left), math.floor(area.top), math.ceil(area.right), math.ceil(area.bottom)
    ink = np.asarray(scan.crop(box), np.float32)
    grey = _shares(area.top, area.bottom, rows) @ ink @ _shares(area.left, area.right, columns).T
    return np.asarray(np.rot90(grey, tall) + 0.5, np.uint8, order="C")


@torch.no_grad()
def rescored(net: CloseNet, first: Found, scan: Image.Image, seen: Ink) -> Found:
    """A mark that was found on `seen`, a shrunken `scan`, with the score of both looks."""
    if first.mark.kind == SIGNATURE or not LOWEST <= first.score <= HIGHEST:
        return first
    area, tall = window(first.mark)
    area = area.scaled(scan.width / seen.image.width, scan.height / seen.image.height)
    logits = net(torch.from_numpy(close_up(scan, area, tall))[None, None] / 255)
    second = logits[0, first.mark.kind].clamp(-_logit(HIGHEST), _logit(HIGHEST)).item()
    mean = (_logit(first.score) + second) / 2
    return Found(first.mark, 1 / (1 + math.exp(-mean)))


def _is_disputed(place: Found, found: list[Found]) -> bool:
    """Whether the first net takes a stamp for a logo about as readily, or a logo for a stamp."""
    return any(
        {rival.mark.kind, place.mark.kind} == {STAMP, LOGO}
        and rival.score >= RIVAL * place.score
        and rival.mark.overlap(place.mark) >= AGREEING
        for rival in found
    )


def look_again(net: CloseNet, found: list[Found], scan: Image.Image, seen: Ink) -> list[Found]:
    """The marks as `rescored` gives them, kind by kind and best first."""
    marks = []
    for first in found:
        second = rescored(net, first, scan, seen)
        marks.append(first if second.score > first.score and _is_disputed(first, found) else second)
    return sorted(marks, key=lambda f: (f.mark.kind, -f.score))


@torch.no_grad()
def recalibrate(first: Net, second: CloseNet, found: list[list[Found]], pages: list[Ink]) -> None:
    """Shifts each kind's last logit so that `CONFIDENT` is right about the most pages."""
    first.biases()[SIGNATURE, 0] -= _logit(page_threshold(found, pages, SIGNATURE))
    assert second.head.bias is not None
    for kind in STAMP, LOGO:
        # The second look is half of a score's logit.
        second.head.bias[kind] -= 2 * _logit(page_threshold(found, pages, kind))
