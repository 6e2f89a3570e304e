#!/usr/bin/env bash
# Runs the scripts behind the actions and the release as GitHub would call them.
# MOCONFORM names the binary to use; without it, cargo builds one.
set -euo pipefail

scripts=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
if [[ -z ${MOCONFORM:-} ]]; then
  cd "$scripts/../.."
  cargo build --locked --package moconform
  MOCONFORM=${CARGO_TARGET_DIR:-target}/debug/moconform
fi
MOCONFORM=$(realpath "$(command -v "$MOCONFORM")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
trap 'cat log; echo "error: selftest.sh:$LINENO: $BASH_COMMAND" >&2' ERR

# exits STATUS COMMAND...
exits() {
  local status=0
  "${@:2}" >log 2>&1 || status=$?
  ((status == $1))
}

# action STATUS MODE [VARIABLE=VALUE...]
action() {
  : >summary
  : >outputs
  exits "$1" env GITHUB_STEP_SUMMARY=summary GITHUB_OUTPUT=outputs INPUT_BINARY="$MOCONFORM" \
    INPUT_OPTIONS=$'--op cell.check\n--only *' "${@:3}" bash "$scripts/action.sh" "$2"
}

reference=INPUT_ADAPTER="$(printf %q "$MOCONFORM") adapter"
# It breaks on every case, and its name imitates a workflow command.
cat >faulty.py <<'END'
import json, sys
hello = {"protocol": 1, "name": "##[error]x", "version": "1", "specs": ["andsf-r9"], "ops": ["cell.check"]}
for request in map(json.loads, sys.stdin):
    reply = {"ok": hello} if request["op"] == "hello" else {"error": "broken"}
    print(json.dumps({"id": request["id"], **reply}), flush=True)
END
faulty=INPUT_ADAPTER="python3 faulty.py"

echo "a pass gives a summary, outputs and reports; inputs are not expanded"
out="my \$(reports)"
action 0 run "$reference" INPUT_OUT="$out"
cmp summary "$out/report.md"
printf '%s\n' verdict=pass "junit=$out/junit.xml" "html=$out/report.html" | cmp - outputs
[[ -s $out/junit.xml && -s $out/report.html ]]

echo "a failure fails the step and is still reported, with workflow commands off"
action 1 run "$faulty"
grep -qx verdict=fail outputs
cmp summary moconform-report/report.md
token=$(sed -n '1s/^::stop-commands:://p' log)
[[ -n $token && $(tail -n 1 log) == "::$token::" ]]

echo "known failures pass the step and keep the verdict"
echo '* # not written yet' >known.txt
action 0 run "$faulty" INPUT_KNOWN_FAILURES=known.txt
grep -qx verdict=fail outputs

echo "a wrong call fails and shows no earlier report"
for wrong in INPUT_SHARD=3/2 "INPUT_ADAPTER= " INPUT_BINARY=absent INPUT_OUT=$'a\nverdict=pass'; do
  action 2 run "$reference" "$wrong"
  [[ ! -s summary && ! -s outputs ]]
done

echo "shards merge, and only when all are there"
mkdir shards
action 2 merge INPUT_SHARDS=shards
action 0 run "$reference" INPUT_SHARD=1/2 INPUT_OUT=shards/1
action 2 merge INPUT_SHARDS=shards
grep -q 'shard 2/2 is missing' log
action 0 run "$reference" INPUT_SHARD=2/2 INPUT_OUT=shards/2
action 0 merge INPUT_SHARDS=shards
[[ $(tail -n 1 moconform-report/report.txt) == "$(tail -n 1 "$out/report.txt")" ]]

echo "a failed shard fails the merge, and whole runs are not merged"
for shard in 1 2; do action 1 run "$faulty" INPUT_SHARD=$shard/2 INPUT_OUT=shards/$shard; done
action 1 merge INPUT_SHARDS=shards
grep -qx verdict=fail outputs
for shard in 1 2; do cp "$out/result.json" shards/$shard; done
action 2 merge INPUT_SHARDS=shards

echo "a release archive holds a binary that runs, the licences and a true checksum"
target=$(rustc -vV | sed -n 's/^host: //p')
tag=v$("$MOCONFORM" --version | cut -d ' ' -f 2)
exits 1 python3 "$scripts/package.py" "$MOCONFORM" "$target" "$tag-other" --out dist
grep -q 'but the binary is version' log
exits 0 python3 "$scripts/package.py" "$MOCONFORM" "$target" "$tag" --out dist
(cd dist && sha256sum --check --quiet ./*.sha256)
tar -xf dist/*.tar.gz
unpacked=moconform-$tag-$target
exits 0 "$unpacked/$(basename "$MOCONFORM")" --version
[[ -s $unpacked/LICENSE-MIT && -s $unpacked/LICENSE-APACHE ]]
grep -q '^==== serde_json ' "$unpacked/THIRD-PARTY-LICENSES"
