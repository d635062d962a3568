#!/usr/bin/env bash
# Checks that art works on bare wasm32: runs tests/wasm_art in Node, with no imports from the host.
set -euo pipefail
cd "$(dirname "$0")/../.."

CARGO_PROFILE_DEV_DEBUG=false \
    cargo build --manifest-path tests/wasm_art/Cargo.toml --target wasm32-unknown-unknown --target-dir target/wasm-art
node --eval '
  const program = new WebAssembly.Module(fs.readFileSync(process.argv[1]));
  process.exit(new WebAssembly.Instance(program, {}).exports.main(0, 0));
' target/wasm-art/wasm32-unknown-unknown/debug/wasm-art.wasm
echo "Art on wasm32: every method works"
