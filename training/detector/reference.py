"""Writes a drawn page and what the nets find on it, to which a test holds the engine."""

from pathlib import Path
from random import Random

from .closeup import look_again, rescored
from .forms import form
from .ink import FINE, INCH, KINDS, PAGE_PIXELS, Ink, Mark, paper
from .lettering import Fonts
from .net import CloseNet, Net
from .patches import Patches
from .rate import Found, detect


def write_reference(net: Net, close: CloseNet, fonts: Fonts, folder: Path) -> None:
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
    scan = white.convert("L").point(lambda v: 255 - v)
    seen = Ink(scan.reduce(FINE))
    found = detect(net, seen)
    _write(look_again(close, found, scan, seen), folder / "drawn-page.tsv")
    # Each box, and the same on its side, as if the first net had been unsure of it.
    boxes = [
        Mark(m.kind, *map(round, (m.left, m.top, m.right, m.bottom)))
        for m in (f.mark for f in found)
    ]
    boxes += [
        Mark(m.kind, m.left, m.top, m.left + m.bottom - m.top, m.top + m.right - m.left)
        for m in boxes
    ]
    _write(
        [rescored(close, Found(m, 0.4), scan, seen) for m in boxes],
        folder / "drawn-page.second.tsv",
    )


def _write(marks: list[Found], file: Path) -> None:
    lines = ["kind\tleft\ttop\tright\tbottom\tscore"]
    for found in marks:
        m = found.mark.scaled(FINE, FINE)
        sides = "\t".join(f"{side:.1f}" for side in (m.left, m.top, m.right, m.bottom))
        lines.append(f"{KINDS[m.kind]}\t{sides}\t{found.score:.4f}")
    file.write_text("\n".join(lines) + "\n")
