"""Lowers any loss, with the schedule that the small nets share."""

import sys
from collections.abc import Callable

import torch
from torch import Tensor, nn

LEARNING_RATE, WEIGHT_DECAY = 6e-3, 0.05
WARM_STEPS, REPORT_STEPS = 100, 250


def descend(net: nn.Module, steps: int, loss_of_a_batch: Callable[[], Tensor]) -> None:
    net.to(memory_format=torch.channels_last)  # type: ignore[call-overload]
    net.train()
    groups = [
        {"params": [p for p in net.parameters() if p.dim() > 1], "weight_decay": WEIGHT_DECAY},
        {"params": [p for p in net.parameters() if p.dim() == 1], "weight_decay": 0},
    ]
    optimiser, mean = torch.optim.AdamW(groups, betas=(0.9, 0.99), fused=True), 0.0
    for step in range(1, steps + 1):
        for group in optimiser.param_groups:
            group["lr"] = LEARNING_RATE * min(step / WARM_STEPS, 1.3 * (1 - step / steps), 1)
        loss = loss_of_a_batch()
        optimiser.zero_grad()
        torch.autograd.backward(loss)
        optimiser.step()
        mean += loss.item() / REPORT_STEPS
        if step % REPORT_STEPS == 0:
            print(f"step {step} of {steps}: loss {mean:.3f}", file=sys.stderr, flush=True)
            mean = 0
    net.eval()


def answers(net: nn.Module, pictures: Tensor) -> Tensor:
    """What a net makes of some pictures in training, at half precision where that is faster."""
    with torch.autocast("cpu", enabled=torch.cpu._is_avx512_bf16_supported()):
        out: Tensor = net(pictures[:, None].contiguous(memory_format=torch.channels_last))
    return out.float()
