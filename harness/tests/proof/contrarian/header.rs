//! P-Access-Network-Info with every free spelling turned round.
//! Of 5G it knows only what public sources agree on.

use moconform::{Reply, Value, json};
use moconform_reference::pani::Field;
use moconform_reference::{Code, Spec, pani};

use crate::request::{Request, accept_if};
use crate::tree::{each_item, each_number, each_text, items, members, text};

/// Rule 3B gives these classes the parameter `utran-sai-id-3gpp`.
const SAI_CLASSES: [&str; 2] = ["3gpp-utran", "3gpp-hspa"];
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

/// Against rule 3B, read to the letter. The syntax takes any name.
fn has_grammar_name(value: &str) -> bool {
    entries(value)
        .iter()
        .any(|entry| SAI_CLASSES.contains(&text(&entry["access"])) && has(entry, "utran-sai-3gpp"))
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

fn spell(access: &str, parameter: &Value) -> String {
    let name = match text(&parameter["name"]) {
        "utran-sai-3gpp" if SAI_CLASSES.contains(&access) => "utran-sai-id-3gpp",
        name => name,
    };
    let Some(value) = parameter["value"].as_str() else {
        return name.to_uppercase();
    };
    let value = match name {
        "local-time-zone" => value
            .replace("+00:00", "-00:00")
            .replace("UTC+0", "UTC+")
            .replace("UTC-0", "UTC-"),
        "i-wlan-node-id" => value.to_uppercase(),
        _ if name.ends_with("-location") => value.replace('\\', "\\\\").replace('"', "\\\""),
        _ if name.starts_with("ci-3gpp2") => value.into(),
        _ => value.to_lowercase(),
    };
    format!("{} = \"{value}\"", name.to_uppercase())
}

/// Takes out of an entry that cannot be written as little as lets it be.
fn leave_out_misfits(spec: &Value, entry: &mut Value) {
    let given = entry.clone();
    let fits = |kept: &dyn Fn(&str) -> bool| {
        let mut attempt = given.clone();
        attempt["fields"]
            .as_object_mut()?
            .retain(|field, _| kept(field));
        let request = Request::new("pani.encode", &json!({"spec": spec, "entries": [attempt]}));
        matches!(request.reference(), Reply::Ok(_)).then_some(attempt)
    };
    let mended = match text(&given["access"]) {
        // Rule 16 demands its identity, and rule 5 writes zeros for a field that is not known.
        "DVB-RCS2" => None,
        "3GPP2-1X" => fits(&|field| fits(&|other| other == field).is_some()),
        _ => fits(&|_| true)
            .or_else(|| fits(&|field| field != "utc_offset_minutes"))
            .or_else(|| fits(&|field| field == "utc_offset_minutes")),
    };
    *entry = mended.unwrap_or(given);
}

fn encode(request: &Request) -> Reply {
    let is_odd = |(field, value): (&str, &Value)| match field {
        "sid" => value.as_u64() > Some(32_767),
        "location" => {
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
            leave_out_misfits(&request.input["spec"], entry);
        });
    });
    if let Reply::Ok(answer) = &mut reply {
        each_text(answer, "value", |value| {
            let spelled = entries(value).into_iter().map(|entry| {
                let access = text(&entry["access"]);
                let parameters = items(&entry["params"])
                    .iter()
                    .rev()
                    .map(|parameter| spell(access, parameter));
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
        if has_grammar_name(request.text("value")) {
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
    let (parsed, sender) = (entries(&value), request.text("sender"));
    let any_access =
        |test: &dyn Fn(&str) -> bool| parsed.iter().any(|entry| test(text(&entry["access"])));
    let is_forbidden =
        |entry: &Value| match (text(&entry["access"]), has(entry, "network-provided")) {
            ("docsis", is_flagged) => is_flagged,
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
    let findings = pani::validate(spec(request), &value, sender.parse().unwrap()).findings;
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

/// Whether the request holds something of 5G that few public sources have.
fn is_doubtful(request: &Request) -> bool {
    const WORDS: [&str; 7] = [
        "prose",
        "virtual",
        "no-ps",
        "-gi=",
        "daylight",
        "ip-address",
        "source-port",
    ];
    let input = request.input.to_string().to_lowercase();
    let decoded = pani::decode(Spec::Pani5g, request.text("value"));
    let has_nid =
        |entry: &pani::Entry<'_>| entry.get(Field::Nci).and(entry.get(Field::Nid)).is_some();
    WORDS.iter().any(|word| input.contains(word))
        || decoded.entries.iter().any(has_nid)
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
    }
    reply
}

pub(super) fn answer(request: &Request) -> Reply {
    let mut input = request.input.clone();
    let gives_meaning = ["pani.encode", "pani.decode"].contains(&request.op.as_str());
    if gives_meaning && is_doubtful(request) {
        input["spec"] = json!("pani-base");
    }
    let request = &Request::new(&request.op, &input);
    match request.op.as_str() {
        "pani.encode" => encode(request),
        _ if is_malformed(request.text("value")) => accept_if(false),
        "pani.validate" if has_grammar_name(request.text("value")) => accept_if(false),
        "pani.decode" => decode(request),
        "pani.validate" => validate(request),
        _ if has_bad_value(request) => accept_if(false),
        _ => parse(request),
    }
}
