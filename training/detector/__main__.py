"""Makes the detector's weights from folders of scans and a table of their boxes."""

import argparse
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random

import torch

from . import scans
from .forms import form
from .ink import FINE, KINDS, SIGNATURE, Ink, as_mark
from .learn import train
from .lettering import Fonts
from .net import Net
from .pages import Pages
from .patches import Patches
from .rate import calibrate, is_hard, rate
from .reference import write_reference

HELD_BACK = 10
"""One labelled page in so many is not learnt from. Those set the confident score."""


@dataclass(frozen=True)
class _Material:
    """The pages and patches to learn from, and the real and composed pages to be rated on."""

    pages: Pages
    patches: Patches
    held: list[Ink]
    composed: list[Ink]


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
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--threads", type=int, default=1, help="others give other weights")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR")
    return parser.parse_args()


def _material(args: argparse.Namespace, fonts: Fonts) -> _Material:
    rng = Random(args.seed)
    real = list(scans.labelled_pages(args.scans, args.boxes, args.parts))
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
    patches = Patches(rng, fonts, real, signatures, hands)
    pages = Pages(rng, real, blank, patches, args.patches)
    forms = [form(rng, fonts) for _ in held[::4]]
    new = Pages(rng, [], forms, Patches(rng, fonts, held, spare, hands), 10 * len(held))
    composed = [new.page(rng, real=False) for _ in held]
    return _Material(pages, patches, [page.scaled(1 / FINE, 1 / FINE) for page in held], composed)


def main() -> None:
    args = _arguments()
    torch.set_num_threads(args.threads)
    torch.set_flush_denormal(True)
    torch.manual_seed(args.seed)
    try:
        args.out.mkdir(parents=True, exist_ok=True)
        fonts = Fonts(args.fonts)
        material = _material(args, fonts)
    except KeyError as column:
        sys.exit(f"a table lacks the column {column}; its first line must name its columns")
    except (OSError, ValueError) as cause:
        sys.exit(str(cause))
    net = Net()
    pages, held, composed = material.pages, material.held, material.composed
    train(net, pages, args.steps, args.seed, args.out / "first-round.pt", again=False)
    pages.harden(Random(args.seed), material.patches, args.patches // 4, partial(is_hard, net))
    train(net, pages, args.steps // 2, -args.seed, args.out / "second-round.pt", again=True)
    calibrate(net, held + composed)
    (args.out / "detector.bin").write_bytes(net.to_bytes())
    write_reference(net, fonts, args.out)
    for name, rated in ("held back", held), ("composed", composed):
        for kind, rating in zip(KINDS, rate(net, rated), strict=True):
            print(f"{name}: {rating.marks} {kind}s, AP {rating.average_precision():.3f}")


if __name__ == "__main__":
    main()
