#!/usr/bin/env python3
"""Checks that ZBar and zxing-cpp read screenshots of the command in xterm, with light and dark themes.

Needs xterm, Xvfb and the font DejaVu Sans Mono. Given a folder, it keeps the screenshots there.
"""

import contextlib
import itertools
import os
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from PIL import Image, ImageGrab

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.common import command, report
from lib.readers import zbar, zxing

TEXT = "https://example.com/?a=1"
# The foreground, the background, and the value of COLORFGBG that describes them.
THEMES = {
    "light": ("black", "white", "0;15"),
    "dark": ("gray90", "black", "7;0"),
    "yellow": ("black", "yellow", "0;11"),
}
FONTS = {
    "small": ["-fa", "DejaVu Sans Mono", "-fs", "8"],
    "usual": ["-fa", "DejaVu Sans Mono", "-fs", "11"],
    "spaced": ["-fa", "DejaVu Sans Mono", "-fs", "11", "-sh", "1.15"],
}


@contextlib.contextmanager
def running(*arguments: str) -> Iterator[subprocess.Popen[str]]:
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()


def screenshot(display: str, options: list[str], arguments: str) -> Image.Image:
    with tempfile.TemporaryDirectory() as folder:
        done = Path(folder, "done")
        # To wait until the code is drawn, send a status request. xterm answers only after all earlier output.
        script = f"stty -echo; {arguments}; printf '\\e[5n'; read -rsd n; touch {shlex.quote(str(done))}; read -r"
        with running("xterm", "-display", display, "-geometry", "80x30+0+0", *options, "-e", "bash", "-c", script):
            deadline = time.monotonic() + 30
            while not done.exists() and time.monotonic() < deadline:
                time.sleep(0.05)
            time.sleep(0.3)
            return ImageGrab.grab(xdisplay=display)


def cases(display: str) -> Iterator[tuple[str, bool]]:
    for theme, font, no_color in itertools.product(THEMES, FONTS, ("", "1")):
        # Skip this case: without colours, no cell background fills the gaps between lines, so the code cannot scan.
        if font == "spaced" and no_color:
            continue
        foreground, background, colorfgbg = THEMES[theme]
        arguments = shlex.join(["env", f"NO_COLOR={no_color}", f"COLORFGBG={colorfgbg}", str(command()), TEXT])
        image = screenshot(display, ["-fg", foreground, "-bg", background, *FONTS[font]], arguments)
        name = f"{theme}-{font}{'-no-color' if no_color else ''}"
        if len(sys.argv) > 1:
            image.save(Path(sys.argv[1], f"{name}.png"))
        # ZBar fails on the hairlines between lines of uncoloured text. zxing-cpp fails on the strip that
        # xterm leaves below each block when it adds line spacing.
        readers = [zxing] if no_color else [zbar] if font == "spaced" else [zxing, zbar]
        yield name, all(read(image) == [TEXT] for read in readers)


if __name__ == "__main__":
    os.environ["LC_ALL"] = "C.UTF-8"
    with running("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "800x700x24") as server:
        assert server.stdout
        report("xterm", cases(f":{server.stdout.readline().strip()}"))
