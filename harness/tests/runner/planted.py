"""The reference with unrelated faults. Its arguments are the binary and the faults to plant."""

import json
import subprocess
import sys

BINARY, FAULTS = sys.argv[1], sys.argv[2:]
CLAIMS = {
    "specs": ["andsf-r9"],
    "ops": ["andsf.select", "andsf.discover"],
    "encodings": ["json", "tnds"],
}

reference = subprocess.Popen(
    [BINARY, "adapter"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
)
assert reference.stdin and reference.stdout
has_seen_roaming = False
for line in sys.stdin:
    request = json.loads(line)
    given = request["input"]
    if "clock" in FAULTS and "ue" in given and "time" in given["ue"]:
        given["ue"]["time"] = given["ue"]["time"][:14] + "00:00"
    if "leak" in FAULTS and "ue" in given:
        if has_seen_roaming:
            given["ue"].pop("location", None)
        has_seen_roaming |= bool(given["ue"].get("roaming"))
    print(json.dumps(request), file=reference.stdin, flush=True)
    reply = json.loads(reference.stdout.readline())
    if request["op"] == "hello":
        reply["ok"].update(CLAIMS)
    elif "geo" in FAULTS and "Geo_Location" in given["document"]:
        reply = {"id": request["id"], "reject": {}}
    print(json.dumps(reply), flush=True)
