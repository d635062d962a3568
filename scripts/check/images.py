#!/usr/bin/env python3
"""Checks the image files with the programs that users put them into, and with outside readers.

librsvg, Poppler and MuPDF draw the files. fpdf2, img2pdf and pdfkit place them in a PDF. ZXing for JavaScript reads
art straight from the file, with no simulated camera. Little CMS gives the expected colours of a picture with an ICC
profile. The profiles come from Debian's libgs-common.
"""

import contextlib
import io
import itertools
import sys
import tempfile
from pathlib import Path

import fpdf
import img2pdf
import numpy as np
from PIL import Image, ImageCms, ImageDraw, ImageFilter

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.common import SCRIPTS, Cases, node, qr, report, run
from lib.pictures import cartoon, disc, photograph
from lib.readers import node_process, on_white, zbar, zxing

TEXT = "Größe 日本 https://example.com/?a=<1>"
FORMATS = ["png", "jpeg", "gif", "pbm", "svg", "pdf"]
COLOURS = ["", "--dark navy --light #fffbe6", "--dark #7a1010 --light #d8f0ff", "--light transparent"]
DRAWINGS = {
    "flat.svg": '<clipPath id="a&amp;b"><circle cx="10" cy="5" r="7"/></clipPath><g clip-path="url(#a&amp;b)">'
    '<rect width="20" height="10" fill="#185"/><path d="M4 3q6-3 12 4" fill="none" stroke="#fff"/></g>',
    "graded.svg": '<linearGradient id="g"><stop stop-color="#f06"/><stop offset="1" stop-color="#40f"/>'
    '</linearGradient><path d="M0 0h20L6 10H0z" fill="url(#g)"/>',
    "overflowing.svg": '<circle cx="10" cy="5" r="12" fill="#c40"/>',
}
PROFILES = Path("/usr/share/color/icc/ghostscript")


def as_bitmap(kind: str, file: bytes, width: int) -> bytes:
    if kind == "svg":
        return run("rsvg-convert", "-w", str(width), stdin=file)
    return run("pdftoppm", "-png", "-scale-to", str(width), stdin=file) if kind == "pdf" else file


def drawn_by_mupdf(kind: str, file: bytes) -> bytes:
    with tempfile.NamedTemporaryFile(suffix=f".{kind}") as source:
        Path(source.name).write_bytes(file)
        return run("mutool", "draw", "-q", "-F", "png", "-w", "600", "-h", "600", "-o", "-", source.name)


def placed_by_fpdf2(file: bytes) -> bytes:
    pdf = fpdf.FPDF(format=(100, 100))
    pdf.add_page()
    pdf.image(io.BytesIO(file), 0, 0, 100, 100)
    return bytes(pdf.output())


def scans(image: Image.Image) -> bool:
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
    """The largest difference between the images at any pixel, after a blur that hides differences in antialiasing."""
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


def svg_and_pdf_in_other_programs() -> Cases:
    """The code must scan, and its middle must look as it does in our PNG, so that a missing logo is noticed.

    In SVG, these programs ignore a logo's own clip paths and gradients, so such a logo only has to scan.
    """

    def middle(file: bytes) -> np.ndarray:
        image = Image.open(io.BytesIO(file)).convert("RGB").resize((15, 15), Image.Resampling.BOX)
        return np.asarray(image, dtype=int)[6:9, 6:9]

    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        looks = ["", "--shape dot --eye-shape circle", *(f"--logo {logo}" for logo in make_logos())]
        for look in [*looks, "--logo solid.png -v 9"]:
            png, svg, pdf = (qr(TEXT, *look.split(), "-t", kind) for kind in ("png", "svg", "pdf"))
            results = {
                "SVG by MuPDF": drawn_by_mupdf("svg", svg),
                "PDF by MuPDF": drawn_by_mupdf("pdf", pdf),
                "SVG by fpdf2": as_bitmap("pdf", placed_by_fpdf2(svg), 600),
            }
            for name, drawn in results.items():
                may_differ = name.startswith("SVG") and look.endswith(("flat.svg", "graded.svg"))
                is_alike = np.abs(middle(drawn) - middle(png)).max() < 32
                yield f"{name} {look}", scans(on_white(drawn)) and (is_alike or may_differ)


