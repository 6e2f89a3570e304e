"""A moconform adapter to copy and grow. Run: moconform run -- python3 starter.py"""

import json
import re
import sys
from typing import Any

Json = dict[str, Any]


def cell_check(given: Json) -> Json:
    # TS 24.312: a GERAN cell identity has 16 bits, and a UTRAN or E-UTRA one has 28.
    width = 16 if given["leaf"] == "GERAN_CI" else 28
    if not re.fullmatch(f"[01]{{{width}}}", given["bits"]):
        return {"reject": {"message": f"not {width} bits"}}
    return {"ok": {"value": int(given["bits"], 2)}}


def hrpd_match(given: Json) -> Json:
    # TS 24.312: Netmask counts the leading bits of the 128-bit Sector_ID that have to agree.
    sectors, netmask = (given["sector_id"], given["observed"]), given["netmask"]
    if not all(re.fullmatch("[0-9A-Fa-f]{32}", sector) for sector in sectors):
        return {"reject": {"message": "a sector has 32 hex digits"}}
    if not 0 <= netmask <= 128:
        return {"reject": {"code": "out-of-range"}}
    policy, observed = (int(sector, 16) >> (128 - netmask) for sector in sectors)
    return {"ok": {"match": policy == observed}}


OPS = {"cell.check": cell_check, "hrpd.match": hrpd_match}
HELLO = {"protocol": 1, "name": "starter", "version": "1.0", "specs": ["andsf-r9"]}

for line in sys.stdin.buffer:
    request = json.loads(line)
    reply: Json = {"unsupported": request["op"]}
    if request["op"] == "hello":
        reply = {"ok": {**HELLO, "ops": list(OPS), "encodings": []}}
    elif request["op"] in OPS:
        reply = OPS[request["op"]](request["input"])
    print(json.dumps({"id": request["id"], **reply}), flush=True)
