"""Input just past each limit, and the most costly input that we know just under them."""

import json
from collections.abc import Callable
from dataclasses import dataclass

BYTES = 64 << 20
DEPTH = 64
NODES = 2_000_000
NAME = 256
FINDINGS = 250_000
HEADER = 64 << 10
REPLY = 16 << 20
CHANNELS = 65_536
PARTS = 4_000_000
MESSAGES = 256

MANY = NODES - 100
LONG = "n" * NAME


@dataclass(frozen=True)
class Input:
    name: str
    # The file `input`.
    text: Callable[[], str]
    says: str
    status: int = 0
    # Shell words after `moconform`.
    command: str = "check input"


def past(
    name: str,
    limit: int,
    text: Callable[[], str] = str,
    status: int = 2,
    command: str = "check input",
) -> Input:
    return Input(f"past: {name}", text, f"past the limit of {limit} ", status, command)


def elements(path: str, inner: str) -> str:
    for name in reversed(path.split("/")):
        inner = f"<{name}>{inner}</{name}>"
    return inner


def members(path: str, inner: str) -> str:
    names = path.split("/")
    return "".join(f'{{"{name}":' for name in names) + inner + "}" * len(names)


def nodes(path: str, inner: str) -> str:
    names = path.split("/")
    opened = "".join(f"<Node><NodeName>{name}</NodeName>" for name in names)
    tree = opened + inner + "</Node>" * len(names)
    return elements("MgmtTree", f"<VerDTD>1.2</VerDTD>{tree}")


def message(commands: str) -> str:
    return elements("SyncML/SyncBody", commands)


def add(uri: str, data: str = "1") -> str:
    target = elements("Target/LocURI", uri)
    return elements("Add", f"<CmdID>#</CmdID><Item>{target}<Data>{data}</Data></Item>")


def provisioning(inner: str) -> str:
    application = (
        '<characteristic type="APPLICATION"><parm name="APPID" value="ap2001"/>'
    )
    return elements("wap-provisioningdoc", f"{application}{inner}</characteristic>")


def numbered(pattern: str, count: int) -> str:
    return "".join(pattern.replace("#", str(number)) for number in range(count))


def ext(depth: int, name: str = "n") -> str:
    return "ANDSF/Ext" + f"/{name}" * (depth - 2)


def array(item: str, count: int) -> str:
    return "[" + ",".join([item] * count) + "]"


def channels(count: int) -> str:
    span = {"spec": "wnds-r9", "first_freq": 1, "last_freq": count, "next_freq_step": 1}
    return json.dumps({"id": 1, "op": "wnds.channels", "input": span})


def entity_bomb() -> str:
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    return f'<!DOCTYPE ANDSF [<!ENTITY e0 "x">{levels}]>' + elements(
        "ANDSF/Name", "&e12;"
    )


def rules(name: str) -> str:
    access = "<AccessTechnology>1</AccessTechnology><AccessNetworkPriority>1</AccessNetworkPriority>"
    rule = f"<RulePriority>1</RulePriority><PLMN>00101</PLMN>{elements('PrioritizedAccess/a', access)}"
    return elements("ANDSF/Policy", numbered(elements(name, rule), 250_000))


def unknown_nodes(count: int) -> str:
    """Below the longest path that the node tables reach."""
    path = f"ANDSF/ISRP/{LONG}/ForFlowBased/{LONG}/RoutingCriteria/{LONG}/ValidityArea/WLAN_Location/{LONG}"
    return elements(path, "<n/>" * count)


def wbxml(body: str, table: str = "") -> str:
    """A provisioning document in hex, with a string table of 0 or of 2^14 bytes."""
    length = "818000" if table else "00"
    return f"030B6A{length}{table * (1 << 14)}45{body}01"


def chunks(count: int) -> str:
    head = "HTTP/1.1 200 OK\nTransfer-Encoding: chunked\n\n8\n<ANDSF/>\n"
    return head + "1\n \n" * count + "0\n\n"


