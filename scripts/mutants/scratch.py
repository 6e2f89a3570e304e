"""The scratch copy of the workspace, and the programs that are built from it."""

import hashlib
import json
import re
import shutil
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from listing import ROOT, SOURCES, Failure, Mutant
from schemata import Copy, Switch, generate

HERE = Path(__file__).resolve().parent
# rustc's JSON form of an error.
Diagnostic = dict[str, Any]


def read_files(*places: str) -> dict[str, bytes]:
    command = [
        "git",
        "ls-files",
        "-z",
        "--cached",
        "--others",
        "--exclude-standard",
        "--",
        *places,
    ]
    names = subprocess.run(
        command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True
    ).stdout.split("\0")
    return {
        name: (ROOT / name).read_bytes()
        for name in sorted(names)
        if (ROOT / name).is_file()
    }


def write_files(folder: Path, files: dict[str, bytes]) -> None:
    """Makes `folder` hold just `files`. One that is unchanged keeps its time, so cargo does not build it again."""
    for path in folder.rglob("*"):
        if path.is_file() and path.relative_to(folder).as_posix() not in files:
            path.unlink()
    for name, content in files.items():
        path = folder / name
        if not path.exists() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)


def digest(files: dict[str, bytes]) -> str:
    return hashlib.sha256(repr(sorted(files.items())).encode()).hexdigest()


def places(error: Diagnostic) -> Iterator[tuple[str, int]]:
    """Where an error points, the primary place first, and through macros to their callers."""
    for span in sorted(error["spans"], key=lambda span: not span["is_primary"]):
        while span:
            yield span["file_name"], span["byte_start"]
            span = (span["expansion"] or {}).get("span")


class Scratch:
    """Works on a snapshot, so the repository may change during a run."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.tree = folder / "tree"
        self.vectors = folder / "snapshot/vectors/data"
        files = read_files()
        write_files(folder / "snapshot", files)
        # The oracle reads the vectors at run time, so a new one needs no build.
        self.data = {
            name: content
            for name, content in files.items()
            if name.startswith("vectors/data/")
        }
        self.files = {
            name: content for name, content in files.items() if name not in self.data
        }
        self.files["vectors/data/.keep"] = b""
        self._add_oracle()
        built_from = (
            "Cargo.",
            SOURCES,
            "harness/src/",
            "reports/src/",
            "vectors/src/",
            "vectors/re",
        )
        self.code_digest = digest(
            {
                name: content
                for name, content in self.files.items()
                if name.startswith(built_from)
            }
        )
        self.digest = self.code_digest + digest(self.data)

    def text(self, name: str) -> str:
        return self.files[name].decode()

    def _add_oracle(self) -> None:
        root = re.sub(
            r"(#\[doc\(hidden\)\]\n)?pub use cli::main;\n",
            "",
            self.files.pop("harness/src/lib.rs").decode(),
        )
        self.files["harness/src/main.rs"] = (
            f"#![allow(warnings)]\n{root}mod oracle;\nuse oracle::main;\n".encode()
        )
        self.files["harness/src/oracle.rs"] = (HERE / "oracle.rs").read_bytes()
        self.files["harness/src/cases/mod.rs"] = (
            self.text("harness/src/cases/mod.rs")
            .replace("    fn input(", "    pub(crate) fn input(")
            .encode()
        )
        self.files[SOURCES + "mutation.rs"] = (HERE / "mutation.rs").read_bytes()

    def _build(self, changed: dict[str, str], optimise: bool) -> list[Diagnostic]:
        """Builds the oracle on the reference with these files, and returns the errors in the reference."""
        files = dict(self.files)
        for name in files:
            if name.startswith(SOURCES) and name != SOURCES + "mutation.rs":
                text = changed.get(name) or self.text(name)
                files[name] = self._with_switch(name, text).encode()
        write_files(self.tree, files)
        command = [
            "cargo",
            "build",
            "--bin",
            "moconform",
            "--message-format",
            "json",
            "--target-dir",
            str(self.folder / "build"),
        ]
        for package in ("moconform", "moconform-reference"):
            for setting in ("debug=false", f"opt-level={int(optimise)}"):
                command += ["--config", f"profile.dev.package.{package}.{setting}"]
        done = subprocess.run(
            command, cwd=self.tree, capture_output=True, text=True, check=False
        )
        messages = [json.loads(line) for line in done.stdout.splitlines()]
        errors = [
            entry
            for entry in messages
            if entry["reason"] == "compiler-message"
            and entry["message"]["level"] == "error"
        ]
        own = [
            entry["message"]
            for entry in errors
            if entry["target"]["name"] == "moconform_reference"
            and entry["message"]["spans"]
        ]
        if done.returncode and not own:
            raise Failure(
                "".join(entry["message"]["rendered"] for entry in errors) + done.stderr
            )
        return own

    @staticmethod
    def _with_switch(name: str, text: str) -> str:
        """Adds to the end alone and keeps every offset, so that errors can be traced to their mutants."""
        for cell in ("OnceLock", "LazyLock"):
            standard = f"use std::sync::{cell};"
            if standard in text:
                text = (
                    text.replace(standard, " " * len(standard))
                    + f"use crate::mutation::{cell};\n"
                )
            elif cell in text:
                raise Failure(
                    f"{name}: import {cell} on a line of its own, so that it can be reset between mutants"
                )
        return text + (
            "#[allow(warnings)]\npub mod mutation;\n"
            if name == SOURCES + "lib.rs"
            else ""
        )

    def _keep_program(self, name: str) -> Path:
        return Path(
            shutil.copy(self.folder / "build/debug/moconform", self.folder / name)
        )

    def build_one(self, mutant: Mutant) -> Path | None:
        """The oracle with this mutant compiled in, unless it does not compile."""
        errors = self._build(
            {mutant.file: mutant.applied(self.text(mutant.file))}, optimise=False
        )
        return None if errors else self._keep_program("one-mutant")

    def build_all(
        self, mutants: list[Mutant], numbers: dict[str, Switch]
    ) -> set[Mutant]:
        """Builds `all-mutants`, or returns some of the mutants that keep it from compiling."""
        by_file: dict[str, list[Mutant]] = defaultdict(list)
        for mutant in mutants:
            by_file[mutant.file].append(mutant)
        changed: dict[str, str] = {}
        copies: dict[str, list[Copy]] = {}
        for name, own in by_file.items():
            changed[name], copies[name] = generate(self.text(name), own, numbers)
        errors = self._build(changed, optimise=True)
        broken: set[Mutant] = set()
        for error in errors:
            owners = [
                mutant
                for name, at in places(error)
                for span, mutant in copies.get(name, [])
                if at in span
            ]
            broken.update(owners[:1])
        if errors and not broken:
            raise Failure(
                "errors outside any mutant:\n"
                + "".join(error["rendered"] for error in errors)
            )
        if not errors:
            self._keep_program("all-mutants")
        return broken
