#!/usr/bin/env bash
# The long proofs, which `cargo test` leaves out: every planted fault is found, and no conforming
# product fails. Usage: scripts/prove.sh
set -euo pipefail
cd "$(dirname "$0")/.."

cargo test --locked --test proof
cargo test --locked --test fuzz --test limits --test runner -- --ignored
