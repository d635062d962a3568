#!/usr/bin/env python3
"""Compares the size of animated blends with segno's, and measures how the time for a poster grows with its area."""

import io
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import segno
from PIL import Image, ImageDraw

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.common import command, qr, report
from lib.pictures import cartoon, photograph

URL = "https://example.com/a1b2c3"
FRAMES = 20


def ball_over(picture: Image.Image, frame: int) -> Image.Image:
    ImageDraw.Draw(picture).circle((40 + 16 * frame, 200), 40, "#2050e0")
    return picture


def animations() -> dict[str, list[Image.Image]]:
    astronaut, coffee, cat = photograph("astronaut.png"), photograph("coffee.png"), cartoon().resize((400, 400))
    return {
        "a ball over a photograph": [ball_over(coffee.crop((100, 0, 500, 400)), at) for at in range(FRAMES)],
        "a panning photograph": [astronaut.crop((6 * at, 3 * at, 6 * at + 360, 3 * at + 360)) for at in range(FRAMES)],
        "a turning cartoon": [cat.rotate(2 * at - FRAMES, fillcolor="#7ec8f0") for at in range(FRAMES)],
    }


def compare_animation(name: str, frames: list[Image.Image], path: Path) -> tuple[str, bool]:
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=80, loop=0)
    ours, theirs = len(qr(URL, "-v", "6", "-s", "12", "-t", "gif", "--picture", path)), io.BytesIO()
    peer: Any = segno.make(URL, version=6, error="M", boost_error=False)  # A plugin adds the method.
    peer.to_artistic(background=str(path), target=theirs, kind="gif", scale=12)
    ratio = ours / len(theirs.getvalue())
    print(f"{name}: {ours // 1000} KB, {ratio:.2f} times segno's")
    return name, ratio <= 2


def seconds_per_megapixel(scale: int, path: Path) -> float:
    start = os.times().children_user
    qr(URL, "-v", "6", "-s", str(scale), "-t", "png", "--picture", path)
    seconds, megapixels = os.times().children_user - start, (49 * scale) ** 2 / 1e6
    print(f"a poster of {megapixels:.0f} megapixels: {seconds:.1f} s of CPU")
    return seconds / megapixels


def main() -> None:
    command()
    with tempfile.TemporaryDirectory() as folder:
        results = [compare_animation(*pair, Path(folder) / "in.gif") for pair in animations().items()]
        photograph("chelsea.png").save(path := Path(folder) / "in.png")
        small, large = (seconds_per_megapixel(scale, path) for scale in (50, 200))
    report("Sizes and times of art", [*results, ("posters", large <= 1.5 * small)])


if __name__ == "__main__":
    main()
