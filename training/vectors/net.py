"""The net, and what the engine's `MarkVectors` does before and after it."""

from torch import Tensor
from torch.nn.functional import normalize

from detector.chain import Chain, Shape

WIDTH, HEIGHT = 128, 64
"""The pixels to which a mark's box is stretched."""

LEAST_INK = 0.02
"""Added to a picture's mean before it is divided by that, so that specks stay faint."""


def net() -> Chain:
    """Gives 32 numbers for the left half of a mark and 32 for the right."""
    shapes = [
        Shape(1, 16, 4, stride=2),
        Shape(16, 32, 3, stride=2),
        Shape(32, 48, 3, stride=2),
        Shape(48, 64, 3, stride=2),
        Shape(64, 64, 3, skip=1),
    ]
    return Chain(shapes, Shape(64, 32, 4, stride=4))


def levelled(ink: Tensor) -> Tensor:
    """Makes the pictures of a fine pen and of a broad one about equally dark."""
    root = ink.sqrt()
    return root / (root.mean((1, 2), keepdim=True) + LEAST_INK).sqrt()


def unit(answers: Tensor) -> Tensor:
    return normalize(answers.flatten(1))
