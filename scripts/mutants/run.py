#!/usr/bin/env python3
"""Measures the share of viable mutants in the reference's answering code that fail a `must` case.

Needs Linux, Python 3.11 and cargo-mutants.
"""

import argparse
import resource
import subprocess
import sys
import time
from collections import Counter, defaultdict

from listing import SOURCES, Function, Mutant, list_mutants
from scratch import (
    BUILD,
    CHECK,
    ORACLE,
    TREE,
    WORK,
    Files,
    copy_workspace,
    find_unviable,
)

MEMORY_BYTES = 3 << 30
SURVIVORS = WORK / "survivors.txt"
ORACLE_LOG = WORK / "oracle.log"
# The oracle's other fates are `survived`, and `outside` for a function that no answer enters.
KILLS = ("failed", "crashed", "hung")


def log(message: str) -> None:
    print(time.strftime("%H:%M:%S"), message, file=sys.stderr, flush=True)


def build(
    files: Files, mutants: list[Mutant], numbers: dict[Function, int]
) -> list[Mutant]:
    """Builds the oracle with every viable mutant in it, and returns those."""
    for action in (CHECK, BUILD):
        while True:
            log(f"cargo {action[0]} with {len(mutants)} mutants")
            unviable = find_unviable(action, files, mutants, numbers)
            if not unviable:
                break
            mutants = [mutant for mutant in mutants if mutant not in unviable]
    return mutants


def limit_resources() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def judge(mutants: list[Mutant], numbers: dict[Function, int]) -> dict[Mutant, str]:
    """The fate of each mutant."""
    switches = [f"{mutant.number}:{numbers[mutant.function]}" for mutant in mutants]
    fates: dict[Mutant, str] = {}
    limit_resources()
    with (
        ORACLE_LOG.open("w") as errors,
        subprocess.Popen(
            [ORACLE, *switches], stdout=subprocess.PIPE, stderr=errors, text=True
        ) as oracle,
    ):
        assert oracle.stdout
        for mutant, line in zip(mutants, oracle.stdout):
            fates[mutant] = line.strip()
            if len(fates) % 250 == 0:
                log(f"judged {len(fates)} of {len(mutants)}")
    if oracle.returncode:
        sys.exit(f"the oracle ended with status {oracle.returncode}; see {ORACLE_LOG}")
    return fates


def share(fates: Counter[str]) -> str:
    killed = sum(fates[kill] for kill in KILLS)
    counted = killed + fates["survived"]
    return f"{killed:,} of {counted:,} ({killed / max(counted, 1):.1%})"


def print_folders(fates: dict[Mutant, str]) -> None:
    folders: dict[str, Counter[str]] = defaultdict(Counter)
    for mutant, fate in fates.items():
        folder, slash, _ = mutant.function.file.removeprefix(SOURCES).partition("/")
        if fate != "outside":
            folders[folder if slash else "."][fate] += 1
    for folder, own in sorted(folders.items()):
        print(f"{folder:<12} {share(own)}")


def report(fates: dict[Mutant, str], unswitchable: int, unviable: int) -> None:
    total = Counter(fates.values())
    print_folders(fates)
    print(f"\nlisted: {len(fates) + unswitchable + unviable:,}")
    print(f"cannot be switched at run time: {unswitchable:,}")
    print(f"not viable: {unviable:,}")
    print(f"outside answering code: {total['outside']:,}")
    print("killed:", ", ".join(f"{total[kill]:,} {kill}" for kill in KILLS))
    print(f"survived: {total['survived']:,}, named in {SURVIVORS}")
    print(f"\nfail a `must` case: {share(total)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--only",
        default="",
        metavar="REGEX",
        help="take the mutants whose name in cargo-mutants matches",
    )
    options = parser.parse_args()

    files = copy_workspace()
    log("listing the mutants")
    mutants, unswitchable = list_mutants(TREE, options.only)
    if not mutants:
        sys.exit("there is no mutant to judge")
    numbers = {mutant.function: mutant.number for mutant in mutants}
    viable = build(files, mutants, numbers)
    log(f"judging {len(viable)} mutants")
    fates = judge(viable, numbers)
    survivors = [mutant for mutant in viable if fates[mutant] == "survived"]
    SURVIVORS.write_text("".join(f"{mutant.name}\n" for mutant in survivors))
    report(fates, unswitchable, len(mutants) - len(viable))


if __name__ == "__main__":
    main()
