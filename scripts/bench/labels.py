#!/usr/bin/env python3
"""Times sheets of labels against gLabels and ReportLab. Needs glabels-3-batch, GNU time and pdftotext.

labels.py [--before OLD_QR]

Each program puts a link at level M and two captions in DejaVu Sans on Avery L7160 sheets. With --before, a plain
`qr TEXT -o a.png` is also timed against that older build of the command.
"""

import argparse
import csv
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))

from bench.batch import Cost, measure, serial
from lib.common import Cases, command, report, run
from lib.readers import on_white, zxing

SMALL_RUN, LARGE_RUN = 10_000, 100_000
PER_SHEET = 21
ROUNDS = 3
SITE = "https://example.com/a/"

# An object with no matrix gets one of zeros, and then gLabels prints a blank page.
IDENTITY = 'a0="1" a1="0" a2="0" a3="1" a4="0" a5="0"'
GLABELS_DOCUMENT = f"""<?xml version="1.0"?>
<Glabels-document xmlns="http://glabels.org/xmlns/3.0/">
  <Template brand="Avery" part="L7160" size="A4" description="Labels">
    <Label-rectangle id="0" width="63.5mm" height="38.1mm" round="0pt">
      <Layout nx="3" ny="7" x0="7.2mm" y0="15.15mm" dx="66.04mm" dy="38.1mm"/>
    </Label-rectangle>
  </Template>
  <Objects id="0" rotate="False">
    <Object-barcode x="4mm" y="4mm" w="30mm" h="30mm" backend="libqrencode" style="IEC18004" text="False"
      checksum="False" color="0x000000ff" field="link" format="30" {IDENTITY}/>
    <Object-text x="37mm" y="13mm" w="26mm" h="12mm" justify="Left" valign="Top" auto_shrink="False" {IDENTITY}>
      <Span font_family="DejaVu Sans" font_size="9" font_weight="Regular" font_italic="False" color="0x000000ff"
        line_spacing="1"><Field name="tag"/><NL/><Field name="room"/></Span>
    </Object-text>
  </Objects>
  <Merge type="Text/Comma/Line1Keys" src="{SMALL_RUN}.csv"/>
</Glabels-document>
"""

# It uses the flowable QrCode, which is faster than ReportLab's QrCodeWidget.
REPORTLAB_PROGRAM = f"""
import csv
from reportlab.graphics.barcode.qr import QrCode
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics, ttfonts
from reportlab.pdfgen.canvas import Canvas

pdfmetrics.registerFont(ttfonts.TTFont("DejaVu", "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"))
canvas = Canvas("ReportLab.pdf", A4, initialFontName="DejaVu", initialFontSize=9)
for index, row in enumerate(csv.DictReader(open("{SMALL_RUN}.csv"))):
    if index and index % 21 == 0:
        canvas.showPage()
    x, y = (7.2 + index % 3 * 66.04) * mm, (297 - 15.15 - (index % 21 // 3 + 1) * 38.1) * mm
    QrCode(row["link"], width=36 * mm, height=36 * mm, qrLevel="M").drawOn(canvas, x + mm, y + mm)
    canvas.drawString(x + 37 * mm, y + 20 * mm, row["tag"])
    canvas.drawString(x + 37 * mm, y + 16 * mm, row["room"])
canvas.save()
"""


def write_table(count: int) -> None:
    with open(f"{count}.csv", "w") as file:
        rows = ((SITE + serial(number), serial(number), f"Room {number % 997}") for number in range(count))
        csv.writer(file, lineterminator="\n").writerows([("link", "tag", "room"), *rows])


def ours(name: str, count: int, *options: str) -> Cost:
    call = [str(command()), "--batch", f"{count}.csv", "{link}", "--caption", "{tag}", "--caption", "{room}", *options]
    rounds = [measure(*call, "--deny", "duplicate-code", "-o", f"{name}.pdf") for _ in range(ROUNDS)]
    return Cost(statistics.median(cost.seconds for cost in rounds), max(cost.megabytes for cost in rounds))


def has_last_label(name: str) -> bool:
    """Whether the last sheet has the code and the caption of the last row, so that all did the same job."""
    sheet, tag = str(-(-SMALL_RUN // PER_SHEET)), serial(SMALL_RUN - 1)
    page = ("-f", sheet, "-l", sheet, f"{name}.pdf")
    codes = zxing(on_white(run("pdftoppm", "-r", "200", "-png", *page)))
    return SITE + tag in codes and tag in run("pdftotext", *page, "-").decode()


def against_peers() -> Cases:
    for count in (SMALL_RUN, LARGE_RUN):
        write_table(count)
    Path("sheet.glabels").write_text(GLABELS_DOCUMENT)
    costs = {
        "gLabels": measure("glabels-3-batch", "-o", "gLabels.pdf", "sheet.glabels"),
        "ReportLab": measure(sys.executable, "-c", REPORTLAB_PROGRAM),
        "qr": ours("qr", SMALL_RUN, "--sheet", "L7160"),
        "qr, roll": ours("qr, roll", SMALL_RUN, "--label", "62x29mm", "--dpi", "300"),
        "qr, 100,000": ours("qr, 100,000", LARGE_RUN, "--sheet", "L7160"),
    }
    sizes = {name: os.path.getsize(f"{name}.pdf") / (LARGE_RUN if "100" in name else SMALL_RUN) for name in costs}
    for name, cost in costs.items():
        print(f"{name:12} {cost.seconds:7.2f} s {cost.megabytes:5.0f} MB {sizes[name]:6.0f} bytes a label")
    speedup = min(costs["gLabels"].seconds, costs["ReportLab"].seconds) / costs["qr"].seconds
    time_growth, memory_growth = (large / small for large, small in zip(costs["qr, 100,000"], costs["qr"], strict=True))
    print(f"{speedup:.0f} times as fast as the faster peer")
    print(f"Ten times the rows take {time_growth:.1f} times the time, and {memory_growth:.1f} times the memory")

    for name in ("gLabels", "ReportLab", "qr"):
        yield f"{name} made the last label", has_last_label(name)
    yield "10 times as fast", speedup >= 10
    yield "at most 1.5 KB a label", max(sizes["qr"], sizes["qr, roll"]) <= 1500
    # The allowance is for noise.
    yield "time and memory grow no faster than the rows", time_growth <= 11.5 and memory_growth <= 10


def against_older_build(before: Path) -> Cases:
    # Time copies, so that both are as fresh in the page cache as an installed program.
    programs = [shutil.copy(program, name) for program, name in ((before, "./before"), (command(), "./after"))]
    seconds: dict[str, list[float]] = {program: [] for program in programs}
    for program in programs * 1000:
        start = time.perf_counter()
        subprocess.run([program, SITE + "42", "-o", "a.png"], check=True)
        seconds[program].append(time.perf_counter() - start)
        os.remove("a.png")
    old, new = (statistics.median(seconds[program]) for program in programs)
    print(f"One plain code: {old * 1e6:.0f} us before, {new * 1e6:.0f} us now, a ratio of {new / old:.2f}")
    yield "a plain code is no slower, give or take 3%", new <= 1.03 * old


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--before", type=lambda path: Path(path).resolve(), metavar="OLD_QR")
    arguments = parser.parse_args()
    command()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        cases = [*against_peers(), *(against_older_build(arguments.before) if arguments.before else ())]
    report("Labels", cases)
