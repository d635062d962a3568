#!/usr/bin/env python3
"""Times a large batch of PNG files against `zint --batch`, at the same level and size. Needs zint and GNU time.

The files go to the temporary folder, so set TMPDIR to choose the disk.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageChops

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.common import command, report, run
from lib.readers import zxing

ROUNDS = 3
SMALL_BATCH, LARGE_BATCH, LARGEST_BATCH = 10_000, 100_000, 1_000_000
SITE = "https://example.com/device/setup?id="


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def serial(number: int) -> str:
    return f"{number * 2654435761 % 2**32:08x}"


def measure(*call: str | Path) -> Cost:
    os.sync()
    with tempfile.NamedTemporaryFile() as peak:
        start = time.perf_counter()
        run("time", "--format=%M", f"--output={peak.name}", *call)
        return Cost(time.perf_counter() - start, int(peak.read()) * 1024 / 1e6)


def checking_megabytes(table: Path, *options: str) -> float:
    """The peak memory of checking a table whose last row is bad, so that no file is written."""
    with tempfile.NamedTemporaryFile() as peak:
        batch = ["--batch", str(table), SITE + "{serial}", "-o", f"{table.parent}/unwritten/{{#}}.png", *options]
        call = ["time", "--quiet", "--format=%M", f"--output={peak.name}", str(command()), *batch]
        message = subprocess.run(call, capture_output=True, text=True, check=False).stderr
        if not message.startswith(f"error: line {LARGEST_BATCH + 1}: data too long"):
            sys.exit(f"the check did not reach the last row: {message}")
        return int(peak.read()) * 1024 / 1e6


def duplicate_check_bytes(folder: Path) -> float:
    """The memory that the search for duplicate codes takes for each row of the largest table."""
    table = folder / "largest.csv"
    table.write_text("serial\n" + "".join(f"{serial(number)}\n" for number in range(LARGEST_BATCH - 1)) + "x" * 3000)
    return (checking_megabytes(table) - checking_megabytes(table, "--allow=duplicate-code")) * 1e6 / LARGEST_BATCH


def are_alike(ours: Path, theirs: Path, text: str) -> bool:
    """Whether both files hold `text`, in a symbol of the same size and position."""
    images = [Image.open(path).convert("L") for path in (ours, theirs)]
    shapes = {(image.size, ImageChops.invert(image).getbbox()) for image in images}
    return len(shapes) == 1 and all(zxing(image) == [text] for image in images)


def main(folder: Path) -> None:
    urls, table = folder / "urls.txt", folder / "table.csv"
    urls.write_text("".join(f"{SITE}{serial(number)}\n" for number in range(SMALL_BATCH)))
    table.write_text("serial,name\n" + "".join(f"{serial(number)},Device {number}\n" for number in range(LARGE_BATCH)))

    # Each round writes to new folders. Nothing is deleted until the end, because deleting slows a disk for a while.
    costs: dict[str, list[Cost]] = {}
    for attempt in range(ROUNDS):
        ours, theirs, large = (folder / f"{name}{attempt}" for name in ("qr", "zint", "large"))
        theirs.mkdir()
        zint = ["zint", "-b", "QRCODE", "--batch", "--secure=2", "--scale=4", "--quietzones", "-i", str(urls)]
        qr = [str(command()), "-l", "M", "-s", "8", "--batch"]
        calls = {
            "zint, 10,000 URLs": [*zint, "-o", f"{theirs}/~~~~~.png"],
            "qr, 10,000 URLs": [*qr, str(urls), "-o", f"{ours}/{{#}}.png"],
            "qr, 100,000 rows": [*qr, str(table), SITE + "{serial}", "-o", f"{large}/{{serial}}.png"],
        }
        for name, call in calls.items():
            costs.setdefault(name, []).append(measure(*call))
    costs["qr, replacing 10,000 files"] = [measure(*calls["qr, 10,000 URLs"], "--dark", "#001")]

    seconds = [statistics.median(cost.seconds for cost in rounds) for rounds in costs.values()]
    for (name, rounds), median in zip(costs.items(), seconds, strict=True):
        print(f"{name:28} {median:6.2f} s {max(cost.megabytes for cost in rounds):5.0f} MB")
    speedup, growth = seconds[0] / seconds[1], seconds[2] / seconds[1]
    print(f"{speedup:.1f} times as fast as zint; ten times the rows take {growth:.1f} times as long")
    bytes_per_row = duplicate_check_bytes(folder)
    print(f"the search for duplicate codes takes {bytes_per_row:.0f} bytes a row")

    samples = [(f"{number + 1:05}.png", SITE + serial(number)) for number in range(0, SMALL_BATCH, 101)]
    targets = {
        "every file is there": [len(os.listdir(made)) for made in (ours, theirs, large)]
        == [SMALL_BATCH, SMALL_BATCH, LARGE_BATCH],
        "the files are alike": all(are_alike(ours / name, theirs / name, text) for name, text in samples),
        "5 times as fast": speedup >= 5,
        "time grows linearly with the rows": growth <= 13,
        "under 100 MB": all(cost.megabytes < 100 for cost in costs["qr, 100,000 rows"]),
        "duplicates are found in at most 50 bytes a row": bytes_per_row <= 50,
    }
    report("Batch", targets.items())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
