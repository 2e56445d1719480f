"""The marks to learn from: real ones from a table, and drawn ones."""

import csv
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random

from PIL import Image

from detector import emblems, pen, scans
from detector.ink import INCH, rotated, wobbled
from detector.lettering import Fonts, lettered, words


@dataclass(frozen=True)
class Mark:
    """Pictures of one signer's signature, or of one stamp or logo."""

    pictures: Sequence[Image.Image]
    written: bool


def listed(table: Path, part: str) -> list[Mark]:
    """The marks of one part of a table. Rows of one `name` are one mark."""
    pictures: dict[tuple[str, bool], list[Image.Image]] = defaultdict(list)
    with table.open(encoding="utf-8-sig", newline="") as lines:
        for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE):
            if row["part"] == part:
                image = scans.read(table.parent / row["file"])
                if row["x"]:
                    x, y, width, height = (int(row[k]) for k in ("x", "y", "width", "height"))
                    image = image.crop((x, y, x + width, y + height))
                pictures[row["name"], row["kind"] == "signature"].append(_tight(image))
    return [Mark(own, written) for (_, written), own in pictures.items()]


def _tight(image: Image.Image) -> Image.Image:
    return image.crop(image.point(lambda v: v // 64).getbbox())


def turned(mark: Mark, degrees: float) -> Mark:
    """A stamp at another angle, which the net takes for another mark."""
    return Mark([_tight(rotated(picture, degrees)) for picture in mark.pictures], mark.written)


def drawn(rng: Random, fonts: Fonts, count: int) -> Iterator[Mark]:
    for _ in range(count):
        choice = rng.random()
        if choice < 0.45:
            yield Mark([_tight(pen.flourish(rng))], written=True)
        elif choice < 0.6:
            name = words(rng, rng.randint(1, 3)).title()
            line = lettered(name, rng.choice(fonts.hand + fonts.script), INCH * 0.35)
            yield Mark([_tight(wobbled(line, rng, 4))], written=True)
        elif choice < 0.8:
            yield Mark([_tight(rng.choice([emblems.logo, emblems.wheel])(rng, fonts))], False)
        else:
            stamp = rng.choice([emblems.seal, emblems.office_stamp, emblems.worded_stamp])
            angle = rng.choice([rng.gauss(0, 6), rng.uniform(0, 360)])
            yield turned(Mark([stamp(rng, fonts)], written=False), angle)


def scraps(rng: Random, pages: Sequence[Image.Image], count: int) -> list[Image.Image]:
    """Inked pieces of pages, about as large as marks are."""
    found: list[Image.Image] = []
    for _ in range(20 * count):
        page = rng.choice(pages)
        width = INCH * rng.uniform(0.8, 3)
        height = min(width * rng.uniform(0.2, 1), 1.5 * INCH)
        x, y = rng.uniform(0, page.width - width), rng.uniform(0, page.height - height)
        scrap = page.crop((x, y, x + width, y + height))
        if len(found) < count and sum(scrap.histogram()[128:]) > 0.03 * width * height:
            found.append(scrap)
    return found
