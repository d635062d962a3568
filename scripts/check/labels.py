#!/usr/bin/env python3
"""Has outside programs check, draw and read captions, rolls and sheets.

qpdf checks each PDF. Poppler and MuPDF draw it, and each label is cut out where the maker's figures put it, less the
millimetre that a printer may feed off. pdftotext and Tesseract read the captions.
"""

import csv
import io
import os
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.common import Cases, command, qr, report, run
from lib.readers import on_white, zbar, zxing

MM_PER_INCH = 25.4
SITE = "https://example.com/a/"
CHINESE_FONT = "/usr/share/fonts/truetype/wqy/wqy-microhei.ttc"
CFF_FONT = "/usr/share/fonts/opentype/cantarell/Cantarell-Regular.otf"
ROOMS = ["Workshop", "Αίθουσα 3", "السلام عليكم", "Склад", "(a) \\ <b>&", "מחסן", "Việt Nam", "مَرْحَبًا", "office"]

Pair = tuple[float, float]
Row = tuple[str, str]


class Stock(NamedTuple):
    """Lengths are in millimetres. Every sheet here has its grid in the centre of the page."""

    page: Pair
    label: Pair
    columns: int = 1
    rows: int = 1
    gap: Pair = (0, 0)

    def box(self, index: int, dpi: int, inset: float) -> tuple[int, int, int, int]:
        """The left, top, right and bottom of a label on its page, in pixels."""
        counts, cell = np.array([self.columns, self.rows]), np.array([index % self.columns, index // self.columns])
        pitch = np.add(self.label, self.gap)
        start = (np.array(self.page) - counts * pitch + self.gap) / 2 + cell * pitch
        edges = np.concatenate([start + inset, start + self.label - inset]) / MM_PER_INCH * dpi
        left, top, right, bottom = (round(edge) for edge in edges)
        return left, top, right, bottom


A4, LETTER = (210, 297), (215.9, 279.4)
SHEETS = {
    "L7160": Stock(A4, (63.5, 38.1), 3, 7, (2.54, 0)),
    "L7163": Stock(A4, (99.06, 38.1), 2, 7, (2.54, 0)),
    "L7651": Stock(A4, (38.1, 21.17), 5, 13, (2.54, 0)),
    "L4731": Stock(A4, (25.4, 10), 7, 27, (2.54, 0)),
    "8831": Stock(A4, (25.4, 25.4), 6, 11, (5.08, 0)),
    "5160": Stock(LETTER, (66.675, 25.4), 3, 10, (3.175, 0)),
    "5163": Stock(LETTER, (101.6, 50.8), 2, 5, (4.7625, 0)),
    "5167": Stock(LETTER, (44.45, 12.7), 4, 20, (7.9375, 0)),
    "22806": Stock(LETTER, (50.8, 50.8), 3, 4, (15.875, 14.817)),
    "3111": Stock(LETTER, (63.5, 63.5), 3, 3, (4.7625, 12.7)),
    "page=a5,label=60x40mm,grid=2x4,pitch=65x45mm": Stock((148, 210), (60, 40), 2, 4, (5, 5)),
}


def rows_of(count: int, rooms: list[str] = ROOMS) -> list[Row]:
    return [(f"A-{1000 + index}", rooms[index % len(rooms)]) for index in range(count)]


def make(rows: list[Row], *options: str | Path) -> None:
    table = io.StringIO()
    csv.writer(table).writerows([("tag", "room"), *rows])
    captions = ("--caption", "{tag}", "--caption", "{room}")
    qr(table.getvalue(), "--batch", "-", SITE + "{tag}", *captions, "--strict", *options)


def pages(pdf: Path, renderer: str, dpi: int, one_bit: bool = False) -> list[Image.Image]:
    with tempfile.TemporaryDirectory() as folder:
        if renderer == "Poppler":
            run("pdftoppm", "-r", str(dpi), "-mono" if one_bit else "-gray", pdf, f"{folder}/page")
        else:
            run("mutool", "draw", "-r", str(dpi), "-A", "0" if one_bit else "8", "-o", f"{folder}/%04d.pgm", pdf)
        return [Image.open(path).convert("L") for path in sorted(Path(folder).iterdir())]


def scans_as(image: Image.Image, text: str) -> bool:
    # The smallest labels have about two pixels to a module. Readers need them enlarged, as a camera would see them.
    if image.height < 150:
        image = image.resize((3 * image.width, 3 * image.height))
    return zxing(image) == zbar(image) == [text]


def letters(text: str) -> str:
    """The text without white space, which wrapping changes, or the direction marks that pdftotext adds."""
    return re.sub(r"[\s\u202a-\u202e]", "", text)


def text_in(pdf: Path, page: int, box: tuple[int, int, int, int], dpi: int) -> str:
    left, top, right, bottom = box
    area = {"-f": page, "-l": page, "-r": dpi, "-x": left, "-y": top, "-W": right - left, "-H": bottom - top}
    return run("pdftotext", *(str(part) for pair in area.items() for part in pair), pdf, "-").decode()


def check_pdf(name: str, stock: Stock, rows: list[Row], *options: str | Path, skip: int = 0) -> Cases:
    pdf, per_page = Path("labels.pdf"), stock.columns * stock.rows
    make(rows, *options, "-o", pdf)
    run("qpdf", "--check", pdf)
    catalog = run("mutool", "show", pdf, "trailer/Root/ViewerPreferences")
    yield f"{name}: asks not to be scaled", b"/PrintScaling /None" in catalog
    places = [divmod(skip + index, per_page) for index in range(len(rows))]
    for renderer in ("Poppler", "MuPDF"):
        for dpi in (203, 300):
            drawn, case = pages(pdf, renderer, dpi), f"{name}, {renderer} at {dpi} DPI"
            size = np.array(stock.page) / MM_PER_INCH * dpi
            yield f"{case}: pages", len(drawn) == places[-1][0] + 1 and np.allclose(drawn[0].size, size, atol=2)
            rest = [page.copy() for page in drawn]
            for (page, cell), (tag, _) in zip(places, rows, strict=True):
                box = stock.box(cell, dpi, inset=0.9)
                yield f"{case}: {tag} scans", scans_as(drawn[page].crop(box), SITE + tag)
                rest[page].paste(255, box)
            yield f"{case}: no ink outside the labels", all(np.array(page).min() == 255 for page in rest)
    for (page, cell), (tag, room) in zip(places, rows, strict=True):
        found = letters(text_in(pdf, page + 1, stock.box(cell, 300, inset=0.5), 300))
        yield f"{name}: pdftotext gives {found!r} for {tag} {room}", found == letters(tag + room)


def sheets() -> Cases:
    yield "every preset is checked", all(name in SHEETS for name in preset_names())
    for name, stock in SHEETS.items():
        yield from check_pdf(name, stock, rows_of(stock.columns * stock.rows + 1), "--sheet", name)
    yield from check_pdf("skip", SHEETS["5160"], rows_of(5), "--sheet", "5160", "--skip", "27", skip=27)


def preset_names() -> Iterator[str]:
    listed = re.search(r"in one PDF: (.*?), or a grid", " ".join(run(command(), "--help").decode().split()))
    assert listed
    yield from listed[1].split(", ")


def rolls() -> Cases:
    roll = Stock((62, 29), (62, 29))
    Image.radial_gradient("L").save("logo.png")
    long_rooms = ["Lab"] * 9 + ["Spectrophotometer with autosampler, second floor, north wing"]
    for name, rows, options in [
        ("roll", rows_of(len(ROOMS)), ["--dpi", "300"]),
        ("long caption", rows_of(10, long_rooms), []),
        ("Chinese", rows_of(3, ["会议室", "三楼服务器机房，东侧第二排机柜", "前台"]), ["--font", CHINESE_FONT]),
        ("CFF font", rows_of(2, ["Größe office", "Склад"]), ["--font", CFF_FONT]),
        ("logo", rows_of(2), ["--logo", "logo.png", "--shape", "rounded", "--dark", "navy"]),
    ]:
        yield from check_pdf(name, roll, rows, "--label", "62x29mm", *options)


def whole_dots() -> Cases:
    """At its own DPI, a PDF's code has exactly the pixels of the PNG's."""
    for size, dpi in [("2x1in", 203), ("62x29mm", 300), ("33x33mm", 600)]:
        options = ("--label", size, "--dpi", str(dpi))
        qr("https://example.com/a/42", *options, "-o", "dots.pdf")
        expected = np.array(on_white(qr("https://example.com/a/42", *options, "-t", "png")))
        for renderer in ("Poppler", "MuPDF"):
            drawn = np.array(pages(Path("dots.pdf"), renderer, dpi, one_bit=True)[0])
            yield f"{size} at {dpi} DPI in {renderer}", np.array_equal(drawn, expected)


def recognised(image: Image.Image) -> str:
    """What Tesseract reads in the image once the code is painted out."""
    page = np.array(image)
    ink = page < 128
    # The symbol is square, and its top edge starts with the leftmost and ends with the rightmost of its two eyes.
    top = int(ink.any(axis=1).argmax())
    left, right = np.flatnonzero(ink[top + 1])[[0, -1]]
    page[max(top - 2, 0) : top + right - left + 4, max(left - 2, 0) : right + 3] = 255
    Image.fromarray(page).save("text.png")
    return " ".join(run("tesseract", "text.png", "-", "--psm", "6").decode().split())


def images() -> Cases:
    url, lines = "https://example.com/a/42", ["Asset 4271", "Conference room"]
    captions = [part for line in lines for part in ("--caption", line)]
    cases = [f"-t {kind}" for kind in ("png", "jpeg", "gif", "pbm", "svg")] + [
        "-t png --logo logo.png",
        "-t svg --logo logo.png --label 50x25mm",
        "-t pbm --label 2x1in --dpi 203",
        "-t png --label 2x1in --dpi 203",
        "-t png --label 25x25mm --dpi 203",
        "-t png --label 62x29mm --dpi 300",
        f"-t png --label 62x29mm --font {CFF_FONT}",
    ]
    for case in cases:
        file = qr(url, *captions, "--strict", *case.split())
        drawn = {"": file}
        if "svg" in case:
            Path("a.svg").write_bytes(file)
            run("mutool", "draw", "-r", "200", "-o", "a.png", "a.svg")
            drawn = {"librsvg": run("rsvg-convert", "-z", "2", "a.svg"), "MuPDF": Path("a.png").read_bytes()}
        for renderer, pixels in drawn.items():
            image = on_white(pixels)
            text = recognised(image)
            yield f"{case} {renderer}: scans", scans_as(image, url)
            yield f"{case} {renderer}: Tesseract reads {text!r}", text == " ".join(lines)


if __name__ == "__main__":
    os.environ["OMP_THREAD_LIMIT"] = "1"
    command()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        report("Rolls", rolls())
        report("Labels on whole dots", whole_dots())
        report("Captions in images", images())
        report("Sheets", sheets())
