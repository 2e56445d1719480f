"""Made-up words in the machine's fonts."""

import re
from functools import lru_cache
from pathlib import Path
from random import Random

from PIL import Image, ImageDraw, ImageFont

from .ink import paper

PRINT_FONTS = re.compile(r"Liberation|DejaVuS|Nimbus|URW|P052|C059|GNUTypewriter")
HAND_FONTS = re.compile(r"dkg|Breip|femkeklaver|Rufscript|SteveHand|Delphine|Ecolier|Kristi")
SCRIPT_FONTS = re.compile(r"Z003|DancingScript|Kaushan")

LATIN = "eeeeaaaooiiittnnnsssrrhhlldcumwfgypbvk"
CYRILLIC = "ооооеееаааиинннттссрввлкмдпуяыгзбчйжш"


class Fonts:
    """The fonts under a folder: of print, of print that imitates a pen, and of handwriting."""

    def __init__(self, folder: Path) -> None:
        files = sorted(folder.rglob("*.[ot]tf"), key=lambda file: file.name)
        self.print, self.script, self.hand = (
            [f for f in files if names.match(f.name)]
            for names in (PRINT_FONTS, SCRIPT_FONTS, HAND_FONTS)
        )
        self.plain = [f for f in self.print if not re.search("Bold|Demi|It|Obl", f.name)]
        self.bold = [f for f in self.print if re.search("Bold|Demi", f.name)]
        if not (self.plain and self.bold and self.script and self.hand):
            raise ValueError(f"{folder} lacks fonts; install those that docs/detect.md names")


@lru_cache(maxsize=256)
def font(file: Path, pixels: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(file, pixels, layout_engine=ImageFont.Layout.BASIC)


def alphabet(rng: Random, file: Path) -> str:
    has_cyrillic = file.name.startswith(("Liberation", "DejaVu"))
    return CYRILLIC if has_cyrillic and rng.random() < 0.4 else LATIN


def words(rng: Random, count: int, letters: str = LATIN) -> str:
    def word() -> str:
        if rng.random() < 0.06:
            return str(rng.randrange(10 ** rng.randint(1, 7)))
        text = "".join(rng.choices(letters, k=rng.randint(2, 10)))
        return (text.title() if rng.random() < 0.2 else text) + rng.choice(["", "", "", "", ","])

    return " ".join(word() for _ in range(count))


def date(rng: Random) -> str:
    day, month, year = rng.randint(1, 31), rng.randint(1, 12), rng.randint(1960, 2030)
    name = words(rng, 1).title()[:4]
    return rng.choice(
        [f"{month}/{day}/{year % 100}", f"{day:02}.{month:02}.{year}", f"{day} {name} {year}"]
    )


def lettered(text: str, file: Path, pixels: float, align: str = "left") -> Image.Image:
    """Some lines of text, with no margin."""
    face = font(file, round(pixels))
    lines = text.split("\n")
    image = paper(max(map(face.getlength, lines)) + 2 * pixels, (2 * len(lines) + 1) * pixels)
    ImageDraw.Draw(image).text((pixels, pixels / 2), text, 255, face, align=align)
    return image.crop(image.getbbox())
