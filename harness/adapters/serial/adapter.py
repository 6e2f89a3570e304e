"""An adapter that runs on the host and drives a modem over a serial line.

Run: moconform run -- python3 adapter.py /dev/ttyUSB0

The AT+X commands are those of ../mock-modem/modem.py. Replace them with your device's.
"""

import base64
import json
import os
import sys
import termios
import tty
from typing import Any

Json = dict[str, Any]

# A device's command buffer is small, so the policy goes in pieces.
PIECE_BYTES = 384
CLAIMS = {"specs": ["andsf-r9", "andsf-r12"], "ops": ["andsf.select"]}
LISTS = {
    "equivalent_home_plmns": "+XEHPLMN",
    "equivalent_plmns": "+XEPLMN",
    "supported_nodes": "+XNODES",
}


class CommandError(Exception):
    """The device answered a command with ERROR."""


class Modem:
    """The serial line. It needs no time-out, since moconform has one."""

    def __init__(self, path: str) -> None:
        port = os.open(path, os.O_RDWR | os.O_NOCTTY)
        # In its default mode a terminal echoes, edits, and cuts long lines.
        tty.setraw(port)
        settings = termios.tcgetattr(port)
        settings[tty.ISPEED] = settings[tty.OSPEED] = termios.B115200
        termios.tcsetattr(port, termios.TCSANOW, settings)
        self.reader = os.fdopen(port, "rb")
        self.writer = os.fdopen(os.dup(port), "wb")
        self.synchronise()

    def synchronise(self) -> None:
        """Reads past a boot log, and past answers owed to an adapter that was killed."""
        token = os.urandom(4).hex()
        self.write(f'\rAT+XSYNC="{token}"')
        while self.read() != f'+XSYNC: "{token}"':
            pass
        self.read()

    def write(self, line: str) -> None:
        self.writer.write(line.encode() + b"\r")
        self.writer.flush()

    def read(self) -> str:
        line = self.reader.readline()
        if not line:
            raise OSError("the line was hung up")
        return line.decode(errors="replace").strip()

    def command(self, name: str, *values: object) -> list[Any]:
        """Sends one command and returns the values of its answer."""
        self.write(f"AT{name}={json.dumps(values)[1:-1]}" if values else f"AT{name}")
        answer = []
        while (line := self.read()) != "OK":
            if line.startswith("ERROR"):
                raise CommandError(f"AT{name}: {line}")
            # Any other line is an echo or an unsolicited report.
            if line.startswith(f"{name}: "):
                answer = json.loads(f"[{line.removeprefix(f'{name}: ')}]")
        return answer


def hello(modem: Modem) -> Json:
    # Asking the device tells builds apart, and fails the handshake when the link is down.
    name, version = modem.command("+XBUILD")
    build = {"name": name, "version": version}
    return {"ok": {"protocol": 1, **build, **CLAIMS, "encodings": ["tnds"]}}


def set_situation(modem: Modem, ue: Json) -> None:
    modem.command("+XPLMN", ue["home_plmn"], ue["registered_plmn"], ue["roaming"])
    if ue.get("time") is not None:
        modem.command("+XCLOCK", ue["time"])
    for kind, entries in (ue.get("location") or {}).items():
        modem.command("+XLOC", kind, entries)
    for network in ue["available"]:
        names = network.get("AccessId"), network.get("SecondaryAccessId")
        modem.command("+XSCAN", network["AccessTechnology"], *names)
    for member, name in LISTS.items():
        if ue.get(member):
            modem.command(name, *ue[member])


def select(modem: Modem, given: Json) -> Json:
    # Cases come in any order, so nothing may be left of the one before.
    modem.command("+XRESET", given["spec"])
    set_situation(modem, given["ue"])
    policy = given["document"].encode()
    for start in range(0, len(policy), PIECE_BYTES):
        piece = policy[start : start + PIECE_BYTES]
        modem.command("+XPOLICY", base64.b64encode(piece).decode())
    is_accepted, *values = modem.command("+XSELECT")
    if not is_accepted:
        return {"reject": {"message": values[0]}}
    active, access, *valid = values
    return {"ok": {"valid_rules": valid, "active_rule": active, "access": access}}


def answer(modem: Modem, request: Json) -> Json:
    try:
        if request["op"] == "hello":
            return hello(modem)
        if request["op"] == "andsf.select":
            return select(modem, request["input"])
    except CommandError as error:
        return {"error": str(error)}
    return {"unsupported": request["op"]}


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit("usage: adapter.py PORT")
    try:
        modem = Modem(sys.argv[1])
        for line in sys.stdin.buffer:
            request = json.loads(line)
            reply = {"id": request["id"], **answer(modem, request)}
            print(json.dumps(reply), flush=True)
    except (OSError, termios.error) as error:
        # Exiting makes moconform start us again, and end the run if the link stays down.
        sys.exit(f"no link to {sys.argv[1]}: {error}")


main()
