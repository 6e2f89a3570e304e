"""An adapter that crashes on hostile input. Its arguments are an encoding and the faults to plant.

It answers `cell.check`, and reads the document of `mo.parse` and `andsf.select` without answering.
"""

import json
import os
import pyexpat
import sys
from typing import Any

ENCODING, FAULTS = sys.argv[1], sys.argv[2:]
HELLO = {
    "protocol": 1,
    "name": "fragile",
    "version": "1",
    "specs": ["andsf-r9"],
    "ops": ["cell.check", "mo.parse", "andsf.select"],
    "encodings": [ENCODING],
}
REPORT = """=={pid}==ERROR: AddressSanitizer: stack-buffer-overflow on address 0x{pid:x}
WRITE of size 9 at 0x{pid:x} thread T0
    #0 0x{pid:x} in strcpy (/tmp/adapter+0x1f)
    #1 0x{pid:x} in read_{place} /src/reader.c:12:5

SUMMARY: AddressSanitizer: stack-buffer-overflow (/tmp/adapter+0x1f) in strcpy
"""


def crash_if(fault: str, is_hit: bool) -> None:
    if is_hit and fault in FAULTS:
        if "sanitizer" in FAULTS:
            report = REPORT.format(pid=os.getpid(), place=fault.replace("-", "_"))
            print(report, file=sys.stderr, flush=True)
        os._exit(70)


def read(document: str) -> tuple[list[tuple[str, ...]], list[str]]:
    """Each element's path, and each text."""
    path: list[str] = []
    paths: list[tuple[str, ...]] = []
    texts: list[str] = []

    def start(name: str, _attributes: object) -> None:
        path.append(name)
        paths.append(tuple(path))

    parser = pyexpat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _name: path.pop()
    parser.CharacterDataHandler = lambda text: texts.append(text.strip())
    parser.Parse(document, True)
    return paths, texts


def answer(op: str, given: dict[str, Any]) -> dict[str, Any]:
    if op == "hello":
        return {"ok": HELLO}
    if op == "cell.check":
        bits = given["bits"]
        if len(bits) != (16 if given["leaf"] == "GERAN_CI" else 28) or bits.strip("01"):
            return {"reject": {}}
        return {"ok": {"value": int(bits, 2) + ("off-by-one" in FAULTS)}}
    try:
        paths, texts = read(given["document"])
    except pyexpat.ExpatError:
        crash_if("malformed", True)
        return {"reject": {}}
    crash_if("long-value", any(len(text) >= 600 for text in texts))
    crash_if("long-name", any(len(path[-1]) > 64 for path in paths))
    crash_if("many-rules", sum(path[1:-1] == ("Policy",) for path in paths) > 32)
    crash_if("deep-nesting", any(len(path) > 20 for path in paths))
    crash_if("format-character", any("%n" in text for text in texts))
    return {"unsupported": op}


for line in sys.stdin.buffer:
    request = json.loads(line)
    reply = answer(request["op"], request["input"])
    print(json.dumps({"id": request["id"], **reply}), flush=True)
