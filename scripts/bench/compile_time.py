#!/usr/bin/env python3
"""Times what the macros add to a debug build, with warnings denied, on the host and for firmware.

It fails on a warning or an error. It only prints the times, and sets no limit on them.
"""

import json
import random
import sys
import tempfile
import time
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.common import run
from lib.project import CONST_QR, write_project

RANDOM = random.Random(1)
RUNS = ("0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz")


def text(alphabet: str, length: int) -> str:
    return json.dumps("".join(RANDOM.choices(alphabet, k=length)), ensure_ascii=False)


def constant(literal: str, options: str = "") -> str:
    return f"const TEXT: &str = {literal}; pub static CODE: &Qr = qr!(TEXT, L{options});"


def rendered(kind: str, call: str) -> str:
    return f"const CODE: &Qr = qr!({text(RUNS[2], 2953)}, L); pub static OUT: {kind} = {call};"


def from_literal(kind: str, macro: str, options: str = "") -> str:
    return f"pub static OUT: {kind} = {macro}!({text(RUNS[2], 2953)}, L{options});"


def template(site: str, options: str = "", field: str = "08x") -> str:
    call = f'qr_format!("{site}/device/setup?id={{id:{field}}}", M{options})'
    return f'pub const SITE: &str = "{SITE}"; pub fn code(id: u32) -> Option<impl AsRef<Qr>> {{ {call}.ok() }}'


SITE = "https://example.com"
MIXED = "".join(json.loads(text(RANDOM.choice(RUNS), RANDOM.randint(1, 20))) for _ in range(400))[:3300]
URLS = ", ".join(f'qr!("https://example.com/item/{number}")' for number in range(100))
CASES = {
    "100 literal URLs": f"pub static CODES: [&Qr; 100] = [{URLS}];",
    "`qr_format!`, version 4": template(SITE),
    "`qr_format!`, version 40": template(SITE, ", version = 40"),
    "`qr_format!` with `{SITE}`, version 4": template("{SITE}"),
    "`qr_format!` with `{SITE}`, version 4 and a `mask`": template("{SITE}", ", mask = 2"),
    "`qr_format!` with `{SITE}`, version 10": template("{SITE}", ", version = 10"),
    "`qr_format!` with `{SITE}`, version 40": template("{SITE}", ", version = 40"),
    "`qr_format!` with `{SITE}` and a bound, version 4": template("{SITE}", field=".8"),
    "`qr_format!` with `{SITE}` and a bound, version 40": template("{SITE}", field=".2250"),
    "7,089 digits from a `const`": constant(text(RUNS[0], 7089)),
    "2,953 bytes from a `const`": constant(text(RUNS[2], 2953)),
    "3,300 mixed characters from a `const`": constant(json.dumps(MIXED)),
    "1,817 kanji from a `const`": constant(text("点茗日本語漢字山川", 1817), ", charset = kanji"),
    "`qr_bitmap!`, version 40 at scale 4": rendered("render::Pixels", "qr_bitmap!(CODE, scale = 4)"),
    "`qr_text!`, version 40": rendered("&str", "qr_text!(CODE)"),
    "`qr_svg!`, version 40": rendered("&str", "qr_svg!(CODE)"),
    "`qr_png!`, version 40": rendered("&[u8]", "qr_png!(CODE)"),
    "`qr_png!`, version 40 at scale 5": rendered("&[u8]", "qr_png!(CODE, scale = 5)"),
    "`qr_bitmap!` of a literal, version 40 at scale 4": from_literal("render::Pixels", "qr_bitmap", ", scale = 4"),
    "`qr_text!` of a literal, version 40": from_literal("&str", "qr_text"),
    "`qr_svg!` of a literal, version 40": from_literal("&str", "qr_svg"),
    "`qr_png!` of a literal, version 40": from_literal("&[u8]", "qr_png"),
    "`qr_png!` of a literal, version 40 at scale 5": from_literal("&[u8]", "qr_png", ", scale = 5"),
    "`qr_png!` of a nested `qr!`, version 40 at scale 5": (
        f"pub static OUT: &[u8] = qr_png!(qr!({text(RUNS[2], 2953)}, L), scale = 5, dark = render::Color::BLACK);"
    ),
}


def seconds(folder: Path, source: str, is_compact: bool) -> float:
    (folder / "src/lib.rs").write_text(f"#![no_std]\n#![deny(warnings)]\npub use const_qr::*;\n{source}\n")
    settings = ["--features", "const-qr/compact" if is_compact else "", "--config", "build.incremental=false"]
    start = time.perf_counter()
    run("cargo", "build", "--manifest-path", folder / "Cargo.toml", "--target-dir", folder / str(is_compact), *settings)
    return time.perf_counter() - start


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_project(folder, CONST_QR, "", root="lib.rs")
        # Take the fastest of several empty builds, because the first one also compiles the dependencies.
        empty = [min(seconds(folder, "", is_compact) for _ in range(4)) for is_compact in (False, True)]
        print("| Case | Seconds, host | Seconds, compact |\n|---|--:|--:|")
        for case, source in CASES.items():
            host, compact = (seconds(folder, source, is_compact) - empty[is_compact] for is_compact in (False, True))
            print(f"| {case} | {host:.2f} | {compact:.2f} |")


if __name__ == "__main__":
    main()
