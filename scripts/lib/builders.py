"""Runs the payload builders of qr-core, by compiling small Rust programs that print their results."""

import functools
import tempfile
from collections.abc import Iterable
from pathlib import Path

from lib.common import ROOT, run

PROGRAM = """
#![allow(unused_imports)]
use qr_core::payload::*;

fn show(result: Result<impl std::fmt::Display, qr_core::Error>) {
    print!("{}\\0", result.map_or_else(|error| format!("error: {error}"), |text| text.to_string()));
}

fn main() { MAIN }
"""
FOLDER = tempfile.TemporaryDirectory()


@functools.cache
def program(main: str) -> Path:
    """Compiles a program with this body."""
    rustc = ["rustc", "--edition=2024", "--out-dir", FOLDER.name, "-L", FOLDER.name]
    if not Path(FOLDER.name, "libqr_core.rlib").exists():
        run(*rustc, "--crate-type=lib", "--crate-name=qr_core", ROOT / "qr-core/src/lib.rs")
    name = f"program_{program.cache_info().currsize}"
    run(*rustc, "--extern=qr_core", "--crate-name", name, "-", stdin=PROGRAM.replace("MAIN", main).encode())
    return Path(FOLDER.name, name)


def evaluate(expressions: Iterable[str]) -> list[str]:
    """Evaluates Rust expressions of type `Result`. Returns the text of each, or `error: ` and its message."""
    return run(program("".join(f"show({expression});\n" for expression in expressions))).decode().split("\0")[:-1]


def evaluate_for_lines(expression: str, lines: Iterable[str]) -> list[str]:
    """Like `evaluate`, for one expression and many values of its variable `line`. This compiles much faster."""
    main = f"for line in std::io::stdin().lines() {{ let line = &line.unwrap(); show({expression}) }}"
    return run(program(main), stdin="\n".join(lines).encode()).decode().split("\0")[:-1]


def literals(*values: str) -> str:
    """The values as Rust string literals, separated by commas."""
    return ", ".join('"' + "".join(f"\\u{{{ord(letter):x}}}" for letter in value) + '"' for value in values)
