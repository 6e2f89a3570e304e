"""Times commands, and reads the medians of the benchmarks that divan runs."""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]

ROUNDS = 7
SECONDS_IN = {"ps": 1e-12, "ns": 1e-9, "µs": 1e-6, "ms": 1e-3, "s": 1.0}


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float


def once(command: Command, status: int, sink: str) -> Cost:
    # A child of this script would inherit its peak memory, so GNU time stands between.
    with tempfile.NamedTemporaryFile("r") as peak, open(sink, "wb") as printed:
        timed = ["time", "--quiet", "--format=%M", f"--output={peak.name}", *command]
        start = time.perf_counter()
        ended = subprocess.run(timed, stdout=printed, check=False)
        seconds = time.perf_counter() - start
        if ended.returncode != status:
            sys.exit(f"{command} exited with {ended.returncode}, not {status}")
        return Cost(seconds, int(peak.read()) / 1024)


def in_turns(
    *commands: Command, statuses: Sequence[int] = (), sink: str = os.devnull
) -> list[Cost]:
    """Each command's median cost. They take turns, so that a busy spell hits all."""
    turns = list(zip(commands, statuses or [0] * len(commands), strict=True))
    rounds = [[once(*turn, sink) for turn in turns] for _ in range(1 + ROUNDS)]
    return [
        Cost(
            statistics.median(cost.seconds for cost in costs),
            statistics.median(cost.mebibytes for cost in costs),
        )
        # The first round only warms the caches.
        for costs in zip(*rounds[1:], strict=True)
    ]


def output(command: Command) -> str:
    return subprocess.check_output(command, encoding="utf-8")


def divan(name: str) -> list[float]:
    """The median seconds of one benchmark, for each of its arguments in order."""
    manifest = Path(__file__).with_name("Cargo.toml")
    bench = ["cargo", "bench", "--quiet", "--locked", f"--manifest-path={manifest}"]
    table = output([*bench, "--", "--color=never", name])
    # The columns are fastest, slowest, median and mean.
    rows = (re.findall(r"([\d.]+) ([pnµm]?s)\b", line) for line in table.splitlines())
    medians = [
        float(row[2][0]) * SECONDS_IN[row[2][1]] for row in rows if len(row) == 4
    ]
    if not medians:
        sys.exit(f"no figure for {name} in:\n{table}")
    return medians
