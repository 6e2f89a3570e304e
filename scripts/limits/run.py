"""Runs the binary on each input under its caps, and prints what it took."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from inputs import INPUTS, Input

MEBIBYTES = 2048
SECONDS = 30
REFUSAL_SECONDS = 10
# Processor time is the cap, so that a busy machine fails nothing. The clock ends a hang.
CAPPED = """
set -o pipefail
ulimit -v {kibibytes} -t {seconds}
command time --quiet --format='%U %S %M' --output=cost \
  timeout {patience} "$MOCONFORM" {command} 2>&1 | tail -c 100000
"""


def passes(case: Input, binary: Path, folder: Path) -> bool:
    (folder / "input").write_text(case.text(), encoding="utf-8")
    seconds = REFUSAL_SECONDS if "past the limit" in case.says else SECONDS
    script = CAPPED.format(
        kibibytes=MEBIBYTES << 10,
        seconds=seconds,
        patience=20 * seconds,
        command=case.command,
    )
    examples = Path(__file__).resolve().parents[2] / "docs" / "examples"
    names = {"MOCONFORM": str(binary), "EXAMPLES": str(examples), "NO_COLOR": "1"}
    ended = subprocess.run(
        ["bash", "-c", script],
        cwd=folder,
        env=os.environ | names,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    user, system, kibibytes = map(float, (folder / "cost").read_text().split())
    is_ok = ended.returncode == case.status and case.says in ended.stdout
    cost = f"{user + system:6.2f} s {kibibytes / 1024:5.0f} MiB"
    print(f"{'ok' if is_ok else 'FAILED':6} {cost}  {case.name}", flush=True)
    if not is_ok:
        print(f"  wanted status {case.status} and {case.says!r}")
        print(f"  got status {ended.returncode} and {ended.stdout[-300:]!r}")
    return is_ok


def main() -> int:
    binary, parts = Path(sys.argv[1]).resolve(), sys.argv[2:] or [""]
    chosen = [case for case in INPUTS if any(part in case.name for part in parts)]
    with tempfile.TemporaryDirectory() as folder:
        passed = sum(passes(case, binary, Path(folder)) for case in chosen)
    print(f"{passed} of {len(chosen)} inputs passed")
    return 0 if 0 < passed == len(chosen) else 1


if __name__ == "__main__":
    sys.exit(main())
