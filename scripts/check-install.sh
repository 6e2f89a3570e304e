#!/usr/bin/env bash
# Installs the committed tree outside the checkout, from its packages and from its git URL, and runs the suite
# with each binary in an empty folder. Also checks the packages' files and the Rust version of every dependency.
# All builds are debug builds in one target directory: a new one, unless CARGO_TARGET_DIR names one.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-$work/target}")
export CARGO_TARGET_DIR

fail() {
  echo "error: $1" >&2
  exit 1
}

# A package has no profile. With the workspace's, every build shares the compiled dependencies.
profile=(--config 'profile.dev.debug="line-tables-only"'
  --config 'profile.dev.package."*".debug=false' --config 'profile.dev.package."*".opt-level=1')

check_rust_versions() {
  local promised lock too_new
  promised=$(sed -n 's/^rust-version = "\(.*\)"$/\1/p' Cargo.toml)
  for lock in $(git ls-files '*Cargo.lock'); do
    too_new=$(cargo metadata --locked --format-version 1 --manifest-path "${lock%.lock}.toml" |
      jq --raw-output --arg promised "$promised" '
        def parts: split(".") + ["0", "0"] | .[:3] | map(tonumber);
        .packages[] | select(.rust_version and (.rust_version | parts) > ($promised | parts))
        | "\(.name) \(.version) needs Rust \(.rust_version)"')
    [[ -z $too_new ]] || fail "$lock: $too_new, and we promise $promised"
    echo "ok: nothing in $lock asks for a Rust newer than $promised"
  done
}

check_run() {
  local root=$work/$1
  mkdir "$root/empty"
  (cd "$root/empty" && "$root/bin/moconform" run) >"$root/report" ||
    { cat "$root/report" && fail "the suite does not pass when installed from $1"; }
  [[ -z $(ls -A "$root/empty") ]] || fail "the run left files in its folder"
  echo "ok: installed from $1: $(tail -n 1 "$root/report")"
}

install_from_packages() {
  local version name file patches=()
  version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)
  cargo package --workspace --locked "${profile[@]}"
  for name in moconform{,-reference,-reports,-vectors}; do
    tar -xzf "$CARGO_TARGET_DIR/package/$name-$version.crate" -C "$work"
    for file in LICENSE-APACHE LICENSE-MIT README.md; do
      cmp "$file" "$work/$name-$version/$file" || fail "the package $name lacks $file"
    done
    [[ $name == moconform ]] || patches+=(--config "patch.crates-io.$name.path='$work/$name-$version'")
  done
  # The libraries come from their packages instead of the registry. The lock file changes in that alone.
  cd "$work/moconform-$version"
  cargo update --workspace "${patches[@]}"
  cargo install --debug --locked --path . --root "$work/packages" "${profile[@]}" "${patches[@]}"
  cd "$checkout"
}

install_from_git() {
  # Cargo takes a build of another commit's checkout for fresh.
  cargo clean --quiet --package=moconform{,-reference,-reports,-vectors}
  cargo install --debug --locked --git "file://$checkout" --rev "$(git rev-parse HEAD)" --root "$work/git" moconform
}

check_rust_versions
install_from_packages
check_run packages
install_from_git
check_run git
