#!/usr/bin/env bash
# Times one run of `qr`, from a URL to a PNG file, against qrencode at the same level and scale.
# Needs hyperfine and qrencode. The files go to the temporary folder, so set TMPDIR to choose the disk.
set -euo pipefail
cd "$(dirname "$0")/../.."
cargo build --quiet --release -p const-qr-cli --target-dir target
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
# Time a copy of the binary, because users run the copy that `cargo install` makes.
cp target/release/qr "$folder"
cd "$folder"
url='https://example.com/device/setup?id=a1b2c3d4'

# The command that prepares the output path before each run. qr waits for the disk only when it replaces a file.
declare -A before=(
    [nothing]='rm -f a.png'
    [a file]='qrencode -o a.png other'
)

# Reads times in seconds, and prints their median in microseconds.
median() { sort -g | awk '{ times[NR] = $1 } END { printf "%.0f", times[int((NR + 1) / 2)] * 1e6 }'; }

printf '%-14s %5s %8s %14s %6s\n' Replacing Scale 'qr, us' 'qrencode, us' Ratio
for case in nothing 'a file'; do
    for scale in 3 8; do
        # The two programs take short turns, so that a change in the machine's speed affects both.
        for _ in {1..15}; do
            hyperfine --shell none --warmup 3 --runs 30 --style none --prepare "${before[$case]}" \
                --export-csv turn.csv -L program ./qr,qrencode "{program} -l M -s $scale $url -o a.png" 2>/dev/null
            cat turn.csv
        done >turns.csv
        ours=$(grep '^./qr ' turns.csv | cut -d, -f4 | median)
        theirs=$(grep '^qrencode ' turns.csv | cut -d, -f4 | median)
        awk -v name="$case" -v scale="$scale" -v ours="$ours" -v theirs="$theirs" \
            'BEGIN { printf "%-14s %5d %8d %14d %6.2f\n", name, scale, ours, theirs, ours / theirs }'
    done
done
