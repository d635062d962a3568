#!/usr/bin/env python3
"""Checks plain PNG files: pngcheck accepts them, Pillow decodes the right pixels, and they are near zlib's size."""

import io
import itertools
import random
import subprocess
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path

from PIL import Image, ImageColor, ImageOps

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.common import qr, report

RANDOM = random.Random(1)
# Roughly how many digits each version holds at level M. M1 has only level L.
DIGITS = {"1": 34, "4": 149, "9": 432, "17": 1212, "28": 2857, "40": 5596}
DIGITS |= {"M1": 5, "M4": 30, "R7x43": 12, "R11x27": 14, "R7x139": 102, "R17x139": 361}
SCALES = (*range(1, 13), 16, 21, 32, 50)
TRANSPARENT = ("#800000", "#ffffff00")
PALETTES = (("black", "white"), ("#000080", "#ffffe0"), TRANSPARENT)


def is_well_formed(file: bytes) -> bool:
    return subprocess.run(["pngcheck", "-q"], input=file, capture_output=True, check=False).returncode == 0


def has_pixels(file: bytes, rows: list[str], scale: int, margin: int, palette: tuple[str, str]) -> bool:
    modules = Image.frombytes("P", (len(rows[0]), len(rows)), bytes(int(cell) for row in rows for cell in row))
    modules = ImageOps.expand(modules, margin, 0)
    modules.putpalette(b"".join(bytes(ImageColor.getrgb(color) + (255,))[:4] for color in reversed(palette)), "RGBA")
    size = (modules.width * scale, modules.height * scale)
    found, expected = Image.open(io.BytesIO(file)), modules.convert("RGBA").resize(size, Image.Resampling.NEAREST)
    return found.size == size and found.convert("RGBA").tobytes() == expected.tobytes()


def size_relative_to_zlib(file: bytes) -> float:
    """Divides the file's length by what it would be if zlib had compressed the same scanlines at level 9."""
    data, start = b"", len(b"\x89PNG\r\n\x1a\n")
    while start < len(file):
        # A chunk is its length, its type, its data and a checksum. The scanlines may span several chunks.
        length, kind = int.from_bytes(file[start : start + 4]), file[start + 4 : start + 8]
        if kind == b"IDAT":
            data += file[start + 8 : start + 8 + length]
        start += 12 + length
    return len(file) / (len(file) - len(data) + len(zlib.compress(zlib.decompress(data), 9)))


def cases(ratios: dict[int, list[float]]) -> Iterator[tuple[str, bool]]:
    for (version, count), scale in itertools.product(DIGITS.items(), SCALES):
        digits = "".join(RANDOM.choices("0123456789", k=RANDOM.choice((3, count, count))))
        symbol = ("-v", version, "-l", "L" if version == "M1" else "M")
        rows = qr(digits, *symbol, "-t", "matrix").decode().split()
        margin, palette = RANDOM.choice((0, 1, 2, 4, 4)), RANDOM.choice(PALETTES)
        if (len(rows) + 2 * margin) * scale > 4000:
            continue
        options = (*symbol, "-s", str(scale), "-m", str(margin), "--dark", palette[0], "--light", palette[1])
        file, name = qr(digits, *options, "-t", "png", "--quiet"), " ".join(options)
        ratios.setdefault(scale, []).append(size_relative_to_zlib(file))
        yield f"pngcheck: {name}", is_well_formed(file)
        yield f"pixels: {name}", has_pixels(file, rows, scale, margin, palette)
        # Our compressor is at its best at scales 4 and 8. Files with transparency come from the png crate instead.
        is_best_case = scale in (4, 8) and palette != TRANSPARENT
        yield f"size: {name}", ratios[scale][-1] <= (1.1 if is_best_case else 4 / 3)


def main() -> None:
    ratios: dict[int, list[float]] = {}
    report("PNG files", cases(ratios))
    for scale, found in ratios.items():
        print(f"scale {scale}: {min(found):.2f} to {max(found):.2f} of zlib's size")


if __name__ == "__main__":
    main()
