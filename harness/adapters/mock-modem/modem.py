"""A mock modem on a pseudo-terminal, for ../serial/adapter.py.

Run: python3 modem.py LINK

LINK becomes a symbolic link to its port. Its AT+X commands are made up, with JSON values
as arguments. Its policy engine is `moconform adapter`; MOCONFORM may name that binary.
"""

import base64
import json
import os
import signal
import subprocess
import sys
import tty
from pathlib import Path
from typing import Any

LISTS = {
    "+XEHPLMN": "equivalent_home_plmns",
    "+XEPLMN": "equivalent_plmns",
    "+XNODES": "supported_nodes",
}
NETWORK = ("AccessTechnology", "AccessId", "SecondaryAccessId")


class Modem:
    """What the device has been told since its last reset."""

    def __init__(self) -> None:
        command = [os.environ.get("MOCONFORM", "moconform"), "adapter"]
        pipe = subprocess.PIPE
        self.engine = subprocess.Popen(command, stdin=pipe, stdout=pipe)
        self.reset("andsf-r9")

    def reset(self, spec: str) -> None:
        self.spec = spec
        self.ue: dict[str, Any] = {"available": []}
        self.policy = b""

    def select(self) -> list[Any]:
        assert self.engine.stdin and self.engine.stdout
        document = {"encoding": "tnds", "bin": "b64", "document": self.policy.decode()}
        given = {"spec": self.spec, "ue": self.ue, **document}
        request = {"id": 1, "op": "andsf.select", "input": given}
        self.engine.stdin.write(json.dumps(request).encode() + b"\n")
        self.engine.stdin.flush()
        reply = json.loads(self.engine.stdout.readline())
        if "reject" in reply:
            return [False, reply["reject"].get("message", "")]
        if "ok" not in reply:
            raise ValueError(reply)
        chosen = reply["ok"]
        return [True, chosen["active_rule"], chosen["access"], *chosen["valid_rules"]]

    def obey(self, name: str, values: list[Any]) -> list[Any]:
        """Carries out a command, and returns the values of its answer."""
        match name, values:
            case "+XSYNC", [token]:
                return [token]
            case "+XBUILD", []:
                return ["mock-modem", "1.0"]
            case "+XSELECT", []:
                return self.select()
            case "+XRESET", [spec]:
                self.reset(spec)
            case "+XPLMN", [home, visited, roaming]:
                self.ue.update(home_plmn=home, registered_plmn=visited, roaming=roaming)
            case "+XCLOCK", [time]:
                self.ue["time"] = time
            case "+XLOC", [kind, entries]:
                self.ue.setdefault("location", {})[kind] = entries
            case "+XSCAN", _:
                self.ue["available"].append(dict(zip(NETWORK, values, strict=True)))
            case "+XPOLICY", [piece]:
                self.policy += base64.b64decode(piece)
            case _ if name in LISTS:
                self.ue[LISTS[name]] = values
            case _:
                raise ValueError("no such command")
        return []

    def respond(self, line: str) -> str:
        name, _, arguments = line.removeprefix("AT").partition("=")
        try:
            answer = self.obey(name, json.loads(f"[{arguments}]"))
        except (ValueError, TypeError) as error:
            return f"ERROR {error}\r\n"
        values = f"{name}: {json.dumps(answer)[1:-1]}\r\n" if answer else ""
        return f"{values}OK\r\n"


def serve(modem: Modem, line: int) -> None:
    with open(line, "wb") as output:
        output.write(b"mock-modem booting\r\nRDY\r\n")
        output.flush()
        rest = b""
        while chunk := os.read(line, 4096):
            *commands, rest = (rest + chunk).split(b"\r")
            for command in filter(None, commands):
                # Like most modems, it echoes each command.
                response = modem.respond(command.decode(errors="replace"))
                output.write(command + b"\r\n" + response.encode())
                output.flush()


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit("usage: modem.py LINK")
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    link = Path(sys.argv[1])
    try:
        modem = Modem()
        # The port stays open here, so that adapters can come and go.
        line, port = os.openpty()
        tty.setraw(port)
        link.symlink_to(os.ttyname(port))
    except OSError as error:
        sys.exit(f"cannot start: {error}")
    try:
        serve(modem, line)
    finally:
        link.unlink()


main()
