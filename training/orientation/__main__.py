"""Makes the weights that tell which way up a page lies, from folders of upright pages."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from random import Random

import numpy as np
import torch
from PIL import Image
from torch import Tensor
from torch.nn.functional import cross_entropy

from detector import scans
from detector.chain import Chain, Shape
from detector.descent import answers, train
from detector.forms import form
from detector.ink import INCH, rotated
from detector.lettering import Fonts

TILE, DPI = 48, 100
"""A page is seen through square tiles of so many pixels, at this resolution."""

TILES_A_PAGE, BATCH = 64, 256

HELD_BACK = 10
"""One page in so many is not learnt from, but rated."""


def _net() -> Chain:
    """Gives, for each 16 pixels of a tile, a logit for each number of quarter turns clockwise."""
    shapes = [
        Shape(1, 16, 4, stride=2),
        Shape(16, 24, 3, stride=2),
        Shape(24, 32, 3, stride=2),
        Shape(32, 48, 3, stride=2),
    ]
    return Chain(shapes, Shape(48, 4, 1))


def _tiles(rng: Random, page: Image.Image) -> Tensor:
    """Tiles around the edges of strokes, from the page at a slightly wrong size and angle."""
    scale = DPI / INCH * rng.uniform(0.75, 1.3)
    size = round(page.width * scale), round(page.height * scale * rng.uniform(0.9, 1.1))
    grey = np.pad(
        np.asarray(rotated(page.resize(size, Image.Resampling.BOX), rng.gauss(0, 1))), TILE
    )
    inked = grey > 64
    rows, columns = np.nonzero(inked[1:, 1:] & ~(inked[1:, :-1] & inked[:-1, 1:]))
    chosen = [rng.randrange(len(rows)) for _ in range(TILES_A_PAGE)] if len(rows) else []
    # The net must not learn that a tile's very middle is the top left edge of a stroke.
    corners = [
        (rows[i] - rng.randint(14, TILE - 14), columns[i] - rng.randint(14, TILE - 14))
        for i in chosen
    ]
    tiles = [grey[y : y + TILE, x : x + TILE] for y, x in corners]
    return torch.from_numpy(np.array(tiles, np.uint8).reshape(-1, TILE, TILE))


def _all_ways(tiles: Tensor) -> Tensor:
    """All tiles upright, then all after one quarter turn, and so on, as the net takes them."""
    return torch.cat([(tiles / 255).sqrt().rot90(-turns, (1, 2)) for turns in range(4)])


def _learn(net: Chain, tiles: Tensor, args: argparse.Namespace) -> None:
    turns = torch.arange(4).repeat_interleave(BATCH // 4)

    def loss(_: Random) -> Tensor:
        chosen = tiles[torch.randint(len(tiles), (BATCH // 4,))]
        level = 70 * torch.rand(len(chosen), 1, 1) ** 2
        darker = (chosen - level) * (0.3 * torch.randn(len(chosen), 1, 1)).exp()
        return cross_entropy(answers(net, _all_ways(darker.clamp(0, 255))).mean((2, 3)), turns)

    train(net, loss, args.steps, args.seed, args.out / "orientation.pt", pruned=0)


@torch.no_grad()
def _rate(net: Chain, pages: Sequence[Tensor]) -> None:
    right = 0
    for tiles in pages:
        odds = net(_all_ways(tiles)[:, None]).mean((2, 3)).softmax(1).view(4, -1, 4).sum(1)
        right += int((odds.argmax(1) == torch.arange(4)).sum())
    print(f"held back: {right} right of {len(pages)} pages in 4 ways")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m orientation", description=__doc__)
    parser.add_argument("scans", type=Path, nargs="+", help="folders of scans, a page to a file")
    parser.add_argument("--fonts", type=Path, default=Path("/usr/share/fonts"), metavar="DIR")
    parser.add_argument("--forms", type=int, default=400, help="how many pages to draw")
    parser.add_argument("--steps", type=int, default=6000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--out", type=Path, required=True, metavar="DIR")
    args = parser.parse_args()
    torch.set_num_threads(1)
    torch.manual_seed(args.seed)
    rng, net = Random(args.seed), _net()
    try:
        args.out.mkdir(parents=True, exist_ok=True)
        fonts = Fonts(args.fonts)
        pages = [_tiles(rng, scans.page(file).image) for file in scans.pictures(args.scans)]
    except (OSError, ValueError) as cause:
        sys.exit(str(cause))
    pages += [_tiles(rng, form(rng, fonts).image) for _ in range(args.forms)]
    held = [tiles for tiles in pages[::HELD_BACK] if len(tiles)]
    del pages[::HELD_BACK]
    _learn(net, torch.cat(pages), args)
    (args.out / "orientation.bin").write_bytes(net.to_bytes())
    _rate(net, held)


if __name__ == "__main__":
    main()
