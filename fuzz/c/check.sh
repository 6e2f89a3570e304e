#!/usr/bin/env bash
# Builds the example under libFuzzer and AddressSanitizer. Each planted fault has to be found, turn
# into a vector and replay, and the sound example has to give no find.
# MOCONFORM names the binary to use; without it, cargo builds one.
set -euo pipefail
if [[ -n ${MOCONFORM:-} ]]; then MOCONFORM=$(realpath -- "$(command -v -- "$MOCONFORM")"); fi
cd "$(dirname "$0")/.."
# shellcheck source-path=SCRIPTDIR/..
source common.sh
example=$PWD/c/example
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A bound in inputs, not in seconds, holds on any machine.
readonly most_inputs=100000 sound_inputs=10000

fail() {
    tail -n 60 log >&2
    echo "error: $1" >&2
    exit 1
}

# Takes a name and any further flags, and makes NAME-fuzzer and NAME-adapter.
build() {
    local flags=(-g -O1 -std=c11 -Wall -Wextra -Werror "${@:2}" "$example/product.c" -ljansson)
    clang -fsanitize=fuzzer,address "${flags[@]}" "$library" -o "$1-fuzzer"
    clang -fsanitize=address "${flags[@]}" "$example/adapter.c" -o "$1-adapter"
}

# Takes a folder of vectors, the adapter's name and the exit status that `run` has to have.
replay() {
    local status=0
    "$MOCONFORM" run --vectors "$1" -- "./$2-adapter" &>log || status=$?
    ((status == $3)) || fail "$1 gives $2 the exit status $status"
}

# Takes the name, the flag that plants the fault, and the name of its find.
check_planted() {
    local name=$1 started=$SECONDS
    build "$name" "$2"
    if "./$name-fuzzer" -seed=1 -runs=$most_inputs -print_final_stats=1 \
        -exact_artifact_path="$name-crash" &>log; then
        fail "$name is not found"
    fi
    echo "$name: found in $(sed -n 's/^stat::number_of_executed_units: *//p' log) inputs," \
        "$((SECONDS - started)) s with the build"

    if "$MOCONFORM" fuzz --input "$name-crash" --out "$name-shrunk" -- "./$name-adapter" &>log ||
        ! grep -qF -- "$3" log; then
        fail "the crash file of $name does not give $3"
    fi
    if MOCONFORM_SAVE=$name-saved "./$name-fuzzer" "$name-crash" &>log; then
        fail "the crash file of $name does not fail again"
    fi
    for folder in "$name-shrunk" "$name-saved"; do
        replay "$folder" "$name" 1
        replay "$folder" sound 0
    done
}

install_clang
if [[ -z ${MOCONFORM:-} ]]; then
    cargo build --locked --manifest-path ../Cargo.toml
    MOCONFORM=$plain_dir/debug/moconform
fi
cargo build --locked --target-dir "$plain_dir" --workspace --lib
library=$plain_dir/debug/libmoconform_c.a

cd "$work"
build sound
./sound-fuzzer -seed=1 -runs=$sound_inputs &>log || fail "the sound example gives a find"
echo "sound: no find in $sound_inputs inputs"
check_planted overflow -DPLANT_OVERFLOW pani.lookup/crash/stack-buffer-overflow-in-is_cell_parameter
check_planted wrong-mask -DPLANT_WRONG_MASK hrpd.match/fail/
