"""Finds marks as the engine's `Detector` does, rates them, and sets where a score is confident."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import torch

from .ink import KINDS, Ink, Mark
from .net import CELL, Net

LEAST_SCORES = 0.1, 0.2, 0.1
"""For each kind, the score below which a place is not reported."""

CONFIDENT = 0.5

SAME_MARK = 0.5
"""A box repeats a better one of its kind if they share this much of the smaller."""

AGREEING = 0.5
"""A mark's box is the mean of the boxes that have this intersection over union with the best."""

RIGHT = 0.3
"""A box is right if it has this intersection over union with a true one."""


@dataclass(frozen=True)
class Found:
    mark: Mark
    score: float


@torch.no_grad()
def detect(net: Net, page: Ink, least: Sequence[float] = LEAST_SCORES) -> list[Found]:
    """The marks on a page that is at the net's resolution, kind by kind and best first."""
    grey = np.asarray(page.image)
    grey = np.pad(grey, [(0, -side % CELL) for side in grey.shape])
    answers = net(torch.from_numpy(grey)[None, None] / 255)[0]
    found: list[Found] = []
    for kind, planes in enumerate(answers):
        boxes = []
        for row, column in (planes[0].sigmoid() >= least[kind]).nonzero().tolist():
            logit, across, down, width, height = planes[:, row, column].tolist()
            x, y = column + 0.5 + across, row + 0.5 + down
            width, height = math.exp(width) / 2, math.exp(height) / 2
            mark = Mark(kind, x - width, y - height, x + width, y + height).scaled(CELL, CELL)
            boxes.append(Found(mark, 1 / (1 + math.exp(-logit))))
        found += _merged(sorted(boxes, key=lambda f: -f.score))
    return found


def _merged(boxes: list[Found]) -> list[Found]:
    kept: list[Found] = []
    for best in boxes:
        mark = best.mark
        if all(
            mark.shared_area(k.mark) < SAME_MARK * min(mark.area(), k.mark.area()) for k in kept
        ):
            near = [f for f in boxes if f.mark.overlap(mark) >= AGREEING]
            sides = [(f.mark.left, f.mark.top, f.mark.right, f.mark.bottom) for f in near]
            mean = np.average(sides, 0, [f.score for f in near]).tolist()
            kept.append(Found(Mark(mark.kind, *mean), best.score))
    return kept


@dataclass(frozen=True)
class Rating:
    """The scores of one kind's boxes, best first, whether each is right, and the true marks."""

    scores: list[float]
    right: list[bool]
    marks: int

    def average_precision(self) -> float:
        ranks = [rank for rank, right in enumerate(self.right, 1) if right]
        return sum(n / rank for n, rank in enumerate(ranks, 1)) / max(self.marks, 1)

    def mistakes(self) -> tuple[int, int]:
        """The true marks that have no confident box, and the confident boxes that are wrong."""
        sure = [r for score, r in zip(self.scores, self.right, strict=True) if score >= CONFIDENT]
        return self.marks - sum(sure), len(sure) - sum(sure)

    def best_threshold(self) -> float:
        """The middle of the thresholds whose F1 is within 0.01 of the best."""
        f1 = 2 * np.cumsum(self.right) / (np.arange(len(self.right)) + 1 + self.marks)
        good = np.array(self.scores)[f1 >= f1.max(initial=0) - 0.01]
        return float(good.max() + good.min()) / 2 if any(self.right) else CONFIDENT


def rate(net: Net, pages: Sequence[Ink]) -> list[Rating]:
    """A rating for each kind, on the pages that are labelled for it."""
    return rate_found([detect(net, page) for page in pages], pages)


def rate_found(found: Sequence[list[Found]], pages: Sequence[Ink]) -> list[Rating]:
    """The same, for marks that were found already."""
    ratings = []
    for kind in range(len(KINDS)):
        judged, marks = [], 0
        for page, boxes in zip(pages, found, strict=True):
            if kind in page.labelled:
                left = [m for m in page.marks if m.kind == kind]
                marks += len(left)
                for box in (b for b in boxes if b.mark.kind == kind):
                    match = next((m for m in left if m.overlap(box.mark) >= RIGHT), None)
                    left = [m for m in left if m is not match]
                    judged.append((box.score, match is not None))
        judged.sort(reverse=True)
        ratings.append(Rating([s for s, _ in judged], [r for _, r in judged], marks))
    return ratings


def is_hard(net: Net, page: Ink) -> bool:
    """Whether the net is unsure of a mark on a page, or sees one that is not there."""
    for rating in rate(net, [page]):
        judged = list(zip(rating.scores, rating.right, strict=True))
        if sum(right and score > 0.7 for score, right in judged) < rating.marks:
            return True
        if any(not right and score > 0.4 for score, right in judged):
            return True
    return False


@torch.no_grad()
def calibrate(net: Net, pages: Sequence[Ink]) -> None:
    """Shifts each kind's logits so that the best threshold on these pages is `CONFIDENT`."""
    for kind, rating in enumerate(rate(net, pages)):
        threshold = rating.best_threshold()
        net.biases()[kind, 0] -= math.log(threshold / (1 - threshold))


def page_threshold(found: Sequence[list[Found]], pages: Sequence[Ink], kind: int) -> float:
    """A score that best tells the pages with a kind of mark from those without. Of several it
    takes a low one, since marks score less on other paper."""
    tops = [
        (
            max((f.score for f in marks if f.mark.kind == kind), default=0),
            any(m.kind == kind for m in page.marks),
        )
        for marks, page in zip(found, pages, strict=True)
        if kind in page.labelled
    ]
    if len({has for _, has in tops}) < 2:
        return CONFIDENT
    thresholds = np.linspace(0.25, 0.75, 51)
    wrong = np.array([sum((top >= least) != has for top, has in tops) for least in thresholds])
    good = thresholds[wrong <= wrong.min() + 1]
    return float(3 * good.min() + good.max()) / 4
