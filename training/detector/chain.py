"""A chain of convolutions, and the file of weights that the engine's `Network` reads."""

import struct
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import torch
from torch import Tensor, nn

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


def _convolution(s: Shape, bias: bool) -> nn.Conv2d:
    padding = (s.dilation * (s.kernel - 1) + 2 - s.stride) // 2
    groups = s.inputs if s.depthwise else 1
    return nn.Conv2d(s.inputs, s.outputs, s.kernel, s.stride, padding, s.dilation, groups, bias)


class Chain(nn.Module):
    """Each layer but the last is followed by a batch norm and a ReLU, unless it is depthwise."""

    def __init__(self, shapes: Sequence[Shape], last: Shape) -> None:
        super().__init__()
        self.shapes, self.last = shapes, last
        self.convolutions = [_convolution(s, bias=False) for s in shapes]
        self.norms = {i: nn.BatchNorm2d(s.outputs) for i, s in enumerate(shapes) if not s.depthwise}
        self.head = _convolution(last, bias=True)
        self.layers = nn.ModuleList([*self.convolutions, *self.norms.values()])
        with torch.no_grad():
            for i, norm in self.norms.items():
                norm.weight.fill_(0.3 if shapes[i].skip else 1)

    def forward(self, pictures: Tensor) -> Tensor:
        planes = [pictures]
        for i, shape in enumerate(self.shapes):
            out = self.convolutions[i](planes[-1])
            if not shape.depthwise:
                out = self.norms[i](out)
                out = (out + planes[-shape.skip] if shape.skip else out).relu_()
            planes.append(out)
        answers: Tensor = self.head(planes[-1])
        return answers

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
        assert self.head.bias is not None
        return data + _layer(self.last, False, self.head.weight, self.head.bias)

    @torch.no_grad()
    def read(self, file: Path) -> None:
        """Takes the weights that `to_bytes` gave for the same shapes, to be run as they are."""
        data = file.read_bytes()
        if len(data) != len(self.to_bytes()) or not data.startswith(MAGIC):
            raise ValueError(f"{file} has no weights of this net; give a detector.bin")
        numbers, at = torch.tensor(struct.unpack(f">{len(data) // 4}f", data)), 3
        for i, convolution in enumerate([*self.convolutions, self.head]):
            weights = convolution.weight
            sizes = [8, weights.numel(), len(weights)]
            _, values, biases = torch.split(numbers[at : at + sum(sizes)], sizes)
            at += sum(sizes)
            weights.copy_(values.view_as(weights))
            if norm := self.norms.get(i):
                norm.reset_parameters()
                norm.weight.fill_((1 + norm.eps) ** 0.5)
                norm.bias.copy_(biases)
            elif convolution.bias is not None:
                convolution.bias.copy_(biases)
        self.eval()


def _layer(s: Shape, relu: bool, weights: Tensor, biases: Tensor) -> bytes:
    fields = s.inputs, s.outputs, s.kernel, s.stride, s.dilation, s.depthwise, s.skip, relu
    numbers = weights.flatten().tolist() + biases.flatten().tolist()
    return struct.pack(f">8i{len(numbers)}f", *fields, *numbers)
