//! The two headers with every free spelling turned round. In `pani-5g` it is of Release 15.

use moconform::{Reply, Value, json};
use moconform_reference::pani::{Field, Rules};
use moconform_reference::{Code, Spec, pani};

use crate::request::{Request, accept_if};
use crate::tree::{each_item, each_list, each_number, each_text, items, members, text};

/// Rule 3B gives these classes the parameter `utran-sai-id-3gpp`.
const SAI_CLASSES: [&str; 2] = ["3gpp-utran", "3gpp-hspa"];
/// A part of the name of each field that is in no location parameter.
const BESIDE_THE_CELL: [&str; 7] = [
    "utc_", "daylight", "eps_", "_gi", "_address", "_port", "_age",
];
const TUNNEL: [&str; 4] = [
    "ue-local-ip-address",
    "epdg-ip-address",
    "udp-source-port",
    "tcp-source-port",
];
const CELL_PARAMETERS: [&str; 3] = ["cgi-3gpp", "utran-cell-id-3gpp", "utran-sai-3gpp"];

/// The entries as `pani.parse` gives them, with names in lower case; none if the grammar is broken.
fn entries(value: &str) -> Vec<Value> {
    let request = Request::new("pani.parse", &json!({"spec": "pani-base", "value": value}));
    let Reply::Ok(mut parsed) = request.reference() else {
        return Vec::new();
    };
    each_text(&mut parsed, "access", str::to_lowercase);
    each_text(&mut parsed, "name", str::to_lowercase);
    items(&parsed["entries"]).to_vec()
}

fn has(entry: &Value, name: &str) -> bool {
    items(&entry["params"])
        .iter()
        .any(|parameter| parameter["name"] == name)
}

/// What the opposite readings forbid in every operation.
fn is_malformed(value: &str) -> bool {
    let repeats = |entry: &Value| {
        let all = items(&entry["params"]);
        all.iter().enumerate().any(|(at, one)| {
            all[..at]
                .iter()
                .any(|earlier| earlier["name"] == one["name"])
        })
    };
    value.trim() != value || entries(value).iter().any(repeats)
}

/// Against rule 3B of `pani-base`, read to the letter. The syntax takes any name.
fn has_grammar_name(request: &Request) -> bool {
    spec(request) == Spec::PaniBase
        && entries(request.text("value")).iter().any(|entry| {
            SAI_CLASSES.contains(&text(&entry["access"])) && has(entry, "utran-sai-3gpp")
        })
}

/// Rules 12C, 12D and 21, read as naming the only places for their parameters.
fn is_misplaced(entry: &Value, sender: &str) -> bool {
    let access = text(&entry["access"]);
    let of_tunnel = TUNNEL.iter().any(|name| has(entry, name));
    let is_e_utran = access.starts_with("3gpp-e-utran") && !access.contains("prose");
    has(entry, "eps-fallback") && !is_e_utran
        || of_tunnel && !["3gpp-wlan", "untrusted-non-3gpp-virtual-epc"].contains(&access)
        || sender == "ue" && (of_tunnel || has(entry, "operator-specific-gi"))
}

/// A zone that no place has, or a number of an address or a port with a leading zero.
fn is_unreal(parameter: &Value) -> bool {
    let (name, value) = (text(&parameter["name"]), text(&parameter["value"]));
    let is_padded = |number: &str| number.len() > 1 && number.starts_with('0');
    match name {
        "local-time-zone" => value.get(4..6).and_then(|hours| hours.parse().ok()) > Some(14_u8),
        _ => TUNNEL.contains(&name) && !value.contains(':') && value.split('.').any(is_padded),
    }
}

/// What the opposite readings of Release 18 forbid.
fn oversteps(request: &Request) -> bool {
    let is_wrong = |entry: &Value| {
        is_misplaced(entry, request.text("sender")) || items(&entry["params"]).iter().any(is_unreal)
    };
    spec(request) == Spec::PaniR18
        && request.op.starts_with("pani.")
        && entries(request.text("value")).iter().any(is_wrong)
}

