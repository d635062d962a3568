#!/usr/bin/env python3
"""Makes docs/gallery.jpg, and prints the table of scan rates in docs/art.md. Needs scikit-image."""

import io
import time
from importlib.resources import files
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

from common import ROOT, command, qr
from scan_rate import likeness, scan_rates, straighten

URL = "https://example.com/a1b2c3"
SHOTS = 60
CELL = 294

# The gallery shows the first four, which are CC0 or in the public domain.
PICTURES = ["astronaut.png", "chelsea.png", "coffee.png", "camera.png", "rocket.jpg", "coins.png", "horse.png"]
SHOWN = 4
METHODS = {
    "blend": "--picture",
    "halftone": "--art halftone --picture",
    "qart": "--art qart --picture",
    "logo": "--logo",
}


def main() -> None:
    command()
    sheet = Image.new("RGB", (CELL * (1 + len(METHODS)), CELL * SHOWN), "white")
    print("| Method | Scan rate | zxing-cpp | ZBar | OpenCV | Likeness | Seconds |\n|---|" + "--:|" * 6)
    for column, (method, options) in enumerate(METHODS.items(), 1):
        figures = []
        for row, name in enumerate(PICTURES):
            path = Path(str(files("skimage") / "data" / name))
            start = time.perf_counter()
            code = Image.open(io.BytesIO(qr(URL, "-v", "6", "-t", "png", *options.split(), path)))
            seconds = time.perf_counter() - start
            symbol, picture = straighten(code), Image.open(path)
            if symbol is None:
                raise SystemExit(f"{method} of {name} cannot be read")
            rates = list(scan_rates(symbol, URL, SHOTS, seed=100 + row).values())
            figures.append([float(np.mean(rates)), *rates, likeness(symbol, picture), seconds])
            if row < SHOWN:
                sheet.paste(code.convert("RGB").resize((CELL, CELL), Image.Resampling.BOX), (CELL * column, CELL * row))
                sheet.paste(ImageOps.fit(picture, (CELL - 48, CELL - 48)), (24, 24 + CELL * row))
        print(f"| {method} | " + " | ".join(f"{mean:.2f}" for mean in np.mean(figures, axis=0)) + " |")
    sheet.save(ROOT / "docs" / "gallery.jpg", quality=80, optimize=True)


if __name__ == "__main__":
    main()
