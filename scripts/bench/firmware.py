#!/usr/bin/env python3
"""Measures the programs in examples/firmware/src/bin, and fails if one is over its budget.

Each figure is the difference from an empty program. Flash and static RAM come from the ELF file.
QEMU logs the registers at every instruction, which gives the instruction count and the deepest stack.
It needs binutils and qemu-system-arm.

With arguments, it only measures the programs that they name, and checks nothing.
"""

import functools
import re
import subprocess
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

FIRMWARE = Path(__file__).resolve().parents[2] / "examples" / "firmware"
TARGET = "thumbv7m-none-eabi"
QEMU = (
    "qemu-system-arm -cpu cortex-m3 -machine lm3s6965evb -display none -serial none -monitor none"
    " -semihosting-config enable=on,target=native -kernel"
)

# The URL that the programs encode needs version 4, which has 33 rows of 5 bytes.
PACKED_MODULES = 33 * 5

MAX_ENCODE_IN_STACK = 450
MAX_UNWRAP_FLASH = 2000
MAX_DRAWING_FLASH = 800
MAX_DEFMT_FLASH = 3500


@dataclass(frozen=True)
class Program:
    """A row of the table, with its budgets."""

    name: str
    title: str
    flash: int | None = None
    ram: int | None = None
    stack: int | None = None
    instructions: int | None = None
    # The flash without memcpy and memset, which nearly all firmware links anyway.
    own_flash: int | None = None


PROGRAMS = (
    Program("baked", "`qr!`", flash=PACKED_MODULES + 32, ram=0),
    Program("template", "`qr_format!`", own_flash=1200, ram=450, instructions=25_000),
    Program("template_two_blocks", "The same, with a field across two blocks", own_flash=1350, instructions=32_000),
    Program("template_two_fields", "The same, for Wi-Fi with two fields", own_flash=1700, instructions=46_000),
    Program("template_u128", "The same, with a `u128` in decimal", own_flash=1450, instructions=42_000),
    Program("template_version_10", "The same, at version 10", own_flash=1700, ram=1100, instructions=57_000),
    Program("template_three", "Three templates like the first", own_flash=2450),
    Program("bounded_link", "`{link:.62}`, with 62 bytes", own_flash=1400, ram=500, instructions=80_000),
    Program("bounded_address", "`http://{ip:.15}/`", own_flash=1500),
    Program("bounded_wifi", "Wi-Fi with two escaped fields of up to 32 and 63 bytes, at level L", own_flash=2000),
    Program("encode", "`encode_into`", flash=5500),
    Program("kept_error", "The same, in a program that reads the error", flash=6200),
    Program("fixed_mask", "The same, with `mask`", flash=4800),
    Program("fixed_version", "The same, with `mask` and `version(10)`", flash=4000),
    Program("passed_level", "The same, in a function that is given the level", flash=5700),
    Program("passed", "The same, in a function that is given the `Encoder`", flash=10_800),
    Program("in_memory", "`encode_in`, in a static for version 40", flash=6200, stack=MAX_ENCODE_IN_STACK),
    Program("any_version", "`encode(url, Level::M)`", stack=12_500),
    Program("logger", "`encode_in` of a Matter code, logged with `Text::lines`", ram=999),
    Program("peer", "qrcodegen-no-heap"),
)

DRAWING = ("draw_graphic", "draw_centered", "draw_bitmap", "draw_rows")

# These must link, and give the right results, in a build where any reachable panic is a link error.
PANIC_FREE = (
    "baked",
    "encode",
    "in_memory",
    "every_call",
    "template",
    "template_every_field",
    "bounded_every_field",
    "getters_and_bitmap",
)


@dataclass(frozen=True)
class Cost:
    flash: int
    ram: int
    stack: int
    instructions: int


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def binary(name: str, profile: str = "release") -> Path:
    return FIRMWARE / "target" / TARGET / profile / name


def build(names: Iterable[str], profile: str = "release", feature: str = "") -> subprocess.CompletedProcess[str]:
    arguments = ["--profile", profile, "--features", feature, *(f"--bin={name}" for name in names)]
    command = [str(FIRMWARE / "run.sh"), TARGET, "build", "--quiet", "--keep-going", *arguments]
    return subprocess.run(command, check=False, capture_output=True, text=True)


