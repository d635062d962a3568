#!/usr/bin/env bash
# A URL to PNG as a whole process, beside qrencode at the same level and scale. Needs hyperfine.
# The files go to the folder for temporary files, so TMPDIR chooses the disk.
set -euo pipefail
cd "$(dirname "$0")/../.."
cargo build --quiet --release -p const-qr-cli --target-dir target
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
# A copy, as `cargo install` makes.
cp target/release/qr "$folder"
cd "$folder"
url='https://example.com/device/setup?id=a1b2c3d4'

# What is at the file's place before each run. Only where other bytes are replaced does qr wait for the disk.
declare -A before=(
    [nothing]='rm -f a.png'
    [the same code]='true'
    [another code]='qrencode -o a.png other'
)

# The median in microseconds.
median() { sort -g | awk '{ times[NR] = $1 } END { printf "%.0f", times[int((NR + 1) / 2)] * 1e6 }'; }

printf '%-14s %5s %8s %14s %6s\n' Replacing Scale 'qr, us' 'qrencode, us' Ratio
for case in nothing 'the same code' 'another code'; do
    for scale in 3 8; do
        # Short turns, so that a change in the machine's speed falls on both.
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
