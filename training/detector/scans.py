"""Reads scans and the table of their boxes."""

import csv
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageOps

from .ink import FINE, KINDS, PAGE_PIXELS, Ink, Mark

SUFFIXES = {".tif", ".tiff", ".png", ".jpg", ".jpeg", ".pbm"}


def pictures(folders: Sequence[Path]) -> list[Path]:
    return [
        f for folder in folders for f in sorted(folder.iterdir()) if f.suffix.lower() in SUFFIXES
    ]


def read(file: Path) -> Image.Image:
    """A file's first page, as ink."""
    with Image.open(file) as image:
        return ImageOps.invert(image.convert("L"))


@dataclass(frozen=True)
class Scan:
    """A file of one page, with the boxes of all its marks of the `labelled` kinds."""

    file: Path
    marks: tuple[Mark, ...] = ()
    labelled: frozenset[int] = frozenset(range(len(KINDS)))

    def original(self) -> Ink:
        """The sheet in the file's own pixels."""
        return Ink(read(self.file), self.marks, self.labelled)

    def fine(self, original: Ink | None = None) -> Ink:
        """The sheet at the fine resolution, with square pixels."""
        with Image.open(self.file) as image:
            across, down = (float(dpi) or 1 for dpi in image.info.get("dpi", (1, 1)))
            dpi = FINE * PAGE_PIXELS / max(image.width / across, image.height / down)
        return (original or self.original()).scaled(dpi / across, dpi / down)


def page(file: Path) -> Ink:
    """A sheet with no marks, at the fine resolution."""
    return Scan(file).fine()


def labelled(folders: Sequence[Path], boxes: Path, parts: Path | None) -> Iterator[Scan]:
    """The pages to learn from. A folder counts as labelled for the kinds that it has boxes of."""
    marks: dict[str, list[Mark]] = defaultdict(list)
    for row in _rows(boxes):
        if row["kind"] not in KINDS:
            raise ValueError(f"{boxes}: '{row['kind']}' is no kind; use {', '.join(KINDS)}")
        x, y, width, height = (int(row[name]) for name in ("x", "y", "width", "height"))
        marks[row["file"]].append(Mark(KINDS.index(row["kind"]), x, y, x + width, y + height))
    wanted = {row["file"] for row in _rows(parts) if row["part"] == "learn"} if parts else None
    for folder in folders:
        files = [f for f in pictures([folder]) if wanted is None or f.name in wanted]
        kinds = frozenset(mark.kind for f in files for mark in marks[f.name])
        if not kinds:
            raise ValueError(f"{folder}: {boxes} has no box on its scans; give it as --paper")
        for file in files:
            yield Scan(file, tuple(marks[file.name]), kinds)


def _rows(table: Path) -> list[dict[str, str]]:
    with table.open(encoding="utf-8-sig", newline="") as lines:
        return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))
