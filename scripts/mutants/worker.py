"""Runs the oracle (oracle.rs) under a memory cap, and starts it again when a mutant takes it down."""

import json
import os
import resource
import signal
import subprocess
from dataclasses import dataclass
from pathlib import Path

from listing import Failure
from schemata import Switch
from scratch import Scratch

MEMORY_BYTES = 3 << 30
# The oracle's exit status for a case that takes too long, and the abort on a full stack or heap.
DEATHS = {124: "timed-out", -signal.SIGABRT: "crashed"}


@dataclass
class Result:
    status: str
    # The case and spelling that killed the mutant.
    by: str | None = None
    # Whether a `must` case is known to fail; None until that has been settled.
    must: bool | None = None

    @property
    def survived(self) -> bool:
        return self.status in ("survived", "unreached")

    @property
    def killed(self) -> bool:
        return not self.survived and self.status != "unviable"


def cap_memory(pid: int) -> None:
    resource.prlimit(pid, resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    resource.prlimit(pid, resource.RLIMIT_CORE, (0, 0))


class Worker:
    def __init__(self, program: Path, scratch: Scratch) -> None:
        self.program = program
        self.arguments = [scratch.vectors, scratch.folder]
        self.process: subprocess.Popen[str] | None = None

    def survey(self) -> None:
        if subprocess.run(
            [self.program, "survey", *self.arguments], check=False
        ).returncode:
            raise Failure(
                "the reference has to pass every case before its mutants can be judged"
            )

    def judge(self, switch: Switch | None, hint: str | None, must: bool) -> Result:
        fresh = self.process is None
        self.process = process = self.process or subprocess.Popen(
            [self.program, "judge", *self.arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
            env=os.environ | {"RUST_BACKTRACE": "0"},
        )
        assert process.stdin and process.stdout
        if fresh:
            cap_memory(process.pid)
            if process.stdout.readline() != "ready\n":
                raise Failure(f"{self.program} did not start")
        print(
            json.dumps({"switch": switch, "hint": hint, "must": must}),
            file=process.stdin,
            flush=True,
        )
        if line := process.stdout.readline():
            reply = json.loads(line)
            return Result(reply["status"], reply.get("by"), reply.get("must") or None)
        status = self.stop()
        if status not in DEATHS:
            raise Failure(f"{self.program} ended with status {status}")
        return Result(DEATHS[status])

    def stop(self) -> int:
        process, self.process = self.process, None
        if process is None:
            return 0
        process.communicate()
        return process.returncode
