#!/usr/bin/env python3
"""Measures a WebAssembly module that turns text into SVG.

It fails unless the module is smaller than fast_qr's, and with the feature `compact`, smaller than qrcodegen's.
The modules are the examples of benches/wasm. It needs `rustup target add wasm32-unknown-unknown`.
"""

import gzip
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
from lib.common import ROOT, run

CRATE = ROOT / "benches" / "wasm"
TARGET = "wasm32-unknown-unknown"
PROFILES = {"release": "The default release profile", "small": '`opt-level = "s"`, LTO, stripped'}


def build(example: str, profile: str, features: str = "") -> bytes:
    options = ("--target", TARGET, "--profile", profile, "--example", example, "--features", features)
    run("cargo", "build", "--manifest-path", CRATE / "Cargo.toml", "--target-dir", CRATE / "target", *options)
    return (CRATE / "target" / TARGET / profile / "examples" / f"{example}.wasm").read_bytes()


def main() -> None:
    print("| Kilobytes, and gzipped | const-qr | With `compact` | fast_qr | qrcodegen |\n|---|--:|--:|--:|--:|")
    missed = []
    for profile, title in PROFILES.items():
        ours, compact = build("svg", profile), build("svg", profile, "compact")
        fast_qr, qrcodegen = build("fast_qr_svg", profile), build("qrcodegen_svg", profile)
        modules = (ours, compact, fast_qr, qrcodegen)
        cells = (f"{len(module) / 1000:.0f} ({len(gzip.compress(module)) / 1000:.0f})" for module in modules)
        print(f"| {title} | {' | '.join(cells)} |")
        if len(ours) >= len(fast_qr) or len(compact) >= len(qrcodegen):
            missed.append(profile)
    if missed:
        sys.exit(f"missed: a module is not smaller than its peer's with the profiles {missed}")


if __name__ == "__main__":
    main()
