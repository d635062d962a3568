#!/usr/bin/env python3
"""Measures the programs in examples/firmware/src/bin over the empty one, and holds them to their budgets.

Flash and static RAM come from the ELF file. QEMU logs the registers at every instruction, which
gives the instruction count and the deepest stack. Needs binutils and qemu-system-arm.
"""

import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

FIRMWARE = Path(__file__).resolve().parents[2] / "examples" / "firmware"
TARGET = "thumbv7m-none-eabi"
BINARIES = FIRMWARE / "target" / TARGET / "release"
QEMU = (
    "qemu-system-arm -cpu cortex-m3 -machine lm3s6965evb -display none -serial none -monitor none"
    " -semihosting-config enable=on,target=native"
)

# The URL of the measuring programs needs version 4: 33 rows of 5 bytes.
PACKED_MODULES = 33 * 5


@dataclass(frozen=True)
class Cost:
    flash: int
    ram: int
    instructions: int

    def __sub__(self, other: "Cost") -> "Cost":
        return Cost(self.flash - other.flash, self.ram - other.ram, self.instructions - other.instructions)


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def trace(binary: Path) -> tuple[int, int]:
    """The instructions that the program runs, and the bytes of stack that it uses."""
    is_old = "-singlestep" in output("qemu-system-arm", "-help")
    stepping = ["-singlestep"] if is_old else ["-accel", "tcg,one-insn-per-tb=on"]
    command = [*QEMU.split(), *stepping, "-d", "cpu,nochain", "-D", "/dev/stdout", "-kernel", str(binary)]
    count, pointers = 0, set()
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as qemu:
        assert qemu.stdout is not None
        for line in qemu.stdout:
            if line.startswith(b"R12="):
                count += 1
                pointers.add(line.split()[1].removeprefix(b"R13="))
    if qemu.returncode != 0:
        sys.exit(f"{binary.name} failed under QEMU")
    return count, int(max(pointers), 16) - int(min(pointers), 16)


def measure(name: str) -> Cost:
    text, data, bss = map(int, output("size", BINARIES / name).splitlines()[1].split()[:3])
    instructions, stack = trace(BINARIES / name)
    return Cost(text + data, data + bss + stack, instructions)


def links(name: str, *words: str) -> bool:
    symbols = output("nm", "--demangle", BINARIES / name)
    return any(word in symbols for word in words)


def main() -> None:
    subprocess.run([FIRMWARE / "run.sh", TARGET, "build", "--release", "--quiet"], check=True)
    empty = measure("empty")
    baked, encode, fixed, peer = (measure(name) - empty for name in ("baked", "encode", "fixed_mask", "peer"))
    print("| Program | Flash, bytes | RAM, bytes | Instructions |\n|---|--:|--:|--:|")
    rows = {"`qr!`": baked, "`encode_into`": encode, "The same, with `mask`": fixed, "qrcodegen-no-heap": peer}
    for name, cost in rows.items():
        print(f"| {name} | {cost.flash:,} | {cost.ram:,} | {cost.instructions:,} |")

    extras = ("JIS_X_0208", "GB_2312", "MICRO", "RMQR")
    budgets = {
        "a baked code takes its modules and at most 32 bytes": 0 <= baked.flash - PACKED_MODULES <= 32,
        "a baked code takes no RAM": baked.ram == 0,
        "a baked code links no encoder": links("encode", "qr_core") and not links("baked", "qr_core"),
        "the encoder takes no more flash than the peer": encode.flash <= peer.flash,
        "the encoder takes no more RAM than the peer": encode.ram <= peer.ram,
        "a fixed mask takes at most 8,000 bytes of flash": fixed.flash <= 8000,
        "a fixed mask links no scorer": links("encode", "::score::") and not links("fixed_mask", "::score::"),
        "the encoder runs a tenth of the peer's instructions": 10 * encode.instructions <= peer.instructions,
        "what is not named is not linked": not links("encode", *extras, "render", "payload"),
        "what is named is linked": all(links("extras", extra) for extra in extras),
    }
    if missed := [budget for budget, is_met in budgets.items() if not is_met]:
        sys.exit("missed: " + "; ".join(missed))


if __name__ == "__main__":
    main()
