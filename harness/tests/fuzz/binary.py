"""The reference as an adapter that claims one form of WBXML, and breaks on anything else.

Its arguments are that encoding and the reference's command.
"""

import base64
import binascii
import json
import subprocess
import sys
from typing import Any


def is_binary(given: dict[str, Any], encoding: str) -> bool:
    for member in ("document", "commands", "cp"):
        try:
            base64.b64decode(given.get(member, ""), validate=True)
        except (binascii.Error, ValueError):
            return False
    return bool(given.get("encoding", encoding) == encoding)


def main() -> None:
    encoding, command = sys.argv[1], sys.argv[2:]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe) as reference:
        assert reference.stdin and reference.stdout
        for line in sys.stdin.buffer:
            request = json.loads(line)
            reference.stdin.write(line)
            reference.stdin.flush()
            reply = json.loads(reference.stdout.readline())
            if request["op"] == "hello":
                reply["ok"]["encodings"] = [encoding]
            elif not is_binary(request["input"], encoding):
                reply = {"id": request["id"], "error": "this is not what was claimed"}
            print(json.dumps(reply), flush=True)


main()
