#!/usr/bin/env python3
"""Measures what `-C target-cpu=x86-64-v3` gains, from text to the matrix, on the texts of `cargo bench`.

It needs an idle x86-64 machine with AVX2, and sets no limit.
"""

import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
from lib.common import ROOT, run
from lib.project import CONST_QR, write_project

CPUS = ("x86-64", "x86-64-v3")
ROUNDS = 3

MAIN = f"""
#[path = "{ROOT}/benches/texts.rs"] mod texts;
#[path = "{ROOT}/benches/timing.rs"] mod timing;

fn main() {{
    let job = |text: &str| std::hint::black_box(&const_qr::encode(text, const_qr::Level::M)).is_ok() as usize;
    let start = std::time::Instant::now();
    for kind in texts::KINDS {{
        let times = timing::best_times(&[job], &texts::texts(kind), || start.elapsed().as_secs_f64() * 1e6);
        println!("{{}}={{}}", kind.0, times[0]);
    }}
}}
"""


def main() -> None:
    times: dict[str, dict[str, list[float]]] = {}
    with tempfile.TemporaryDirectory() as folder:
        manifest = write_project(Path(folder), f"{CONST_QR}\nfastrand = '2'", MAIN)
        # The builds take turns, so that a slow spell of the machine falls on both.
        for cpu in CPUS * ROUNDS:
            build = ("--target-dir", f"{folder}/{cpu}", "--config", f"build.rustflags=['-Ctarget-cpu={cpu}']")
            for line in run("cargo", "run", "--release", "--manifest-path", manifest, *build).decode().splitlines():
                kind, microseconds = line.split("=")
                times.setdefault(kind, {}).setdefault(cpu, []).append(float(microseconds))
    print(f"| Text | Microseconds, {CPUS[0]} | {CPUS[1]} | Time saved |\n|---|--:|--:|--:|")
    for kind, by_cpu in times.items():
        default, tuned = (min(by_cpu[cpu]) for cpu in CPUS)
        print(f"| {kind} | {default:.2f} | {tuned:.2f} | {1 - tuned / default:.0%} |")


if __name__ == "__main__":
    main()
