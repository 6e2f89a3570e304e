#!/usr/bin/env bash
# Gives the release binary input just past each limit, and the worst input just under them, each under a cap on
# memory and time. Usage: scripts/check-limits.sh [PART-OF-A-NAME]...
# Needs Linux, python3 and GNU time.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo build --release --locked --package moconform
exec python3 scripts/limits/run.py "${CARGO_TARGET_DIR:-target}/release/moconform" "$@"
