#!/usr/bin/env python3
"""Has outside programs draw and read the image files: shapes, colours, eyes, logos and sizes in print.

Needs rsvg-convert and pdftoppm.
"""

import contextlib
import io
import itertools
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.common import qr, report, run
from lib.readers import on_white, zbar, zxing

TEXT = "Größe 日本 https://example.com/?a=<1>"
FORMATS = ["png", "jpeg", "gif", "pbm", "svg", "pdf"]
COLOURS = ["", "--dark navy --light #fffbe6", "--dark #7a1010 --light #d8f0ff", "--light transparent"]
DRAWINGS = {
    "flat.svg": '<clipPath id="a&amp;b"><circle cx="10" cy="5" r="7"/></clipPath><g clip-path="url(#a&amp;b)">'
    '<rect width="20" height="10" fill="#185"/><path d="M4 3q6-3 12 4" fill="none" stroke="#fff"/></g>',
    "graded.svg": '<linearGradient id="g"><stop stop-color="#f06"/><stop offset="1" stop-color="#40f"/>'
    '</linearGradient><path d="M0 0h20L6 10H0z" fill="url(#g)"/>',
}

Cases = Iterator[tuple[str, bool]]


def as_bitmap(kind: str, file: bytes, width: int) -> bytes:
    if kind == "svg":
        return run("rsvg-convert", "-w", str(width), stdin=file)
    return run("pdftoppm", "-png", "-scale-to", str(width), stdin=file) if kind == "pdf" else file


def scans(image: Image.Image) -> bool:
    # Among the modules, zxing-cpp may also find a linear barcode.
    return TEXT in zxing(image) and zbar(image) == [TEXT]


def modules() -> Cases:
    shapes, sizes = ["square", "rounded", "dot"], ["", "--width 211"]
    for kind, shape, colours, size in itertools.product(FORMATS, shapes, COLOURS, sizes):
        if (kind == "pbm" and colours) or (kind == "jpeg" and "transparent" in colours):
            continue
        options = f"-t {kind} --shape {shape} {colours} {size}"
        file = qr(TEXT, *options.split())
        widths = {"svg": [137, 333], "pdf": [197, 333]}.get(kind, [0])
        yield options, all(scans(on_white(as_bitmap(kind, file, width))) for width in widths)


def eyes() -> Cases:
    for kind, shape in itertools.product(FORMATS, ["square", "rounded", "circle"]):
        options = f"-t {kind} --eye-shape {shape}" + ("" if kind == "pbm" else " --eye-color crimson")
        yield options, scans(on_white(as_bitmap(kind, qr(TEXT, *options.split()), 400)))
        for family in ("--micro", "--rmqr"):
            image = on_white(as_bitmap(kind, qr("12345", family, *options.split()), 400))
            yield f"{options} {family}", zxing(image) == ["12345"]


def make_logos() -> list[str]:
    for name, elements in DRAWINGS.items():
        Path(name).write_text(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 10">{elements}</svg>')
    Image.new("RGB", (90, 90), "firebrick").save("solid.png")
    Image.effect_mandelbrot((300, 200), (-2, -1, 1, 1), 100).save("grey.jpg")
    letter = Image.new("RGBA", (200, 200))
    ImageDraw.Draw(letter).text((100, 100), "R", "teal", anchor="mm", font_size=240, stroke_width=12)
    letter.save("letter.png")
    tile = Image.alpha_composite(Image.new("RGBA", letter.size, "navy"), letter.point(lambda level: 2 * level))
    tile.convert("RGB").save("tile.jpg")
    return [*DRAWINGS, "solid.png", "grey.jpg", "letter.png", "tile.jpg"]


def difference(first: bytes, second: bytes) -> int:
    """The greatest between two pixels, once a blur has hidden how each program smooths edges."""
    a, b = (Image.open(io.BytesIO(file)).convert("RGB").filter(ImageFilter.GaussianBlur(3)) for file in (first, second))
    return int(np.abs(np.asarray(a, dtype=int) - np.asarray(b, dtype=int)).max())


def logos() -> Cases:
    looks = ["", "-v 9 --rotate 90", "--shape dot --eye-shape rounded --dark #000000c0 --logo-padding 1"]
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for logo in make_logos():
            for look, kind in itertools.product(looks, ["svg", "pdf"]):
                options = ["--logo", logo, *look.split(), "-t"]
                png = qr(TEXT, *options, "png")
                drawn = as_bitmap(kind, qr(TEXT, *options, kind), on_white(png).width)
                yield f"{logo} {look} {kind}", scans(on_white(drawn)) and difference(png, drawn) < 48
            for version in range(7, 16):
                file = qr(TEXT, "--logo", logo, "-v", str(version), "-t", "png")
                yield f"{logo} at version {version}", scans(on_white(file))


def sizes() -> Cases:
    for width, millimetres in (("25mm", 25), ("4.2cm", 42), ("2in", 50.8)):
        for kind in ("png", "jpeg", "svg", "pdf"):
            file, dpi = qr(TEXT, "--width", width, "-t", kind), 1200
            if kind == "svg":
                file = run("rsvg-convert", "-d", str(dpi), "-p", str(dpi), stdin=file)
            elif kind == "pdf":
                file = run("pdftoppm", "-png", "-r", str(dpi), stdin=file)
            else:
                dpi = Image.open(io.BytesIO(file)).info["dpi"][0]
            yield f"{width} {kind}", abs(on_white(file).width / dpi * 25.4 - millimetres) < 0.05


if __name__ == "__main__":
    report("Modules", modules())
    report("Eyes", eyes())
    report("Logos", logos())
    report("Sizes in print", sizes())
