"""Prints the figures, and checks the survivors against their reasons."""

import tomllib
from collections import Counter
from pathlib import Path

from listing import Mutant
from worker import Result

REASONS = Path(__file__).with_name("survivors.toml")
# A reason starts with its kind; survivors.toml explains them.
NO_ANSWER = ("Message", "Readings", "Commands")
COUNTED = ("Equivalent", "Allowed", "Order", "Limit", "Judge", "Gap")
GOAL_PERCENT = 95


def read_reasons() -> dict[str, str]:
    tables = tomllib.loads(REASONS.read_text())
    return {
        f"{place}: {mutation}": reason
        for place, table in tables.items()
        for mutation, reason in table.items()
    }


def share(part: int, whole: int) -> str:
    return f"{part} of {whole} ({100 * part / max(whole, 1):.1f}%)"


def report(
    mutants: list[Mutant], left_out: int, results: dict[str, Result], whole: bool
) -> bool:
    """Returns whether the reasons fit the survivors and, in a whole run, the goal is met."""
    judged = [results[mutant.key] for mutant in mutants]
    killed = [result for result in judged if result.killed]
    survivors = [mutant for mutant in mutants if results[mutant.key].survived]
    viable = len(killed) + len(survivors)
    reasons = read_reasons()
    kinds = {
        mutant: reasons.get(mutant.key, "without a reason").split(":")[0]
        for mutant in survivors
    }
    unexplained = [
        mutant for mutant in survivors if kinds[mutant] not in NO_ANSWER + COUNTED
    ]
    problems = [f"no reason: {mutant.key}\n    {mutant.name}" for mutant in unexplained]
    if whole:
        problems += [
            f"a reason, but no survivor: {key}"
            for key in sorted(reasons.keys() - {mutant.key for mutant in survivors})
        ]
    for problem in problems:
        print(problem)

    def tally(names: list[str]) -> str:
        return ", ".join(
            f"{count} {name}" for name, count in Counter(names).most_common()
        )

    print(
        f"mutants: {len(mutants)}, and {left_out} left out; unviable: {len(mutants) - viable}"
    )
    print(
        f"killed, of all viable mutants: {share(len(killed), viable)}: {tally([result.status for result in killed])}"
    )
    bound = "at least " if any(result.must is None for result in killed) else ""
    print(
        f"killed by a failed `must` case: {bound}{share(sum(bool(result.must) for result in killed), viable)}"
    )
    print(
        f"survivors: {len(survivors)}: {tally([kind.lower() for kind in kinds.values()])}"
    )
    listed = sum(kind in NO_ANSWER for kind in kinds.values())
    print(
        f"killed, less the {listed} listed in code that no answer comes from: {share(len(killed), viable - listed)}"
    )
    falls_short = whole and 100 * len(killed) < GOAL_PERCENT * (viable - listed)
    if falls_short:
        print(f"that is under the goal of {GOAL_PERCENT}%")
    return not (problems or falls_short)
