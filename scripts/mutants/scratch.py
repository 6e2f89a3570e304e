"""The scratch copy of the workspace, and the one program that is built from it."""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from listing import SOURCES, Function, Mutant
from schemata import Copy, generate

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
WORK = ROOT / "target/mutants"
TREE = WORK / "tree"
ORACLE = WORK / "build/debug/moconform"
CHECK = ["check", "--package", "moconform-reference"]
BUILD = ["build", "--bin", "moconform"]
# As in a release, so that the reference's own checks kill nothing.
PROFILE = [
    "opt-level=1",
    "debug=false",
    "debug-assertions=false",
    "overflow-checks=false",
]

Files = dict[str, bytes]
# rustc's JSON form of an error.
Diagnostic = dict[str, Any]


def read_workspace() -> Files:
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output(command, cwd=ROOT, text=True).split("\0")
    return {
        name: (ROOT / name).read_bytes() for name in names if (ROOT / name).is_file()
    }


def add_switch(files: Files) -> None:
    """Adds mutation.rs to the reference. Every line keeps its number."""
    for name in files:
        if name.startswith(SOURCES):
            cell = rb"(?m)^use std::sync::(OnceLock|LazyLock);"
            files[name] = re.sub(cell, rb"use crate::mutation::\1;", files[name])
            if re.search(rb"std::sync|thread_local", files[name]):
                sys.exit(f"{name}: a mutant could share state with the judge")
    root = files[SOURCES + "lib.rs"]
    files[SOURCES + "lib.rs"] = b"#![allow(warnings)] %spub mod mutation;\n" % root
    files[SOURCES + "mutation.rs"] = (HERE / "mutation.rs").read_bytes()


def add_oracle(files: Files) -> None:
    """Makes the harness one program around oracle.rs, which may then use its private parts."""
    root = files.pop("harness/src/lib.rs").replace(b"cli::main;", b"oracle::main;")
    files["harness/src/main.rs"] = b"#![allow(warnings)] %smod oracle;\n" % root
    files["harness/src/oracle.rs"] = (HERE / "oracle.rs").read_bytes()
    files["Cargo.toml"] = files["Cargo.toml"].replace(b'unsafe_code = "forbid"', b"")


def write_tree(files: Files) -> None:
    """Makes the tree hold just `files`. An unchanged one keeps its time, to spare a build."""
    for path in TREE.rglob("*"):
        if path.is_file() and path.relative_to(TREE).as_posix() not in files:
            path.unlink()
    for name, content in files.items():
        path = TREE / name
        if not path.exists() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)


def copy_workspace() -> Files:
    files = read_workspace()
    add_switch(files)
    add_oracle(files)
    write_tree(files)
    return files


def cargo(action: list[str]) -> list[Diagnostic]:
    """Runs cargo in the tree, and returns the compiler's errors."""
    command = ["cargo", *action, "--message-format", "json"]
    command += ["--target-dir", str(WORK / "build")]
    for package in ("moconform", "moconform-reference"):
        for setting in PROFILE:
            command += ["--config", f"profile.dev.package.{package}.{setting}"]
    done = subprocess.run(command, cwd=TREE, capture_output=True, check=False)
    messages = [json.loads(line).get("message") for line in done.stdout.splitlines()]
    errors = [
        message for message in messages if message and message["level"] == "error"
    ]
    if done.returncode and not errors:
        sys.exit(done.stderr.decode())
    return errors


def culprits(error: Diagnostic, copies: dict[str, list[Copy]]) -> Iterator[Mutant]:
    """The mutants that an error points at: the primary place first, and through macros."""
    for span in sorted(error["spans"], key=lambda span: not span["is_primary"]):
        while span:
            for extent, mutant in copies.get(span["file_name"], []):
                if span["byte_start"] in extent:
                    yield mutant
            span = (span["expansion"] or {}).get("span")


def find_unviable(
    action: list[str], files: Files, mutants: list[Mutant], numbers: dict[Function, int]
) -> set[Mutant]:
    """Compiles all of `mutants` together. Returns some that keep it from compiling, if any do."""
    mutated, copies = dict(files), {}
    for name in {mutant.function.file for mutant in mutants}:
        own = [mutant for mutant in mutants if mutant.function.file == name]
        mutated[name], copies[name] = generate(files[name].decode(), own, numbers)
    write_tree(mutated)
    errors = cargo(action)
    firsts = (next(culprits(error, copies), None) for error in errors)
    unviable = {mutant for mutant in firsts if mutant}
    if errors and not unviable:
        sys.exit("".join(error["rendered"] for error in errors))
    return unviable
