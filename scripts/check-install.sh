#!/usr/bin/env bash
# Installs the committed tree outside the checkout, from its packages and from its git URL, and runs the suite
# with each binary in an empty folder. Also checks the packages' files and the Rust version of every dependency.
# Then builds the checkout's wheel, and does the same in a virtual environment with no Rust on PATH.
# usage: scripts/check-install.sh [versions|packages|git|wheel]...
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
  (cd "$root/empty" && env PATH="$root/bin" moconform run) >"$root/report" ||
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

install_from_wheel() {
  local file
  python3 -m venv "$work/maturin"
  "$work/maturin/bin/pip" install --quiet --disable-pip-version-check -r .ci/wheel-requirements.txt
  PATH=$work/maturin/bin:$PATH python3 .github/scripts/build_wheel.py --profile dev --out "$work/dist"
  (cd "$work/dist" && sha256sum --check --quiet ./*.sha256)
  python3 -m venv "$work/wheel"
  in_environment pip install --quiet --disable-pip-version-check --no-index "$work"/dist/*.whl
  for file in LICENSE-APACHE LICENSE-MIT THIRD-PARTY-LICENSES; do
    [[ -n $(find "$work/wheel" -path "*/moconform-*.dist-info/licenses/$file" -size +0) ]] ||
      fail "the wheel lacks $file"
  done
}

# The virtual environment is all that is on PATH.
in_environment() { env PATH="$work/wheel/bin" "$@"; }

check_module() {
  local status=0
  in_environment python -m moconform init "$work/starter" --lang python >/dev/null
  in_environment python -m moconform run -- python "$work/starter/adapter.py" >"$work/report" ||
    status=$?
  if ((status != 1)) || ! grep -q '^verdict: incomplete' "$work/report"; then
    fail "python -m moconform does not run a new project to its verdict (exit status $status)"
  fi
  echo "ok: python -m moconform writes a project and runs it"
}

(($#)) || set -- versions packages git wheel
for part; do
  case $part in
    versions) check_rust_versions ;;
    packages | git)
      "install_from_$part"
      check_run "$part"
      ;;
    wheel)
      install_from_wheel
      check_run wheel
      check_module
      ;;
    *) fail "unknown part \"$part\" (known: versions, packages, git, wheel)" ;;
  esac
done
