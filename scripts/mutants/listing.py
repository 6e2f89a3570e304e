"""The mutants that cargo-mutants lists, placed in the source text."""

import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

SOURCES = "conformance/src/"
SIGNATURE = re.compile(r"^[^/\n]*\bfn [^{]*\{", re.MULTILINE)
# A constant is fixed at compile time, and two bodies behind `impl Trait` differ in type.
FIXED = re.compile(r"\bconst fn\b|\)\s*->\s*impl\b")


@dataclass(frozen=True)
class Function:
    """In characters: `start` is just after the opening brace, `end` at the closing one."""

    file: str
    start: int
    end: int


@dataclass(frozen=True)
class Mutant:
    number: int
    name: str
    function: Function
    # The function's body with the mutation in it.
    body: str


def offsets(text: str, span: dict[str, dict[str, int]]) -> tuple[int, int]:
    lines = text.split("\n")
    start, end = (
        sum(len(line) + 1 for line in lines[: at["line"] - 1]) + at["column"] - 1
        for at in (span["start"], span["end"])
    )
    return start, end


def place(number: int, entry: dict[str, Any], text: str) -> Mutant | None:
    """The mutant of one entry of the list, if it can be switched on at run time."""
    if not entry["function"]:
        return None
    first, last = offsets(text, entry["function"]["span"])
    signature = SIGNATURE.search(text, text.rfind("\n", 0, first) + 1, last)
    assert signature, entry["name"]
    if FIXED.search(signature[0]):
        return None
    function = Function(entry["file"], signature.end(), last - 1)
    start, end = offsets(text, entry["span"])
    before, after = text[function.start : start], text[end : function.end]
    body = f"{before}{entry['replacement']} /**/{after}"
    return Mutant(number, entry["name"], function, body)


def list_mutants(tree: Path, only: str) -> tuple[list[Mutant], int]:
    """The mutants whose name matches `only` and that can be switched, and how many cannot."""
    command = ["cargo", "mutants", "--list", "--json", "--exclude", "mutation.rs"]
    command += ["--package", "moconform-reference"]
    placed = [
        place(number, entry, (tree / entry["file"]).read_text())
        for number, entry in enumerate(
            json.loads(subprocess.check_output(command, cwd=tree))
        )
        if re.search(only, entry["name"])
    ]
    return [mutant for mutant in placed if mutant], placed.count(None)
