"""Gathers the close-ups that the second look learns from: marks, and what the first net took for
one."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from random import Random

import numpy as np
import torch
from PIL import Image
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

from .closeup import close_up, window
from .ink import FINE, KINDS, Grey, Ink, Mark, reweighted
from .learn import UNLABELLED_WEIGHT, scanned
from .net import CloseNet, Net
from .pages import laid
from .patches import Patches
from .rate import CONFIDENT, RIGHT, Found, detect

BATCH = 48

PROPOSED = 0.05
"""The first score from which a place is a lesson."""

DECOY = -1
"""The kind of a box round a patch that is no mark."""

OTHER_KIND_WEIGHT = 0.3
"""What a close-up counts for the kinds that it was not proposed as."""

UNRELATED = 0.1
"""A box is no mark if it has less than this intersection over union with any."""

MARK_COPIES = 3
"""A true mark on a scan is drawn this many times as often as a false one, being the rarer."""

REAL_SHARE = 0.55
"""The share of a batch that is from labelled scans, the rest being from composed pages."""


@dataclass(frozen=True)
class _Lesson:
    """A close-up, and for each kind whether it shows one and what that answer counts."""

    picture: Grey
    truths: list[float]
    weights: list[float]


def compose(sheet: Ink, patches: Patches, rng: Random) -> Ink:
    """A fine sheet with more patches on it than any real page has."""

    def decoy(patch: Ink) -> Ink:
        return Ink(patch.image, (Mark(DECOY, 0, 0, *patch.image.size),))

    sorts: list[tuple[Callable[[], Ink], float]] = [
        (lambda: patches.signing_place(True), 2.4),
        (lambda: patches.signing_place(False), 0.6),
        (patches.signature, 0.7),
        (patches.stamp, 1.2),
        (patches.worded_stamp, 0.3),
        (patches.one_line_stamp, 0.7),
        (patches.letterhead, 0.4),
        (patches.emblem, 0.6),
        (lambda: decoy(patches.note()), 1.4),
        (lambda: decoy(patches.blot()), 0.4),
        (lambda: decoy(patches.heading()), 0.7),
    ]
    page = Ink(sheet.image.copy(), sheet.marks, sheet.labelled)
    for draw, _ in rng.choices(sorts, [weight for _, weight in sorts], k=9):
        page = laid(page, draw(), (0, 1), rng)
    return page.turned() if rng.random() < 0.1 else page


def bilevel(page: Ink, rng: Random) -> Ink:
    """A fine page as a scanner of 150 to 260 dpi gives it, light or dark."""
    scale, level = rng.uniform(1, 1.65), rng.uniform(70, 150)
    large = page.scaled(scale, scale)
    return replace(large, image=large.image.point(lambda v: 255 * (v > level)))


def _answer(found: Found, page: Ink, kind: int) -> tuple[float, float]:
    """Whether a box is a mark of a kind, and what that counts."""
    near = [m for m in page.marks if m.overlap(found.mark) >= UNRELATED]
    overlap = max((m.overlap(found.mark) for m in near if m.kind == kind), default=0)
    weight = 1 if kind == found.mark.kind else OTHER_KIND_WEIGHT
    if overlap > 0:
        return 1, weight * (overlap >= RIGHT)
    if kind in page.labelled or near:
        return 0, weight
    # Where a kind was not labelled, a place that the first net is sure of may well be right.
    return 0, weight * UNLABELLED_WEIGHT * (found.score < CONFIDENT or kind != found.mark.kind)


class Lessons:
    """All close-ups are drawn beforehand, each place several times and a little differently."""

    def __init__(self, first: Net, rng: Random) -> None:
        self.first, self.rng = first, rng
        self.real: list[_Lesson] = []
        self.composed: list[_Lesson] = []

    def add_scan(self, scan: Ink, sheet: Ink) -> None:
        """Adds a labelled page, which `sheet` has at the fine resolution. At each size the first
        net makes other mistakes."""
        for low, high in (0.8, 0.92), (0.97, 1.03), (1.08, 1.25):
            scale = self.rng.uniform(low, high) / FINE
            seen = sheet.scaled(scale, scale)
            for found in self._places(seen):
                is_mark, _ = _answer(found, seen, found.mark.kind)
                for _ in range(MARK_COPIES if is_mark else 1):
                    self.real.append(self._lesson(found, scan.image, seen))

    def add_composed(self, page: Ink) -> None:
        """Adds a page from `compose`."""
        scale = math.exp(self.rng.gauss(0, 0.1)) / FINE
        scan = bilevel(page, self.rng)
        seen = scan.scaled(*2 * [scale * page.image.width / scan.image.width])
        self.composed += [self._lesson(found, scan.image, seen) for found in self._places(seen)]

    def _places(self, seen: Ink) -> list[Found]:
        """What the first net proposes, and the boxes that it misses."""
        found = detect(self.first, seen, len(KINDS) * [PROPOSED])
        missed = [m for m in seen.marks if all(f.mark.overlap(m) < RIGHT for f in found)]
        return found + [Found(mark, 0) for mark in missed]

    def _lesson(self, found: Found, scan: Image.Image, seen: Ink) -> _Lesson:
        rng, box = self.rng, found.mark
        across, down = 0.06 * (box.right - box.left), 0.06 * (box.bottom - box.top)
        sides = zip((box.left, box.top, box.right, box.bottom), 2 * [across, down], strict=True)
        area, tall = window(Mark(box.kind, *(side + rng.gauss(0, play) for side, play in sides)))
        area = area.scaled(scan.width / seen.image.width, scan.height / seen.image.height)
        if rng.random() < 0.3:
            part = reweighted(scan.crop((area.left, area.top, area.right, area.bottom)), rng)
            scan, area = part.point(lambda v: 255 * (v > 127)), Mark(box.kind, 0, 0, *part.size)
        answers = [_answer(found, seen, kind) for kind in range(len(KINDS))]
        truths, weights = (list(column) for column in zip(*answers, strict=True))
        return _Lesson(close_up(scan, area, tall), truths, weights)

    def loss(self, net: CloseNet, rng: Random) -> Tensor:
        """The loss on a batch, in which some close-ups are upside down or mirrored."""
        batch = [
            rng.choice(self.real if rng.random() < REAL_SHARE else self.composed)
            for _ in range(BATCH)
        ]
        flips = rng.choices([(), (0, 1), (0,), (1,)], [70, 14, 6, 10], k=BATCH)
        pictures = [
            np.roll(np.flip(lesson.picture, axes), (rng.randint(-2, 2), rng.randint(-4, 4)), (0, 1))
            for lesson, axes in zip(batch, flips, strict=True)
        ]
        truths = torch.tensor([lesson.truths for lesson in batch], dtype=torch.float32)
        weights = torch.tensor([lesson.weights for lesson in batch], dtype=torch.float32)
        errors = binary_cross_entropy_with_logits(net(scanned(pictures)), truths, reduction="none")
        return (weights * errors).sum() / BATCH
