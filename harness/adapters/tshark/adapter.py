"""Answers pani.lookup with tshark. The one argument is tshark's version.

Each value goes into a SIP request, and that into a pcap stream on the standard input of one
long-lived tshark. Nothing is captured or sent.
"""

import json
import os
import struct
import subprocess
import sys
import tempfile
from typing import IO, Any

ACCESS = "sip.P-Access-Network-Info.access-type"
CELL = "sip.P-Access-Network-Info.utran-cell-id-3gpp"
COMMAND = ["tshark", "-l", "-n", "-r", "-", "-T", "ek", "-e", ACCESS, "-e", CELL]

# Link type 252 names the dissector in each packet, so no addresses or ports have to be made up.
PCAP_HEADER = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 262144, 252)
SIP_DISSECTOR = struct.pack(">HH4sHH", 12, 4, b"sip", 0, 0)


def packet(value: str) -> bytes:
    message = (
        "OPTIONS sip:example.com SIP/2.0\r\n"
        f"P-Access-Network-Info: {value}\r\n"
        "Content-Length: 0\r\n\r\n"
    )
    data = SIP_DISSECTOR + message.encode()
    return struct.pack("<IIII", 0, 0, len(data), len(data)) + data


def lookup(packets: IO[bytes], results: IO[bytes], value: str) -> dict[str, Any]:
    packets.write(packet(value))
    packets.flush()
    results.readline()  # This format has an index line before each packet's line.
    line = results.readline()
    if not line:
        sys.exit("tshark has stopped")
    fields = json.loads(line).get("layers", {})
    access, cell = (
        fields.get(name.replace(".", "_"), [None])[0] for name in (ACCESS, CELL)
    )
    if access is None:
        return {"reject": {"message": "tshark shows no access type"}}
    return {"ok": {"access": access, "utran_cell_id": cell}}


def serve(packets: IO[bytes], results: IO[bytes], version: str) -> None:
    packets.write(PCAP_HEADER)
    # Wait for tshark here, so that its start does not count against the first case.
    lookup(packets, results, "ADSL")
    claims = {"specs": ["pani-base"], "ops": ["pani.lookup"]}
    for line in sys.stdin.buffer:
        request = json.loads(line)
        reply: dict[str, Any] = {"unsupported": "not claimed"}
        if request["op"] == "hello":
            reply = {
                "ok": {"protocol": 1, "name": "tshark", "version": version} | claims
            }
        elif request["op"] == "pani.lookup":
            reply = lookup(packets, results, request["input"]["value"])
        print(json.dumps({"id": request["id"]} | reply), flush=True)


def main() -> None:
    # An empty profile keeps the user's Wireshark preferences out of the result.
    with (
        tempfile.TemporaryDirectory() as profile,
        subprocess.Popen(
            COMMAND,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"WIRESHARK_CONFIG_DIR": profile},
        ) as tshark,
    ):
        assert tshark.stdin and tshark.stdout
        serve(tshark.stdin, tshark.stdout, sys.argv[1])


if __name__ == "__main__":
    main()
