#!/usr/bin/env python3
"""Tries each feature of the standard on zxing-cpp, ZBar and OpenCV, and prints the table in docs/standard.md.

It fails unless zxing-cpp reads every feature, and ZBar reads those that it is known to support.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
import zxingcpp
from PIL import Image

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.common import qr, report
from lib.readers import READERS, on_white

# The feature, its options, the texts, and whether ZBar must read it.
FEATURES = [
    ("Mixed modes", "", ["HELLO 0123456789012 world"], True),
    ("UTF-8 with ECI 26", "", ["ä", "Größe", "123汉字456", "日本語 😀"], True),
    ("ECI 26 and mixed modes", "", ["é12345678", "Größe 0123456789", "ä HELLO WORLD ABCDEF"], True),
    ("`utf8-bare`", "--charset utf8-bare", ["ä", "Größe", "123汉字456", "日本語 😀"], False),
    ("`latin1`", "--charset latin1", ["Café au lait", "Größe", "ä"], False),
    ("`kanji`", "--charset kanji", ["点茗", "日本語 ABC 123"], True),
    ("`hanzi`", "--charset hanzi", ["汉字", "汉字 A"], False),
    ("FNC1, first position", "--gs1", ["0104912345123459", "10X%Y\x1d17301231", "10A\x1d%", "10A\x1d\x1d"], True),
    ("FNC1, second position", "--fnc1-second 37", ["AA1234BBB112"], True),
    ("Structured Append", "--split -v 2", ["Ünïcödé text that is spread over several small symbols"], True),
    ("Micro QR", "--micro", ["12345", "HELLO"], False),
    ("rMQR", "--rmqr", ["HELLO", "Größe"], False),
]
READER_NAMES = ("zxing-cpp", "ZBar", "OpenCV")


def symbols(text: str, options: str) -> list[Image.Image]:
    with tempfile.TemporaryDirectory() as folder:
        qr(text, *options.split(), "-o", Path(folder) / "code.png")
        return [on_white(path.read_bytes()) for path in sorted(Path(folder).iterdir())]


def reads(reader: str, text: str, options: str) -> bool:
    images = symbols(text, options)
    if reader == "ZBar":
        # ZBar joins the symbols of a Structured Append set only if they are in one image.
        images = [Image.fromarray(np.hstack([np.array(image) for image in images]))]
    found = "".join(part for image in images for part in READERS[reader](image))
    # The standard requires readers to put the application indicator before the text.
    return found == ("37" if "fnc1-second" in options else "") + text


def symbology_identifier(options: str) -> str:
    return str(zxingcpp.read_barcodes(symbols("0104912345123459", options)[0])[0].symbology_identifier)


def main() -> None:
    print(f"| Feature | {' | '.join(READER_NAMES)} |\n|---|{'---|' * len(READER_NAMES)}")
    identifiers = [symbology_identifier(options) for options in ("", "--gs1", "--fnc1-second 37")]
    results = [("FNC1 is announced", identifiers == ["]Q1", "]Q3", "]Q5"])]
    for feature, options, texts, zbar_must_read in FEATURES:
        counts = [sum(reads(reader, text, options) for text in texts) for reader in READER_NAMES]
        cells = [
            "yes" if count == len(texts) else "no" if count == 0 else f"{count} of {len(texts)}" for count in counts
        ]
        print(f"| {feature} | {' | '.join(cells)} |")
        results.append((feature, cells[0] == "yes" and (cells[1] == "yes" or not zbar_must_read)))
    report("Features read back", results)


if __name__ == "__main__":
    main()
