"""Helpers that the scripts share: running programs and the `qr` command, and reporting results."""

import functools
import os
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCRIPTS = ROOT / "scripts"

# What a check yields for `report`: the name of each case, and whether it passed.
Cases = Iterator[tuple[str, bool]]


def run(*command: str | Path, stdin: bytes = b"") -> bytes:
    """Runs a command and returns its output. Exits the script if the command fails."""
    result = subprocess.run(command, input=stdin, capture_output=True, check=False)
    if result.returncode != 0:
        sys.exit(f"{command}: {result.stderr.decode(errors='replace')}")
    return result.stdout


# Resolved on import, because some checks change the working directory.
PREBUILT_COMMAND = Path(os.environ["QR_COMMAND"]).resolve() if "QR_COMMAND" in os.environ else None


@functools.cache
def command() -> Path:
    """The `qr` binary to test: the one that QR_COMMAND names, or else a new release build."""
    if PREBUILT_COMMAND:
        return PREBUILT_COMMAND
    location = ("--manifest-path", str(ROOT / "Cargo.toml"), "--target-dir", str(ROOT / "target"))
    run("cargo", "build", "--release", "-p", "const-qr-cli", *location)
    return ROOT / "target" / "release" / "qr"


def qr(data: str | bytes, *options: str | Path) -> bytes:
    """Runs `qr` with `data` on standard input, and returns its output."""
    return run(command(), *options, stdin=data.encode() if isinstance(data, str) else data)


@functools.cache
def install_npm_packages() -> None:
    """Installs the packages of scripts/package.json, unless they are all there."""
    if subprocess.run(["npm", "ls"], cwd=SCRIPTS, capture_output=True, check=False).returncode != 0:
        subprocess.run(["npm", "install", "--silent"], cwd=SCRIPTS, check=True)


def node(script: Path, *arguments: str | Path, stdin: bytes = b"") -> bytes:
    """Runs a JavaScript helper under scripts/, and returns its output."""
    install_npm_packages()
    return run("node", script, *arguments, stdin=stdin)


def report(subject: str, results: Iterable[tuple[str, bool]]) -> None:
    """Prints the number of cases. Exits with an error if a case failed, or if there was none."""
    cases = list(results)
    if failed := [name for name, passed in cases if not passed]:
        sys.exit(f"{subject}: {len(failed)} of {len(cases)} failed:\n" + "\n".join(failed))
    if not cases:
        sys.exit(f"{subject}: nothing was checked")
    print(f"{subject}: {len(cases)} cases")
