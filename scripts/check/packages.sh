#!/usr/bin/env bash
# Checks both ways to get the project: the packages that would be published, and a git URL of the
# last commit. For each, an outside crate bakes a code, and the installed command must print the same code.
set -euo pipefail
cd "$(dirname "$0")/../.."
repository=$PWD
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
export CARGO_TARGET_DIR=$repository/target/packages
# Only the output matters, so build as cheaply as possible.
export CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0

rm -f "$CARGO_TARGET_DIR"/package/*.crate
cargo package --quiet --workspace --allow-dirty
cd "$folder"
for package in "$CARGO_TARGET_DIR"/package/*.crate; do
    tar --extract --touch --file "$package"
done

# Bakes a code with the dependency $1, and compares it with the output of the command installed in $2.
compare() {
    mkdir -p user/src
    printf '[package]\nname = "user"\nedition = "2024"\n[dependencies]\nconst-qr = %s\n' "$1" >user/Cargo.toml
    echo 'fn main() { print!("{}", const_qr::qr!("SHIPPED", Q)); }' >user/src/main.rs
    cargo run --quiet --manifest-path user/Cargo.toml >baked.txt
    "$2/bin/qr" SHIPPED -l Q | cmp - baked.txt
    test -s baked.txt
    rm -r user
}

cargo install --quiet --debug --locked --root from-git --git "file://$repository" const-qr-cli
compare "{ git = \"file://$repository\" }" from-git

# Use the unpacked packages in place of the registry.
mkdir .cargo
{
    echo '[patch.crates-io]'
    for name in qr-core qr-macros const-qr-image const-qr; do
        echo "$name = { path = \"$(echo "$name"-[0-9]*)\" }"
    done
} >.cargo/config.toml
cargo install --quiet --debug --root from-packages --path const-qr-cli-*
compare '"*"' from-packages
echo "The packages and the git URL both work"
