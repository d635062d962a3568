"""Five outside readers, which set their thresholds in different ways. Each takes a grey image.

zxing-cpp and jsQR judge a pixel by the 40 pixels around it, OpenCV by 83, ZBar by an eighth of the
image, and quirc has one threshold for all. quirc is built with cargo and jsQR fetched with npm, once.
"""

import functools
import os
import struct
import subprocess
from collections.abc import Callable
from pathlib import Path

os.environ.setdefault("OPENCV_LOG_LEVEL", "SILENT")

import cv2
import numpy as np
import zxingcpp
from pyzbar import pyzbar

from common import ROOT, run

SOURCES = ROOT / "scripts" / "decoders"
BUILT = ROOT / "target" / "decoders"
QR_CODE = zxingcpp.BarcodeFormats(zxingcpp.QRCode)

Reader = Callable[[np.ndarray], list[str]]


def zxing(grey: np.ndarray) -> list[str]:
    return [found.text for found in zxingcpp.read_barcodes(grey, formats=QR_CODE)]


def zbar(grey: np.ndarray) -> list[str]:
    return [found.data.decode(errors="replace") for found in pyzbar.decode(grey, symbols=[pyzbar.ZBarSymbol.QRCODE])]


def opencv(grey: np.ndarray) -> list[str]:
    try:
        return [cv2.QRCodeDetectorAruco().detectAndDecode(grey)[0]]
    except (cv2.error, UnicodeDecodeError):
        return []


class Server:
    """A reader in a process of its own, which lives on between images. See decoders/quirc.rs."""

    def __init__(self, *command: str | Path) -> None:
        environment = os.environ | {"NODE_PATH": str(BUILT / "node_modules")}
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)

    def read(self, grey: np.ndarray) -> list[str]:
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(struct.pack("<II", grey.shape[1], grey.shape[0]) + grey.tobytes())
        self.process.stdin.flush()
        if not (line := self.process.stdout.readline()):
            raise SystemExit(f"{self.process.args!r} ended early")
        return [bytes.fromhex(line.decode()).decode(errors="replace")]


@functools.cache
def quirc_server() -> Server:
    run("cargo", "build", "--release", "--manifest-path", SOURCES / "Cargo.toml", "--target-dir", BUILT)
    return Server(BUILT / "release" / "quirc-reader")


@functools.cache
def jsqr_server() -> Server:
    if not (BUILT / "node_modules" / "jsqr").exists():
        run("npm", "install", "--no-save", "--prefix", BUILT, "jsqr@1.4.0")
    return Server("node", SOURCES / "jsqr.js")


READERS: dict[str, Reader] = {
    "zxing-cpp": zxing,
    "ZBar": zbar,
    "OpenCV": opencv,
    "quirc": lambda grey: quirc_server().read(grey),
    "jsQR": lambda grey: jsqr_server().read(grey),
}
