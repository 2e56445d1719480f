"""Draws pages of print that have no mark: contracts, letters, forms and tables."""

from random import Random

from PIL import Image, ImageDraw

from .ink import INCH, Ink, paper, reweighted, worn
from .lettering import Fonts, alphabet, date, font, words


class _Page:
    """A sheet that is filled from the top down, in one size of type."""

    def __init__(self, rng: Random, fonts: Fonts) -> None:
        self.rng, self.fonts = rng, fonts
        self.image = paper(INCH * rng.uniform(7.7, 8.5), INCH * 11)
        self.draw = ImageDraw.Draw(self.image)
        self.face = rng.choice(fonts.plain)
        self.letters = alphabet(rng, self.face)
        self.size = round(INCH * rng.uniform(8, 13) / 72)
        self.pitch = self.size * rng.uniform(1.1, 1.6)
        self.left = INCH * rng.uniform(0.5, 1.2)
        self.width = self.image.width - self.left - INCH * rng.uniform(0.4, 1.1)
        self.y = INCH * rng.uniform(0.4, 1.2)

    def write(self, x: float, width: float, text: str = "") -> float:
        """Writes on the present line as much as fits, and returns where that ends."""
        face = font(self.face, self.size)
        text = text or words(self.rng, 2 + int(width / self.size / 2.5), self.letters)
        text = text[: max(int(len(text) * width / face.getlength(text)), 1)]
        self.draw.text((x, self.y), text, 255, face)
        return x + face.getlength(text)

    def rule(self, left: float, right: float) -> None:
        y = self.y + self.size
        self.draw.line((left, y, right, y), 255, self.rng.randint(1, 2))

    def heading(self) -> None:
        face = font(self.rng.choice(self.fonts.bold), round(self.size * self.rng.uniform(1, 1.9)))
        text = words(self.rng, self.rng.randint(1, 4))
        text = text.upper() if self.rng.random() < 0.6 else text.title()
        x = self.left + self.rng.choice([0, 0.5]) * max(self.width - face.getlength(text), 0)
        self.draw.text((x, self.y), text, 255, face)
        self.y += 2 * face.size

    def paragraph(self) -> None:
        for left in range(self.rng.randint(1, 8), 0, -1):
            self.write(self.left, self.width * (1 if left > 1 else self.rng.uniform(0.1, 1)))
            self.y += self.pitch

    def parties(self) -> None:
        for _ in range(self.rng.randint(2, 8)):
            for x in self.left, self.left + self.width / 2:
                self.write(x, self.width * self.rng.uniform(0.12, 0.45))
            self.y += self.pitch

    def fields(self) -> None:
        columns, boxed = self.rng.randint(1, 3), self.rng.random() < 0.3
        for _ in range(self.rng.randint(1, 5)):
            for column in range(columns):
                x = self.left + self.width * column / columns
                end = self.write(x, self.size * self.rng.uniform(2, 7)) + 8
                right = max(x + self.width / columns - 20, end)
                if boxed:
                    self.draw.rectangle((end, self.y - 6, right, self.y + self.pitch), None, 255, 2)
                else:
                    self.rule(end, right)
            self.y += 2 * self.pitch

    def table(self) -> None:
        cuts = sorted(self.rng.sample(range(1, 10), self.rng.randint(1, 5)))
        edges = [self.left + self.width * cut / 10 for cut in [0, *cuts, 10]]
        height, pen = self.pitch * self.rng.uniform(1.1, 2.5), self.rng.randint(1, 3)
        for _ in range(self.rng.randint(2, 7)):
            for left, right in zip(edges, edges[1:], strict=False):  # noqa: RUF007
                self.draw.rectangle((left, self.y - 3, right, self.y - 3 + height), None, 255, pen)
                if self.rng.random() < 0.7:
                    text = self.rng.choice(["", "", date(self.rng)])
                    self.write(left + 8, (right - left - 16) * self.rng.uniform(0.3, 1), text)
            self.y += height

    def bar_code(self) -> None:
        """Bars, or a square of modules."""
        rows = self.rng.choice([1, 25])
        noise = Image.frombytes("L", (25 if rows > 1 else 80, rows), self.rng.randbytes(2000))
        size = (125, 125) if rows > 1 else (320, 70)
        code = noise.point(lambda v: 255 * (v > 127)).resize(size, Image.Resampling.NEAREST)
        self.image.paste(code, (round(self.left + self.rng.random() * 700), round(self.y)))
        self.y += size[1]

    def gap(self) -> None:
        self.y += INCH * self.rng.uniform(0.5, 1.5)


def form(rng: Random, fonts: Fonts) -> Ink:
    """A sheet at the fine resolution, scanned well or badly."""
    page = _Page(rng, fonts)
    parts = [page.heading, page.paragraph, page.parties, page.fields, page.table, page.gap]
    end = INCH * rng.uniform(5, 9.5)
    while page.y < end:
        rng.choices([*parts, page.bar_code], [3, 5, 2, 2, 1.5, 3, 0.25])[0]()
        page.y += page.pitch * rng.uniform(0.3, 1.5)
    for _ in range(rng.choice([0, 0, 30, 600])):
        spot = rng.uniform(0, page.image.width), rng.uniform(0, page.image.height)
        page.draw.circle(spot, rng.expovariate(1), 255)
    image = reweighted(page.image, rng) if rng.random() < 0.6 else page.image
    image = worn(image, rng, 0.5) if rng.random() < 0.2 else image
    return Ink(image.rotate(rng.gauss(0, 0.7), Image.Resampling.BILINEAR))
