"""Writes a drawn page and what the net finds on it, to which a test holds the engine."""

from pathlib import Path
from random import Random

from .forms import form
from .ink import FINE, INCH, KINDS, PAGE_PIXELS, Ink, paper
from .lettering import Fonts
from .net import Net
from .patches import Patches
from .rate import detect


def write_reference(net: Net, fonts: Fonts, folder: Path) -> None:
    """The page has generated ink alone, and is a whole number of times the net's size."""
    rng = Random(0)
    patches = Patches(rng, fonts, [], [], [])
    page = Ink(paper(FINE * 440, FINE * PAGE_PIXELS))
    print_ = form(rng, fonts).image.crop((0, 0, 8 * INCH, 4 * INCH))
    for patch, x, y in [
        (patches.letterhead(), 0.7, 0.5),
        (Ink(print_), 0, 1.6),
        (patches.stamp(), 5, 6),
        (patches.note(), 0.7, 6.2),
        (patches.signing_place(signed=True), 0.7, 8.2),
        (patches.signature(), 5.5, 9),
    ]:
        page = page.under(patch, round(x * INCH), round(y * INCH))
    white = page.image.point(lambda v: 255 * (v < 96)).convert("1")
    white.save(folder / "drawn-page.png", optimize=True)
    seen = Ink(white.convert("L").point(lambda v: 255 - v).reduce(FINE))
    lines = ["kind\tleft\ttop\tright\tbottom\tscore"]
    for found in detect(net, seen):
        m = found.mark.scaled(FINE, FINE)
        sides = "\t".join(f"{side:.1f}" for side in (m.left, m.top, m.right, m.bottom))
        lines.append(f"{KINDS[m.kind]}\t{sides}\t{found.score:.4f}")
    (folder / "drawn-page.tsv").write_text("\n".join(lines) + "\n")
