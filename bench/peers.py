"""peers.py decode|similar|exact|approx PAGES QUERIES: prints the seconds that another tool takes for a page.

Both folders hold Group 4 TIFFs. A search is given pages that are decoded already, runs on one thread,
and is the mean over the queries. Debian has the tools as python3-opencv, python3-pil and python3-edlib.
"""
import sys
import time
from pathlib import Path

try:
    from PIL import Image
    if sys.argv[1] != 'decode':
        import numpy
    if sys.argv[1] in ('similar', 'exact'):
        import cv2
        cv2.setNumThreads(1)
    if sys.argv[1] == 'approx':
        import edlib
except ImportError as missing:
    sys.exit(f'peers.py: {missing}')

COARSE_DPI = 50
SIZES = [2 ** (step / 3) for step in range(-2, 3)]
ROW_STEP = 32  # edlib would take minutes a page, so it gets one row in so many.


def pixels(file):
    with Image.open(file) as image:
        return 255 - numpy.asarray(image.convert('L'))


def coarse(file, size=1):
    with Image.open(file) as image:
        across, down = (size * COARSE_DPI / float(dpi) for dpi in image.info.get('dpi', (200, 200)))
    small = cv2.resize(pixels(file), None, fx=across, fy=down, interpolation=cv2.INTER_AREA)
    return cv2.GaussianBlur(small, (0, 0), 1)


def best_place(page, query, measure):
    if query.shape[0] <= page.shape[0] and query.shape[1] <= page.shape[1]:
        cv2.minMaxLoc(cv2.matchTemplate(page, query, measure))


def mean_seconds(work, pages, queries):
    start = time.perf_counter()
    for page in pages:
        for query in queries:
            work(page, query)
    return (time.perf_counter() - start) / (len(pages) * len(queries))


def decode(pages, _):
    """libtiff, through Pillow."""
    return mean_seconds(lambda page, _: Image.open(page).load(), pages, range(4))


def similar(pages, queries):
    """OpenCV's normalised correlation, at five sizes."""
    return len(SIZES) * mean_seconds(lambda page, query: best_place(page, query, cv2.TM_CCOEFF_NORMED),
                                     [coarse(page) for page in pages],
                                     [coarse(query, size) for query in queries for size in SIZES])


def exact(pages, queries):
    """OpenCV's sum of squared differences."""
    return mean_seconds(lambda page, query: best_place(page, query, cv2.TM_SQDIFF),
                        [pixels(page) for page in pages[::4]], [pixels(query) for query in queries])


def approx(pages, queries):
    """edlib, with each row of the query against each row of the page."""
    def align(page_rows, query_rows):
        for text in page_rows:
            for pattern in query_rows:
                edlib.align(pattern, text, mode='HW')

    def rows(file):
        return [row.tobytes() for row in pixels(file)]

    return ROW_STEP * mean_seconds(align, [rows(page)[::ROW_STEP] for page in pages[::6]], [rows(q) for q in queries])


peer = {work.__name__: work for work in (decode, similar, exact, approx)}[sys.argv[1]]
print(peer(*(sorted(Path(folder).glob('*.tif')) for folder in sys.argv[2:4])))
