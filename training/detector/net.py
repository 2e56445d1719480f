"""The nets of the two looks."""

import torch
from torch import Tensor

from .chain import Chain, Shape
from .ink import KINDS

CELL = 16
"""The pixels on a side of the square for which the net gives one answer."""

VALUES = 5
"""A cell's outputs for each kind: the logit, the offset in cells from the cell's centre to the
mark's, across and down, and the logarithms of the mark's width and height in cells."""


def _shapes() -> list[Shape]:
    """Most weights lie where there are fewest cells, so that a page takes few products."""
    shapes = [
        Shape(1, 16, 6, stride=4),
        Shape(16, 24, 3, stride=2),
        Shape(24, 24, 3, skip=1),
        Shape(24, 64, 3, stride=2),
    ]
    for dilation in 1, 2, 3, 1, 4, 1:
        shapes += [Shape(64, 64, 3, dilation=dilation, depthwise=True), Shape(64, 64, 1, skip=2)]
    return shapes


class _InkNet(Chain):
    """Takes the share of ink in each pixel, and gives some planes of cells."""

    def __init__(self, shapes: list[Shape], planes: int) -> None:
        super().__init__(shapes, Shape(shapes[-1].outputs, planes, 1))
        with torch.no_grad():
            self.head.weight.mul_(0.1)

    def planes(self, ink: Tensor) -> Tensor:
        # The root lifts the faint grey of a fine pen.
        return super().forward(ink.sqrt())


class Net(_InkNet):
    """Looks at a whole page, and gives `VALUES` planes of cells for each kind."""

    def __init__(self) -> None:
        super().__init__(_shapes(), len(KINDS) * VALUES)
        with torch.no_grad():
            self.biases().copy_(torch.tensor([-5, 0, 0, 1.5, 0.7]))

    def biases(self) -> Tensor:
        """The last layer's biases, a row for each kind."""
        assert self.head.bias is not None
        return self.head.bias.view(len(KINDS), VALUES)

    def forward(self, ink: Tensor) -> Tensor:
        answers = self.planes(ink)
        return answers.reshape(len(ink), len(KINDS), VALUES, *answers.shape[2:])


class CloseNet(_InkNet):
    """Looks at a close-up of one place, and gives a logit for each kind: the mean of its cells'."""

    def __init__(self) -> None:
        shapes = [
            Shape(1, 8, 4, stride=2),
            Shape(8, 24, 3, stride=2),
            Shape(24, 32, 3, stride=2),
            Shape(32, 32, 3, skip=1),
            Shape(32, 64, 3, stride=2),
        ]
        for dilation in 1, 2:
            shapes += [Shape(64, 64, 3, 1, dilation, depthwise=True), Shape(64, 64, 1, skip=2)]
        super().__init__(shapes, len(KINDS))

    def forward(self, ink: Tensor) -> Tensor:
        return self.planes(ink).mean((2, 3))
