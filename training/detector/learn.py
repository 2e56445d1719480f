"""The loss, and the loop that lowers it."""

import sys
from collections.abc import Callable
from pathlib import Path
from random import Random

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

from .chain import Chain
from .ink import KINDS, Grey, Ink
from .net import CELL, Net
from .pages import Pages

CROP, BATCH = 288, 12
LEARNING_RATE, WEIGHT_DECAY = 6e-3, 0.05

CHECKPOINT_STEPS = 500

PRUNED = 0.55
"""The share of each output's weights that end as zero. The engine spends no time on those."""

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


@torch.no_grad()
def _prune(net: Chain, progress: float) -> None:
    """Zeroes the smallest weights, more of them as training goes on (Zhu and Gupta, 2017)."""
    share = PRUNED * (1 - (1 - min(max(2 * progress - 0.3, 0), 1)) ** 3)
    for shape, convolution in zip(net.shapes[1:], net.convolutions[1:], strict=True):
        if not shape.depthwise:
            sizes = convolution.weight.abs()
            least = sizes.flatten(1).kthvalue(int(share * sizes[0].numel()) + 1).values
            convolution.weight.mul_(sizes >= least.view(-1, 1, 1, 1))


def train(
    net: Chain,
    batch_loss: Callable[[Random], Tensor],
    steps: int,
    seed: int,
    checkpoint: Path,
    again: bool,
) -> None:
    """Goes on from the checkpoint if there is one, to the weights of a run that never stopped.

    A net that is trained `again` is pruned from the start, and takes smaller steps.
    """
    net.to(memory_format=torch.channels_last)  # type: ignore[call-overload]
    net.train()
    groups = [
        {"params": [p for p in net.parameters() if p.dim() > 1], "weight_decay": WEIGHT_DECAY},
        {"params": [p for p in net.parameters() if p.dim() == 1], "weight_decay": 0},
    ]
    optimiser = torch.optim.AdamW(groups, betas=(0.9, 0.99), fused=True)
    rate, done, mean = LEARNING_RATE / (2.5 if again else 1), 0, 0.0
    if checkpoint.exists():
        done, weights, moments = torch.load(checkpoint)
        net.load_state_dict(weights)
        optimiser.load_state_dict(moments)
        print(f"going on from step {done} of {checkpoint}", file=sys.stderr)
    for step in range(done + 1, steps + 1):
        rng = Random(f"{seed} {step}")
        torch.manual_seed(rng.getrandbits(32))
        for group in optimiser.param_groups:
            group["lr"] = rate * min(step / 200, 1.3 * (1 - step / steps) + 0.003, 1)
        loss = batch_loss(rng)
        optimiser.zero_grad()
        torch.autograd.backward(loss)
        torch.nn.utils.clip_grad_norm_(net.parameters(), 5, foreach=True)
        optimiser.step()
        _prune(net, 1 if again else step / steps)
        mean += loss.item() / CHECKPOINT_STEPS
        if step % CHECKPOINT_STEPS == 0:
            print(f"step {step} of {steps}: loss {mean:.3f}", file=sys.stderr, flush=True)
            mean, unfinished = 0, checkpoint.with_suffix(".part")
            torch.save((step, net.state_dict(), optimiser.state_dict()), unfinished)
            unfinished.replace(checkpoint)
    net.eval()
