#!/usr/bin/env python3
"""Measures how many of cargo-mutants' mutants of the reference the golden vectors kill.

A run that was stopped resumes, unless the code or the vectors have changed. Needs Linux, Python 3.11 and cargo-mutants.
"""

import argparse
import json
import re
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, replace
from pathlib import Path

from figures import report
from listing import ROOT, Failure, Mutant, list_mutants
from schemata import Switch, can_switch, returns_impl, switches
from scratch import Scratch
from worker import Result, Worker

# Each may take 3 GiB of memory.
WORKERS = 2


def log(message: str) -> None:
    print(time.strftime("%H:%M:%S"), message, file=sys.stderr, flush=True)


class Journal:
    """Every result so far, one a line, with the digest of the code and vectors that gave it."""

    def __init__(self, scratch: Scratch, survivors_only: bool) -> None:
        self.path = scratch.folder / "results.jsonl"
        self.digest = scratch.digest
        self.results: dict[str, Result] = {}
        self.hints: dict[str, str] = {}
        self.carried: set[str] = set()
        lines = self.path.read_text().splitlines() if self.path.exists() else []
        for key, entry in {
            entry["key"]: entry for entry in map(json.loads, lines)
        }.items():
            result = Result(**entry["result"])
            if result.by:
                self.hints[key] = result.by
            same_code = entry["digest"].startswith(scratch.code_digest)
            if entry["digest"] == self.digest or (
                same_code and result.status == "unviable"
            ):
                self.results[key] = result
            elif survivors_only and not result.survived:
                self.results[key] = result
                self.carried.add(key)

    def add(self, mutant: Mutant, result: Result) -> None:
        self.results[mutant.key] = result
        with self.path.open("a") as file:
            print(
                json.dumps(
                    {
                        "key": mutant.key,
                        "name": mutant.name,
                        "digest": self.digest,
                        "result": asdict(result),
                    }
                ),
                file=file,
            )

    def judge(
        self, worker: Worker, mutant: Mutant, switch: Switch | None, must: bool
    ) -> None:
        result = self.results.get(mutant.key) or worker.judge(
            switch, self.hints.get(mutant.key), must=False
        )
        if must and result.killed and result.must is None:
            result = replace(result, must=worker.judge(switch, None, must=True).killed)
        self.add(mutant, result)


def build_together(
    scratch: Scratch, journal: Journal, mutants: list[Mutant]
) -> dict[str, Switch]:
    """Builds one program with every mutant that compiles in it, unless the last one will do."""
    record = scratch.folder / "all-mutants.json"
    last = json.loads(record.read_text()) if record.exists() else {}
    if last.get("digest") == scratch.code_digest and {
        mutant.key for mutant in mutants
    } <= set(last["offered"]):
        return {
            key: (mutant, function)
            for key, (mutant, function) in last["switches"].items()
        }
    record.unlink(missing_ok=True)
    numbers = switches(mutants)
    offered = list(numbers)
    while True:
        log(f"building {len(mutants)} mutants together")
        broken = scratch.build_all(mutants, numbers)
        if not broken:
            break
        mutants = [mutant for mutant in mutants if mutant not in broken]
        for mutant in broken:
            # Behind `impl Trait` the error may come from the wrapper, so the mutant gets a build of its own.
            if mutant.function and not returns_impl(mutant.function):
                journal.add(mutant, Result("unviable"))
    built = {mutant.key: numbers[mutant.key] for mutant in mutants}
    record.write_text(
        json.dumps(
            {"digest": scratch.code_digest, "offered": offered, "switches": built}
        )
    )
    return built


def measure(
    scratch: Scratch, journal: Journal, mutants: list[Mutant], must: bool
) -> None:
    def pending() -> list[Mutant]:
        def is_open(result: Result | None) -> bool:
            return result is None or (must and result.killed and result.must is None)

        return [
            mutant for mutant in mutants if is_open(journal.results.get(mutant.key))
        ]

    if not pending():
        return
    built = build_together(
        scratch,
        journal,
        [
            mutant
            for mutant in pending()
            if can_switch(mutant, scratch.text(mutant.file))
        ],
    )
    combined = scratch.folder / "all-mutants"
    log("running the unmutated reference")
    Worker(combined, scratch).survey()
    together = [mutant for mutant in pending() if mutant.key in built]
    # One iterator for all workers, so each mutant goes to the first that is free.
    queue = enumerate(together)

    def work() -> None:
        worker = Worker(combined, scratch)
        for done, mutant in queue:
            if done % 100 == 0:
                log(f"judged {done} of {len(together)}")
            journal.judge(worker, mutant, built[mutant.key], must)
        worker.stop()

    with ThreadPoolExecutor(WORKERS) as pool:
        for job in [pool.submit(work) for _ in range(WORKERS)]:
            job.result()

    alone = pending()
    for done, mutant in enumerate(alone, 1):
        log(f"building {done} of {len(alone)} alone: {mutant.name}")
        if own_program := scratch.build_one(mutant):
            worker = Worker(own_program, scratch)
            journal.judge(worker, mutant, None, must)
            worker.stop()
        else:
            journal.add(mutant, Result("unviable"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--survivors",
        action="store_true",
        help="after a change, keep earlier kills and judge only the rest",
    )
    parser.add_argument(
        "--must",
        action="store_true",
        help="also settle which kills a failed `must` case gives alone (slow)",
    )
    parser.add_argument(
        "--only",
        type=re.compile,
        metavar="REGEX",
        help="judge the mutants whose name in cargo-mutants matches",
    )
    parser.add_argument(
        "--work",
        type=Path,
        default=ROOT / "target/mutants",
        metavar="DIR",
        help="for builds and results.jsonl",
    )
    options = parser.parse_args()

    scratch = Scratch(options.work.resolve())
    mutants, left_out = list_mutants(scratch.folder / "snapshot")
    if options.only:
        mutants = [mutant for mutant in mutants if options.only.search(mutant.name)]
    if not mutants:
        raise Failure("there is no mutant to judge")
    journal = Journal(scratch, options.survivors)
    measure(scratch, journal, mutants, options.must)
    passed = report(mutants, left_out, journal.results, whole=not options.only)
    if carried := sum(mutant.key in journal.carried for mutant in mutants):
        print(
            f"{carried} of these results date from before the last change; run without --survivors for figures to publish"
        )
    return 0 if passed else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Failure as failure:
        log(str(failure))
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
