#!/usr/bin/env python3
"""Makes docs/sheet.png, the top of a sheet of labels, by running the command that the README shows above it."""

import os
import re
import shlex
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.common import ROOT, command, run
from lib.readers import on_white

ROOMS = [
    "Workshop",
    "Front desk",
    "Lab 2",
    "Warehouse",
    "Server room, rack 14",
    "Αίθουσα 3",
    "Büro 12",
    "المستودع",
    "Склад",
]
DPI = 130
# Three rows of Avery L7160, with a little of the page around them.
TOP_MM, BOTTOM_MM = 10, 129.7

if __name__ == "__main__":
    shown = re.search(r"^qr (--batch (?:.*\\\n)*.*)", (ROOT / "README.md").read_text(), re.MULTILINE)
    assert shown, "the README shows no batch"
    command()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        rows = (f'A-{1040 + index},"{room}"\n' for index, room in enumerate(ROOMS))
        Path("tags.csv").write_text("tag,room\n" + "".join(rows))
        run(command(), *shlex.split(shown[1].replace("\\\n", "")))
        page = on_white(run("pdftoppm", "-r", str(DPI), "-png", "-singlefile", "tags.pdf"))
    top, bottom = (round(millimetres / 25.4 * DPI) for millimetres in (TOP_MM, BOTTOM_MM))
    page.crop((0, top, page.width, bottom)).quantize(16).save(ROOT / "docs" / "sheet.png", optimize=True)
