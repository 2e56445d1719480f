"""Makes the weights that turn a mark into a vector, from a table of pictures of marks."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from random import Random

import torch
from PIL import Image
from torch import Tensor
from torch.nn.functional import cross_entropy

from detector import pen, scans
from detector.chain import Chain
from detector.descent import answers, train
from detector.forms import form
from detector.lettering import Fonts

from . import marks
from .marks import Mark
from .net import HEIGHT, WIDTH, levelled, net, unit
from .views import Views, stretched

REPEATED, SINGLE, DRAWN = 56, 24, 48
"""A batch's marks: real ones of several pictures, real ones of one, and drawn ones or print."""

TEMPERATURE = 0.1


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m vectors", description=__doc__)
    parser.add_argument("marks", type=Path, help="name kind part file x y width height")
    parser.add_argument("--paper", type=Path, nargs="+", default=[], metavar="DIR", help="print")
    parser.add_argument("--fonts", type=Path, default=Path("/usr/share/fonts"), metavar="DIR")
    parser.add_argument("--steps", type=int, default=5000)
    parser.add_argument("--drawn", type=int, default=8000, help="how many marks to draw")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--out", type=Path, required=True, metavar="DIR")
    return parser.parse_args()


def _learn(model: Chain, real: Sequence[Mark], args: argparse.Namespace) -> None:
    rng, fonts = Random(args.seed), Fonts(args.fonts)
    pages = [scans.page(file).image for file in scans.pictures(args.paper)]
    scraps = marks.scraps(rng, pages + [form(rng, fonts).image for _ in range(40)], 2000)
    repeated = [mark for mark in real if len(mark.pictures) > 1]
    single = [mark for mark in real if len(mark.pictures) == 1]
    single += [marks.turned(m, rng.uniform(15, 165)) for m in single if not m.written]
    drawn = [*marks.drawn(rng, fonts, args.drawn), *(Mark([s], False) for s in scraps[::2])]
    views, first, groups = Views(repeated + single + drawn, scraps), 0, []
    # A real mark that is flipped is another mark, with real differences between its pictures.
    for group, flips, count in (repeated, 4, REPEATED), (single, 2, SINGLE), (drawn, 1, DRAWN):
        choices = [(first + i, flip) for i in range(len(group)) for flip in range(flips)]
        groups.append((choices, min(count, len(choices))))
        first += len(group)

    def loss(rng: Random) -> Tensor:
        """Each view must pick the other of its pair from the batch (Chen and others, 2020)."""
        chosen = [one for choices, count in groups for one in rng.sample(choices, count)]
        vectors = unit(answers(model, levelled(views.pairs(rng, chosen))))
        logits = (vectors @ vectors.T / TEMPERATURE).fill_diagonal_(-torch.inf)
        return cross_entropy(logits, torch.arange(len(vectors)).roll(len(chosen)))

    train(model, loss, args.steps, args.seed, args.out / "vectors.pt", pruned=0)


@torch.no_grad()
def _vectors(model: Chain, pictures: Sequence[Image.Image]) -> Tensor:
    return unit(model(levelled(stretched(pictures) / 255)[:, None]))


def _rate(model: Chain, rated: Sequence[Mark], others: Sequence[Mark]) -> None:
    """Each picture of a rated mark looks for the mark's others among all pictures."""
    every = [*rated, *others]
    vectors = _vectors(model, [picture for mark in every for picture in mark.pictures])
    owners = torch.tensor([i for i, mark in enumerate(every) for _ in mark.pictures])
    order = (vectors @ vectors.T).fill_diagonal_(-2).argsort(1, descending=True)[:, :-1]
    right = owners[order] == owners[:, None]
    precision = right.cumsum(1) / torch.arange(1, len(owners))
    average = (precision * right).sum(1) / right.sum(1)
    for written, kind in (True, "signatures"), (False, "stamps and logos"):
        own = [i for i, m in enumerate(rated) if m.written == written and len(m.pictures) > 1]
        mean = average[torch.isin(owners, torch.tensor(own))].mean()
        print(f"{len(own)} {kind} among {len(owners)} pictures: mAP {mean:.3f}")


def _write_reference(model: Chain, folder: Path) -> None:
    """A drawn mark and its vector, to which a test holds the engine."""
    ink = pen.flourish(Random(0)).resize((3 * WIDTH, 3 * HEIGHT)).point(lambda v: 255 * (v > 96))
    ink.point(lambda v: 255 - v).convert("1").save(folder / "drawn-mark.png", optimize=True)
    numbers = _vectors(model, [ink])[0].tolist()
    (folder / "drawn-mark.txt").write_text("".join(f"{number:.4f}\n" for number in numbers))


def main() -> None:
    args = _arguments()
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(args.seed)
    model = net()
    try:
        args.out.mkdir(parents=True, exist_ok=True)
        real, rated = marks.listed(args.marks, "learn"), marks.listed(args.marks, "rate")
        _learn(model, real, args)
    except KeyError as column:
        sys.exit(f"{args.marks} lacks the column {column}; its first line must name its columns")
    except (OSError, ValueError) as cause:
        sys.exit(str(cause))
    (args.out / "vectors.bin").write_bytes(model.to_bytes())
    _write_reference(model, args.out)
    if rated:
        _rate(model, rated, real)


if __name__ == "__main__":
    main()
