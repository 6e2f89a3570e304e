"""An adapter with a statement and two faults. With an argument, it hangs on its last case."""

import json
import sys
import time

HELLO = {
    "protocol": 1,
    "name": "acme-ue",
    "version": "2.2",
    "specs": ["andsf-r9", "andsf-r12"],
    "ops": ["hrpd.match"],
    "without": ["geo-location", "wimax-access"],
    "nodes": ["Sector_ID", "Netmask"],
}


def answer(given: dict[str, str]) -> dict[str, object]:
    ids, netmask = [given["sector_id"], given["observed"]], int(given["netmask"])
    if any(len(id_) > 600 for id_ in ids):
        return {"error": "buffer too small"}
    if any(len(id_) != 32 or id_.strip("0123456789abcdefABCDEF") for id_ in ids):
        return {"reject": {}}
    if not 0 <= netmask <= 128:
        return {"reject": {}}
    if sys.argv[1:] and netmask == 128:
        time.sleep(600)
    difference = int(ids[0], 16) ^ int(ids[1], 16)
    return {"ok": {"match": netmask % 8 != 4 and difference >> (128 - netmask) == 0}}


for line in sys.stdin:
    request = json.loads(line)
    reply = {"ok": HELLO} if request["op"] == "hello" else answer(request["input"])
    print(json.dumps({"id": request["id"], **reply}), flush=True)
