#!/usr/bin/env bash
# Builds the firmware and runs it under QEMU (Debian: qemu-system-arm).
#
#   run.sh                       build and run
#   run.sh TARGET COMMAND ...    any other cargo command for a bare-metal target
#
# Where rustup cannot add the target, Debian's Rust builds `core` from source:
#   apt-get install rustc-web cargo-web rust-web-src lld
set -euo pipefail
cd "$(dirname "$0")"

if [ $# -eq 0 ]; then
    set -- thumbv7m-none-eabi run --release --quiet
fi
target=$1 command=$2
shift 2

if rustup target add "$target" >/dev/null 2>&1; then
    exec cargo "$command" --target "$target" "$@"
elif [ -x /usr/bin/cargo ] && command -v ld.lld >/dev/null; then
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 exec /usr/bin/cargo "$command" --target "$target" \
        -Zbuild-std=core --config "target.$target.linker='ld.lld'" "$@"
else
    echo "error: rustup cannot add $target; install rustc-web, cargo-web, rust-web-src and lld instead" >&2
    exit 1
fi