SELECT = 'select input --ue "$EXAMPLES/ue.json"'
# fmt: off
INPUTS = [
    past("size", BYTES, lambda: " " * (BYTES + 1)),
    past("size, endless", BYTES, command="check - </dev/zero"),
    past("depth, elements", DEPTH, lambda: elements("ANDSF", "<n>" * MANY)),
    past("depth, JSON", DEPTH, lambda: members(ext(MANY), "1")),
    past("depth, TNDS", DEPTH, lambda: nodes(ext(MANY // 2), "")),
    past("depth, SyncML", DEPTH, lambda: message(add(ext(10 * MANY)))),
    past("depth, CP", DEPTH, lambda: provisioning('<characteristic type="n">' * MANY)),
    past("nodes, elements", NODES, lambda: elements(ext(2), "<n/>" * (BYTES // 4 - 10))),
    past("nodes, JSON", NODES, lambda: members(ext(3), array("1", BYTES // 2 - 20))),
    past("nodes, SyncML", NODES, lambda: message(numbered(add(f"ANDSF/Ext/#{'/n' * 60}"), 200_000))),
    past("name", NAME, lambda: elements(ext(2), f"<{'n' * (BYTES - 100)}/>")),
    past("findings, on every node", FINDINGS, lambda: unknown_nodes(MANY)),
    past("findings, three on every node", FINDINGS, lambda: elements("ANDSF/Policy", numbered("<r#/>", MANY))),
    past("findings, strays in CP", FINDINGS, lambda: provisioning("<n/>" * 4 * NODES)),
    past("findings, strays in SyncML", FINDINGS, lambda: message("<n/>" * 4 * NODES)),
    Input("under: a wide DDF", lambda: nodes("ANDSF", "<DFProperties/>" + numbered("<Node><NodeName>#</NodeName></Node>", 1_600_000)), "errors", 1, "ddf input"),
    past("depth, WBXML", DEPTH, lambda: wbxml("46" * MANY)),
    past("parts, WBXML", PARTS, lambda: wbxml("07" * (BYTES // 2 - 10))),
    past("expansion, WBXML", BYTES, lambda: wbxml("8300" * MANY, "61")),
    past("expansion, WBXML that needs escaping", BYTES, lambda: wbxml("8300" * 4000, "26")),
    past("findings, WBXML", FINDINGS, lambda: wbxml(f"C60001550187360603{b'ap2001'.hex()}0001{'05' * (PARTS // 2)}01")),
    past("messages, HTTP", MESSAGES, lambda: "HTTP/1.1 100 Continue\n\n" * MANY),
    Input("under: chunks of one byte", lambda: chunks(BYTES // 4 - 100), "ok"),
    past("header", HEADER, lambda: "ADSL" + ";n" * (BYTES // 2 - 10), 1, "header --file input"),
    past("reply", REPLY, status=1, command="run -- cat /dev/zero"),
    past("channels", CHANNELS, lambda: channels(2**31 - 1), 0, "adapter <input"),
    Input("past: entities", entity_bomb, "never expanded", 2),
    Input("under: nodes, elements", lambda: elements(ext(2), numbered("<n#/>", MANY)), "ok"),
    Input("under: nodes, TNDS", lambda: nodes(ext(2), numbered("<Node><NodeName>#</NodeName></Node>", 1_600_000)), "ok"),
    Input("under: nodes, SyncML commands", lambda: message(numbered(add("ANDSF/Ext/#"), 550_000)), "ok"),
    Input("under: nodes, SyncML paths", lambda: message(numbered(add(f"ANDSF/Ext/#{'/n' * 60}"), MANY // 65)), "ok"),
    Input("under: nodes, CP", lambda: provisioning(numbered('<parm name="n#" value=""/>', FINDINGS - 100)), "errors", 1),
    Input("under: nodes, outside the object", lambda: elements("n", "<ANDSF/>" * (FINDINGS - 100)), "input: ", 1),
    Input("under: deep and wide JSON", lambda: members(ext(DEPTH - 1), array(f'"{"v" * 30}"', MANY)), "ok"),
    Input("under: one long value", lambda: elements("ANDSF/Name", "&lt;" * (BYTES // 4 - 10)), "ok"),
    Input("under: one long wrong value", lambda: elements("ANDSF/Policy/r/PLMN", "é" * (BYTES // 2 - 50)), "errors", 1),
    Input("under: line breaks", lambda: elements("ANDSF", "\n" * (BYTES - 30) + "<n/>"), "1 error", 1),
    Input("under: items of one name", lambda: rules("r"), "ok"),
    Input("under: findings, long paths, one line", lambda: unknown_nodes(FINDINGS - 100), "errors", 1),
    Input("under: findings as JSON", lambda: unknown_nodes(FINDINGS - 100), "unknown-node", 1, "check --format json input"),
    Input("under: convert deep and wide to TNDS", lambda: members(ext(DEPTH - 1), array("1", MANY)), "", 0, "convert input --to tnds"),
    Input("under: convert deep and wide to JSON", lambda: elements(ext(DEPTH - 1), numbered("<n#/>", MANY)), "}", 0, "convert input --to json"),
    Input("under: convert, long paths that XML cannot hold", lambda: members(ext(DEPTH - 1, LONG), array('"\\u0001"', 100_000)), "</ANDSF>", 1, "convert input --to xml"),
    Input("under: select, all rules tied", lambda: rules("r#"), "r249999", 0, SELECT),
    Input("under: header, repeated parameters", lambda: "ADSL" + ";n" * (HEADER // 2 - 2), "1 with errors", 1, "header --file input"),
    Input("under: channels", lambda: channels(CHANNELS), f"{CHANNELS}]", 0, "adapter <input"),
]
# fmt: on
