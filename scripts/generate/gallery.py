#!/usr/bin/env python3
"""Makes docs/gallery.jpg and docs/qart.png, and prints the table in docs/art.md. Fails if a style misses its target.

gallery.py [--shots 3] [--no-gallery] [--style Halftone ...]
"""

import argparse
import functools
import io
import multiprocessing
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image

sys.path.append(str(Path(__file__).resolve().parents[1]))

from bench.scan_rate import centre_square, colour_error, find, flattened, misses, scan_rates
from lib.camera import Condition, view
from lib.common import ROOT, qr, report
from lib.pictures import pictures
from lib.readers import READERS

URL = "https://example.com/a1b2c3"
SEED = 100
# The column "Smallest module" is the first of these sizes, in camera pixels, whose scan rate reaches MIN_RATE.
SIZES = [3, 3.5, 4, 4.5, 5, 6, 8, 10]
MIN_RATE = 0.9

SHOWN_PICTURES = ["astronaut", "chelsea", "coffee", "cartoon"]
SHOWN_STYLES = ["Blend", "Halftone", "QArt", "Logo"]
CELL = 392


@dataclass
class Style:
    options: str  # If they end in --picture or --logo, the path of the picture is appended.
    min_rate: float
    max_error: float | None = None


STYLES = {
    "Plain, the control": Style("", 0.95),
    "Blend": Style("--picture", 0.95, 18),
    "Blend, strength 0": Style("--strength 0 --picture", 0.65, 12),
    "Blend, strength 1": Style("--strength 1 --picture", 0.95, 30),
    "Halftone": Style("--art halftone --picture", 0.93),
    "QArt": Style("--art qart --picture", 0.95),
    "Logo": Style("--logo", 0.95),
    "Plain, rounded eyes": Style("--eye-shape rounded", 0.95),
    "Plain, circle eyes": Style("--eye-shape circle", 0.95),
}


def render(style: Style, picture: Path) -> Image.Image:
    source = [picture] if style.options.endswith(("--picture", "--logo")) else []
    return Image.open(io.BytesIO(qr(URL, "-v", "6", "-s", "12", "-t", "png", *style.options.split(), *source)))


def smallest_size(symbols: list[Image.Image], shots: int) -> str:
    for size in SIZES:
        camera: dict[str, Condition] = {"ordinary": functools.partial(view, pixels=(size, size))}
        rates = [scan_rates(symbol, URL, 2 * shots, SEED + index, camera) for index, symbol in enumerate(symbols)]
        if np.mean(rates) >= MIN_RATE:
            return f"{size} px"
    return f"over {SIZES[-1]} px"


def measure(name: str, paths: list[Path], shots: int) -> tuple[str, bool]:
    """The style's row of the table, and whether it meets its targets."""
    style = STYLES[name]
    images = [render(style, path) for path in paths]
    symbols = [find(image)[0] for image in images]
    rates = np.array([scan_rates(symbol, URL, shots, SEED + index) for index, symbol in enumerate(symbols)])
    error = float(np.mean([colour_error(*pair) for pair in zip(symbols, map(Image.open, paths), strict=True)]))
    missed = sum(len(misses(image, URL)) for image in images)
    cells = [f"{rate:.2f}" for rate in (rates.mean(), *rates.mean(axis=(0, 1)))]
    cells += [f"{error:.1f}" if style.max_error else "", smallest_size(symbols, shots), str(missed)]
    is_faithful = style.max_error is None or (error <= style.max_error and missed == 0)
    return f"| {name} | {' | '.join(cells)} |", bool(rates.mean() >= style.min_rate) and is_faithful


def draw_gallery(folder: Path) -> None:
    sheet = Image.new("RGB", (CELL * (1 + len(SHOWN_STYLES)), CELL * len(SHOWN_PICTURES)), "white")
    margin = CELL * 4 // 49
    for row, name in enumerate(SHOWN_PICTURES):
        path = folder / f"{name}.png"
        sheet.paste(centre_square(Image.open(path), (CELL - 2 * margin,) * 2), (margin, margin + CELL * row))
        for column, style in enumerate(SHOWN_STYLES, 1):
            code = flattened(render(STYLES[style], path)).resize((CELL, CELL), Image.Resampling.LANCZOS)
            sheet.paste(code, (CELL * column, CELL * row))
    sheet.save(ROOT / "docs" / "gallery.jpg", quality=72, optimize=True)
    options = ["--art", "qart", "-l", "L", "-v", "30", "-s", "3", "-t", "png"]
    (ROOT / "docs" / "qart.png").write_bytes(qr(URL, *options, "--picture", folder / "chelsea.png"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--shots", type=int, default=3, help="simulated photos of each picture in each condition")
    parser.add_argument("--no-gallery", action="store_true")
    parser.add_argument("--style", action="append", choices=STYLES, help="measure only these styles")
    args = parser.parse_args()
    # This builds the command and the readers, before several processes ask for them at once.
    misses(render(STYLES["Plain, the control"], Path()), URL)
    with tempfile.TemporaryDirectory() as folder, multiprocessing.get_context("spawn").Pool() as pool:
        paths = []
        for name, picture in pictures().items():
            paths.append(Path(folder) / f"{name}.png")
            picture.save(paths[-1])
        if not args.no_gallery:
            draw_gallery(Path(folder))
        rows = pool.map(functools.partial(measure, paths=paths, shots=args.shots), args.style or STYLES, chunksize=1)
    print(f"| Style | Scan rate | {' | '.join(READERS)} | Colour error | Smallest module | Clean misses |")
    print("|---|" + "--:|" * (len(READERS) + 4), *(row for row, _ in rows), sep="\n")
    report("Styles that meet their targets", rows)


if __name__ == "__main__":
    main()
