"""Draws what a pen leaves: flourishes that are signatures, and ticks and rings that are not."""

import math
from random import Random

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from .ink import INCH, Ink, paper

type Stroke = NDArray[np.complex128]
"""The points of one line, as x + iy with y down, in any unit."""


def _spline(knots: list[complex]) -> Stroke:
    """The Catmull-Rom curve through the knots."""
    p = np.array([knots[0], *knots, knots[-1]])[:, None]
    a, b, c, d = p[:-3], p[1:-2], p[2:-1], p[3:]
    t = np.linspace(0, 1, 10)
    curve = 2 * b + (c - a) * t + (2 * a - 5 * b + 4 * c - d) * t**2 + (3 * (b - c) + d - a) * t**3
    return np.asarray(curve.ravel() / 2, np.complex128)


def _capital(rng: Random, x: float, size: float) -> list[complex]:
    """A few sweeps up and down."""
    return [
        complex(x + rng.uniform(-0.3, 0.6) * size, size * (rng.uniform(-0.3, 0.3) - (i % 2) * 0.8))
        for i in range(rng.randint(3, 7))
    ]


def _letters(rng: Random, x: float, count: int) -> list[complex]:
    """Humps and loops along a line, some of which reach above or below it."""
    knots = []
    step, fade = rng.uniform(0.3, 1), rng.uniform(0.8, 1)
    for i in range(count):
        height = rng.choice([0.8, 1, 1, 1.1, 1, 2.6, -2]) * rng.uniform(0.6, 1.2) * fade**i
        x += step * rng.uniform(0.6, 1.4)
        if rng.random() < 0.4:
            knots += [complex(x + 0.4, -0.6 * height), complex(x, -height)]
        knots += [complex(x - 0.1, -0.7 * height), complex(x + 0.3, rng.uniform(-0.2, 0.2))]
    return knots


def _loops(rng: Random, centre: complex, width: float, height: float, turns: float) -> Stroke:
    angle = np.linspace(0, 2 * math.pi * turns, 20 + int(40 * turns)) + rng.uniform(0, 7)
    drift = np.linspace(-1, 1, len(angle))
    ring = (width * np.cos(angle) + 1j * height * np.sin(angle)) * (1 + rng.uniform(0, 0.4) * drift)
    moved = ring * np.exp(1j * rng.uniform(-0.5, 0.2)) + drift * width * rng.uniform(0, 0.5)
    return np.asarray(centre + moved, np.complex128)


def flourish(rng: Random) -> Image.Image:
    """A signature with no letters that one could read."""
    strokes, x = [], 0.0
    for _ in range(rng.choice([1, 1, 1, 2, 2, 3])):
        knots = _capital(rng, x, rng.uniform(2, 5))
        knots += _letters(rng, max(k.real for k in knots) - rng.random(), rng.randint(0, 8))
        if rng.random() < 0.4:
            knots.append(knots[-1] + complex(rng.uniform(1, 5), rng.uniform(-2, 1)))
        strokes.append(_spline(knots))
        x = knots[-1].real + rng.uniform(0, 1.5)
    if rng.random() < 0.35:
        centre = complex(x * rng.uniform(0.1, 0.5), -1)
        size = max(x, 3) * rng.uniform(0.2, 0.6), rng.uniform(1, 3)
        strokes.append(_loops(rng, centre, *size, rng.uniform(0.8, 3)))
    if rng.random() < 0.45:
        ends = [x, -1, x + 2, x / 3][: rng.randint(2, 4)]
        strokes.append(_spline([complex(e + rng.gauss(0, 1), rng.uniform(-1.5, 2)) for e in ends]))
    slant = rng.uniform(-0.2, 0.9)
    return _drawn([s - slant * s.imag for s in strokes], rng, INCH * rng.uniform(0.8, 2))


def doodle(rng: Random) -> Image.Image:
    """A tick, a cross, a ring, a bracket or an underline."""

    def line(*knots: complex) -> Stroke:
        return _spline([k + complex(rng.gauss(0, 0.03), rng.gauss(0, 0.03)) for k in knots])

    strokes, inches = rng.choice(
        [
            ([line(0, 0.3 + 0.4j, 0.35 + 0.3j, 1 - 0.7j)], 0.35),
            ([line(0, 1 + 1j), line(1, 1j)], 0.3),
            ([_loops(rng, 0, 1, rng.uniform(0.2, 0.8), rng.uniform(1, 1.2))], 0.9),
            ([line(0.1, 0.1j, 0.9j, 0.1 + 1j)], 0.9),
            ([line(0, 1, 2, 3)], 1.8),
            ([line(0, 1 - 1j)], 1.0),
        ]
    )
    return _drawn(strokes, rng, INCH * inches * rng.uniform(0.6, 1.5))


def _drawn(strokes: list[Stroke], rng: Random, length: float) -> Image.Image:
    """The strokes with their longer side `length` fine pixels, from a pen of 0.15 to 0.6 mm."""
    points = np.concatenate(strokes)
    corner = complex(points.real.min(), points.imag.min())
    width, height = np.ptp(points.real), np.ptp(points.imag)
    scale = 2 * length / max(width, 1.3 * height)
    image = paper(width * scale + 16, height * scale + 16)
    pen = rng.choice([2, 3, 3, 4, 4, 5, 6, 7])
    for stroke in strokes:
        line = [(p.real + 8, p.imag + 8) for p in ((stroke - corner) * scale).tolist()]
        ImageDraw.Draw(image).line(line, 255, pen)
    return Ink(image).scaled(0.5, 0.5).image