fn unfold(text: &str) -> String {
    text.replace("\r\n ", " ")
}

fn has_reserved_area(holder: &Value) -> bool {
    let is_reserved = |code: &Value| *code == 0 || *code == 0xFFFE;
    items(&holder["entries"])
        .iter()
        .any(|entry| is_reserved(&entry["fields"]["lac"]) || is_reserved(&entry["fields"]["tac"]))
}

fn spell(spec: Spec, access: &str, parameter: &Value) -> String {
    let name = match text(&parameter["name"]) {
        "utran-sai-3gpp" if spec == Spec::PaniBase && SAI_CLASSES.contains(&access) => {
            "utran-sai-id-3gpp"
        }
        name => name,
    };
    let Some(value) = parameter["value"].as_str() else {
        return name.to_uppercase();
    };
    let value = match name {
        // Their grammar has no quotes.
        "eps-fallback" | "udp-source-port" | "tcp-source-port" | "cell-info-age" => {
            return format!("{} = {value}", name.to_uppercase());
        }
        "local-time-zone" if spec == Spec::PaniR18 => value.replace("+00:00", "-00:00"),
        "local-time-zone" => value
            .replace("+00:00", "-00:00")
            .replace("UTC+0", "UTC+")
            .replace("UTC-0", "UTC-"),
        "i-wlan-node-id" | "ue-local-ip-address" | "epdg-ip-address" => value.to_uppercase(),
        _ if name.ends_with("-location") || name.ends_with("-gi") => {
            value.replace('\\', "\\\\").replace('"', "\\\"")
        }
        _ if name.starts_with("ci-3gpp2") => value.into(),
        _ => value.to_lowercase(),
    };
    format!("{} = \"{value}\"", name.to_uppercase())
}

/// Takes out of an entry that cannot be written as little as lets it be.
fn leave_out_misfits(request: &Request, entry: &mut Value) {
    let given = entry.clone();
    let fits = |kept: &dyn Fn(&str) -> bool| {
        let mut attempt = given.clone();
        attempt["fields"]
            .as_object_mut()?
            .retain(|field, _| kept(field));
        let input = json!({"spec": request.input["spec"], "entries": [attempt]});
        matches!(Request::new(&request.op, &input).reference(), Reply::Ok(_)).then_some(attempt)
    };
    let is_of_cell = |field: &str| !BESIDE_THE_CELL.iter().any(|part| field.contains(part));
    let fits_alone = |field: &str| fits(&|other| other == field).is_some();
    let mended = match text(&given["access"]) {
        // Rule 5 writes zeros for a field that is not known, and rule 16 demands its identity.
        "3GPP2-1X" => fits(&fits_alone),
        access => fits(&|field| is_of_cell(field) || fits_alone(field)).or_else(|| {
            fits(&|field| fits_alone(field) && !is_of_cell(field)).filter(|_| access != "DVB-RCS2")
        }),
    };
    *entry = mended.unwrap_or(given);
}

