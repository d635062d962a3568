"""A Rust program outside the workspace, which cargo builds with its default profiles, as it would a user's."""

from pathlib import Path

from lib.common import ROOT

CONST_QR = f"const-qr = {{ path = '{ROOT}' }}"


def write_project(folder: Path, dependencies: str, source: str, root: str = "main.rs") -> Path:
    """Writes a package named `user` into `folder`, and returns the path of its manifest."""
    (folder / "src").mkdir(parents=True)
    (folder / "src" / root).write_text(source)
    manifest = folder / "Cargo.toml"
    manifest.write_text(f"[package]\nname = 'user'\nedition = '2024'\n[dependencies]\n{dependencies}\n")
    return manifest
