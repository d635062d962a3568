#!/usr/bin/env python3
"""Checks that ZBar and zxing-cpp read each kind of output: art, terminals, source code, examples and firmware.

Needs gcc, g++ and qemu-system-arm.
"""

import contextlib
import itertools
import os
import pty
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.common import ROOT, command, qr, report, run
from lib.readers import on_white, zbar, zxing

TEXT = "Größe 日本 https://example.com/?a=<1>"
FIRMWARE_TEXTS = (
    "https://example.com/setup",
    "https://example.com/device/setup?id=a1b2c3d4",
    "http://192.168.4.10/",
    r"WIFI:S:Café Lamp;T:WPA;P:open\;sesame;;",
    "https://example.com/device?serial=SN00421337",
)
# The grey levels of the background and the foreground, by the escape codes that set them.
SHADES = {"38;5;16;48;5;231": (255, 0), "38;5;231;48;5;16": (0, 255)}
# Whether the upper and the lower half of each character are in the foreground colour.
BLOCKS = {" ": (0, 0), "▀": (1, 0), "▄": (0, 1), "█": (1, 1)}


def scans(image: Image.Image, text: str) -> bool:
    return zxing(image) == zbar(image) == [text]


def art() -> Iterator[tuple[str, bool]]:
    with tempfile.NamedTemporaryFile(suffix=".png") as picture:
        Image.effect_mandelbrot((300, 300), (-2, -1.5, 1, 1.5), 100).save(picture.name)
        for options in ("--picture", "--art halftone --picture", "--art qart --picture"):
            yield options, scans(on_white(qr(TEXT, "-t", "png", *options.split(), picture.name)), TEXT)


def screen(output: str, is_dark_theme: bool) -> Image.Image:
    """Draws half-block text as a terminal would show it."""
    foreground, background = (230, 20) if is_dark_theme else (20, 250)
    rows: list[list[int]] = []
    for line in output.splitlines():
        shades = (background, foreground)
        cells = []
        for codes, cell in re.findall("\x1b\\[([0-9;]*)m|(.)", line):
            if cell:
                cells.append([shades[half] for half in BLOCKS[cell]])
            else:
                shades = SHADES.get(codes, (background, foreground))
        rows += [[cell[half] for cell in cells] for half in (0, 1)]
    return ImageOps.expand(Image.fromarray(np.kron(rows, np.ones((5, 5))).astype(np.uint8)), 30, background)


def in_terminal(options: str, **environment: str) -> tuple[int, str]:
    """Runs the command in a pseudo-terminal, and returns its exit status and its output."""
    controller, terminal = pty.openpty()
    with subprocess.Popen(
        [command(), TEXT, *options.split()], stdout=terminal, stderr=terminal, env=environment
    ) as child:
        os.close(terminal)
        output = b""
        # On Linux, reading fails once the command has closed the terminal.
        with contextlib.suppress(OSError):
            while chunk := os.read(controller, 65536):
                output += chunk
    os.close(controller)
    return child.returncode, output.decode()


def terminals() -> Iterator[tuple[str, bool]]:
    for margin, is_dark in itertools.product("34", (False, True)):
        yield f"margin {margin}, dark {is_dark}", scans(screen(in_terminal(f"-m {margin}")[1], is_dark), TEXT)
    for theme, is_dark in (("15;0", True), ("0;15", False)):
        output = in_terminal("", NO_COLOR="1", COLORFGBG=theme)[1]
        yield f"NO_COLOR, dark {is_dark}", "\x1b" not in output and scans(screen(output, is_dark), TEXT)
    status, output = in_terminal("-t png")
    yield "a PNG file is not written to a terminal", status == 2 and "-o" in output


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
    shown = re.findall(r"(?m)^(\w.*):\n((?:[^\w\n].*\n)+)", run(ROOT / "examples/firmware/run.sh").decode())
    for (title, code), text in zip(shown, FIRMWARE_TEXTS, strict=True):
        # The display is an OLED, which is dark where it is not lit.
        yield f"firmware, {title}", scans(screen(code.rstrip("\n"), title.startswith("On the display")), text)
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        run(*example, "display")
        yield (
            "display",
            scans(on_white(Path("display.png").read_bytes()).resize((512, 256), 0), "WIFI:T:nopass;S:Lobby;;"),
        )


def arrays() -> Iterator[tuple[str, bool]]:
    """Compiles the generated C and Rust arrays into programs that print them as PBM files."""
    show = 'int main(void) { printf("P4\\n%u %u\\n", W, H); return !fwrite(QR_CODE, S, H, stdout); }\n'
    sizes = {"W": "width", "H": "height", "S": "stride"}
    includes = '#include <stdio.h>\n#include "a.h"\n#include "a.h"\n' + "".join(
        f"#define {letter} (unsigned)QR_CODE_{size.upper()}\n" for letter, size in sizes.items()
    )
    links = "#include <stdio.h>\nextern const unsigned char QR_CODE[];\n" + "".join(
        f"extern const unsigned QR_CODE_{size};\n#define {letter} QR_CODE_{size}\n" for letter, size in sizes.items()
    )
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        qr(TEXT, "-s", "3", "-o", "a.rs")
        Path("includes.c").write_text(includes + show)
        Path("links.c").write_text(links + show)
        Path("unused.c").write_text('#include "a.h"\n')
        file_sets = [["includes.c", "unused.c"], ["includes.c", "a.h", "a.c"], ["links.c", "a.c", "unused.c"]]
        compilers = [("gcc", "c"), ("g++", "c++")]
        for (compiler, language), files, options in itertools.product(compilers, file_sets, [[], ["--progmem"]]):
            for name in ("a.c", "a.h"):
                qr(TEXT, "-s", "3", *options, "-o", name)
            run(compiler, "-Wall", "-Wextra", "-Werror", "-pedantic", "-x", language, *files, "-o", "program")
            yield f"{compiler} {files} {options}", scans(on_white(run("./program")), TEXT)
        Path("main.rs").write_text(
            'include!("a.rs"); fn main() { println!("P4\\n{QR_CODE_WIDTH} {QR_CODE_HEIGHT}");'
            " std::io::Write::write_all(&mut std::io::stdout(), &QR_CODE).unwrap(); }"
        )
        run("rustc", "main.rs", "-o", "program")
        yield "rustc", scans(on_white(run("./program")), TEXT)


if __name__ == "__main__":
    report("Art", art())
    report("Terminals", terminals())
    report("Arrays", arrays())
    report("Programs", programs())
