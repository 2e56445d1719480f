"""Makes the detector's weights from folders of scans and a table of their boxes."""

import argparse
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random

import torch
from PIL import Image

from . import scans
from .closeup import look_again, recalibrate
from .descent import train
from .forms import form
from .ink import FINE, KINDS, SIGNATURE, Ink, as_mark
from .learn import page_loss
from .lessons import Lessons, bilevel, compose
from .lettering import Fonts
from .net import CloseNet, Net
from .pages import Pages
from .patches import Patches
from .rate import calibrate, detect, is_hard, rate_found
from .reference import write_reference
from .scans import Scan

HELD_BACK = 10
"""One labelled page in so many is not learnt from. Those set the confident score."""


@dataclass(frozen=True)
class _Material:
    """The labelled scans, the same at the fine resolution, blank sheets, and patches for them."""

    scans: list[Scan]
    sheets: list[Ink]
    blank: list[Ink]
    patches: Patches


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m detector", description=__doc__)

    def folders(flag: str, text: str) -> None:
        parser.add_argument(flag, type=Path, nargs="+", default=[], metavar="DIR", help=text)

    parser.add_argument("scans", type=Path, nargs="+", help="folders of scans, a page to a file")
    parser.add_argument("--boxes", type=Path, required=True, help="kind file x y width height")
    parser.add_argument("--parts", type=Path, help="file part; only the part 'learn' is read")
    folders("--signatures", "pictures of one signature each")
    folders("--handwriting", "pages of handwriting, to cut notes from")
    folders("--paper", "pages with no mark, such as drawings")
    parser.add_argument("--fonts", type=Path, default=Path("/usr/share/fonts"), metavar="DIR")
    parser.add_argument("--steps", type=int, default=18_000, help="half as many follow")
    parser.add_argument("--patches", type=int, default=14_000, help="how many to draw")
    parser.add_argument(
        "--close-steps", type=int, default=6_000, help="as many follow, for the second look"
    )
    parser.add_argument("--first", type=Path, help="a detector.bin to keep as the first look")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--threads", type=int, default=1, help="others give other weights")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR")
    return parser.parse_args()


def _material(args: argparse.Namespace, fonts: Fonts, rng: Random) -> tuple[_Material, _Material]:
    """What is learnt from, and what is held back."""
    real = list(scans.labelled(args.scans, args.boxes, args.parts))
    held = real[::HELD_BACK]
    del real[::HELD_BACK]
    if not real:
        raise ValueError("there are too few labelled pages; give a few hundred")
    signatures = [as_mark(SIGNATURE, scans.read(f)).image for f in scans.pictures(args.signatures)]
    hands = [scans.page(file).image for file in scans.pictures(args.handwriting)]
    blank = [scans.page(file) for file in scans.pictures(args.paper)]
    blank += [form(rng, fonts) for _ in range(args.patches // 50 + 1)]
    spare = signatures[::HELD_BACK]
    del signatures[::HELD_BACK]

    def material(files: list[Scan], paper: list[Ink], signed: list[Image.Image]) -> _Material:
        sheets = [file.fine() for file in files]
        return _Material(files, sheets, paper, Patches(rng, fonts, sheets, signed, hands))

    return material(real, blank, signatures), material(
        held, [form(rng, fonts) for _ in held[::4]], spare
    )


def _train_first(
    net: Net, args: argparse.Namespace, learn: _Material, held: _Material, rng: Random
) -> None:
    pages = Pages(rng, learn.sheets, learn.blank, learn.patches, args.patches)
    new = Pages(rng, [], held.blank, held.patches, 10 * len(held.scans))
    composed = [new.page(rng, real=False) for _ in held.scans]
    loss = partial(page_loss, net, pages)
    train(net, loss, args.steps, args.seed, args.out / "first-round.pt", again=False)
    pages.harden(Random(args.seed), learn.patches, args.patches // 4, partial(is_hard, net))
    train(net, loss, args.steps // 2, -args.seed, args.out / "second-round.pt", again=True)
    calibrate(net, [sheet.scaled(1 / FINE, 1 / FINE) for sheet in held.sheets] + composed)


def _train_second(
    close: CloseNet, net: Net, args: argparse.Namespace, learn: _Material, rng: Random
) -> None:
    lessons = Lessons(net, rng)
    for scan, sheet in zip(learn.scans, learn.sheets, strict=True):
        lessons.add_scan(scan.original(), sheet)
    for _ in range(args.patches // 10):
        sheet = rng.choice(learn.blank if rng.random() < 0.7 else learn.sheets)
        lessons.add_composed(compose(sheet, learn.patches, rng))
    loss, steps = partial(lessons.loss, close), args.close_steps
    train(close, loss, steps, args.seed, args.out / "second-look.pt", again=False)
    train(close, loss, steps, -args.seed, args.out / "second-look-again.pt", again=True)


def _recalibrate(close: CloseNet, net: Net, learn: _Material, held: _Material) -> None:
    """Takes all labelled pages: those that are held back have too few mistakes to go by."""
    seen = [sheet.scaled(1 / FINE, 1 / FINE) for sheet in learn.sheets + held.sheets]
    found = [
        look_again(close, detect(net, page), scan.original().image, page)
        for scan, page in zip(learn.scans + held.scans, seen, strict=True)
    ]
    recalibrate(net, close, found, seen)


def _report(name: str, net: Net, close: CloseNet, pages: list[tuple[Ink, Ink]]) -> None:
    """Rates both looks on pages, each as it was scanned and at the fine resolution."""
    seen = [sheet.scaled(1 / FINE, 1 / FINE) for _, sheet in pages]
    first = [detect(net, page) for page in seen]
    both = [
        look_again(close, found, scan.image, page)
        for found, (scan, _), page in zip(first, pages, seen, strict=True)
    ]
    for looks, marks in ("one look", first), ("two looks", both):
        for kind, rating in zip(KINDS, rate_found(marks, seen), strict=True):
            missed, false = rating.mistakes()
            print(
                f"{name}, {looks}: {rating.marks} {kind}s, AP {rating.average_precision():.3f},"
                f" {missed} not confident, {false} false"
            )


def main() -> None:
    args = _arguments()
    torch.set_num_threads(args.threads)
    torch.set_flush_denormal(True)
    torch.manual_seed(args.seed)
    rng, net, close = Random(args.seed), Net(), CloseNet()
    try:
        args.out.mkdir(parents=True, exist_ok=True)
        if args.first:
            net.read(args.first)
        fonts = Fonts(args.fonts)
        learn, held = _material(args, fonts, rng)
    except KeyError as column:
        sys.exit(f"a table lacks the column {column}; its first line must name its columns")
    except (OSError, ValueError) as cause:
        sys.exit(str(cause))
    if not args.first:
        _train_first(net, args, learn, held, rng)
    _train_second(close, net, args, learn, rng)
    _recalibrate(close, net, learn, held)
    (args.out / "detector.bin").write_bytes(net.to_bytes())
    (args.out / "second-look.bin").write_bytes(close.to_bytes())
    write_reference(net, close, fonts, args.out)
    _report("held back", net, close, [(s.original(), s.fine()) for s in held.scans])
    composed = [compose(rng.choice(held.blank), held.patches, rng) for _ in held.scans]
    _report("composed", net, close, [(bilevel(page, rng), page) for page in composed])


if __name__ == "__main__":
    main()
