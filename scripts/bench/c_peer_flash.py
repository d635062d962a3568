#!/usr/bin/env python3
"""Measures the flash that Nayuki's C library takes for the job of examples/firmware/src/bin/encode.rs.

    c_peer_flash.py FOLDER

FOLDER holds qrcodegen.c and qrcodegen.h. It is `c/` in the library's source, which Debian has as the source package
qr-code-generator. The script needs Debian's gcc-arm-none-eabi and libnewlib-arm-none-eabi.
"""

import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
from lib.common import run

# The nearest match to `opt-level = "s"` with LTO. NDEBUG leaves out the library's assertions.
FLAGS = "-mcpu=cortex-m3 -mthumb -Os -flto -DNDEBUG --specs=nano.specs -nostartfiles -Wl,--gc-sections,--entry=job"

EMPTY = "int job(void) { return 1; }"

# `volatile` does the work of `black_box`.
ENCODE = """
#include "qrcodegen.h"
const char *volatile text = "https://example.com/device/setup?id=a1b2c3d4";
uint8_t *volatile result;
int job(void) {
    uint8_t scratch[qrcodegen_BUFFER_LEN_FOR_VERSION(10)], code[qrcodegen_BUFFER_LEN_FOR_VERSION(10)];
    result = code;
    bool is_ok = qrcodegen_encodeText(text, scratch, code, qrcodegen_Ecc_MEDIUM, %s, false);
    __asm__ volatile("" ::: "memory");
    return is_ok;
}
"""

# The lowest version, the highest version and the mask.
CASES = {
    "`qrcodegen_encodeText`": "1, 10, qrcodegen_Mask_AUTO",
    "The same, with a mask and version 10": "10, 10, qrcodegen_Mask_2",
}


def flash(source: str, library: Path) -> int:
    with tempfile.TemporaryDirectory() as folder:
        program, binary = Path(folder) / "job.c", Path(folder) / "job"
        program.write_text(source)
        run("arm-none-eabi-gcc", *FLAGS.split(), "-I", library, program, library / "qrcodegen.c", "-o", binary)
        text, data = run("size", binary).splitlines()[1].split()[:2]
    return int(text) + int(data)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    library = Path(sys.argv[1])
    empty = flash(EMPTY, library)
    print("| Program | Flash, bytes |\n|---|--:|")
    for title, arguments in CASES.items():
        print(f"| {title} | {flash(ENCODE % arguments, library) - empty:,} |")


if __name__ == "__main__":
    main()
