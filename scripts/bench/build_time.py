#!/usr/bin/env python3
"""Measures the CPU time of a clean release build of a small program, with const-qr and with its peers.

Each figure is the lowest of a few builds. It needs an idle machine, and sets no limit.
"""

import resource
import shutil
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
from lib.common import run
from lib.project import CONST_QR, write_project

ROUNDS = 3

# Each crate's dependency line, and an expression that encodes `text`.
CRATES = {
    "const-qr": (CONST_QR, "const_qr::encode(&text, const_qr::Level::M)"),
    "fast_qr": ("fast_qr = '0.14'", "fast_qr::QRBuilder::new(text).build()"),
    "qrcodegen": ("qrcodegen = '1.8'", "qrcodegen::QrCode::encode_text(&text, qrcodegen::QrCodeEcc::Medium)"),
    "qrcode": ("qrcode = { version = '0.15', default-features = false }", "qrcode::QrCode::new(text)"),
}


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def clean_build_seconds(manifest: Path) -> float:
    target = manifest.parent / "target"
    start = children_seconds()
    run("cargo", "build", "--release", "--offline", "--manifest-path", manifest, "--target-dir", target)
    shutil.rmtree(target)
    return children_seconds() - start


def main() -> None:
    print("| Crate | CPU seconds |\n|---|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for name, (dependency, call) in CRATES.items():
            body = f"let text: String = std::env::args().collect(); std::hint::black_box({call}).ok();"
            manifest = write_project(Path(folder) / name, dependency, f"fn main() {{ {body} }}")
            run("cargo", "fetch", "--manifest-path", manifest)
            print(f"| {name} | {min(clean_build_seconds(manifest) for _ in range(ROUNDS)):.1f} |")


if __name__ == "__main__":
    main()