def png_in_other_programs() -> Cases:
    transparent = "--light transparent"
    for look in ["", "--dark navy --shape dot", transparent, f"{transparent} --shape dot", "--light #ffffff80"]:
        png = qr(TEXT, *look.split(), "-t", "png")
        pdfs = {
            "fpdf2": placed_by_fpdf2(png),
            "img2pdf": img2pdf.convert(png),
            "pdfkit": node(SCRIPTS / "lib" / "pdfkit.mjs", stdin=png),
        }
        for name, pdf in pdfs.items():
            yield (
                f"{name} {look}",
                scans(on_white(as_bitmap("pdf", pdf, 600))) and scans(on_white(drawn_by_mupdf("pdf", pdf))),
            )


def colour_profiles() -> Cases:
    cmyk = [(255, 0, 255, 0), (0, 230, 200, 20), (120, 60, 0, 40), (0, 0, 0, 255)]
    rgb = [(60, 150, 80), (200, 120, 90), (90, 90, 200)]
    cases: list[tuple[str, str, str, tuple[int, ...]]] = [("default_cmyk", "CMYK", "jpg", inks) for inks in cmyk]
    cases += itertools.product(["a98", "rommrgb"], ["RGB"], ["jpg", "png", "webp"], rgb)
    cases += [("sgray", "L", "png", (100,))]
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name, mode, extension, colour in cases:
            profile, logo = PROFILES / f"{name}.icc", Image.new(mode, (32, 32), colour)
            logo.save(f"logo.{extension}", icc_profile=profile.read_bytes(), quality=100, lossless=True)
            converted = ImageCms.profileToProfile(logo, str(profile), ImageCms.createProfile("sRGB"), outputMode="RGB")
            code = np.asarray(Image.open(io.BytesIO(qr("A", "--logo", f"logo.{extension}", "--strict", "-t", "png"))))
            found, expected = code[len(code) // 2, len(code) // 2].astype(int), np.asarray(converted)[0, 0]
            yield f"{name} {extension} {colour}: {found} for {expected}", np.abs(found - expected).max() <= 8


def blends_read_as_files() -> Cases:
    """Every file must be read. The cartoon's eyes look like finder patterns, and steering must break them up."""
    reader = node_process("zxing.js")
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name, picture in {"disc": disc(), "cartoon": cartoon(), "cat": photograph("chelsea.png")}.items():
            picture.thumbnail((400, 400))
            picture.save("picture.png")
            for number in range(1, 9):
                url = f"https://example.com/{number}"
                yield f"{name} {url}", reader.read(on_white(qr(url, "--picture", "picture.png", "-t", "png"))) == [url]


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


def printer_dots() -> Cases:
    """At its DPI, a PDF has exactly the dots of the PNG, also with no antialiasing, as for a printer."""
    for size, dpi in itertools.product(["--width 13mm", "--width 25mm", "--width 60mm --rmqr"], ["203", "300", "600"]):
        png, pdf = (qr("SN-0042", *size.split(), "--dpi", dpi, "-t", kind) for kind in ("png", "pdf"))
        for mode in ("-gray", "-mono"):
            images = [png, run("pdftoppm", mode, "-r", dpi, stdin=pdf)]
            expected, drawn = (np.asarray(Image.open(io.BytesIO(file)).convert("L")) > 127 for file in images)
            yield f"{size} {dpi} {mode}", np.array_equal(expected, drawn)


if __name__ == "__main__":
    report("Modules", modules())
    report("Eyes", eyes())
    report("Logos", logos())
    report("SVG and PDF in other programs", svg_and_pdf_in_other_programs())
    report("PNG in other programs", png_in_other_programs())
    report("Colour profiles", colour_profiles())
    report("Blends read by ZXing for JavaScript", blends_read_as_files())
    report("Sizes in print", sizes())
    report("PDF on a printer's dots", printer_dots())
