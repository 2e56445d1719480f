"""The loop that lowers a loss, for all the nets."""

import sys
from collections.abc import Callable
from pathlib import Path
from random import Random

import torch
from torch import Tensor

from .chain import Chain

LEARNING_RATE, WEIGHT_DECAY = 6e-3, 0.05

CHECKPOINT_STEPS = 500

PRUNED = 0.55
"""The share of each output's weights that end as zero. The engine spends no time on those."""


@torch.no_grad()
def _prune(net: Chain, final: float, progress: float) -> None:
    """Zeroes the smallest weights, more of them as training goes on (Zhu and Gupta, 2017)."""
    share = final * (1 - (1 - min(max(2 * progress - 0.3, 0), 1)) ** 3)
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
    again: bool = False,
    pruned: float = PRUNED,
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
        _prune(net, pruned, 1 if again else step / steps)
        mean += loss.item() / CHECKPOINT_STEPS
        if step % CHECKPOINT_STEPS == 0:
            print(f"step {step} of {steps}: loss {mean:.3f}", file=sys.stderr, flush=True)
            mean, unfinished = 0, checkpoint.with_suffix(".part")
            torch.save((step, net.state_dict(), optimiser.state_dict()), unfinished)
            unfinished.replace(checkpoint)
    net.eval()


def answers(net: Chain, pictures: Tensor) -> Tensor:
    """What a net makes of some pictures in training, at half precision where that is faster."""
    with torch.autocast("cpu", enabled=torch.cpu._is_avx512_bf16_supported()):
        out: Tensor = net(pictures[:, None].contiguous(memory_format=torch.channels_last))
    return out.float()
