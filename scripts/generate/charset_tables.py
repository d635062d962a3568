#!/usr/bin/env python3
"""Writes the Kanji and Hanzi tables of qr-core from Python's codecs. With --check, fails if they are stale."""

import struct
import sys
from pathlib import Path

TABLES = Path(__file__).resolve().parents[2] / "qr-core" / "src" / "standard"


def characters(code: int, codecs: tuple[str, str]) -> set[str]:
    """Returns the characters that `code` decodes to. The standard's codec and that of Windows may differ."""
    encoded = code.to_bytes(2, "big")
    try:
        decoded = {encoded.decode(codec) for codec in codecs}
    except UnicodeDecodeError:
        return set()
    return {text for text in decoded if len(text) == 1 and not text.isascii()}


def kanji() -> dict[str, int]:
    values = {}
    for first, last, base in ((0x8140, 0x9FFC, 0x8140), (0xE040, 0xEBBF, 0xC140)):
        for code in range(first, last + 1):
            row, cell = divmod(code - base, 0x100)
            for character in characters(code, ("shift_jis", "cp932")):
                values[character] = row * 0xC0 + cell
    # JIS X 0208 itself calls 0x815C an em dash; both codecs make it a horizontal bar.
    values["\N{EM DASH}"] = values["\N{HORIZONTAL BAR}"]
    return values


def hanzi() -> dict[str, int]:
    values = {}
    for first, last, base in ((0xA1A1, 0xAAFE, 0xA1A1), (0xB0A1, 0xFAFE, 0xA6A1)):
        for code in range(first, last + 1):
            row, cell = divmod(code - base, 0x100)
            for character in characters(code, ("gb2312", "gbk")):
                values[character] = row * 0x60 + cell
    return values


def main() -> None:
    for name, values in (("jis_x_0208.bin", kanji()), ("gb_2312.bin", hanzi())):
        records = b"".join(struct.pack(">HH", ord(key), value) for key, value in sorted(values.items()))
        if "--check" not in sys.argv:
            (TABLES / name).write_bytes(records)
        elif (TABLES / name).read_bytes() != records:
            sys.exit(f"{name} is out of date: run scripts/generate/charset_tables.py")


if __name__ == "__main__":
    main()
