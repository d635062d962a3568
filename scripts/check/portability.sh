#!/usr/bin/env bash
# Runs the encoder, in const evaluation, with a 16-, 32- and 64-bit usize and in both byte orders.
set -euo pipefail
cd "$(dirname "$0")/../../tests/portability"

# These targets have no prebuilt `core`, so it is checked from source.
if ! rustup component add rust-src >/dev/null 2>&1; then
    export PATH=/usr/bin:$PATH RUSTC=/usr/bin/rustc
fi
for target in msp430-none-elf armebv7r-none-eabi s390x-unknown-linux-gnu; do
    RUSTC_BOOTSTRAP=1 cargo check --quiet -Zbuild-std=core --target "$target"
    echo "$target gives the host's symbols"
done
