"""The mutants that cargo-mutants lists, placed in the source text."""

import json
import re
import subprocess
import tomllib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = "conformance/src/"


class Failure(Exception):
    """The measurement cannot go on."""


@dataclass(frozen=True)
class Function:
    """Offsets count characters: `start` is just after the opening brace, `end` at the closing one."""

    signature: str
    start: int
    end: int


@dataclass(frozen=True)
class Mutant:
    name: str
    file: str
    # File, function and mutation. It outlasts edits elsewhere in the file.
    key: str
    function: Function | None
    start: int
    end: int
    replacement: str

    def applied(self, text: str, start: int = 0, end: int | None = None) -> str:
        return (
            f"{text[start : self.start]}{self.replacement} /**/{text[self.end : end]}"
        )


def offsets(text: str, span: dict[str, dict[str, int]]) -> tuple[int, int]:
    lines = text.split("\n")
    start, end = (
        sum(len(line) + 1 for line in lines[: at["line"] - 1]) + at["column"] - 1
        for at in (span["start"], span["end"])
    )
    return start, end


def function_at(text: str, start: int, end: int) -> Function:
    head = re.compile(r"^[^/\n]*\bfn [^{]*\{", re.MULTILINE).search(
        text, text.rfind("\n", 0, start) + 1, end
    )
    if head is None:
        raise Failure(f"no function in {text[start:end]!r}")
    return Function(head[0], head.end(), end - 1)


def list_mutants(tree: Path) -> tuple[list[Mutant], int]:
    """The mutants to judge, and the number that .cargo/mutants.toml leaves out."""

    def cargo_mutants(*options: str) -> str:
        command = [
            "cargo",
            "mutants",
            "--list",
            "--package",
            "moconform-reference",
            *options,
        ]
        return subprocess.run(
            command, cwd=tree, check=True, stdout=subprocess.PIPE, text=True
        ).stdout

    # cargo-mutants 27 does not apply these patterns to the deletion of a struct's field.
    left_out = tomllib.loads((tree / ".cargo/mutants.toml").read_text())["exclude_re"]
    seen: Counter[str] = Counter()
    mutants = []
    for entry in json.loads(cargo_mutants("--json")):
        if any(re.search(pattern, entry["name"]) for pattern in left_out):
            continue
        text = (tree / entry["file"]).read_text()
        owner = entry["function"]
        name = owner["function_name"] if owner else "const"
        mutation = entry["name"].split(": ", 1)[1].removesuffix(f" in {name}")
        if entry["genre"] == "FnValue":
            mutation = f"return {entry['replacement']}"
        key = f"{entry['file'].removeprefix(SOURCES)} {name}: {mutation}"
        seen[key] += 1
        key += f" #{seen[key]}" if seen[key] > 1 else ""
        function = function_at(text, *offsets(text, owner["span"])) if owner else None
        mutants.append(
            Mutant(
                entry["name"],
                entry["file"],
                key,
                function,
                *offsets(text, entry["span"]),
                entry["replacement"],
            )
        )
    return mutants, len(cargo_mutants("--no-config").splitlines()) - len(mutants)