def build_or_exit(names: Iterable[str], profile: str = "release", feature: str = "") -> None:
    if (result := build(names, profile, feature)).returncode != 0:
        sys.exit(f"{result.stderr}\nthe build with the profile {profile} and the features [{feature}] failed")


def trace(name: str, is_exact: bool = True) -> tuple[int, int]:
    """Returns the instructions that the program runs, and the bytes of stack that it uses.

    An inexact trace is several times faster. It sees the registers only after each branch, so it counts branches
    in place of instructions.
    """
    is_old = "-singlestep" in output("qemu-system-arm", "-help")
    stepping = [] if not is_exact else ["-singlestep"] if is_old else ["-accel", "tcg,one-insn-per-tb=on"]
    command = [*QEMU.split(), str(binary(name)), *stepping, "-d", "cpu,nochain", "-D", "/dev/stdout"]
    count, pointers = 0, set()
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as qemu:
        assert qemu.stdout is not None
        for line in qemu.stdout:
            if line.startswith(b"R12="):
                count += 1
                pointers.add(line.split()[1].removeprefix(b"R13="))
    if qemu.returncode != 0:
        sys.exit(f"{name} failed under QEMU")
    return count, int(max(pointers), 16) - int(min(pointers), 16)


def sizes(name: str) -> tuple[int, int]:
    """Returns the program's bytes of flash and of static RAM."""
    text, data, bss = map(int, output("size", binary(name)).splitlines()[1].split()[:3])
    return text + data, data + bss


@functools.cache
def total_cost(name: str) -> Cost:
    (flash, static_ram), (instructions, stack) = sizes(name), trace(name)
    return Cost(flash, static_ram + stack, stack, instructions)


def cost(name: str) -> Cost:
    """Returns the program's cost minus that of the empty program."""
    total, empty = vars(total_cost(name)), vars(total_cost("empty"))
    return Cost(**{figure: total[figure] - empty[figure] for figure in total})


def links(name: str, *words: str) -> bool:
    symbols = output("nm", "--demangle", binary(name))
    return any(word in symbols for word in words)


def own_flash(name: str) -> int:
    """Returns what the program costs in flash, without the compiler's routines that copy and fill memory."""
    symbols = (line.split() for line in output("nm", "--demangle", "--print-size", binary(name)).splitlines())
    routines = {(row[0], row[1]) for row in symbols if re.match(r"__aeabi_mem|compiler_builtins::mem::", row[-1])}
    return cost(name).flash - sum(int(size, 16) for _, size in routines)


def print_table(programs: Iterable[Program]) -> None:
    print("| Program | Flash, bytes | RAM, bytes | Of that, stack | Instructions |\n|---|--:|--:|--:|--:|")
    for program in programs:
        print(
            f"| {program.title} | " + " | ".join(f"{figure:,}" for figure in vars(cost(program.name)).values()) + " |"
        )


def budgets() -> Iterator[tuple[str, bool]]:
    """Yields each budget of the default build, and whether it is met."""
    for program in PROGRAMS:
        for figure, value in vars(cost(program.name)).items():
            if (budget := getattr(program, figure)) is not None:
                yield f"{program.name} has {figure} of at most {budget:,}", value <= budget

    encode, peer = cost("encode"), cost("peer")
    yield "the encoder takes no more flash than the peer", encode.flash <= peer.flash
    yield "the encoder takes no more RAM than the peer", encode.ram <= peer.ram
    yield "the encoder runs a tenth of the peer's instructions", 10 * encode.instructions <= peer.instructions

    tables = ("JIS_X_0208", "GB_2312", "MICRO", "RMQR")
    yield "a baked code keeps its modules", cost("baked").flash >= PACKED_MODULES
    yield "a baked code links no encoder", links("encode", "qr_core") and not links("baked", "qr_core")
    yield "a fixed mask links no scorer", links("encode", "::score::") and not links("fixed_mask", "::score::")
    yield "what is not named is not linked", not links("encode", *tables, "render", "payload")
    yield "what is named is linked", all(links("extras", table) for table in tables)


