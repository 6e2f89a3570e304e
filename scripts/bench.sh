#!/usr/bin/env bash
# Runs the benchmarks and prints each figure beside its peer from the same run. Exits with 1 if a goal is missed.
# Usage: scripts/bench.sh [check|header|log|pipe|fuzz|suite|failures|selection|growth|folder]...
# Needs Linux and, on Debian: python3 time libxml2-utils default-jdk-headless libnist-sip-aosp-java
# gcc pkgconf libsofia-sip-ua-dev
set -euo pipefail
cd "$(dirname "$0")/.."

for tool in python3 time taskset xmllint java cc pkg-config grep; do
  type -P "$tool" >/dev/null || { echo "error: $tool is missing; the top of $0 names the packages" >&2 && exit 2; }
done

CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-target}")
export CARGO_TARGET_DIR
cargo build --release --locked --package moconform
cargo bench --locked --manifest-path scripts/bench/Cargo.toml --no-run
exec python3 scripts/bench/compare.py --binary "$CARGO_TARGET_DIR/release/moconform" "$@"
