"""An adapter for cell.check that misbehaves as its first argument says, mostly on one input."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

MODE = sys.argv[1]
GUILTY = int(os.environ.get("GUILTY", "7"))
STALL = int(os.environ.get("STALL", "-2"))
HELLO = {"protocol": 1, "name": "unruly", "specs": ["andsf-r9"], "ops": ["cell.check"]}
STOCK_REPLIES = {"ok": {}, "reject": {}, "unsupported": "no", "error": "no"}


def say(line: str) -> None:
    sys.stdout.write(line + ("\r\n\r\n" if MODE == "windows" else "\n"))
    if MODE != "no-flush":
        sys.stdout.flush()


def reply(number: Any, **members: Any) -> None:
    say(json.dumps({"id": number, **members}))


def leave_child() -> None:
    """Starts a child that holds our pipes open, and notes both process ids."""
    child = subprocess.Popen(["sleep", "600"], stdin=subprocess.DEVNULL)
    with Path("pids").open("a") as pids:
        pids.write(f"{os.getpid()} {child.pid}\n")


def misbehave(number: int, answer: dict[str, int]) -> None:
    print("about to misbehave", file=sys.stderr, flush=True)
    if MODE.endswith("-with-child"):
        leave_child()
    if MODE.startswith("crash"):
        os.kill(os.getpid(), signal.SIGKILL)
    elif MODE == "exit":
        sys.exit(0)
    elif MODE == "half-line":
        sys.exit(os.write(1, b'{"id":'))
    elif MODE == "close-output":
        os.close(1)
        time.sleep(600)
    elif MODE.startswith("hang"):
        time.sleep(600)
    elif MODE == "endless-line":
        while True:
            os.write(1, b"x" * 65536)
    elif MODE == "garbage":
        say("oops")
    elif MODE == "two-members":
        reply(number, ok=answer, error="both")
    elif MODE == "wrong-answer":
        reply(number, ok={"value": -1})
    elif MODE.startswith("id"):
        reply(number + int(MODE[2:]), ok=answer)
    elif MODE != "drop":
        if MODE == "log-before":
            say("log")
        reply(number, ok=answer)
        if MODE == "log-after":
            say("log")
        if MODE == "twice":
            reply(number, ok=answer)


def answer_in_reverse() -> None:
    rest = b""
    while chunk := os.read(0, 65536):
        *lines, rest = (rest + chunk).split(b"\n")
        for request in map(json.loads, reversed(lines)):
            reply(request["id"], ok={"value": int(request["input"]["bits"], 2)})


def main() -> None:
    sys.stdin.readline()
    if MODE == "windows":
        os.write(1, b"\xef\xbb\xbf")
    if MODE == "banner":
        os.write(1, b"\x1b[2Jbooting \xff\r\nready> ")
    if MODE == "slow-start":
        time.sleep(1)
    reply(0, ok={**HELLO, **json.loads(os.environ.get("HELLO", "{}"))})
    if MODE == "reverse":
        return answer_in_reverse()
    if MODE == "deaf":
        time.sleep(600)
    for count, request in enumerate(map(json.loads, sys.stdin)):
        number, bits = request["id"], request["input"]["bits"]
        value = int(bits, 2) if bits.isdigit() and max(bits) < "2" else -1
        if MODE == "always-die" or (MODE == "tires" and count == 20):
            sys.exit("worn out")
        if value == STALL:
            Path("stalled").touch()
            sys.stdin.read()
            return None
        if MODE == "slow":
            time.sleep(0.05)
        if MODE == "chatty":
            sys.stderr.write("noise " * 20000)
        if MODE.removeprefix("always-") in STOCK_REPLIES:
            member = MODE.removeprefix("always-")
            reply(number, **{member: STOCK_REPLIES[member]})
        elif value == GUILTY:
            misbehave(number, {"value": value})
        else:
            reply(number, ok={"value": value})
    if MODE == "farewell":
        say("bye")
    if MODE == "linger":
        leave_child()
        time.sleep(600)


main()
