#!/usr/bin/env bash
# Fails if a public Rust item of the released crates has gone or changed so that callers break.
# Usage: scripts/check-api.sh
# It installs cargo-semver-checks if the pinned version is missing.
set -euo pipefail
cd "$(dirname "$0")/.."

readonly baseline=f6567bf
# It has to read the toolchain's rustdoc JSON. Raise it when it refuses a newer format.
readonly version=0.51.0
readonly packages=(moconform-reference moconform-reports moconform-vectors moconform)
readonly unoptimised='profile.dev.package."*".opt-level=0'
work=$(realpath -m "${CARGO_TARGET_DIR:-target}/api")
# The baseline's description is kept, since only a new toolchain changes it.
released=$work/$baseline-$(rustc --version | cut -d ' ' -f 2)

# Describes the workspace in the folder $1 as rustdoc JSON, in the new folder $2. Left to itself,
# cargo-semver-checks would build the dependencies eight times, and without the lock file.
describe() {
  local cargo=(--quiet --manifest-path "$1/Cargo.toml" --target-dir "$work/build")
  local json='-Z unstable-options --output-format json'
  # Cargo would take one checkout's build for the other's.
  cargo clean "${cargo[@]}" "${packages[@]/#/--package=}"
  rm -rf "$2" "$work/build/doc"
  RUSTC_BOOTSTRAP=1 \
    RUSTDOCFLAGS="$json --document-private-items --document-hidden-items --cap-lints allow" \
    cargo doc "${cargo[@]}" --locked --no-deps --lib --config "$unoptimised"
  mv "$work/build/doc" "$2"
}

if ! git cat-file -e "$baseline^{commit}" 2>/dev/null; then
  echo "error: the released commit $baseline is not in this clone;" \
    "if it is shallow, run: git fetch --unshallow" >&2
  exit 2
fi

if [[ $(cargo semver-checks --version 2>/dev/null) != "cargo-semver-checks $version" ]]; then
  # Even its debug profile optimises the dependencies, which more than triples the build time.
  CARGO_PROFILE_DEV_DEBUG=false cargo install cargo-semver-checks --version "$version" \
    --locked --debug --config "$unoptimised"
fi

if [[ ! -d $released ]]; then
  rm -rf "$work/source"
  mkdir -p "$work/source"
  git archive "$baseline" | tar -x -C "$work/source"
  describe "$work/source" "$released"
  rm -rf "$work/source"
fi
describe . "$work/current"

status=0
for package in "${packages[@]}"; do
  file=${package//-/_}.json
  echo "$package"
  # A minor release may add to the API and break nothing, whatever the version numbers say.
  cargo semver-checks --release-type minor \
    --baseline-rustdoc "$released/$file" --current-rustdoc "$work/current/$file" || status=1
done
exit "$status"
