"""The detector's loss."""

from random import Random

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

from .ink import KINDS, Grey, Ink
from .net import CELL, Net
from .pages import Pages

CROP, BATCH = 288, 12

MARK_WEIGHT = 4
"""A mark counts as much as this many cells of background, whatever its size."""

UNLABELLED_WEIGHT = 0.25
"""What background counts for a kind that was not labelled on its page."""

# The planes of a target: 1 where a mark should be seen, the weight of that, 1 where the page may
# have a mark that nobody labelled, the weight of the box, and the box as the net gives it.
SEEN, WEIGHT, UNKNOWN, BOX_WEIGHT, BOX = range(5)


def _target(crop: Ink) -> NDArray[np.float32]:
    """The middle of a mark must fire, and the rest of it may. All its cells learn its box."""
    cells = crop.image.width // CELL
    target = np.zeros((len(KINDS), BOX + 4, cells, cells), np.float32)
    target[:, WEIGHT] = 1
    for kind in set(range(len(KINDS))) - crop.labelled:
        target[kind, UNKNOWN] = 1
    centres = np.arange(cells) + 0.5
    for mark in sorted(crop.marks, key=lambda m: -m.area()):
        m = mark.scaled(1 / CELL, 1 / CELL)
        width, height = m.right - m.left, m.bottom - m.top
        across = ((m.left + m.right) / 2 - centres)[None, :]
        down = ((m.top + m.bottom) / 2 - centres)[:, None]
        inside = (abs(across) <= width / 2 + 0.5) & (abs(down) <= height / 2 + 0.5)
        if not inside.any():
            continue
        middle = (abs(across) <= max(width / 5, 0.6)) & (abs(down) <= max(height / 5, 0.6))
        target[:, UNKNOWN, inside] = 0
        mine = target[m.kind]
        mine[WEIGHT, inside & (mine[SEEN] == 0)] = 0
        if middle.any():
            mine[SEEN, middle] = 1
            mine[WEIGHT, middle] = MARK_WEIGHT / middle.sum()
            spread = (across / (width + 1)) ** 2 + (down / (height + 1)) ** 2
            bell = np.exp(-4 * spread) * inside
            near = bell / bell.sum()
            nearer = near > mine[BOX_WEIGHT]
            for plane, value in enumerate([near, across, down, np.log(width), np.log(height)]):
                np.copyto(mine[BOX_WEIGHT + plane], value, where=nearer)
    return target


def _loss(answers: Tensor, target: Tensor) -> Tensor:
    logits, seen = answers[:, :, 0], target[:, :, SEEN]
    score = logits.detach().sigmoid()
    # Where a kind was not labelled, a place that the net is sure of may well be right.
    weight = torch.where(
        target[:, :, UNKNOWN] > 0, UNLABELLED_WEIGHT * (score < 0.5), target[:, :, WEIGHT]
    )
    focal = (seen - logits.sigmoid()).abs().clamp(min=1e-4)
    errors = binary_cross_entropy_with_logits(logits, seen, reduction="none")
    wanted = target[:, :, BOX:]
    gaps = (answers[:, :, 1:] - wanted).abs()
    boxes = (2 * gaps[:, :, :2] / (wanted[:, :, 2:].exp() + 0.5) + gaps[:, :, 2:]).sum(2)
    return ((weight * focal * errors).sum() + (target[:, :, BOX_WEIGHT] * boxes).sum()) / BATCH


def scanned(crops: list[Grey]) -> Tensor:
    """The crops as a net takes them, each a little lighter or darker."""
    ink = torch.from_numpy(np.stack(crops))[:, None] / 255
    gain = (0.25 * torch.randn(len(crops), 1, 1, 1)).exp()
    return (ink * gain / (1 + (gain - 1) * ink)).contiguous(memory_format=torch.channels_last)


def page_loss(net: Net, pages: Pages, rng: Random) -> Tensor:
    """The loss on a batch of crops."""
    crops = [pages.crop(rng, CROP) for _ in range(BATCH)]
    answers = net(scanned([np.asarray(crop.image) for crop in crops]))
    return _loss(answers, torch.from_numpy(np.stack([_target(crop) for crop in crops])))
