#!/usr/bin/env python3
"""Compares how well `qr_format!` codes and the encoder's own codes scan through the simulated camera.

A template has one mask for all values, and the encoder chooses a mask for each symbol. Each pair of codes holds the
same text in the same version, and goes through the same shots. The script fails if the templates scan clearly worse.

    template_scan_rate.py [SHOTS]    The number of shots of each code in each condition. The default is 2.
"""

import json
import random
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

sys.path.append(str(Path(__file__).resolve().parents[1]))

from bench.scan_rate import scan_rates
from lib.camera import MODULE
from lib.common import ROOT, run
from lib.project import CONST_QR, write_project

# The arguments of `qr_format!`. Long runs of zeros in numeric mode give the most regular symbols.
TEMPLATES = (
    ("https://example.com/device/setup?id={n:08x}", "M"),
    ("WIFI:S:Lamp-{n:08X};T:WPA;P:{n:012};;", "Q"),
    ("HTTPS://EXAMPLE.COM/{n:012X}", "L"),
    ("{n:034}", "M"),
    ("{n:060}{n:060}{n:060}", "L"),
    ("https://example.com/device/setup?id={n:08x}", "M, version = 10"),
    # Where `n` is zero, these have their shortest values, and so are mostly padding.
    ("{link:.62}", "M"),
    ("http://{ip:.15}/", "M"),
    ("WIFI:S:{name:.32};T:WPA;P:{name:.63};;", "L"),
    ("HTTPS://EXAMPLE.COM/{n:.200X}", "Q"),
)
RANDOM = random.Random(1)
# Zero is repeated, so that it gets as many shots as all the other values together.
VALUES = [0] * 5 + [1, 2**32 - 1] + [RANDOM.getrandbits(32) for _ in range(3)]
OTHER_VALUES = """
    let ip = std::net::Ipv4Addr::from(n);
    let link = if n == 0 { "a".into() } else { format!("https://example.com/{}", n.to_string().repeat(4)) };
    let name = if n == 0 { String::new() } else { format!("Café-{n:x}") };
"""
MAX_LOSS = 0.02

PROGRAM = """
#![allow(unused_variables)]

use const_qr::{Encoder, Qr, qr_format};

/// Prints the text, and the modules of the template's code and of the encoder's.
fn print(text: String, code: &Qr) {
    let own = Encoder::new(code.level()).symbol_version(code.version()).build(&text).unwrap();
    let rows = |code: &Qr| Vec::from_iter(code.rows().map(Vec::from_iter));
    println!("[{text:?}, {:?}, {:?}]", rows(code), rows(&own));
}
"""


def pairs() -> list[tuple[str, list[list[bool]], list[list[bool]]]]:
    """Builds and runs a program that prints a pair of codes for each template and value."""
    calls = (f'print(format!("{text}"), &qr_format!("{text}", {options}).unwrap());' for text, options in TEMPLATES)
    loops = "".join(f"for n in Vec::<u32>::from({VALUES}) {{ {OTHER_VALUES} {call} }}" for call in calls)
    with tempfile.TemporaryDirectory() as folder:
        manifest = write_project(Path(folder), CONST_QR, f"{PROGRAM}\nfn main() {{ {loops} }}\n")
        output = run("cargo", "run", "--manifest-path", manifest, "--target-dir", ROOT / "target")
    return [json.loads(line) for line in output.splitlines()]


def scan_rate(modules: list[list[bool]], text: str, shots: int, seed: int) -> float:
    pixels = np.kron(np.where(modules, 0, 255), np.ones((MODULE, MODULE))).astype(np.uint8)
    return float(scan_rates(Image.fromarray(pixels), text, shots, seed).mean())


def main() -> None:
    shots = int(sys.argv[1]) if sys.argv[1:] else 2
    codes = pairs()
    rates = [[scan_rate(code, text, shots, seed) for code in both] for seed, (text, *both) in enumerate(codes)]
    # The four axes are: which template; whether the value is zero; which value; and the template's code or the
    # encoder's. Average over the values.
    means = np.reshape(rates, (len(TEMPLATES), 2, -1, 2)).mean(axis=2)

    print("| Template | Zero: template | Zero: encoder | Others: template | Others: encoder |\n|---|--:|--:|--:|--:|")
    titles = [f'`"{text}", {options}`' for text, options in TEMPLATES]
    for title, row in zip([*titles, "All"], [*means, means.mean(axis=0)], strict=True):
        print(f"| {title} | " + " | ".join(f"{rate:.3f}" for rate in row.ravel()) + " |")
    print(f"\nThe two codes differ in {sum(ours != own for _, ours, own in codes)} of {len(codes)} pairs")
    if any(own - ours > MAX_LOSS for ours, own in means.mean(axis=0)):
        sys.exit(f"the templates' scan rate is more than {MAX_LOSS} below the encoder's")


if __name__ == "__main__":
    main()