fn encode(request: &Request) -> Reply {
    let is_odd = |(field, value): (&str, &Value)| match field {
        "sid" => value.as_u64() > Some(32_767),
        "location" | "operator_specific_gi" => {
            text(value).is_empty()
                || unfold(text(value)).contains(|c: char| c.is_control() && c != '\t')
        }
        _ => false,
    };
    if has_reserved_area(&request.input)
        || items(&request.input["entries"])
            .iter()
            .any(|entry| members(&entry["fields"]).any(is_odd))
    {
        return accept_if(false);
    }
    let mut reply = request.with_input(|input| {
        each_text(input, "location", unfold);
        each_item(input, "entries", |entry| {
            let is_e_utran = text(&entry["access"]).contains("E-UTRAN");
            let Some(fields) = entry["fields"].as_object_mut() else {
                return;
            };
            // A field of another access is passed over, and a cell that is known in part is left
            // out.
            fields.retain(|field, _| field != "eci" || is_e_utran);
            if fields.contains_key("mcc")
                && !["ci", "sac", "eci", "nci"]
                    .iter()
                    .any(|cell| fields.contains_key(*cell))
            {
                fields.clear();
            }
            leave_out_misfits(request, entry);
        });
    });
    if let Reply::Ok(answer) = &mut reply {
        each_text(answer, "value", |value| {
            let spelled = entries(value).into_iter().map(|entry| {
                let access = text(&entry["access"]);
                let parameters = items(&entry["params"])
                    .iter()
                    .rev()
                    .map(|parameter| spell(spec(request), access, parameter));
                [access.to_owned()]
                    .into_iter()
                    .chain(parameters)
                    .collect::<Vec<_>>()
                    .join(" ; ")
            });
            spelled.collect::<Vec<_>>().join("\t, ")
        });
    }
    reply
}

/// What a lenient receiver makes of a value that breaks a rule.
fn accesses_alone(value: &str) -> Reply {
    let accesses = value.split(',').filter_map(|entry| entry.split(';').next());
    let entries = accesses.map(|access| json!({"access": access.trim(), "params": []}));
    Reply::Ok(json!({"entries": entries.collect::<Value>()}))
}

fn decode(request: &Request) -> Reply {
    let parsed = entries(request.text("value"));
    let is_unclear = |entry: &Value| {
        let cells = CELL_PARAMETERS
            .iter()
            .filter(|name| has(entry, name))
            .count();
        cells > 1 || cells == 0 && text(&entry["access"]).ends_with("dd")
    };
    let mut reply = request.with_input(|input| {
        if has_grammar_name(request) {
            each_text(input, "value", |value| {
                value.replace("utran-sai-3gpp", "extension")
            });
        }
        let cells = parsed
            .iter()
            .flat_map(|entry| items(&entry["params"]))
            .filter(|one| text(&one["name"]).starts_with("ci-3gpp2"));
        for cell in cells.filter_map(|parameter| parameter["value"].as_str()) {
            each_text(input, "value", |value| {
                value.replace(cell, &cell.to_uppercase())
            });
        }
    });
    let Reply::Ok(answer) = &mut reply else {
        return accesses_alone(request.text("value"));
    };
    if parsed.iter().any(is_unclear) || has_reserved_area(answer) {
        return accept_if(false);
    }
    each_text(answer, "access", str::to_lowercase);
    each_number(answer, "sid", |sid| sid & 0x7FFF);
    each_text(answer, "mac", str::to_uppercase);
    each_text(answer, "sector_id", str::to_lowercase);
    reply
}

fn validate(request: &Request) -> Reply {
    let value = request.text("value").replace("\r\n \r\n ", "\r\n ");
    let (parsed, sender) = (
        entries(&value),
        request.input["sender"].as_str().unwrap_or("ue"),
    );
    let any_access =
        |test: &dyn Fn(&str) -> bool| parsed.iter().any(|entry| test(text(&entry["access"])));
    let is_forbidden =
        |entry: &Value| match (text(&entry["access"]), has(entry, "network-provided")) {
            ("docsis", is_flagged) if spec(request) != Spec::PaniR18 => is_flagged,
            (_, is_flagged) => sender != "ue" && !is_flagged,
        };
    let allows = |code| match code {
        Code::UnknownAccess => true,
        // Rules 10 and 16 demand their parameter outright.
        Code::MissingParameter => !any_access(&|access| {
            access == "dvb-rcs2" || access.contains("dsl") && sender == "p-cscf"
        }),
        Code::UnexpectedParameter => !any_access(&|access| access == "docsis"),
        _ => false,
    };
    // With a value, the flag is an extension parameter like any other.
    let value = value.replace("network-provided=", "extension=");
    // Release 15 may have had another form for a port.
    let value = if spec(request) == Spec::Pani5g {
        value.replace("-source-port=", "-extension=")
    } else {
        value
    };
    let findings = rules(request)
        .validate(&value, sender.parse().unwrap())
        .findings;
    accept_if(
        !parsed.iter().any(is_forbidden)
            && findings
                .iter()
                .all(|found| !found.breaks_conformance() || allows(found.code)),
    )
}

