"""Prints each figure beside its peer's. scripts/bench.sh builds all and runs this."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import inputs
from measure import divan, in_turns, output

HERE = Path(__file__).parent
JAIN_SIP = os.environ.get("JAIN_SIP_JAR", "/usr/share/java/nist-sip-aosp.jar")
RELEASED = "f6567bf"
# Ten times the input may cost this many times as much: caches hold less of it.
LINEAR = 13


@dataclass(frozen=True)
class Row:
    work: str
    ours: str
    peer: str
    ratio: float
    least: float = 0
    most: float = float("inf")

    def is_met(self) -> bool:
        return self.least <= self.ratio <= self.most

    def __str__(self) -> str:
        goal = f"at least {self.least:g}" if self.least else f"at most {self.most:g}"
        met = "met" if self.is_met() else "MISSED"
        if not self.least and self.most == float("inf"):
            goal, met = "none", ""
        return line(self.work, self.ours, self.peer, f"{self.ratio:.2f}", goal, met)


def line(*cells: str) -> str:
    widths = (56, 17, 38, 6, 12, 6)
    padded = (cell.ljust(width) for cell, width in zip(cells, widths, strict=True))
    return f"| {' | '.join(padded)} |"


def duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e6:.3g} µs"


def rate(seconds: float) -> str:
    return f"{float(f'{1 / seconds:.3g}'):,.0f}/s"


def memory(mebibytes: float) -> str:
    return f"{mebibytes:.0f} MiB"


def versus(
    work: str,
    ours: float,
    peer: tuple[str, float],
    least: float,
    show: Callable[[float], str] = duration,
) -> Row:
    """The ratio is the peer's cost over ours."""
    return Row(work, show(ours), f"{peer[0]}: {show(peer[1])}", peer[1] / ours, least)


def tenfold(
    work: str, small: float, large: float, show: Callable[[float], str] = duration
) -> Row:
    """The ratio is the cost of an input over that of a tenth of it."""
    peer = f"a tenth of it: {show(small)}"
    return Row(work, show(large), peer, large / small, most=LINEAR)


def saved(path: str, text: str) -> Path:
    """Writes a file below the working folder, which is a temporary one."""
    file = Path(path)
    file.parent.mkdir(exist_ok=True)
    file.write_text(text, encoding="utf-8")
    return file


def check(binary: Path) -> Iterator[Row]:
    compact = inputs.policy(20_000)
    for kind, text in (
        ("TNDS, 20,000 rules", compact),
        ("indented TNDS, 20,000 rules", inputs.indented(compact)),
        ("TNDS, 20,000 short rules", inputs.short_policy(20_000)),
    ):
        file = saved("policy.xml", text)
        ours, peer = in_turns([binary, "check", file], ["xmllint", "--noout", file])
        work = f"check, {file.stat().st_size / 1e6:.0f} MB {kind}"
        yield versus(f"{work}: time", ours.seconds, ("xmllint", peer.seconds), 2)
        if text is compact:
            peak = ("xmllint", peer.mebibytes)
            yield versus(f"{work}: memory", ours.mebibytes, peak, 2, memory)


def header(_: Path) -> Iterator[Row]:
    values = HERE / "headers.txt"
    count = len(values.read_text().splitlines())
    flags = output(["pkg-config", "--cflags", "--libs", "sofia-sip-ua"]).split()
    output(["cc", "-O2", "-o", "sofia_peer", HERE / "sofia_peer.c", *flags])
    ours = divan("header_parse")[0] / count
    peer = ("Sofia-SIP", float(output(["./sofia_peer", values])))
    yield versus("Header parse", ours, peer, 1, rate)
    ours = divan("header_round_trip")[0] / count
    java: list[str | Path] = ["java", "-cp", JAIN_SIP, HERE / "HeaderPeer.java", values]
    peer = ("JAIN-SIP, parse alone", float(output(java)))
    yield versus("Header parse, decode and encode", ours, peer, 1, rate)


def log(binary: Path) -> Iterator[Row]:
    every = (HERE / "headers.txt").read_text().splitlines()
    values = [value for value in every if "network-provided" not in value]
    for kind, remarks in (("proxy's log", 12), ("SIP trace", 0)):
        small, large = Path("small.log"), Path("large.log")
        inputs.write_log(small, 50_000_000, values, remarks)
        count = inputs.write_log(large, 500_000_000, values, remarks)
        scan: list[str | Path] = [binary, "header", "--file"]
        summary = json.loads(output([*scan, large, "--summary", "--format=json"]))
        if summary["values"] != count:
            sys.exit(f"the {kind} has {count} values, but the scan says {summary}")
        # grep is at its quickest in this locale. To /dev/null it would stop at one match.
        grep: list[str | Path] = ["env", "LC_ALL=C", "grep", "-i", inputs.HEADER, large]
        ours, peer, tenth = in_turns([*scan, large], grep, [*scan, small], sink="out")
        work = f"header, 500 MB {kind}, {count:,} values"
        ratio = ours.seconds / peer.seconds
        beside = f"grep -i: {duration(peer.seconds)}"
        yield Row(f"{work}: time", duration(ours.seconds), beside, ratio, most=3)
        ratio = ours.mebibytes / tenth.mebibytes
        beside = f"a tenth of it: {memory(tenth.mebibytes)}"
        yield Row(f"{work}: memory", memory(ours.mebibytes), beside, ratio, most=1.1)


