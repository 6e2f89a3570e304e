"""The files that the benchmarks read. Each is the same on every run."""

import json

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
