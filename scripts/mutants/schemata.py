"""Puts many mutants into one source file: each function gets a guarded copy of its body for each of its mutants."""

import re
from collections import defaultdict

from listing import Function, Mutant

# A mutant's number and that of its function.
Switch = tuple[int, int]
# The bytes of a generated file that one mutant's copy takes.
Copy = tuple[range, Mutant]


def returns_impl(function: Function) -> bool:
    return re.search(r"\)\s*->.*\bimpl\b", function.signature, re.DOTALL) is not None


def can_switch(mutant: Mutant, text: str) -> bool:
    """Whether a choice at run time can express the mutant."""
    function = mutant.function
    if function is None or "const fn" in function.signature:
        return False
    if not returns_impl(function):
        return True
    return (
        bool(re.search(r"-> impl \w*Iterator<", function.signature))
        and "return" not in text[function.start : function.end]
    )


def switches(mutants: list[Mutant]) -> dict[str, Switch]:
    functions: dict[tuple[str, Function | None], int] = {}
    return {
        mutant.key: (
            number,
            functions.setdefault((mutant.file, mutant.function), len(functions)),
        )
        for number, mutant in enumerate(mutants)
    }


def generate(
    text: str, mutants: list[Mutant], numbers: dict[str, Switch]
) -> tuple[str, list[Copy]]:
    """The file with all of `mutants` in it, and where each stands."""
    by_function: dict[Function, list[Mutant]] = defaultdict(list)
    for mutant in mutants:
        assert mutant.function
        by_function[mutant.function].append(mutant)

    insertions: list[tuple[int, str, Mutant | None]] = []
    for function, own in by_function.items():
        insertions.append(
            (
                function.start,
                f" let active_mutant = crate::mutation::enter({numbers[own[0].key][1]});\n",
                None,
            )
        )
        for mutant in own:
            guard = f"if active_mutant == {numbers[mutant.key][0]}"
            body = "{" + mutant.applied(text, function.start, function.end) + "}"
            if returns_impl(function):
                copy = f"{guard} {{ crate::mutation::Either::Mutant({body}) }} else {{ crate::mutation::Either::Rest({{\n"
                insertions.append((function.end, "}) }", None))
            else:
                copy = f"{guard} {{ return {body}; }}\n"
            insertions.append((function.start, copy, mutant))

    output, copies, done = bytearray(), [], 0
    for offset, insertion, owner in sorted(insertions, key=lambda entry: entry[0]):
        output += text[done:offset].encode()
        start, done = len(output), offset
        output += insertion.encode()
        if owner:
            copies.append((range(start, len(output)), owner))
    return output.decode() + text[done:], copies
