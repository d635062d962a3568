#!/usr/bin/env python3
"""Has ZBar and zxing-cpp read each kind of output: image files, terminals, the examples and the firmware.

Needs rsvg-convert, pdftoppm, cc and qemu-system-arm.
"""

import contextlib
import itertools
import os
import pty
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

from common import ROOT, command, on_white, qr, report, run, zbar, zxing

TEXT = "Größe 日本 https://example.com/?a=<1>"
COLOURS = ["", "--dark navy --light #fffbe6", "--dark #7a1010 --light #d8f0ff", "--light transparent"]
BLOCKS = {" ": (0, 0), "▀": (1, 0), "▄": (0, 1), "█": (1, 1)}


def scans(image: Image.Image, text: str) -> bool:
    return zxing(image) == zbar(image) == [text]


def images() -> Iterator[tuple[str, bool]]:
    formats, shapes = ["png", "jpeg", "gif", "pbm", "svg", "pdf"], ["square", "rounded", "dot"]
    for kind, shape, colours, size in itertools.product(formats, shapes, COLOURS, ["", "--width 211"]):
        if (kind == "pbm" and colours) or (kind == "jpeg" and "transparent" in colours):
            continue
        options = f"-t {kind} --shape {shape} {colours} {size}"
        files = [file := qr(TEXT, *options.split())]
        if kind == "svg":
            files = [run("rsvg-convert", "-w", width, stdin=file) for width in ("137", "333")]
        elif kind == "pdf":
            files = [run("pdftoppm", "-png", "-scale-to", width, stdin=file) for width in ("197", "333")]
        yield options, all(scans(on_white(file), TEXT) for file in files)


def art() -> Iterator[tuple[str, bool]]:
    with tempfile.NamedTemporaryFile(suffix=".png") as picture:
        Image.effect_mandelbrot((300, 300), (-2, -1.5, 1, 1.5), 100).save(picture.name)
        for options in ("--picture", "--art halftone --picture", "--art qart --picture", "--logo"):
            yield options, scans(on_white(qr(TEXT, "-t", "png", *options.split(), picture.name)), TEXT)


def screen(output: str, is_dark_theme: bool) -> Image.Image:
    """Half blocks as a terminal shows them."""
    ink, ground = (230, 20) if is_dark_theme else (20, 250)
    rows: list[list[int]] = []
    for line in output.splitlines():
        shades = (255, 0) if line.startswith("\x1b[38;5;16;48;5;231m") else (ground, ink)
        cells = [BLOCKS[cell] for cell in re.sub("\x1b\\[[0-9;]*m", "", line)]
        rows += [[shades[cell[half]] for cell in cells] for half in (0, 1)]
    return ImageOps.expand(Image.fromarray(np.kron(rows, np.ones((5, 5))).astype(np.uint8)), 30, ground)


def in_terminal(options: str, **environment: str) -> tuple[int, str]:
    ours, theirs = pty.openpty()
    with subprocess.Popen([command(), TEXT, *options.split()], stdout=theirs, stderr=theirs, env=environment) as child:
        os.close(theirs)
        output = b""
        # Linux reports the end of a terminal as an error.
        with contextlib.suppress(OSError):
            while chunk := os.read(ours, 65536):
                output += chunk
    os.close(ours)
    return child.returncode, output.decode()


def terminals() -> Iterator[tuple[str, bool]]:
    for margin, is_dark in itertools.product("34", (False, True)):
        yield f"margin {margin}, dark {is_dark}", scans(screen(in_terminal(f"-m {margin}")[1], is_dark), TEXT)
    for theme, is_dark in (("15;0", True), ("0;15", False)):
        output = in_terminal("", NO_COLOR="1", COLORFGBG=theme)[1]
        yield f"NO_COLOR, dark {is_dark}", "\x1b" not in output and scans(screen(output, is_dark), TEXT)
    status, output = in_terminal("-t png")
    yield "no image bytes", status == 2 and "-o" in output


def programs() -> Iterator[tuple[str, bool]]:
    example = (
        "cargo",
        "run",
        "--manifest-path",
        str(ROOT / "Cargo.toml"),
        "--features",
        "embedded-graphics",
        "--example",
    )
    yield "hello", scans(screen(run(*example, "hello").decode(), False), "HELLO WORLD")
    baked, encoded = re.split(r"(?m)^\w.*\n", run(ROOT / "examples/firmware/run.sh").decode())[1:]
    yield "firmware, baked", scans(screen(baked.rstrip("\n"), False), "https://example.com/setup")
    yield (
        "firmware, encoded",
        scans(screen(encoded.rstrip("\n"), False), "https://example.com/device?serial=SN00421337"),
    )
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        run(*example, "display")
        yield (
            "display",
            scans(on_white(Path("display.png").read_bytes()).resize((512, 256), 0), "WIFI:T:nopass;S:Lobby;;"),
        )
        header = "P4\\n%d %d\\n"
        sources = {
            "c": f'#include <stdio.h>\nint main(void) {{ printf("{header}", QR_CODE_WIDTH, QR_CODE_HEIGHT);'
            " fwrite(QR_CODE, QR_CODE_STRIDE, QR_CODE_HEIGHT, stdout); }",
            "rs": 'fn main() { println!("P4\\n{QR_CODE_WIDTH} {QR_CODE_HEIGHT}");'
            " std::io::Write::write_all(&mut std::io::stdout(), &QR_CODE).unwrap(); }",
        }
        for (extension, main), compiler in zip(sources.items(), ("cc", "rustc"), strict=True):
            Path(f"a.{extension}").write_bytes(qr(TEXT, "-t", extension, "-s", "3") + main.encode())
            run(compiler, f"a.{extension}", "-o", "program")
            yield f"array for {compiler}", scans(on_white(run("./program")), TEXT)


if __name__ == "__main__":
    report("Image files", images())
    report("Art", art())
    report("Terminals", terminals())
    report("Programs", programs())
