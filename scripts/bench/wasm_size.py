#!/usr/bin/env python3
"""Measures a WebAssembly module that turns text into SVG, and fails unless it is smaller than fast_qr's.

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


def build(example: str, profile: str, is_compact: bool = False) -> bytes:
    folder = CRATE / "target" / ("compact" if is_compact else "fast")
    flags = "['--cfg', 'const_qr_compact']" if is_compact else "[]"
    options = ("--target", TARGET, "--profile", profile, "--example", example, "--config", f"build.rustflags={flags}")
    run("cargo", "build", "--manifest-path", CRATE / "Cargo.toml", "--target-dir", folder, *options)
    return (folder / TARGET / profile / "examples" / f"{example}.wasm").read_bytes()


def main() -> None:
    print("| Kilobytes, and gzipped | const-qr | Compact | fast_qr |\n|---|--:|--:|--:|")
    missed = []
    for profile, title in PROFILES.items():
        ours, compact, peer = build("svg", profile), build("svg", profile, is_compact=True), build("peer_svg", profile)
        cells = (
            f"{len(module) / 1000:.0f} ({len(gzip.compress(module)) / 1000:.0f})" for module in (ours, compact, peer)
        )
        print(f"| {title} | {' | '.join(cells)} |")
        if not len(compact) < len(ours) < len(peer):
            missed.append(profile)
    if missed:
        sys.exit(f"missed: the module is not smaller than the peer's with the profiles {missed}")


if __name__ == "__main__":
    main()
