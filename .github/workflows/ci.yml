# This workflow passes actionlint, but it has never been run: the project is not yet hosted on GitHub.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

env:
  CARGO_INCREMENTAL: 0
  CARGO_TERM_COLOR: always

jobs:
  test:
    name: Tests on ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile minimal --no-self-update
      - run: cargo +stable test --workspace --locked

  stages:
    name: ${{ matrix.stages }}
    runs-on: ubuntu-latest
    # .ci/run installs its tools from Debian 12.
    container: rust:1-bookworm
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        # Together, these are all the stages. Stages that share a build are in the same job.
        stages:
          - format lint docs features oldest scripts dependencies
          - test readers payloads
          - compact wasm firmware compile-time
          - windows
          - packages api
    steps:
      - uses: actions/checkout@v4
        with:
          # The `api` stage compares with earlier commits.
          fetch-depth: 0
      # .ci/run fetches actionlint, cargo-deny and the oldest Rust with it.
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: git config --global --add safe.directory '*'
      - run: .ci/run setup ${{ matrix.stages }}
