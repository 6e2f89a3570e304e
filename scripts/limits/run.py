"""Runs each trial under its caps, and prints what it took."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from trials import TRIALS, Trial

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


def passes(trial: Trial, binary: Path, folder: Path) -> bool:
    (folder / "input").write_text(trial.text(), encoding="utf-8")
    seconds = REFUSAL_SECONDS if "past the limit" in trial.says else SECONDS
    script = CAPPED.format(
        kibibytes=MEBIBYTES << 10,
        seconds=seconds,
        patience=20 * seconds,
        command=trial.command,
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
    is_ok = ended.returncode == trial.status and trial.says in ended.stdout
    cost = f"{user + system:6.2f} s {kibibytes / 1024:5.0f} MiB"
    print(f"{'ok' if is_ok else 'FAILED':6} {cost}  {trial.name}", flush=True)
    if not is_ok:
        print(f"  wanted status {trial.status} and {trial.says!r}")
        print(f"  got status {ended.returncode} and {ended.stdout[-300:]!r}")
    return is_ok


def main() -> int:
    binary, parts = Path(sys.argv[1]).resolve(), sys.argv[2:] or [""]
    chosen = [trial for trial in TRIALS if any(part in trial.name for part in parts)]
    with tempfile.TemporaryDirectory() as folder:
        passed = sum(passes(trial, binary, Path(folder)) for trial in chosen)
    print(f"{passed} of {len(chosen)} trials passed")
    return 0 if 0 < passed == len(chosen) else 1


if __name__ == "__main__":
    sys.exit(main())
