"""What the checks share: the release build of the command, and two outside decoders."""

import functools
import io
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

import zxingcpp
from PIL import Image

ROOT = Path(__file__).resolve().parent.parent


def run(*command: str | Path, stdin: bytes = b"") -> bytes:
    """The output of a command that must succeed."""
    result = subprocess.run(command, input=stdin, capture_output=True, check=False)
    if result.returncode != 0:
        sys.exit(f"{command}: {result.stderr.decode(errors='replace')}")
    return result.stdout


@functools.cache
def command() -> Path:
    target = ROOT / "target"
    run(
        "cargo",
        "build",
        "--release",
        "-p",
        "const-qr-cli",
        "--manifest-path",
        ROOT / "Cargo.toml",
        "--target-dir",
        target,
    )
    return target / "release" / "qr"


def qr(data: str | bytes, *options: str | Path) -> bytes:
    return run(command(), *options, stdin=data.encode() if isinstance(data, str) else data)


def on_white(file: bytes) -> Image.Image:
    image = Image.open(io.BytesIO(file)).convert("RGBA")
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("L")


def zxing(image: Image.Image) -> list[str]:
    return [found.text for found in zxingcpp.read_barcodes(image, text_mode=zxingcpp.TextMode.Plain)]


def zbar(image: Image.Image) -> list[str]:
    with tempfile.NamedTemporaryFile(suffix=".png") as file:
        image.save(file.name)
        call = ["zbarimg", "--quiet", "--raw", "--nodbus", "-Sdisable", "-Sqrcode.enable", file.name]
        found = subprocess.run(call, capture_output=True, check=False).stdout
    return [found.decode(errors="replace").removesuffix("\n")] if found else []


def report(subject: str, results: Iterable[tuple[str, bool]]) -> None:
    """Ends the script if any case failed, or if there was none."""
    cases = list(results)
    if failed := [name for name, is_right in cases if not is_right]:
        sys.exit(f"{subject}: {len(failed)} of {len(cases)} failed:\n" + "\n".join(failed))
    if not cases:
        sys.exit(f"{subject}: nothing was checked")
    print(f"{subject}: {len(cases)} cases")
