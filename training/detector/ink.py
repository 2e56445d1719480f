"""Grey pictures of ink with the boxes of their marks, and the ways to change them."""

import math
from dataclasses import dataclass
from random import Random

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageFilter

KINDS = ("signature", "stamp", "logo")
"""The kinds of mark, in the order of the net's outputs."""
SIGNATURE, STAMP, LOGO = range(len(KINDS))

PAGE_PIXELS = 576
"""The long side of a sheet of office paper, as the net sees it."""

FINE = 3
"""Ink is drawn and varied at this many times the net's resolution."""

INCH = FINE * PAGE_PIXELS / 11
"""The fine pixels in an inch of a letter."""

type Grey = NDArray[np.uint8]


@dataclass(frozen=True)
class Mark:
    """A box round a mark of one kind."""

    kind: int
    left: float
    top: float
    right: float
    bottom: float

    def moved(self, x: float, y: float) -> "Mark":
        return Mark(self.kind, self.left + x, self.top + y, self.right + x, self.bottom + y)

    def scaled(self, x: float, y: float) -> "Mark":
        return Mark(self.kind, self.left * x, self.top * y, self.right * x, self.bottom * y)

    def area(self) -> float:
        return (self.right - self.left) * (self.bottom - self.top)

    def shared_area(self, other: "Mark") -> float:
        across = min(self.right, other.right) - max(self.left, other.left)
        down = min(self.bottom, other.bottom) - max(self.top, other.top)
        return max(across, 0) * max(down, 0)

    def overlap(self, other: "Mark") -> float:
        """The intersection over the union."""
        shared = self.shared_area(other)
        return shared / (self.area() + other.area() - shared)


@dataclass(frozen=True)
class Ink:
    """A page or a patch: 0 is paper and 255 is ink.

    `labelled` has the kinds of which every mark is among `marks`.
    """

    image: Image.Image
    marks: tuple[Mark, ...] = ()
    labelled: frozenset[int] = frozenset(range(len(KINDS)))

    def scaled(self, across: float, down: float) -> "Ink":
        width, height = self.image.size
        size = max(round(width * across), 1), max(round(height * down), 1)
        method = Image.Resampling.BOX if across < 1 else Image.Resampling.BILINEAR
        marks = tuple(m.scaled(size[0] / width, size[1] / height) for m in self.marks)
        return Ink(self.image.resize(size, method), marks, self.labelled)

    def turned(self) -> "Ink":
        """A quarter turn anticlockwise."""
        width = self.image.width
        marks = tuple(
            Mark(m.kind, m.top, width - m.right, m.bottom, width - m.left) for m in self.marks
        )
        return Ink(self.image.transpose(Image.Transpose.ROTATE_90), marks, self.labelled)

    def under(self, patch: "Ink", x: int, y: int) -> "Ink":
        """This ink with a patch printed over it. The picture is changed in place."""
        box = x, y, x + patch.image.width, y + patch.image.height
        self.image.paste(ImageChops.screen(self.image.crop(box), patch.image), box)
        marks = self.marks + tuple(m.moved(x, y) for m in patch.marks)
        return Ink(self.image, marks, self.labelled)

    def trimmed(self) -> "Ink":
        box = self.image.getbbox() or (0, 0, 1, 1)
        return Ink(self.image.crop(box), tuple(m.moved(-box[0], -box[1]) for m in self.marks))


def paper(width: float, height: float) -> Image.Image:
    return Image.new("L", (math.ceil(width), math.ceil(height)))


def as_mark(kind: int, image: Image.Image) -> Ink:
    """A patch that is one mark, with no margin."""
    image = image.crop(image.point(lambda v: v // 64).getbbox())
    return Ink(image, (Mark(kind, 0, 0, *image.size),))


def rotated(image: Image.Image, degrees: float) -> Image.Image:
    return image.rotate(degrees, Image.Resampling.BILINEAR, expand=True)


def fitted(image: Image.Image, side: float, stretch: float = 1) -> Image.Image:
    """The picture at the area of a square of that side, made `stretch` times as wide."""
    scale = side / math.sqrt(image.width * image.height * stretch)
    return Ink(image).scaled(scale * stretch, scale).image


def reweighted(image: Image.Image, rng: Random) -> Image.Image:
    """The same strokes from a finer or a broader pen, or a lighter or a darker scan."""
    level = rng.uniform(50, 150)
    blurred = image.filter(ImageFilter.BoxBlur(rng.uniform(0.3, 1)))
    return blurred.point(lambda v: min(max(128 + 4 * (v - level), 0), 255))


def worn(image: Image.Image, rng: Random, most: float) -> Image.Image:
    """The picture with up to the share `most` of its ink lost, in specks and in patches."""
    noise = np.random.default_rng(rng.getrandbits(32))
    coarse = Image.fromarray(noise.integers(0, 256, (4, 6), np.uint8))
    loss = np.asarray(coarse.resize(image.size, Image.Resampling.BILINEAR)) / 128
    kept = noise.random(loss.shape, np.float32) > loss * rng.uniform(0, most)
    return Image.fromarray(np.asarray(image) * kept)


def pressed(image: Image.Image, rng: Random) -> Image.Image:
    """The picture as rubber prints it: with ragged edges, and heavier where the hand leant."""
    noise = np.random.default_rng(rng.getrandbits(32))

    def field(rows: int, columns: int) -> NDArray[np.float32]:
        values = Image.fromarray(noise.standard_normal((rows, columns), np.float32))
        return np.asarray(values.resize(image.size, Image.Resampling.BILINEAR))

    grain = rng.uniform(1.5, 3.5)
    ink = np.asarray(image.filter(ImageFilter.GaussianBlur(rng.uniform(0.7, 1.4))))
    level = rng.uniform(85, 140) + rng.uniform(10, 35) * field(2, 4)
    level += rng.uniform(20, 55) * field(int(image.height / grain), int(image.width / grain))
    return Image.fromarray(
        np.clip(128 + 4 * (ink - level.clip(35)), 0, 255).astype(np.uint8) * (ink > 0)
    )


def wobbled(image: Image.Image, rng: Random, pixels: float) -> Image.Image:
    """The picture with its columns raised and lowered, as a hand leaves the line."""
    margin = math.ceil(pixels)
    grey = np.pad(np.asarray(image), ((margin, margin), (0, 0)))
    knots = [rng.uniform(-pixels, pixels) for _ in range(2 + image.width // 25)]
    columns = np.arange(image.width)
    lift = np.interp(columns, np.linspace(0, image.width, len(knots)), knots).astype(int)
    rows = (np.arange(len(grey))[:, None] + lift).clip(0, len(grey) - 1)
    return Image.fromarray(grey[rows, columns])
