"""Makes the patches that are laid on pages: marks, and what is easily taken for one."""

from collections.abc import Sequence
from random import Random

from PIL import Image, ImageDraw, ImageOps

from . import emblems, pen
from .ink import (
    INCH,
    KINDS,
    LOGO,
    SIGNATURE,
    STAMP,
    Ink,
    as_mark,
    fitted,
    paper,
    pressed,
    reweighted,
    rotated,
    wobbled,
    worn,
)
from .lettering import Fonts, alphabet, date, lettered, words


class Patches:
    """Draws patches at the fine resolution, from real ink and from generated ink."""

    def __init__(
        self,
        rng: Random,
        fonts: Fonts,
        pages: Sequence[Ink],
        signatures: Sequence[Image.Image],
        handwriting: Sequence[Image.Image],
    ) -> None:
        self.rng, self.fonts = rng, fonts
        self.signatures, self.handwriting = signatures, handwriting
        self.cut: list[list[Image.Image]] = [[] for _ in KINDS]
        for page in pages:
            for m in page.marks:
                self.cut[m.kind].append(page.image.crop((m.left, m.top, m.right, m.bottom)))

    def _either(self, share: float, real: Sequence[Image.Image]) -> Image.Image | None:
        return self.rng.choice(real) if real and self.rng.random() < share else None

    def signature(self) -> Ink:
        rng = self.rng
        if image := self._either(0.15, self.cut[SIGNATURE]):
            return as_mark(SIGNATURE, rotated(image, rng.gauss(0, 2)))
        if image := self._either(0.55, self.signatures):
            image = fitted(image, INCH * rng.uniform(0.45, 1.15), rng.uniform(0.7, 1.4))
            gain = rng.uniform(1, 2.5)
            image = image.point(lambda v: min(v * gain, 255))
        else:
            image = pen.flourish(rng)
        image = rotated(image, rng.gauss(3, 8))
        box = as_mark(SIGNATURE, image)
        return Ink(worn(box.image, rng, 0.7), box.marks) if rng.random() < 0.35 else box

    def stamp(self) -> Ink:
        rng = self.rng
        if image := self._either(0.6, self.cut[STAMP]):
            image = Ink(image).scaled(rng.uniform(0.85, 1.15), rng.uniform(0.85, 1.15)).image
        elif rng.random() < 0.5:
            return self.seal()
        else:
            image = reweighted(emblems.office_stamp(rng, self.fonts), rng)
        angle = rng.gauss(0, 8) if rng.random() < 0.8 else rng.uniform(0, 360)
        box = as_mark(STAMP, rotated(image, angle))
        return Ink(worn(box.image, rng, 0.4), box.marks)

    def seal(self) -> Ink:
        image = rotated(emblems.seal(self.rng, self.fonts), self.rng.gauss(0, 50))
        box = as_mark(STAMP, image)
        return Ink(worn(reweighted(box.image, self.rng), self.rng, 0.6), box.marks)

    def worded_stamp(self) -> Ink:
        box = as_mark(STAMP, emblems.worded_stamp(self.rng, self.fonts))
        return Ink(worn(reweighted(box.image, self.rng), self.rng, 0.3), box.marks)

    def _large_words(self) -> Image.Image:
        rng = self.rng
        face, text = rng.choice(self.fonts.bold + self.fonts.plain), ""
        while len(text) < 4:
            text = words(rng, rng.choice([1, 1, 2]), alphabet(rng, face))
        text = text.upper() if rng.random() < 0.5 else text.title()
        image = lettered(text, face, INCH * rng.uniform(0.18, 0.4))
        image.thumbnail((2.3 * INCH, INCH))
        return ImageOps.expand(image, 4)

    def one_line_stamp(self) -> Ink:
        """A word or two with no frame, nearly level, which only its ink tells from a heading."""
        image = rotated(self._large_words(), self.rng.gauss(0, 3))
        return as_mark(STAMP, pressed(image, self.rng))

    def heading(self) -> Ink:
        """The same words from a printer, or from a copier."""
        image = rotated(self._large_words(), self.rng.gauss(0, 0.4))
        return Ink(reweighted(image, self.rng) if self.rng.random() < 0.5 else image)

    def emblem(self) -> Ink:
        """A logo alone, perhaps small, tilted or faded."""
        rng = self.rng
        draw = rng.choice([emblems.logo, emblems.wheel])
        image = self._either(0.65, self.cut[LOGO]) or draw(rng, self.fonts)
        image = fitted(image, INCH * rng.uniform(0.35, 1), rng.uniform(0.85, 1.25))
        box = as_mark(LOGO, rotated(image, rng.gauss(0, 2)))
        image = reweighted(box.image, rng)
        return Ink(worn(image, rng, 0.7) if rng.random() < 0.4 else image, box.marks)

    def blot(self) -> Ink:
        image = emblems.blot(self.rng)
        return Ink(worn(image, self.rng, 0.3) if self.rng.random() < 0.3 else image)

    def letterhead(self) -> Ink:
        """A logo, often with a firm's name beside it."""
        rng = self.rng
        image = self._either(0.5, self.cut[LOGO]) or emblems.logo(rng, self.fonts)
        image = fitted(image, INCH * rng.uniform(0.45, 1.1), rng.uniform(0.85, 1.25))
        logo = as_mark(LOGO, image)
        head = Ink(paper(5 * INCH, 2 * INCH)).under(logo, 0, 0)
        if rng.random() < 0.6:
            face = rng.choice(self.fonts.bold)
            name = lettered(words(rng, 2).title(), face, INCH * rng.uniform(0.15, 0.3))
            head = head.under(Ink(name), logo.image.width + rng.randint(15, 50), rng.randint(0, 40))
        return head.trimmed()

    def _by_hand(self, text: str) -> Image.Image:
        rng = self.rng
        image = lettered(text, rng.choice(self.fonts.hand), INCH * rng.uniform(0.15, 0.3))
        return rotated(wobbled(image, rng, rng.uniform(1, 4)), rng.gauss(1, 3))

    def note(self) -> Ink:
        """Handwriting that is no signature, or some other trace of a pen."""
        rng = self.rng
        if sheet := self._either(0.15, self.handwriting):
            x, y = rng.uniform(0.15, 0.4) * sheet.width, rng.uniform(0.1, 0.7) * sheet.height
            box = x, y, x + INCH * rng.uniform(2, 3.5), y + INCH * rng.uniform(0.8, 2)
            scale = rng.uniform(0.7, 1.1)
            return Ink(reweighted(sheet.crop(box), rng)).scaled(scale, scale)
        if rng.random() < 0.3:
            return Ink(pen.doodle(rng))
        lines = "\n".join(words(rng, rng.randint(2, 4)) for _ in range(rng.randint(1, 4)))
        text = rng.choice(
            [lines, lines, words(rng, 2).upper(), date(rng), str(rng.getrandbits(20))]
        )
        return Ink(self._by_hand(text))

    def signing_place(self, signed: bool) -> Ink:
        """A ruled line and typed words, perhaps with a date by hand and a seal."""
        rng = self.rng
        place = Ink(paper(6.5 * INCH, 4 * INCH))
        x, y, length = round(1.6 * INCH), round(2 * INCH), round(INCH * rng.uniform(1.2, 2.6))
        face, pixels = rng.choice(self.fonts.print), INCH * rng.uniform(8, 13) / 72

        def typed(count: int) -> Ink:
            return Ink(lettered(words(rng, count, alphabet(rng, face)).title(), face, pixels))

        if rng.random() < 0.7:
            ImageDraw.Draw(place.image).line((x, y, x + length, y), 255, rng.randint(1, 3))
        label = typed(1)
        spots = [
            (label, x - label.image.width - 8, y - label.image.height),
            (typed(2), x + length + 8, y - round(pixels)),
            (typed(2), x, y + 8),
            (typed(3), x, y + 12 + round(pixels)),
            (typed(2), x, y - round(INCH * rng.uniform(0.35, 0.7))),
        ]
        for text, left, top in spots:
            if rng.random() < 0.5:
                place = place.under(text, left, top)
        if rng.random() < 0.2:
            place = place.under(Ink(self._by_hand(date(rng))), x + length, y + rng.randint(-60, 70))
        if signed:
            ink = self.signature()
            top = y - round(ink.image.height * rng.uniform(0.5, 1))
            place = place.under(ink, x + rng.randint(-20, 70), top)
        elif rng.random() < 0.3:
            face = rng.choice(self.fonts.script + self.fonts.print)
            name = lettered(words(rng, 2).title(), face, pixels * rng.uniform(1, 1.5))
            place = place.under(Ink(name), x + 10, y - name.height - 2)
        if rng.random() < 0.25:
            seal = self.seal()
            top = y - round(seal.image.height * rng.uniform(0.15, 0.7))
            place = place.under(seal, x + rng.randint(-120, 150), top)
        return place.trimmed()
