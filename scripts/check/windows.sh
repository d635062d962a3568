#!/usr/bin/env bash
# Builds for Windows, and runs the command's tests and qr-image's tests of replacing files under Wine.
# It needs the Rust target x86_64-pc-windows-gnu, MinGW-w64 and Wine; `.ci/run windows` installs them.
# Any arguments go to the command's tests, as a filter.
set -euo pipefail
cd "$(dirname "$0")/../.."

# Every `cargo test` call names both packages, so that their dependencies get the same features and are built once.
cargo_test() {
    cargo test --target x86_64-pc-windows-gnu --config 'target.x86_64-pc-windows-gnu.runner="wine"' \
        -p const-qr-cli -p const-qr-image "$@"
}
cargo_test --test command --lib --no-run

# A new Wine installation of our own, without the .NET and browser runtimes that Wine would offer to download.
WINEPREFIX=$(mktemp -d)
export WINEPREFIX WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
# This stops only the server of that installation.
trap 'wineserver --kill || true; wineserver --wait; rm -rf "$WINEPREFIX"' EXIT
wineserver --persistent
wine wineboot --init

dll=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[ -e "$dll" ] || x86_64-w64-mingw32-gcc -Wall -Wextra -Werror -shared -o "$dll" scripts/lib/bcryptprimitives.c -ladvapi32

cargo_test --lib atomic_write
cargo_test --test command -- "$@"
