"""The files that the benchmarks read. Each is the same on every run."""

import itertools
import json
from pathlib import Path
from xml.etree import ElementTree

HEADER = "P-Access-Network-Info"
ROOT_TYPE = (
    "<RTProperties><Format><node/></Format><Type>"
    "<DDFName>urn:oma:mo:ext-3gpp-andsf:1.0</DDFName></Type></RTProperties>"
)


def node(name: object, *content: str) -> str:
    return f"<Node><NodeName>{name}</NodeName>{''.join(content)}</Node>"


def leaf(name: object, value: object) -> str:
    return node(name, f"<Value>{value}</Value>")


def tnds(*content: str) -> str:
    root = node("ANDSF", ROOT_TYPE, *content)
    return f'<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD>{root}</MgmtTree>\n'


def rule(number: int, access_priority: int) -> str:
    access = node(
        "wlan",
        leaf("AccessTechnology", 3),
        leaf("AccessId", f"hotspot-{number % 1000}"),
        leaf("AccessNetworkPriority", access_priority),
    )
    area = node("area", leaf("PLMN", "00101"), leaf("TAC", f"{1 + number % 60000:04X}"))
    return node(
        f"rule-{number}",
        leaf("RulePriority", 1 + number),
        node("PrioritizedAccess", access),
        node("ValidityArea", node("3GPP_Location", area)),
        leaf("PLMN", "00101"),
    )


def policy(rules: int, access_priority: int = 1) -> str:
    """Valid TNDS, one line of about 700 bytes and 13 nodes for each rule."""
    lines = (rule(number, access_priority) + "\n" for number in range(rules))
    return tnds(node("Policy", *lines))


def short_policy(rules: int) -> str:
    """Valid TNDS on one line. Each rule has only the nodes that it has to have."""
    return tnds(node("Policy", *map(short_rule, range(rules))))


def short_rule(number: int) -> str:
    access = node("a", leaf("AccessTechnology", 1), leaf("AccessNetworkPriority", 1))
    return node(
        f"r{number}",
        leaf("RulePriority", 1 + number),
        node("PrioritizedAccess", access),
        leaf("PLMN", "00101"),
    )


def indented(document: str) -> str:
    """The same TNDS with each element on a line, and two spaces for each level."""
    ElementTree.register_namespace("", "syncml:dmddf1.2")
    root = ElementTree.fromstring(document)
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode") + "\n"


def faulty_policy(rules: int) -> str:
    """The same policy on one line, with a reserved value in every rule."""
    return policy(rules, access_priority=0).replace("\n", "")


def siblings(count: int) -> str:
    """One valid rule with this many tracking areas."""
    areas = (node(f"area-{number}", leaf("PLMN", "00101")) for number in range(count))
    access = node("any", leaf("AccessTechnology", 1), leaf("AccessNetworkPriority", 1))
    only = node(
        "only",
        leaf("RulePriority", 1),
        node("PrioritizedAccess", access),
        node("ValidityArea", node("3GPP_Location", *areas)),
        leaf("PLMN", "00101"),
    )
    return tnds(node("Policy", only))


def small_vectors(numbers: range) -> str:
    """A vector file of `cell.check` cases, each with an input of its own."""
    vectors = [
        {
            "id": f"cell/{number}",
            "op": "cell.check",
            "generated": True,
            "why": "The bits are a number.",
            "specs": {"andsf-r9": {"level": "must"}},
            "input": {"leaf": "UTRAN_CI", "bits": f"{number:028b}"},
            "allowed": [{"ok": {"value": number}}],
        }
        for number in numbers
    ]
    return json.dumps({"format": 1, "vectors": vectors})


def sip_message(start: str, call: int, *more: str, body: str = "") -> str:
    domain = "ims.mnc001.mcc001.3gppnetwork.org"
    lines = (
        start,
        f"Via: SIP/2.0/TCP [2001:db8::{call:x}]:6100;branch=z9hG4bK{call * 7919};rport",
        f"From: <sip:+1555{call:07}@{domain}>;tag={call * 104729:x}",
        f"To: <tel:+15550100;phone-context={domain}>",
        f"Call-ID: {call * 1299709:x}@2001:db8::{call:x}",
        "CSeq: 1 INVITE",
        *more,
        f"Content-Length: {len(body)}",
    )
    return "\r\n".join((*lines, "", body))


def call_flow(call: int, value: str) -> list[str]:
    """A call as a P-CSCF sees it. The UE's INVITE and BYE have the header."""
    of_the_ue = (
        "Max-Forwards: 70",
        "Route: <sip:[2001:db8::1]:6101;lr>, <sip:orig@scscf.example.com;lr>",
        f"Contact: <sip:[2001:db8::{call:x}]:6100>;+g.3gpp.mid-call;audio",
        "Security-Verify: ipsec-3gpp;alg=hmac-sha-1-96;spi-c=4096;spi-s=4097",
        f"{HEADER}: {value}",
        "Allow: INVITE,ACK,CANCEL,BYE,UPDATE,PRACK,MESSAGE,REFER,NOTIFY,INFO",
        "Supported: timer,100rel,replaces,precondition,sec-agree",
        "User-Agent: Example IMS 1.0",
    )
    media = "".join(
        f"a=rtpmap:{kind} AMR-WB/16000/1\r\na=fmtp:{kind} mode-change-capability=2\r\n"
        for kind in range(96, 102)
    )
    sdp = f"v=0\r\no=- {call} 1 IN IP6 ::1\r\ns=-\r\nt=0 0\r\n"
    sdp += f"m=audio 50010 RTP/AVP 96 97 98 99 100 101\r\n{media}"
    return [
        sip_message("INVITE tel:+15550100 SIP/2.0", call, *of_the_ue, body=sdp),
        sip_message("SIP/2.0 100 Trying", call),
        sip_message("SIP/2.0 180 Ringing", call),
        sip_message("SIP/2.0 200 OK", call, body=sdp),
        sip_message("ACK tel:+15550100 SIP/2.0", call, "Max-Forwards: 70"),
        sip_message("BYE tel:+15550100 SIP/2.0", call, *of_the_ue),
        sip_message("SIP/2.0 200 OK", call),
    ]


def write_log(file: Path, size: int, values: list[str], remarks: int) -> int:
    """Writes calls, with log lines before each message, and gives the number of values."""
    pieces = []
    for call, value in zip(range(1, 501), itertools.cycle(values)):
        for message in call_flow(call, value):
            stamp = f"Mar  4 09:{call // 60:02}:{call % 60:02} pcscf[{800 + call % 8}]"
            pieces += [
                f"{stamp}: DEBUG: tm [t_lookup.c:{line}]: transaction {call:x} matched\n"
                for line in range(remarks)
            ]
            pieces += [f"{stamp}: received {len(message)} bytes:\n", message]
    block = "".join(pieces).encode()
    repeats = -(-size // len(block))
    with file.open("wb") as log:
        log.writelines(itertools.repeat(block, repeats))
    return repeats * block.count(HEADER.encode())