def template_budgets() -> Iterator[tuple[str, bool]]:
    """Yields the budgets that only `qr_format!` has, and prints each template's flash without memcpy and memset."""
    templates = {program.name: program.own_flash for program in PROGRAMS if program.own_flash}
    print("\nFlash besides memcpy and memset: " + ", ".join(f"{name} {own_flash(name):,}" for name in templates))
    for name, budget in templates.items():
        yield f"{name} has at most {budget:,} bytes of flash of its own", own_flash(name) <= budget
        symbols = output("nm", "--demangle", binary(name))
        yield f"{name} links no encoder", set(re.findall(r"qr_core::(\w+)", symbols)) == {"template"}
        yield f"{name} links no formatting and no division", not links(name, "core::fmt", "udiv", "div_rem")
        flips = symbols.count("Patch::apply") + symbols.count("Path::flip")
        yield f"{name} has one copy of the code that flips modules", flips == 1
    speedup = cost("peer").instructions / cost("template").instructions
    yield "a template runs at most 1/175 of the peer's instructions", speedup >= 175


def drawing_budgets() -> Iterator[tuple[str, bool]]:
    """Yields the budget of each way to draw, and prints the flash that it adds besides memcpy and memset."""
    build_or_exit(("draw_nothing", *DRAWING))
    added = {name: own_flash(name) - own_flash("draw_nothing") for name in DRAWING}
    print("Drawing adds: " + ", ".join(f"{name} {flash:,}" for name, flash in added.items()))
    for name, flash in added.items():
        yield f"{name} adds at most {MAX_DRAWING_FLASH} bytes of flash", flash <= MAX_DRAWING_FLASH


def deepest_stack_budget() -> tuple[str, bool]:
    stack = trace("in_memory_40", is_exact=False)[1] - total_cost("empty").stack
    print(f"\nAt version 40, and with an error, `encode_in` takes {stack} bytes of stack")
    return f"`encode_in` takes at most {MAX_ENCODE_IN_STACK} bytes of stack", stack <= MAX_ENCODE_IN_STACK


def unwrap_budget() -> tuple[str, bool]:
    build_or_exit(("encode", "unwrap", "peer", "peer_unwrap"), feature="print-panics")
    ours, peers = sizes("unwrap")[0] - sizes("encode")[0], sizes("peer_unwrap")[0] - sizes("peer")[0]
    print(f"With a panic handler that prints, `unwrap` adds {ours:,} bytes of flash; for the peer, {peers:,}")
    return f"`unwrap` adds at most {MAX_UNWRAP_FLASH:,} bytes of flash", ours <= MAX_UNWRAP_FLASH


def defmt_budget() -> tuple[str, bool]:
    build_or_exit(("encode", "log_error"), feature="defmt")
    added = sizes("log_error")[0] - sizes("encode")[0]
    print(f"Logging the error with defmt adds {added:,} bytes of flash, including the logger")
    # defmt keeps its strings as symbol names, and sends only their numbers and the values.
    logged = subprocess.run([*QEMU.split(), binary("log_error")], check=True, capture_output=True).stdout
    is_logged = len(logged) > 0 and links("log_error", "needed_bits")
    return f"defmt logs the error in at most {MAX_DEFMT_FLASH:,} bytes of flash", is_logged and added <= MAX_DEFMT_FLASH


def prove_no_panic() -> None:
    if "a_panic_is_reachable" not in build(["panics"], feature="forbid-panics").stderr:
        sys.exit("a program that can panic was not refused, so the proof would show nothing")
    for profile in ("release", "smallest", "fastest"):
        build_or_exit(PANIC_FREE, profile, "forbid-panics")
        for name in PANIC_FREE:
            output(*QEMU.split(), binary(name, profile))
    print(f"No panic is reachable, at opt-level s, z or 3, in: {', '.join(PANIC_FREE)}")


def main() -> None:
    if names := sys.argv[1:]:
        build_or_exit(["empty", *names])
        print_table(Program(name, name) for name in names)
        return
    build_or_exit(["empty", "extras", "in_memory_40", *(program.name for program in PROGRAMS)])
    print_table(PROGRAMS)
    # The order matters: `unwrap_budget` and `defmt_budget` rebuild some programs with other features.
    results = [
        *budgets(),
        *template_budgets(),
        *drawing_budgets(),
        deepest_stack_budget(),
        unwrap_budget(),
        defmt_budget(),
    ]
    prove_no_panic()
    if missed := [budget for budget, is_met in results if not is_met]:
        sys.exit("missed: " + "; ".join(missed))


if __name__ == "__main__":
    main()
