"""An adapter for protocol 1, with one fault: it never compares the last bit."""

import json
import sys

HELLO = {
    "protocol": 1,
    "name": "acme-ue",
    "version": "2.1",
    "specs": ["andsf-r9"],
    "ops": ["hrpd.match"],
    "encodings": ["tnds"],
    "bin": "bits",
}


def answer(op: str, given: dict[str, str]) -> dict[str, object]:
    if op == "hello":
        return {"ok": HELLO}
    ids, netmask = [given["sector_id"], given["observed"]], int(given["netmask"])
    if any(len(id_) != 32 for id_ in ids):
        return {"reject": {"code": "bad-length", "message": "not 128 bits"}}
    if any(id_.strip("0123456789abcdefABCDEF") for id_ in ids):
        return {"reject": {"code": "bad-value"}}
    if not 0 <= netmask <= 128:
        return {"reject": {}}
    difference = int(ids[0], 16) ^ int(ids[1], 16)
    return {"ok": {"match": difference >> (128 - min(netmask, 127)) == 0}}


for line in sys.stdin:
    request = json.loads(line)
    reply = {"id": request["id"], **answer(request["op"], request["input"])}
    print(json.dumps(reply), flush=True)
