"""Five outside QR readers behind one interface. Each takes a grey image and returns the texts that it finds.

They choose the threshold between dark and light in different ways. zxing-cpp and jsQR compute it over a window 40
pixels wide, OpenCV over a window 83 pixels wide, and ZBar over an eighth of the image. quirc uses one threshold for
the whole image. On first use, quirc is built with cargo, and jsQR is installed with npm.
"""

import ctypes
import functools
import io
import os
import struct
import subprocess
from collections.abc import Callable
from pathlib import Path

os.environ.setdefault("OPENCV_LOG_LEVEL", "SILENT")

import cv2
import numpy as np
import zxingcpp
from PIL import Image
from pyzbar import pyzbar, wrapper

from lib.common import ROOT, install_npm_packages, run

LIB = Path(__file__).resolve().parent
# In zxing-cpp, this format includes Micro QR and rMQR.
QR_CODE = zxingcpp.BarcodeFormats(zxingcpp.QRCode)

# pyzbar declares this result as unsigned, and so fails on the -1 that ZBar returns for a Structured Append set.
wrapper.zbar_symbol_get_orientation.restype = ctypes.c_int

GreyImage = Image.Image | np.ndarray
Reader = Callable[[GreyImage], list[str]]


def on_white(file: bytes) -> Image.Image:
    """Decodes an image file to grey, with white behind its transparent pixels."""
    image = Image.open(io.BytesIO(file)).convert("RGBA")
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("L")


def pixels(image: GreyImage) -> np.ndarray:
    return np.array(image.convert("L")) if isinstance(image, Image.Image) else image


def zxing(image: GreyImage) -> list[str]:
    found = zxingcpp.read_barcodes(pixels(image), formats=QR_CODE, text_mode=zxingcpp.TextMode.Plain)
    return [code.text for code in found]


def read_modules(modules: np.ndarray) -> str:
    """The exact data that zxing-cpp finds in a matrix of modules, where 1 is dark."""
    image = np.kron(255 - 255 * np.pad(modules, 4), np.ones((3, 3))).astype(np.uint8)
    return bytes(zxingcpp.read_barcodes(image, is_pure=True)[0].bytes).decode()


def zbar(image: GreyImage) -> list[str]:
    found = pyzbar.decode(pixels(image), symbols=[pyzbar.ZBarSymbol.QRCODE])
    return [code.data.decode(errors="replace") for code in found]


def opencv(image: GreyImage) -> list[str]:
    try:
        text = cv2.QRCodeDetectorAruco().detectAndDecode(pixels(image))[0]
    except (cv2.error, UnicodeDecodeError):
        return []
    return [text] if text else []


class ReaderProcess:
    """A reader in a child process that stays alive between images. quirc/main.rs describes the protocol."""

    def __init__(self, *command: str | Path) -> None:
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def read(self, image: GreyImage) -> list[str]:
        assert self.process.stdin and self.process.stdout
        grey = pixels(image)
        self.process.stdin.write(struct.pack("<II", grey.shape[1], grey.shape[0]) + grey.tobytes())
        self.process.stdin.flush()
        if not (line := self.process.stdout.readline()):
            raise SystemExit(f"{self.process.args!r} ended early")
        data = bytes.fromhex(line.decode())
        return [data.decode(errors="replace")] if data else []


@functools.cache
def quirc_process() -> ReaderProcess:
    target = ROOT / "target" / "quirc"
    run("cargo", "build", "--release", "--manifest-path", LIB / "quirc" / "Cargo.toml", "--target-dir", target)
    return ReaderProcess(target / "release" / "quirc-reader")


@functools.cache
def node_process(script: str) -> ReaderProcess:
    install_npm_packages()
    return ReaderProcess("node", LIB / script)


READERS: dict[str, Reader] = {
    "zxing-cpp": zxing,
    "ZBar": zbar,
    "OpenCV": opencv,
    "quirc": lambda image: quirc_process().read(image),
    "jsQR": lambda image: node_process("jsqr.js").read(image),
}
