name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile minimal --component clippy --component rustfmt
      # GMP takes minutes to build, and changes only with the lock file.
      - uses: actions/cache@v4
        with:
          path: ~/.cache/gmp-mpfr-sys
          key: gmp-${{ runner.os }}-${{ hashFiles('Cargo.lock') }}
      - run: .ci/run
