# shellcheck shell=bash
# What campaign.sh, replay.sh and oss-fuzz/build.sh share. They call it from the fuzz/ folder.

# Uninstrumented builds go where the root workspace's do, and reuse its dependencies.
plain_dir=${CARGO_TARGET_DIR:-$PWD/../target}

all_targets() {
    basename -s .rs fuzz_targets/*.rs
}

# The folder that build_instrumented fills.
instrumented_dir() {
    echo "$PWD/target/$(rustc -vV | sed -n 's/^host: //p')/release"
}

# Takes the sanitizer. Overflow checks and debug assertions are on.
build_instrumented() {
    cargo fuzz build --release --debug-assertions --sanitizer "$1" --codegen-units 16 --target-dir target
}

# Writes seeds/TARGET/ and seeds/TARGET.dict afresh. OSS-Fuzz's RUSTFLAGS are for the targets alone.
write_seeds() {
    rm -rf seeds
    # With --package the dependencies would get other features than in replay.sh, and be built twice.
    # RUSTFLAGS is empty, not unset: OSS-Fuzz's wrapper of cargo reads it under `set -u`.
    RUSTFLAGS='' cargo build --locked --target-dir "$plain_dir" --workspace --bin moconform-seeder &&
        "$plain_dir/debug/moconform-seeder" seeds
}

# The folders that hold a target's seeds and kept finds.
starting_inputs() {
    echo "seeds/$1"
    if [[ -d regressions/$1 ]]; then echo "regressions/$1"; fi
}