def pipe(binary: Path) -> Iterator[Row]:
    cases, a_file = 50_000, 1_000
    for first in range(0, cases, a_file):
        numbers = range(first, first + a_file)
        saved(f"vectors/{first}.json", inputs.small_vectors(numbers))
    adapter = [sys.executable, str(HERE / "timed_adapter.py"), str(binary), "log"]
    run: list[str | Path] = [binary, "run", "--vectors=vectors", "--"]
    _, whole = in_turns([*run, *adapter], [*run, binary, "adapter"])
    exchange = statistics.median(map(float, Path("log").read_text().split()))
    peer = ("lock-step cat", divan("cat_in_lock_step")[0])
    work = f"{cases:,} small cases through a pipe, judged"
    yield versus(work, exchange / cases, peer, 10, rate)
    work = "The same, with loading the vectors and the report"
    yield versus(work, whole.seconds / cases, peer, 0, rate)


def released(binary: Path) -> Path:
    """The binary of the latest release, which is built beside ours when first needed."""
    folder = binary.parents[1] / f"released-{RELEASED}"
    built = folder / "target" / "release" / "moconform"
    if not built.exists():
        folder.mkdir(exist_ok=True)
        archive = ["git", "-C", str(HERE.parents[1]), "archive", RELEASED]
        files = subprocess.check_output(archive)
        subprocess.run(["tar", "-x"], input=files, cwd=folder, check=True)
        build = ["cargo", "build", "--release", "--locked", "--target-dir=target"]
        subprocess.run(build, cwd=folder, check=True)
    return built


def fuzz(binary: Path) -> Iterator[Row]:
    cases = 40_000
    words = ["fuzz", "--seed=1", f"--cases={cases}"]
    ours, theirs = in_turns([binary, *words], [released(binary), *words])
    peer = (RELEASED, theirs.seconds / cases)
    yield versus("fuzz, against the reference", ours.seconds / cases, peer, 2, rate)


def suite(binary: Path) -> Iterator[Row]:
    command: list[str | Path] = [binary, "run", "--", binary, "adapter"]
    result = output([*command[:2], "--format=json", *command[2:]])
    cases = len(json.loads(result)["cases"])
    [run] = in_turns(command)
    peer = ("as many cat processes", divan("cat_for_each_case")[0] * cases)
    yield versus(f"The whole suite, {cases:,} cases", run.seconds, peer, 20)


def failures(binary: Path) -> Iterator[Row]:
    adapter: list[str | Path] = [sys.executable, HERE / "faulty_adapter.py", binary]
    run: list[str | Path] = [binary, "run", "--", *adapter]
    command: list[str | Path] = [binary, "run", "--format=json", "--", *adapter, "45"]
    result = subprocess.run(command, capture_output=True, check=False).stdout
    failed = json.loads(result)["totals"]["must"]["failed"]
    if failed < 5_000:
        sys.exit(f"only {failed} must cases fail; raise the share of wrong replies")
    faulty, sound = in_turns([*run, "45"], [*run, "0"], statuses=[1, 0])
    work = f"The whole suite with {failed:,} failures, grouped"
    peer = f"a passing run: {duration(sound.seconds)}"
    ratio = faulty.seconds / sound.seconds
    yield Row(work, duration(faulty.seconds), peer, ratio, most=3)


def selection(_: Path) -> Iterator[Row]:
    ours, peers = divan("select_by_reference"), divan("select_by_naive")
    for rules, own, peer in zip((100, 1_000, 10_000), ours, peers, strict=True):
        yield versus(f"Selection, {rules:,} rules", own, ("naive evaluator", peer), 0)
    yield tenfold("Growth, selection, 1,000 rules", ours[0], ours[1])
    yield tenfold("Growth, selection, 10,000 rules", ours[1], ours[2])


def growth(binary: Path) -> Iterator[Row]:
    for noun, write, count, status in (
        ("rules", inputs.policy, 80_000, 0),
        ("siblings", inputs.siblings, 400_000, 0),
        ("findings on one line", inputs.faulty_policy, 50_000, 1),
    ):
        files = saved("small.xml", write(count // 10)), saved("large.xml", write(count))
        commands = ([str(binary), "check", str(file)] for file in files)
        small, large = in_turns(*commands, statuses=[status, status])
        work = f"Growth, check, {count:,} {noun}"
        yield tenfold(f"{work}: time", small.seconds, large.seconds)
        yield tenfold(f"{work}: memory", small.mebibytes, large.mebibytes, memory)


def folder(binary: Path) -> Iterator[Row]:
    files, cores = 5_000, sorted(os.sched_getaffinity(0))
    for number in range(files):
        saved(f"folder/{number}.xml", inputs.policy(1 + number % 40))
    command: list[str | Path] = [binary, "check", "folder"]
    on_all, on_one = in_turns(command, ["taskset", "-c", str(cores[0]), *command])
    work = f"check, {files:,} files, {len(cores)} cores"
    least = 1.5 if len(cores) > 1 else 0.9
    yield versus(work, on_all.seconds, ("one core", on_one.seconds), least)


def main() -> int:
    every = (check, header, log, pipe, fuzz, suite, failures, selection, growth, folder)
    groups = {group.__name__: group for group in every}
    parser = argparse.ArgumentParser(prog="scripts/bench.sh", description=__doc__)
    parser.add_argument("--binary", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("group", nargs="*", help=f"{', '.join(groups)} (default: all)")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.group if name not in groups]:
        parser.error(f"no group {unknown[0]!r}; choose from {', '.join(groups)}")
    binary = arguments.binary.resolve()
    print(line("Work", "moconform", "Peer", "Ratio", "Goal", "Result"))
    print(line(*["---"] * 6), flush=True)
    are_met = True
    with tempfile.TemporaryDirectory() as work:
        os.chdir(work)
        for name in arguments.group or groups:
            for row in groups[name](binary):
                print(row, flush=True)
                are_met &= row.is_met()
    return 0 if are_met else 1


if __name__ == "__main__":
    sys.exit(main())
