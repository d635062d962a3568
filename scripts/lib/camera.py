"""Simulates printing a code and photographing it. It is a model, and not a real phone.

Every shot has a random rotation, tilt, blur, uneven light, noise and JPEG compression. Each condition
adds one more difficulty. Pages and shots are arrays of grey levels from 0 to 255.
"""

from collections.abc import Callable

import cv2
import numpy as np
from numpy.random import Generator

MODULE = 12  # The side of a module on the page, in pixels.
QUIET_ZONE = 4

Condition = Callable[[np.ndarray, Generator], np.ndarray]


def page_of(symbol: np.ndarray) -> np.ndarray:
    return np.pad(symbol, QUIET_ZONE * MODULE, constant_values=255).astype(np.float32)


def view(page: np.ndarray, rng: Generator, pixels: tuple[float, float] = (5, 12)) -> np.ndarray:
    """The light that reaches the sensor. A module's side, in camera pixels, is random within `pixels`."""
    side = page.shape[0]
    frame = int(side * 1.5)
    turn = rng.uniform(0, 2 * np.pi)
    rotation = np.array([[np.cos(turn), -np.sin(turn)], [np.sin(turn), np.cos(turn)]])
    square = np.array([[0, 0], [side, 0], [side, side], [0, side]], dtype=np.float32)
    tilted = (square - side / 2 + rng.uniform(-0.04, 0.04, (4, 2)) * side) @ rotation.T + frame / 2
    perspective = cv2.getPerspectiveTransform(square, tilted.astype(np.float32))
    shot = cv2.warpPerspective(page, perspective, (frame, frame), borderValue=255)
    shot = cv2.GaussianBlur(shot, (0, 0), rng.uniform(0.04, 0.22) * MODULE)
    zoom = rng.uniform(*pixels) / MODULE
    shot = cv2.resize(shot, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA)
    return np.asarray(20 + shot * np.linspace(rng.uniform(0.65, 0.9), 0.9, shot.shape[1], dtype=np.float32))


def record(light: np.ndarray, rng: Generator) -> np.ndarray:
    noisy = light + rng.uniform(1, 4) * rng.standard_normal(light.shape, dtype=np.float32)
    _, jpeg = cv2.imencode(".jpg", np.clip(noisy, 0, 255).astype(np.uint8), [cv2.IMWRITE_JPEG_QUALITY, 80])
    return np.asarray(cv2.imdecode(jpeg, cv2.IMREAD_GRAYSCALE))


def ink_spread(page: np.ndarray, rng: Generator) -> np.ndarray:
    """Ink spreads by up to a twelfth of a module on every side, and mid-tones darken."""
    spread = cv2.erode(page, np.ones((3, 3), np.uint8))
    page = page + rng.uniform(0.5, 1) * (spread - page)
    return view(255 * (page / 255) ** rng.uniform(1, 1.3), rng)


def laser_print(page: np.ndarray, rng: Generator) -> np.ndarray:
    """A monochrome print with a halftone screen of round dots at 45 degrees, at 3 to 5 lines a module."""
    fine = cv2.resize(page, None, fx=2, fy=2, interpolation=cv2.INTER_LINEAR)
    phase = np.arange(fine.shape[0], dtype=np.float32) * rng.uniform(3, 5) * np.pi * np.sqrt(2) / (2 * MODULE)
    screen = 127.5 + 126 * np.outer(np.cos(phase), np.cos(phase))
    printed = np.where(fine > screen, 255, 20).astype(np.float32)
    return view(cv2.resize(printed, page.shape, interpolation=cv2.INTER_AREA), rng)


def glare(page: np.ndarray, rng: Generator) -> np.ndarray:
    """A lamp's reflection somewhere on the symbol, which brightens black by up to 45% of the way to white."""
    light = view(page, rng)
    places = np.linspace(0, 1, light.shape[0], dtype=np.float32)
    width = rng.uniform(0.06, 0.14)
    down, across = (np.exp(-0.5 * ((places - rng.uniform(0.3, 0.7)) / width) ** 2) for _ in range(2))
    return np.asarray(light + rng.uniform(0.25, 0.45) * np.outer(down, across) * (255 - light))


CONDITIONS: dict[str, Condition] = {
    "ordinary": view,
    "3-4 px": lambda page, rng: view(page, rng, (3, 4)),
    "overexposed": lambda page, rng: view(page, rng) * rng.uniform(1.3, 1.7),
    "underexposed": lambda page, rng: view(page, rng) * rng.uniform(0.25, 0.45),
    "ink spread": ink_spread,
    "laser print": laser_print,
    "glare": glare,
}
