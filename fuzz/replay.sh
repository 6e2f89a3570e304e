#!/usr/bin/env bash
# Builds every target and runs it once over its seeds and kept finds, then runs the fuzz crate's tests.
# A replay needs no coverage feedback, so this is a plain debug build, with no cargo-fuzz.
set -euo pipefail
cd "$(dirname "$0")"
# shellcheck source-path=SCRIPTDIR
source common.sh

if ! command -v "${CXX:-c++}" >/dev/null; then
    echo "installing g++, which libFuzzer is built with" >&2
    install_packages g++
fi

cargo build --locked --target-dir "$plain_dir" --bins
if [[ -z ${MOCONFORM:-} ]]; then cargo build --locked --manifest-path ../Cargo.toml; fi
write_seeds
mkdir -p logs
status=0
for target in $(all_targets); do
    mapfile -t inputs < <(starting_inputs "$target" | xargs -I FOLDER find FOLDER -type f)
    # With no file to run, libFuzzer would start to fuzz.
    if ((${#inputs[@]} == 0)); then
        echo "$target: the seeder wrote no seeds" >&2
        status=1
    elif "$plain_dir/debug/$target" -timeout=60 -artifact_prefix=logs/ "${inputs[@]}" &>logs/replay.log; then
        echo "$target: ${#inputs[@]} inputs passed"
    else
        echo "$target: failed" >&2
        tac logs/replay.log | sed '/^Running: /q' | tac >&2
        status=1
    fi
done
# The target that drives an adapter, with the reference as that adapter.
if MOCONFORM_ADAPTER="'${MOCONFORM:-$plain_dir/debug/moconform}' adapter" MOCONFORM_OUT=logs \
    "$plain_dir/debug/adapter" -artifact_prefix=logs/ seeds/cases/* &>logs/replay.log; then
    echo "adapter: the inputs of cases passed"
else
    cat logs/replay.log >&2
    status=1
fi
cargo test --quiet --locked --target-dir "$plain_dir"
exit $status
