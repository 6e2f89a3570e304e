#!/usr/bin/env bash
# Lints, builds and runs what `moconform init` writes, then fills in one stub and sees it pass.
# usage: scripts/check-starters.sh [python|c|java|rust]...
# MOCONFORM names the binary to use; without it, cargo builds one.
set -euo pipefail
if [[ -n ${MOCONFORM:-} ]]; then MOCONFORM=$(realpath -- "$(command -v -- "$MOCONFORM")"); fi
cd "$(dirname "$0")/.."
checkout=$PWD
# shellcheck source-path=SCRIPTDIR/..
source fuzz/common.sh
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

readonly packages=(
  build-essential libjansson-dev default-jdk-headless libgoogle-gson-java
  python3 python3-venv jq shellcheck
)

fail() {
  echo "error: $language: $1" >&2
  exit 1
}

is_installed() {
  case $1 in
    default-jdk-headless) command -v javac >/dev/null ;;
    python3-venv) python3 -c 'import ensurepip' 2>/dev/null ;;
    python3 | jq | shellcheck) command -v "$1" >/dev/null ;;
    *) [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$1" 2>/dev/null) == installed ]] ;;
  esac
}

install() {
  local package missing=() as_root=()
  for package in "${packages[@]}"; do is_installed "$package" || missing+=("$package"); done
  if ((${#missing[@]})); then
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install --yes --no-install-recommends "${missing[@]}"
  fi
  if ! command -v ruff >/dev/null || ! command -v mypy >/dev/null ||
    ! command -v check-jsonschema >/dev/null; then
    [[ -x target/linters/bin/pip ]] || python3 -m venv target/linters
    target/linters/bin/pip install -q --disable-pip-version-check -r .ci/requirements.txt
    PATH=$PATH:$checkout/target/linters/bin
  fi
}

# The projects call it by its plain name.
put_moconform_on_path() {
  if [[ -z ${MOCONFORM:-} ]]; then
    cargo build --locked
    MOCONFORM=$(realpath -- "${CARGO_TARGET_DIR:-target}/debug/moconform")
  fi
  mkdir "$work/bin"
  ln -s "$MOCONFORM" "$work/bin/moconform"
  PATH=$work/bin:$PATH
}

lint() {
  shellcheck ci.sh
  case $language in
    python)
      ruff check --quiet
      ruff format --quiet --check ./*.py
      mypy --strict --no-error-summary --cache-dir "$work/mypy" ./*.py
      ;;
    c) make --silent CFLAGS='-O2 -std=c11 -Wall -Wextra -Wpedantic -Werror' ;;
    java) javac --release 11 -Xlint:all,-path -Werror -cp /usr/share/java/gson.jar -d build ./*.java ;;
    rust)
      cargo fmt --check
      cargo clippy --quiet -- -D warnings
      ;;
  esac
}

# A name with a space and a quote, which the project's own commands have to bear.
enter_new_project() {
  local folder="$work/$language's $1"
  moconform init "$folder" --lang "$language" "${@:2}" >/dev/null
  cd "$folder"
  lint
  statement=$(find . -iname 'statement.*' -not -path './build/*')
  operations=$(find . -iname 'operations.*' -not -path './build/*' -not -name '*.md')
}

# Runs the project's CI step, and holds its exit status and its result to those given.
expect() {
  local status=0
  rm -rf report
  sh ci.sh >log 2>&1 || status=$?
  if ((status != $2)) || ! jq --exit-status "$3" report/result.json >/dev/null; then
    tail -n 60 log
    fail "it is not so that $1 (exit status $status)"
  fi
  echo "ok: $language: $1"
}

# Sets the marks of the statement's items whose names match, in each language's spelling.
turn_on() { sed -i -E "s/(\"($1)\"[:,]) false/\1 true/; s/(\"($1)\":) False/\1 True/" "$statement"; }
turn_off() { sed -i -E "s/(\"($1)\"[:,]) true/\1 false/; s/(\"($1)\":) True/\1 False/" "$statement"; }

cell_check_body() {
  case $language in
    python) cat <<'END' ;;
    print("a product that prints")
    bits, width = given["bits"], 16 if given["leaf"] == "GERAN_CI" else 28
    if len(bits) != width or set(bits) - {"0", "1"}:
        return reply.reject("not a cell identity")
    return reply.ok({"value": int(bits, 2)})
END
    c) cat <<'END' ;;
    int puts(const char *);
    puts("a product that prints");
    const char *bits = json_string_value(json_object_get(input, "bits"));
    size_t width = strcmp(json_string_value(json_object_get(input, "leaf")), "GERAN_CI") ? 28 : 16;
    if (strlen(bits) != width || strspn(bits, "01") != width)
        return reply_reject("not a cell identity");
    return reply_ok(json_pack("{si}", "value", (int)strtol(bits, NULL, 2)));
END
    java) cat <<'END' ;;
        System.out.println("a product that prints");
        String bits = input.get("bits").getAsString();
        int width = input.get("leaf").getAsString().equals("GERAN_CI") ? 16 : 28;
        return bits.matches("[01]{" + width + "}")
            ? Reply.ok(java.util.Map.of("value", Integer.parseInt(bits, 2)))
            : Reply.reject("not a cell identity");
END
    rust) cat <<'END' ;;
    let bits = _input["bits"].as_str().unwrap();
    let width = if _input["leaf"] == "GERAN_CI" { 16 } else { 28 };
    if bits.len() != width || !bits.chars().all(|digit| digit.is_digit(2)) {
        return reply::reject("not a cell identity");
    }
    reply::ok(serde_json::json!({"value": u32::from_str_radix(bits, 2).unwrap()}))
END
  esac
}

check_without_profile() {
  local stub='/"cell\.check is not written yet"/'
  enter_new_project whole
  expect "an untouched project is incomplete" 1 '.verdict == "incomplete"'

  cell_check_body >"$work/body"
  sed -i -e "$stub r $work/body" -e "$stub d" "$operations"
  expect "a stub that is filled in passes" 0 \
    '.verdict == "pass" and (.cases | length > 5 and all(.outcome == "pass"))'

  turn_on '[a-z0-9._-]+'
  turn_off 'cell\.check|json|syncml|xml'
  # From a writer, `unsupported` passes where a refusal is allowed.
  expect "every request reaches the stub of its operation" 1 \
    '(.cases | map(.op) | unique | length > 30)
     and (.cases | all(.reason == "unsupported: \(.op) is not written yet"
       or .outcome == "pass" and (.op | IN("pani.encode", "cni.encode", "andsf_sn.build"))))'
}

check_with_profiles() {
  enter_new_project andsf --profile andsf-r12-ue
  turn_off 'geo-location|clock'
  expect "a profile is partial, and the statement is reported" 1 \
    '.profiles[0].status == "partial" and .statement.without == ["geo-location", "clock"]'

  # It has one operation, and no documents.
  enter_new_project header --profile pani-ue
  expect "the smallest project runs" 1 '.verdict == "incomplete"'
}

# Runs the project's fuzz target on one input, which its stubs have to pass, and sees the file turn
# into a vector. Takes the command that runs the target.
expect_a_target() {
  printf 'any bytes' >input
  MOCONFORM_SAVE=saved "$@" input >log 2>&1 || { cat log && fail "the fuzz target does not run"; }
  moconform run --vectors saved --format json >log || { cat log && fail "its case is no vector"; }
  echo "ok: $language: the fuzz target runs, and saves an input as a vector"
}

# For C the library is a debug build, which fuzz/c/check.sh needs too.
check_fuzz_target() {
  local shared=$checkout/target
  enter_new_project fuzzed
  shellcheck .clusterfuzzlite/build.sh
  check-jsonschema --quiet --builtin-schema vendor.github-workflows .github/workflows/*.yml
  ln -s "$checkout" moconform
  if [[ $language == rust ]]; then
    cargo fmt --check --manifest-path fuzz/Cargo.toml
    cp "$checkout/fuzz/Cargo.lock" fuzz/
    expect_a_target cargo run --quiet --manifest-path fuzz/Cargo.toml --
    return
  fi
  install_clang
  cargo build --quiet --locked --manifest-path "$checkout/fuzz/Cargo.toml" --target-dir "$shared" \
    --workspace --lib
  ln -s "$shared/debug/libmoconform_c.a" library.a
  make --silent fuzzer MOCONFORM_LIBRARY=library.a
  expect_a_target ./fuzzer

  make --silent clean
  mkdir out
  MAKEFLAGS='--silent MOCONFORM_LIBRARY=library.a' OUT=out CC=clang CXX=clang++ \
    CFLAGS=-fsanitize=fuzzer-no-link,address CXXFLAGS=-fsanitize=address \
    LIB_FUZZING_ENGINE=-fsanitize=fuzzer bash .clusterfuzzlite/build.sh
  expect_a_target out/conformance
}

install
put_moconform_on_path
# The Rust projects have other features and profiles than the workspace, so would reuse none of it.
export CARGO_TARGET_DIR=$checkout/target/starters
(($#)) || set -- python c java rust
for language; do
  check_without_profile
  check_with_profiles
  if [[ $language == c || $language == rust ]]; then check_fuzz_target; fi
done
