#!/usr/bin/env python3
"""Checks that symbols equal zint's, module for module, for input that needs only one mode.

QR Code is compared with the `zint` command. Micro QR and rMQR are compared with the newer zint in
PyPI's zint-bindings, and read back by zxing-cpp.
"""

import bisect
import random
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import zint

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.common import command, qr, report, run
from lib.readers import on_white, zxing

LEVELS = "LMQH"
ALPHABETS = {
    "numeric": "0123456789",
    "alphanumeric": "ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:",
    "byte": "abcdefghijklmnopqrstuvwxyz",
    "kanji": "点茗日本語漢字山川",
}
RMQR_SIZES = [
    f"R{height}x{width}"
    for height in range(7, 18, 2)
    for width in (27, 43, 59, 77, 99, 139)
    if width > 27 or height in (11, 13)
]
RANDOM = random.Random(1)


def longest_text(mode: str, options: list[str]) -> str:
    """Returns the longest random text that the command accepts with these options."""
    text = "".join(RANDOM.choices(ALPHABETS[mode], k=7089))

    def is_refused(length: int) -> bool:
        call = [str(command()), *options, "-t", "matrix"]
        return subprocess.run(call, input=text[:length].encode(), capture_output=True, check=False).returncode != 0

    return text[: bisect.bisect(range(1, len(text) + 1), False, key=is_refused)]


def rows(text: str, options: list[str]) -> list[str]:
    return qr(text, *options, "-t", "matrix").decode().split()


def qr_code_cases() -> Iterator[tuple[str, bool]]:
    for version in range(1, 41):
        for index, level in enumerate(LEVELS):
            for mode in ("numeric", "alphanumeric", "byte"):
                options = ["-v", str(version), "-l", level]
                full = longest_text(mode, options)
                for text in (full, full[: RANDOM.randint(1, len(full))]):
                    dump = run(
                        "zint", "-b", "QRCODE", f"--secure={index + 1}", f"--vers={version}", "--dump", "-d", text
                    )
                    lines = dump.decode().replace(" ", "").split()
                    theirs = [f"{int(line, 16):0{4 * len(line)}b}"[: len(lines)] for line in lines]
                    yield f"{version}-{level}, {len(text)} {mode}", rows(text, options) == theirs


def zint_rows(symbology: zint.Symbology, number: int, level: str, text: str) -> list[str] | None:
    """Returns zint's modules, or None if zint refuses the text."""
    symbol = zint.Symbol()
    symbol.symbology, symbol.option_1, symbol.option_2 = symbology, LEVELS.index(level) + 1, number
    # Kanji are passed as Shift JIS bytes, so that zint adds no ECI.
    symbol.option_3 = zint.QrFamilyOptions.FULL_MULTIBYTE if not text.isascii() else 0
    try:
        symbol.encode(text.encode("shift_jis"))
    except RuntimeError:
        return None
    bits = np.unpackbits(np.array(symbol.encoded_data, dtype=np.uint8), axis=1, bitorder="little")
    return ["".join(map(str, row[: symbol.width])) for row in bits[: symbol.rows]]


def micro_and_rmqr_cases() -> Iterator[tuple[str, bool]]:
    micro = [(zint.Symbology.MICROQR, n, f"M{n}", levels) for n, levels in enumerate(["L", "LM", "LM", "LMQ"], 1)]
    rectangular = [(zint.Symbology.RMQR, n, size, "MH") for n, size in enumerate(RMQR_SIZES, 1)]
    for symbology, number, version, levels in micro + rectangular:
        for level in levels:
            for mode in list(ALPHABETS)[: {"M1": 1, "M2": 2}.get(version, 4)]:
                options = ["-v", version, "-l", level, "--charset", "kanji"]
                full, name = longest_text(mode, options), f"{version}-{level} {mode}"
                yield (
                    f"{name}, one character too many",
                    zint_rows(symbology, number, level, full + ALPHABETS[mode][0]) is None,
                )
                for text in filter(None, (full, full[:-1])):
                    yield f"{name}, {len(text)}", rows(text, options) == zint_rows(symbology, number, level, text)
                    yield f"{name}, {len(text)}, read", zxing(on_white(qr(text, *options, "-t", "png"))) == [text]


if __name__ == "__main__":
    report("QR Code against zint", qr_code_cases())
    report("Micro QR and rMQR against zint and zxing-cpp", micro_and_rmqr_cases())