fn spec(request: &Request) -> Spec {
    request.text("spec").parse().unwrap()
}

fn rules(request: &Request) -> Rules {
    if request.op.starts_with("cni.") {
        Rules::CELLULAR
    } else {
        Rules::of(spec(request))
    }
}

/// Whether a parameter that it knows breaks its coding rule.
fn has_bad_value(request: &Request) -> bool {
    let findings = pani::decode(spec(request), request.text("value")).findings;
    findings.iter().any(|found| {
        matches!(
            found.code,
            Code::BadValue | Code::BadLength | Code::OutOfRange
        )
    })
}

/// Whether the request has an NR cell with a NID, which came with Release 16.
fn has_nid(request: &Request) -> bool {
    let decoded = pani::decode(Spec::Pani5g, request.text("value"));
    let has_nid =
        |entry: &pani::Entry<'_>| entry.get(Field::Nci).and(entry.get(Field::Nid)).is_some();
    decoded.entries.iter().any(has_nid)
        || items(&request.input["entries"])
            .iter()
            .any(|entry| entry["fields"]["nci"].is_number() && entry["fields"]["nid"].is_number())
}

fn with_its_quotes(cell: &str, value: &str) -> String {
    let quoted = format!("\"{cell}\"");
    if value.contains(&quoted) {
        quoted
    } else {
        cell.into()
    }
}

/// Unfolds quoted text, puts values in lower case if none is quoted, and takes any run of hex
/// groups in brackets for an IPv6 address.
fn parse(request: &Request) -> Reply {
    const STAND_IN: &str = "::FFFF:FFFF";
    let value = request.text("value");
    let groups = value.split(['[', ']']).nth(1).filter(|inside| {
        inside
            .split(':')
            .all(|group| group.len() <= 4 && u16::from_str_radix(group, 16).is_ok())
            && inside.contains(':')
    });
    let mut reply = request.with_input(|input| {
        input["value"] = json!(groups.map_or(value.into(), |all| value.replace(all, STAND_IN)))
    });
    if matches!(reply, Reply::Reject(_)) && request.op == "pani.parse" {
        return accesses_alone(value);
    } else if let Reply::Ok(answer) = &mut reply {
        each_text(answer, "value", |value| {
            unfold(&value.replace(STAND_IN, groups.unwrap_or(STAND_IN)))
        });
        if ![value, request.text("message")].concat().contains('"') {
            each_text(answer, "value", str::to_lowercase);
            each_text(answer, "utran_cell_id", str::to_lowercase);
        }
        each_text(answer, "utran_cell_id", |cell| with_its_quotes(cell, value));
        each_text(answer, "access", str::to_lowercase);
        each_text(answer, "name", str::to_uppercase);
        if request.op == "cni.message" {
            each_list(answer, "entries", |all| all.truncate(1));
        }
    }
    reply
}

pub(super) fn answer(request: &Request) -> Reply {
    let mut input = request.input.clone();
    let gives_meaning = ["pani.encode", "pani.decode"].contains(&request.op.as_str());
    if gives_meaning && spec(request) == Spec::Pani5g && has_nid(request) {
        input["spec"] = json!("pani-base");
    }
    let request = &Request::new(&request.op, &input);
    match request.op.split_once('.').unwrap().1 {
        "encode" => encode(request),
        _ if is_malformed(request.text("value")) => accept_if(false),
        "validate" | "decode" if oversteps(request) => accept_if(false),
        "validate" if has_grammar_name(request) => accept_if(false),
        "decode" => decode(request),
        "validate" => validate(request),
        _ if has_bad_value(request) => accept_if(false),
        _ => parse(request),
    }
}
