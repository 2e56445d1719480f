"""Varies pictures of marks as hands, scanners and the detector's boxes do."""

from collections.abc import Sequence
from random import Random

import numpy as np
import torch
from PIL import Image
from torch import Tensor
from torch.nn.functional import affine_grid, grid_sample, interpolate

from .marks import Mark
from .net import HEIGHT, WIDTH

CANVAS = 160, 80
"""A picture is kept a little finer than the net sees it, since a view may enlarge it."""

OUTLINE_POINTS = 64


def stretched(pictures: Sequence[Image.Image], size: tuple[int, int] = (WIDTH, HEIGHT)) -> Tensor:
    resized = [np.asarray(picture.resize(size, Image.Resampling.BOX)) for picture in pictures]
    return torch.from_numpy(np.stack(resized))


def _outline(canvas: Tensor) -> Tensor:
    """The ink that lies furthest in each of some directions, from -1 to 1 across and down."""
    inked = (canvas >= canvas.max() // 4).nonzero().flip(1)
    points = (inked + 0.5) / torch.tensor(CANVAS) * 2 - 1
    angles = torch.arange(OUTLINE_POINTS) * 2 * torch.pi / OUTLINE_POINTS
    return points[(points @ torch.stack([angles.cos(), angles.sin()])).argmax(0)]


def _field(count: int, planes: int, rows: int, columns: int) -> Tensor:
    """Smooth noise over a view."""
    knots = torch.randn(count, planes, rows, columns)
    return interpolate(knots, (HEIGHT, WIDTH), mode="bilinear", align_corners=True)


def _sometimes(share: float, count: int) -> Tensor:
    return (torch.rand(count, 1, 1) < share).float()


class Views:
    """Draws two views of each of some marks."""

    def __init__(self, marks: Sequence[Mark], scraps: Sequence[Image.Image]) -> None:
        pictures = [picture for mark in marks for picture in mark.pictures]
        self.firsts = np.cumsum([0, *(len(mark.pictures) for mark in marks)]).tolist()
        self.canvases = stretched(pictures, CANVAS)
        self.outlines = torch.stack([_outline(canvas) for canvas in self.canvases])
        self.aspects = torch.tensor([picture.width / picture.height for picture in pictures])
        self.written = torch.tensor([float(m.written) for m in marks for _ in m.pictures])
        self.lone = torch.tensor([float(len(m.pictures) == 1) for m in marks for _ in m.pictures])
        self.scraps = stretched(scraps)

    def pairs(self, rng: Random, chosen: Sequence[tuple[int, int]]) -> Tensor:
        """All first views, then all second ones, of some marks, each under one of four flips."""
        own = [range(self.firsts[mark], self.firsts[mark + 1]) for mark, _ in chosen]
        both = [
            rng.sample(pictures, 2) if len(pictures) > 1 else [*pictures] * 2 for pictures in own
        ]
        flips = torch.tensor([(1.0 - 2 * (flip & 1), 1.0 - (flip & 2)) for _, flip in chosen])
        return self._scanned(self._bent(torch.tensor(both).T.flatten(), flips.repeat(2, 1)))

    def _bent(self, which: Tensor, flips: Tensor) -> Tensor:
        count, aspect = len(which), self.aspects[which]
        # A signature of which there is one picture must be varied by as much as a hand would.
        hand = self.written[which] * (0.6 + 0.4 * self.lone[which])
        angle, slant = 0.075 * torch.randn(count), 0.17 * hand * torch.randn(count)
        turn = torch.stack(
            [angle.cos(), (slant - angle.sin()) / aspect, angle.sin() * aspect, angle.cos()], 1
        ).view(count, 2, 2)
        turn = turn * flips[:, None]
        outline = self.outlines[which] @ turn.mT
        low, high = outline.amin(1), outline.amax(1)
        # Most boxes fit well, and some take in a line of print or lose a flourish.
        slack = (high - low + 0.1) * (0.015 + 0.11 * torch.rand(count, 1) ** 2)
        low, high = low - slack * torch.randn(count, 2), high + slack * torch.randn(count, 2)
        box = torch.cat([torch.diag_embed((high - low) / 2), ((high + low) / 2)[:, :, None]], 2)
        grid = affine_grid(turn.inverse() @ box, [count, 1, HEIGHT, WIDTH], align_corners=False)
        bend = _field(count, 2, 3, 7) * torch.tensor([0.05, 0.09]).view(2, 1, 1)
        grid += (bend * (hand + 0.08).view(-1, 1, 1, 1)).permute(0, 2, 3, 1)
        return grid_sample(self.canvases[which, None] / 255, grid, align_corners=False)[:, 0]

    def _scanned(self, ink: Tensor) -> Tensor:
        count = len(ink)
        level = 0.35 * torch.rand(count, 1, 1) * _sometimes(0.4, count) * ink.amax((1, 2), True)
        ink = ((ink - level) * (0.2 + 0.5 * torch.randn(count, 1, 1)).exp()).clamp_(0, 1)
        noise = torch.rand(ink.shape)
        wear = (_field(count, 1, 3, 5)[:, 0] * 0.3 + 0.3) * _sometimes(0.25, count)
        ink *= noise > wear
        ink += 0.3 * (noise > 1 - 0.04 * torch.rand(count, 1, 1) * _sometimes(0.12, count))
        rows = torch.linspace(0, 1, HEIGHT).view(1, -1, 1)
        above = rows < 0.3 * torch.rand(count, 1, 1) * _sometimes(0.25, count)
        below = 1 - rows < 0.4 * torch.rand(count, 1, 1) * _sometimes(0.3, count)
        across = _sometimes(0.06, count) > 0
        scraps = self.scraps[torch.randint(len(self.scraps), (count,))]
        return (ink + scraps * (above | below | across) / 255).clamp_(0, 1)
