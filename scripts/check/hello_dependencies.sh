#!/usr/bin/env bash
# The first command of the README builds few crates: no oracle, no peer and no image library.
set -euo pipefail
cd "$(dirname "$0")/../.."
most=25
crates=$(cargo build --quiet --example hello --message-format json | grep -o '"package_id":"[^"]*"' | sort -u | wc -l)
echo "The hello example builds $crates crates, of at most $most"
[ "$crates" -le "$most" ]
