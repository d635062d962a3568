#!/usr/bin/env bash
# A URL to PNG as a whole process, beside qrencode at the same level and scale. Needs hyperfine.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo build --quiet --release -p const-qr-cli --target-dir target
qr=$PWD/target/release/qr url='https://example.com/device/setup?id=a1b2c3d4'
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
cd "$folder"

for scale in 3 8; do
    options="-l M -s $scale $url"
    hyperfine --shell none --warmup 50 --runs 500 --style basic \
        -n "qr -s $scale" "'$qr' $options -o qr.png" -n "qrencode -s $scale" "qrencode $options -o qrencode.png"
    wc -c qr.png qrencode.png
done
