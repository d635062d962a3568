#!/usr/bin/env bash
# Checks by const evaluation that the symbols are the same with a 16-, 32- or 64-bit usize, in either byte order.
set -euo pipefail
cd "$(dirname "$0")/../../tests/portability"

# These targets have no prebuilt `core`, so cargo builds it from source.
# If rustup cannot add that source, use Debian's Rust. .ci/run installs it in that case.
if ! rustup component add rust-src >/dev/null 2>&1; then
    export PATH=/usr/bin:$PATH RUSTC=/usr/bin/rustc
fi
for target in msp430-none-elf armebv7r-none-eabi s390x-unknown-linux-gnu; do
    RUSTC_BOOTSTRAP=1 cargo check --quiet -Zbuild-std=core --target "$target"
    echo "$target gives the host's symbols"
done
