"""Draws rubber stamps and logos."""

import math
from random import Random

from PIL import Image, ImageChops, ImageDraw

from .ink import INCH, paper, rotated
from .lettering import Fonts, alphabet, date, lettered, words


def _centre(image: Image.Image, part: Image.Image, x: float, y: float) -> None:
    image.paste(255, (round(x - part.width / 2), round(y - part.height / 2)), part)


def _lines(rng: Random, fonts: Fonts, count: int, pixels: float) -> Image.Image:
    face = rng.choice(fonts.bold + fonts.plain)
    lines = [words(rng, rng.randint(1, 2), alphabet(rng, face)).upper() for _ in range(count)]
    if count > 1 and rng.random() < 0.6:
        lines[1] = date(rng).upper()
    return lettered("\n".join(lines), face, pixels, "center")


def seal(rng: Random, fonts: Fonts) -> Image.Image:
    """A round or oval stamp with words along its rim."""
    radius = INCH * rng.uniform(0.55, 0.85)
    image = paper(2 * radius + 4, 2 * radius + 4)
    draw, face, centre = ImageDraw.Draw(image), rng.choice(fonts.print), radius + 2
    draw.circle((centre, centre), radius, None, 255, rng.randint(2, 5))
    if rng.random() < 0.5:
        radius -= 7
        draw.circle((centre, centre), radius, None, 255, 1)
    for _ in range(rng.choice([1, 1, 2])):
        pixels = radius * rng.uniform(0.13, 0.22)
        count = int(2 * math.pi * (radius - pixels) / (0.8 * pixels))
        for i, letter in enumerate(words(rng, count, alphabet(rng, face)).upper()[:count]):
            if letter.isalnum():
                angle, reach = 2 * math.pi * i / count, radius - 0.8 * pixels
                glyph = rotated(lettered(letter, face, pixels), -math.degrees(angle))
                x, y = centre + reach * math.sin(angle), centre - reach * math.cos(angle)
                _centre(image, glyph, x, y)
        radius -= 1.5 * pixels
        if rng.random() < 0.85:
            draw.circle((centre, centre), radius, None, 255, rng.randint(1, 3))
    middle = _lines(rng, fonts, rng.randint(1, 3), 24) if rng.random() < 0.7 else logo(rng, fonts)
    middle.thumbnail((1.6 * radius, 1.2 * radius))
    _centre(image, middle, centre, centre)
    return image if rng.random() < 0.8 else image.resize((image.width, image.height * 2 // 3))


def office_stamp(rng: Random, fonts: Fonts) -> Image.Image:
    """A few lines of capitals in a frame."""
    text = _lines(rng, fonts, rng.randint(1, 4), INCH * rng.uniform(0.12, 0.26))
    text.thumbnail((2.3 * INCH, 1.2 * INCH))
    margin = rng.randint(10, 28)
    image = paper(text.width + 2 * margin, text.height + 2 * margin)
    _centre(image, text, image.width / 2, image.height / 2)
    corner = rng.choice([0, 0, 8, 20])
    for inset in [0, 7][: rng.choice([1, 1, 2])]:
        frame = inset, inset, image.width - 1 - inset, image.height - 1 - inset
        ImageDraw.Draw(image).rounded_rectangle(frame, corner, None, 255, rng.randint(2, 5))
    return image


def worded_stamp(rng: Random, fonts: Fonts) -> Image.Image:
    """A few centred lines with no frame, which only their weight and tilt tell from print."""
    face = rng.choice(fonts.bold)
    lines = [words(rng, rng.randint(1, 3)).title() for _ in range(rng.randint(2, 4))]
    text = lettered("\n".join(lines), face, INCH * rng.uniform(0.12, 0.22), "center")
    text.thumbnail((2.2 * INCH, 1.1 * INCH))
    return rotated(text, rng.choice([-1, 1]) * rng.uniform(3, 16))


def wheel(rng: Random, fonts: Fonts) -> Image.Image:
    """A logo inside a ring of teeth, rays or petals."""
    side, count = 200, rng.randint(6, 24)
    image = paper(side, side)
    draw, dent, sharp = ImageDraw.Draw(image), rng.uniform(0.08, 0.3), rng.choice([1, 1, 9])
    points = []
    for i in range(360):
        angle = math.radians(i)
        reach = side / 2 * (1 - dent * (1 + math.tanh(sharp * math.sin(count * angle))) / 2)
        points.append((side / 2 + reach * math.sin(angle), side / 2 - reach * math.cos(angle)))
    draw.polygon(points, 255)
    hole = side / 2 * (1 - dent) * rng.uniform(0.6, 0.9)
    draw.circle((side / 2, side / 2), hole, 0)
    middle = logo(rng, fonts)
    middle.thumbnail((1.5 * hole, 1.5 * hole))
    _centre(image, middle, side / 2, side / 2)
    return image


def blot(rng: Random) -> Image.Image:
    """What a scanner makes of a punch hole, a copied one beside it, or a black corner."""
    radius = INCH * rng.uniform(0.09, 0.18)
    image = paper(6 * radius, 6 * radius)
    draw = ImageDraw.Draw(image)
    if rng.random() < 0.15:
        draw.polygon(
            [(0, 0), (rng.uniform(2, 6) * radius, 0), (0, rng.uniform(2, 6) * radius)], 255
        )
        return image.crop(image.getbbox())
    for fill in [255, rng.choice([0, None, None, 255]), None][: rng.choice([1, 1, 2, 3])]:
        centre = radius * rng.gauss(3, 0.35), radius * rng.gauss(3, 0.35)
        draw.circle(centre, radius * (0.9 if fill == 0 else 1), fill, 255, rng.randint(1, 4))
    return image.crop(image.getbbox())


def logo(rng: Random, fonts: Fonts) -> Image.Image:
    """Solid and hollow shapes, stripes and initials, each of which inverts what is under it."""
    side = 160
    image = paper(side, side)
    for depth in range(rng.randint(2, 4)):
        layer = paper(side, side)
        draw = ImageDraw.Draw(layer)
        radius = side / 2 * (rng.uniform(0.3, 0.85) if depth else 0.98)
        fill, width = rng.choice([255, 255, None]), rng.randint(4, 16)
        shape = rng.randrange(6 if depth else 3)
        if shape == 0:
            draw.circle((side / 2, side / 2), radius, fill, 255, width)
        elif shape in (1, 2):
            corners = rng.choice([3, 4, 4, 5, 6, 8]) * shape
            dent, start = (rng.uniform(0.4, 0.8) if shape == 2 else 1), rng.choice([0, 0.5])
            points = []
            for i in range(corners):
                angle, reach = 2 * math.pi * (i + start) / corners, radius * (dent if i % 2 else 1)
                points.append(
                    (side / 2 + reach * math.sin(angle), side / 2 - reach * math.cos(angle))
                )
            draw.polygon(points, fill, 255, width)
        elif shape == 3:
            wave, phase = rng.choice([0, 6, 12]), rng.uniform(0, 7)
            for y in range(rng.randint(10, 70), side - 20, 2 * width + 6):
                line = [(x, y + wave * math.sin(x / 14 + phase)) for x in range(20, side - 19, 4)]
                draw.line(line, 255, width)
        else:
            name = "".join(rng.choices("ABCDEFGHKLMNPRSTVW&", k=rng.randint(1, 3)))
            initials = lettered(name, rng.choice(fonts.bold + fonts.script), 110)
            initials.thumbnail((1.7 * radius, 1.7 * radius))
            _centre(layer, initials, side / 2, side / 2)
        changed = ImageChops.difference(image, layer)
        image = changed if changed.getbbox() else image
    return image.crop(image.getbbox())
