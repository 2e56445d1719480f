"""The net, and the file of weights that the engine's `Network` reads."""

import struct
from dataclasses import dataclass

import torch
from torch import Tensor, nn

from .ink import KINDS

CELL = 16
"""The pixels on a side of the square for which the net gives one answer."""

VALUES = 5
"""A cell's outputs for each kind: the logit, the offset in cells from the cell's centre to the
mark's, across and down, and the logarithms of the mark's width and height in cells."""

MAGIC, VERSION = b"FXNN", 1


@dataclass(frozen=True)
class Shape:
    """A convolution. `skip` adds the input of the layer so many back, this one being 1."""

    inputs: int
    outputs: int
    kernel: int
    stride: int = 1
    dilation: int = 1
    depthwise: bool = False
    skip: int = 0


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


def _convolution(s: Shape, bias: bool) -> nn.Conv2d:
    padding = (s.dilation * (s.kernel - 1) + 2 - s.stride) // 2
    groups = s.inputs if s.depthwise else 1
    return nn.Conv2d(s.inputs, s.outputs, s.kernel, s.stride, padding, s.dilation, groups, bias)


class Net(nn.Module):
    """Takes the share of ink in each pixel, and gives `VALUES` planes of cells for each kind.

    Each layer but the last is followed by a ReLU, unless it is depthwise.
    """

    def __init__(self) -> None:
        super().__init__()
        self.shapes = _shapes()
        self.last = Shape(self.shapes[-1].outputs, len(KINDS) * VALUES, 1)
        self.convolutions = [_convolution(s, bias=False) for s in self.shapes]
        self.norms = {
            i: nn.BatchNorm2d(s.outputs) for i, s in enumerate(self.shapes) if not s.depthwise
        }
        self.head = _convolution(self.last, bias=True)
        self.layers = nn.ModuleList([*self.convolutions, *self.norms.values()])
        with torch.no_grad():
            self.head.weight.mul_(0.1)
            self.biases().copy_(torch.tensor([-5, 0, 0, 1.5, 0.7]))
            for i, norm in self.norms.items():
                norm.weight.fill_(0.3 if self.shapes[i].skip else 1)

    def biases(self) -> Tensor:
        """The last layer's biases, a row for each kind."""
        assert self.head.bias is not None
        return self.head.bias.view(len(KINDS), VALUES)

    def forward(self, ink: Tensor) -> Tensor:
        # The root lifts the faint grey of a fine pen.
        planes = [ink.sqrt()]
        for i, shape in enumerate(self.shapes):
            out = self.convolutions[i](planes[-1])
            if not shape.depthwise:
                out = self.norms[i](out)
                out = (out + planes[-shape.skip] if shape.skip else out).relu_()
            planes.append(out)
        answers: Tensor = self.head(planes[-1])
        return answers.reshape(len(ink), len(KINDS), VALUES, *answers.shape[2:])

    @torch.no_grad()
    def to_bytes(self) -> bytes:
        """The weights, with each batch norm folded into its convolution."""
        data = MAGIC + struct.pack(">2i", VERSION, len(self.shapes) + 1)
        for i, shape in enumerate(self.shapes):
            weights: Tensor = self.convolutions[i].weight
            biases = torch.zeros(shape.outputs)
            if norm := self.norms.get(i):
                assert norm.running_var is not None and norm.running_mean is not None
                scale = norm.weight / (norm.running_var + norm.eps).sqrt()
                weights = weights * scale.view(-1, 1, 1, 1)
                biases = norm.bias - norm.running_mean * scale
            data += _layer(shape, not shape.depthwise, weights, biases)
        return data + _layer(self.last, False, self.head.weight, self.biases())


def _layer(s: Shape, relu: bool, weights: Tensor, biases: Tensor) -> bytes:
    fields = s.inputs, s.outputs, s.kernel, s.stride, s.dilation, s.depthwise, s.skip, relu
    numbers = weights.flatten().tolist() + biases.flatten().tolist()
    return struct.pack(f">8i{len(numbers)}f", *fields, *numbers)
