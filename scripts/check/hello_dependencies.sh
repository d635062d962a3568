#!/usr/bin/env bash
# Checks that the README's first command builds few crates, and so no other QR or image library.
set -euo pipefail
cd "$(dirname "$0")/../.."
max_crates=25
crates=$(cargo build --quiet --example hello --message-format json | grep -o '"package_id":"[^"]*"' | sort -u | wc -l)
echo "The hello example builds $crates crates, and the limit is $max_crates"
[ "$crates" -le "$max_crates" ]
