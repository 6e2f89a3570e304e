#!/usr/bin/env bash
# The two actions: `action.sh run` and `action.sh merge`. Their inputs come in INPUT_* variables.
# The exit status is moconform's. Written for bash 3.2, which macOS has.
set -euo pipefail

# GitHub drops a job summary above 1 MiB.
readonly summary_limit=1000000
readonly out=${INPUT_OUT:-moconform-report}

stop() {
  echo "error: $1" >&2
  exit 2
}

run_arguments() {
  local options=()
  # GitHub does not enforce `required`, and with no adapter the reference would be tested, and pass.
  [[ ${INPUT_ADAPTER:-} == *[![:space:]]* ]] || stop "the input 'adapter' is empty"
  arguments=(run "--out=$out")
  [[ -z ${INPUT_KNOWN_FAILURES:-} ]] || arguments+=("--known-failures=$INPUT_KNOWN_FAILURES")
  [[ -z ${INPUT_SHARD:-} ]] || arguments+=("--shard=$INPUT_SHARD")
  read -rd '' -a options <<<"${INPUT_OPTIONS:-}" || true
  arguments+=(${options[@]+"${options[@]}"} -- bash -c "$INPUT_ADAPTER")
}

merge_arguments() {
  local result results=()
  [[ -d ${INPUT_SHARDS:-} ]] || stop "the input 'shards' is not a folder"
  while IFS= read -rd '' result; do results+=("$result"); done < <(find "$INPUT_SHARDS" -name result.json -print0)
  ((${#results[@]})) || stop "the input 'shards' holds no result.json"
  arguments=(report "--out=$out" -- "${results[@]}")
}

# The binary's folder goes on the PATH, so that an adapter's command can name it.
find_binary() {
  binary=${INPUT_BINARY:-}
  if [[ -z $binary ]]; then
    local source root=${RUNNER_TEMP:?}/moconform
    source=$(dirname "${BASH_SOURCE[0]}")/../../harness
    binary=$root/bin/moconform
    [[ -x $binary ]] || cargo install --locked --path "$source" --root "$root"
  fi
  [[ -f $binary && -x $binary ]] || stop "the input 'binary' is not a program"
  binary=$(cd "$(dirname "$binary")" && pwd)/$(basename "$binary")
  PATH=$PATH:$(dirname "$binary")
}

publish() {
  if (($(wc -c <"$out/report.md") <= summary_limit)); then
    cat "$out/report.md"
  else
    echo "The report is too long for a job summary. See report.html among the reports."
  fi >>"${GITHUB_STEP_SUMMARY:-/dev/null}"
  {
    sed -n '$s/^verdict: \([a-z]*\).*/verdict=\1/p' "$out/report.txt"
    echo "junit=$out/junit.xml"
    echo "html=$out/report.html"
  } >>"${GITHUB_OUTPUT:-/dev/null}"
}

[[ $out != *[$'\r\n']* ]] || stop "the input 'out' holds a line break"
case ${1:-} in
  run) run_arguments ;;
  merge) merge_arguments ;;
  *) stop "usage: action.sh run|merge" ;;
esac
find_binary

# An earlier step's report must not stand for this one.
rm -f -- "$out/report.md"
# The log quotes the adapter, whose text the runner must not take for workflow commands.
token=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
echo "::stop-commands::$token"
status=0
(exec -a moconform "$binary" "${arguments[@]}") 2>&1 || status=$?
printf '\n::%s::\n' "$token"

if [[ -f $out/report.md ]]; then
  publish
elif ((status == 0)); then
  stop "no report was written; the results to merge have to be the shards of one run"
fi
exit "$status"
