#!/usr/bin/env bash
# Runs the suite on five real implementations from Debian 12.
set -euo pipefail

usage() {
  cat >&2 <<'END'
usage: harness/adapters/peers.sh COMMAND

  install          install the Debian packages that are missing
  check [PEER...]  run each adapter against its known-failures file
  publish          check all of them, then regenerate reports/published/
  start PEER       build one adapter and serve it on standard input and output

PEER is jain-sip, sofia-sip, osip, tshark or libosmocore.
MOCONFORM names the binary to use; without it, cargo builds one.
END
  exit 2
}

readonly peers=(jain-sip sofia-sip osip tshark libosmocore)
readonly packages=(
  default-jdk-headless libnist-sip-aosp-java libgoogle-gson-java
  python3 tshark
  gcc libc6-dev pkgconf libjansson-dev libosmocore-dev libsofia-sip-ua-dev libosip2-dev
)
readonly jars=/usr/share/java/nist-sip-aosp.jar:/usr/share/java/gson.jar
# Paths are relative to the repository, since reports record the adapter's command.
readonly adapters=harness/adapters work=target/peers published=reports/published

if [[ ${MOCONFORM:-} == */* ]]; then MOCONFORM=$(realpath -- "$MOCONFORM"); fi
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

is_installed() {
  # Any JDK will do, so one that is there already is not joined by Debian's default.
  if [[ $1 == default-jdk-headless ]] && command -v javac >/dev/null; then return; fi
  [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

install() {
  local package missing=() as_root=()
  for package in "${packages[@]}"; do is_installed "$package" || missing+=("$package"); done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${missing[@]}"
}

require() {
  local package
  for package in "$@"; do
    is_installed "$package" && continue
    echo "error: $package is not installed; run $adapters/peers.sh install" >&2
    exit 2
  done
}

# is_current PRODUCT SOURCE...
is_current() {
  local source
  for source in "${@:2}"; do [[ $1 -nt $source ]] || return 1; done
}

# Both builds write aside and rename, since `--jobs` starts several copies of an adapter at once.
build_java() {
  local source=$adapters/jain-sip/Adapter.java aside=$work/building.$$
  require default-jdk-headless libnist-sip-aosp-java libgoogle-gson-java
  if is_current "$work/Adapter.class" "$source"; then return; fi
  mkdir -p "$aside"
  javac -Xlint:all,-path -Werror -cp "$jars" -d "$aside" "$source"
  mv "$aside"/* "$work"
  rmdir "$aside"
}

# build_c PEER PACKAGE PKG-CONFIG-MODULE
build_c() {
  local flags program=$work/$1-adapter sources=("$adapters/$1/adapter.c" "$adapters/c/serve.c")
  require gcc pkgconf libjansson-dev "$2"
  if is_current "$program" "${sources[@]}" "$adapters/c/serve.h"; then return; fi
  mkdir -p "$work"
  read -ra flags < <(pkgconf --cflags --libs "$3" jansson)
  gcc -O2 -Wall -Wextra -Werror -o "$program.$$" "${sources[@]}" "${flags[@]}" -lm
  mv "$program.$$" "$program"
}

build() {
  case $1 in
    jain-sip) build_java ;;
    sofia-sip) build_c "$1" libsofia-sip-ua-dev sofia-sip-ua ;;
    osip) build_c "$1" libosip2-dev libosip2 ;;
    tshark) require python3 tshark ;;
    libosmocore) build_c "$1" libosmocore-dev libosmogsm ;;
    *) usage ;;
  esac
}

version() { dpkg-query --show --showformat '${source:Upstream-Version}' "$1"; }

start() {
  build "$1" >&2
  case $1 in
    jain-sip) exec java -XX:TieredStopAtLevel=1 -cp "$work:$jars" Adapter "AOSP $(version libnist-sip-aosp-java)" ;;
    sofia-sip) exec "$work/sofia-sip-adapter" "$(version libsofia-sip-ua-dev)" ;;
    osip) exec "$work/osip-adapter" "$(version libosip2-dev)" ;;
    tshark) exec python3 "$adapters/tshark/adapter.py" "$(version tshark)" ;;
    libosmocore) exec "$work/libosmocore-adapter" "$(version libosmocore-dev)" ;;
  esac
}

# Under its plain name, so that the rerun commands in reports hold no local path.
moconform() (exec -a moconform "$MOCONFORM" "$@")

check() {
  local peer status=0
  if [[ -z ${MOCONFORM:-} ]]; then
    cargo build --locked --package moconform
    MOCONFORM=${CARGO_TARGET_DIR:-target}/debug/moconform
  fi
  for peer in "$@"; do
    build "$peer"
    mkdir -p "$work"
    if moconform run --known-failures "$adapters/$peer/known-failures.txt" --out "$work/$peer" \
      -- "$adapters/peers.sh" start "$peer" >"$work/$peer.log"; then
      echo "$peer: as expected; $(tail -n 1 "$work/$peer.log")"
    else
      cat "$work/$peer.log"
      echo "error: $peer did not run as $adapters/$peer/known-failures.txt expects" >&2
      status=1
    fi
  done
  return "$status"
}

publish() {
  local peer
  check "${peers[@]}"
  for peer in "${peers[@]}"; do
    mkdir -p "$published/$peer"
    cp "$work/$peer"/{result.json,report.html,report.md,badge.svg} "$published/$peer"
  done
  moconform report --out "$work/comparison" "${peers[@]/#/$work/}" >/dev/null
  cp "$work"/comparison/comparison.{html,md} "$published"
}

case ${1:-}:$# in
  install:1) install ;;
  check:1) check "${peers[@]}" ;;
  check:*) check "${@:2}" ;;
  publish:1) publish ;;
  start:2) start "$2" ;;
  *) usage ;;
esac
