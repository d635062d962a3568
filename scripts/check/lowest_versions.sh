#!/usr/bin/env bash
# Builds the libraries and the command with the lowest version of each dependency that their manifests allow.
set -euo pipefail
cd "$(dirname "$0")/../.."
copy=target/lowest
crates=(qr-core qr-macros qr-image qr-cli)

rm -rf "$copy"
mkdir -p "$copy"
cp -a Cargo.toml README.md docs examples src "${crates[@]}" "$copy"
cd "$copy"
# Users never build the tests, so their dependencies must not raise any version.
sed -i -e 's/^members = .*/members = ["qr-cli"]/' -e '/^default-members/d' Cargo.toml
for crate in . "${crates[@]}"; do
    awk '/^\[/ { is_cut = /dev-dependencies|^\[profile/ } !is_cut' "$crate/Cargo.toml" >manifest
    mv manifest "$crate/Cargo.toml"
done

# Only the choice of versions needs an unstable flag. The build is an ordinary one.
RUSTC_BOOTSTRAP=1 cargo generate-lockfile --quiet -Z direct-minimal-versions
cargo check --quiet --keep-going --locked --workspace --all-features --target-dir ../oldest
echo "The lowest versions build"
