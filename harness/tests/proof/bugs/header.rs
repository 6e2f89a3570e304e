//! A SIP stack that writes, reads and checks P-Access-Network-Info.

use super::layers::{edit_answer, edit_input, edit_source};
use super::{Bug, Next, Product};
use crate::request::Request;
use crate::tree::{each_item, each_list, each_number, each_text, items, remove, swap, text};
use moconform::{Hello, Reply, json};

pub(super) fn product() -> Product {
    Product {
        hello: Hello::new("header", "1").specs(["pani-r18"]).ops([
            "pani.encode",
            "pani.decode",
            "pani.validate",
        ]),
        bugs: vec![
            Bug {
                name: "refuses white space round an equals sign",
                reply: refuses_spaced_equals,
            },
            Bug {
                name: "decodes only the first entry of a list",
                reply: decodes_first_entry,
            },
            Bug {
                name: "writes the CI of a GERAN cell before its LAC",
                reply: swaps_geran_fields,
            },
            Bug {
                name: "reads a time zone without its sign",
                reply: drops_zone_sign,
            },
            Bug {
                name: "writes a MAC address with colons",
                reply: writes_mac_colons,
            },
            Bug {
                name: "does not write network-provided",
                reply: omits_network_provided,
            },
            Bug {
                name: "accepts a repeated parameter",
                reply: accepts_repeats,
            },
            Bug {
                name: "gives an S-CSCF the rights of a P-CSCF",
                reply: confuses_cscfs,
            },
            Bug {
                name: "refuses to decode an E-UTRAN cell with a 24-bit TAC",
                reply: refuses_wide_tac,
            },
            Bug {
                name: "leaves the quotes on a decoded location",
                reply: keeps_quotes,
            },
            Bug {
                name: "throws on a value without parameters",
                reply: throws_without_parameters,
            },
        ],
    }
}

fn refuses_spaced_equals(request: &Request, next: Next<'_>) -> Reply {
    let value = request
        .text("value")
        .replace("\\\\", "")
        .replace("\\\"", "");
    let mut unquoted = value.split('"').step_by(2);
    if unquoted.any(|part| part.contains(" =") || part.contains("= ")) {
        return Reply::reject("malformed parameter");
    }
    next(request)
}

fn decodes_first_entry(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        each_list(answer, "entries", |entries| entries.truncate(1));
    })
}

fn swaps_geran_fields(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_input(request, |input| {
        each_item(input, "entries", |entry| {
            if text(&entry["access"]) == "3GPP-GERAN" {
                swap(entry, "lac", "ci");
            }
        });
    }))
}

fn drops_zone_sign(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        each_number(answer, "utc_offset_minutes", i64::abs);
    })
}

fn writes_mac_colons(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        for entry in items(&request.input["entries"]) {
            let mac = text(&entry["fields"]["mac"]);
            if mac.contains(':') {
                let lower = mac.replace(':', "").to_ascii_lowercase();
                let upper = lower.to_ascii_uppercase();
                each_text(answer, "value", |value| {
                    value
                        .replace(lower.as_str(), mac)
                        .replace(upper.as_str(), mac)
                });
            }
        }
    })
}

fn omits_network_provided(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_input(request, |input| {
        remove(input, "network_provided");
    }))
}

/// Parameters go into a map, which hides the second of a name.
fn accepts_repeats(request: &Request, next: Next<'_>) -> Reply {
    if request.op != "pani.validate" {
        return next(request);
    }
    next(&edit_source(request, |value| {
        let entries: Vec<String> = split_unquoted(value, ',')
            .into_iter()
            .map(without_repeats)
            .collect();
        entries.join(",")
    }))
}

fn confuses_cscfs(request: &Request, next: Next<'_>) -> Reply {
    if request.text("sender") != "s-cscf" {
        return next(request);
    }
    next(&edit_input(request, |input| {
        input["sender"] = json!("p-cscf");
    }))
}

/// It knows only the lengths from before 5GC.
fn refuses_wide_tac(request: &Request, next: Next<'_>) -> Reply {
    let reply = next(request);
    if let Reply::Ok(answer) = &reply {
        for entry in items(&answer["entries"]) {
            if entry["fields"]["tac_digits"].as_i64() == Some(6) {
                return Reply::reject("wrong length of utran-cell-id-3gpp");
            }
        }
    }
    reply
}

fn keeps_quotes(request: &Request, next: Next<'_>) -> Reply {
    if !request.text("value").contains("location=\"") {
        return next(request);
    }
    edit_answer(next(request), |answer| {
        each_text(answer, "location", |location| format!("\"{location}\""));
    })
}

fn throws_without_parameters(request: &Request, next: Next<'_>) -> Reply {
    let value = request.text("value");
    if !value.is_empty() && !value.contains(';') {
        return Reply::Error("IndexError: list index out of range".into());
    }
    next(request)
}

/// `entry` with only the first parameter of each name.
fn without_repeats(entry: &str) -> String {
    let mut names: Vec<String> = Vec::new();
    let mut kept: Vec<&str> = Vec::new();
    for parameter in split_unquoted(entry, ';') {
        let name = parameter.split('=').next().unwrap_or_default();
        let name = name.trim().to_ascii_lowercase();
        if !names.contains(&name) {
            names.push(name);
            kept.push(parameter);
        }
    }
    kept.join(";")
}

/// Splits at each `separator` that is outside a quoted string.
fn split_unquoted(value: &str, separator: char) -> Vec<&str> {
    let mut pieces = Vec::new();
    let (mut start, mut quoted, mut escaped) = (0, false, false);
    for (at, character) in value.char_indices() {
        if escaped {
            escaped = false;
        } else if character == '\\' {
            escaped = quoted;
        } else if character == '"' {
            quoted = !quoted;
        } else if character == separator && !quoted {
            pieces.push(&value[start..at]);
            start = at + separator.len_utf8();
        }
    }
    pieces.push(&value[start..]);
    pieces
}
