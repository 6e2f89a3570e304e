//! A SIP stack that writes, reads and checks P-Access-Network-Info.

use super::layers::{edit_answer, edit_input, edit_source};
use super::{Bug, Next, Product};
use crate::request::Request;
use crate::tree::{each_item, each_number, each_text, items, remove};
use moconform::{Hello, Reply, Value};

pub(super) fn product() -> Product {
    Product {
        hello: Hello::new("header", "1").specs(["pani-r18"]).ops([
            "pani.encode",
            "pani.decode",
            "pani.validate",
        ]),
        bugs: vec![
            Bug {
                name: "splits at a comma inside quotes",
                reply: splits_inside_quotes,
            },
            Bug {
                name: "knows parameter names in one letter case",
                reply: matches_names_exactly,
            },
            Bug {
                name: "lets a UE send network-provided",
                reply: trusts_the_ue,
            },
            Bug {
                name: "does not pad the ECI",
                reply: leaves_eci_short,
            },
            Bug {
                name: "writes ci-3gpp2 in lower case",
                reply: lowers_ci_3gpp2,
            },
            Bug {
                name: "does not escape quoted text",
                reply: writes_no_escapes,
            },
            Bug {
                name: "writes time zones in whole hours",
                reply: drops_zone_minutes,
            },
            Bug {
                name: "wraps a LAC that is too large",
                reply: wraps_lac,
            },
            Bug {
                name: "keeps the MNC as a number",
                reply: keeps_mnc_as_number,
            },
            Bug {
                name: "does not read the NID of an NR cell",
                reply: drops_nid,
            },
            Bug {
                name: "throws on an NCI above 31 bits",
                reply: throws_on_large_nci,
            },
        ],
    }
}

fn splits_inside_quotes(request: &Request, next: Next<'_>) -> Reply {
    let value = request
        .text("value")
        .replace("\\\\", "")
        .replace("\\\"", "");
    let mut quoted = value.split('"').skip(1).step_by(2);
    if quoted.any(|part| part.contains(',')) {
        return Reply::reject("unterminated quoted string");
    }
    next(request)
}

/// A name in another case passes for an extension parameter.
fn matches_names_exactly(request: &Request, next: Next<'_>) -> Reply {
    const NAMES: [&str; 5] = [
        "cgi-3gpp",
        "utran-cell-id-3gpp",
        "utran-sai-3gpp",
        "ci-3gpp2",
        "i-wlan-node-id",
    ];
    next(&edit_source(request, |value| {
        let mut seen = Vec::new();
        for parameter in value.split(';') {
            let name = parameter.split('=').next().unwrap_or_default().trim();
            let is_missed = !NAMES.contains(&name)
                && NAMES.iter().any(|known| known.eq_ignore_ascii_case(name));
            seen.push(if is_missed {
                format!("x-{}", parameter.trim_start())
            } else {
                parameter.to_owned()
            });
        }
        seen.join(";")
    }))
}

fn trusts_the_ue(request: &Request, next: Next<'_>) -> Reply {
    if request.text("sender") != "ue" {
        return next(request);
    }
    next(&edit_source(request, |value| {
        value.replace("network-provided", "x-provided")
    }))
}

fn leaves_eci_short(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        for entry in items(&request.input["entries"]) {
            if let Some(eci) = entry["fields"]["eci"].as_u64() {
                each_text(answer, "value", |value| without_padding(value, eci));
            }
        }
    })
}

fn without_padding(value: &str, eci: u64) -> String {
    let padded = format!("{eci:07X}");
    edit_parameters(value, "utran-cell-id-3gpp", |parameter| {
        if parameter.to_ascii_uppercase().ends_with(padded.as_str()) {
            format!("{}{eci:X}", &parameter[..parameter.len() - padded.len()])
        } else {
            parameter.to_owned()
        }
    })
}

/// Edits each parameter of a written value that starts with `name`.
fn edit_parameters(value: &str, name: &str, edit: impl Fn(&str) -> String) -> String {
    let mut edited = String::new();
    for piece in value.split_inclusive([';', ',']) {
        let parameter = piece.trim_end_matches([';', ',']);
        if parameter.starts_with(name) {
            edited.push_str(&edit(parameter));
            edited.push_str(&piece[parameter.len()..]);
        } else {
            edited.push_str(piece);
        }
    }
    edited
}

fn lowers_ci_3gpp2(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        each_text(answer, "value", |value| {
            edit_parameters(value, "ci-3gpp2", str::to_ascii_lowercase)
        });
    })
}

fn writes_no_escapes(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        each_text(answer, "value", |value| {
            value.replace("\\\"", "\"").replace("\\\\", "\\")
        });
    })
}

fn drops_zone_minutes(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_input(request, |input| {
        each_number(input, "utc_offset_minutes", |minutes| minutes / 60 * 60);
    }))
}

fn wraps_lac(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_input(request, |input| {
        each_number(input, "lac", |lac| lac & 0xFFFF)
    }))
}

/// Printed with `%02d`, the MNC 015 becomes 15.
fn keeps_mnc_as_number(request: &Request, next: Next<'_>) -> Reply {
    fn shorten(node: &mut Value) {
        each_text(node, "mnc", |mnc| match mnc.strip_prefix('0') {
            Some(rest) if rest.len() == 2 => rest.to_owned(),
            _ => mnc.to_owned(),
        });
    }
    edit_answer(next(&edit_input(request, shorten)), shorten)
}

fn drops_nid(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        each_item(answer, "entries", |entry| {
            if entry["fields"].get("nci").is_some() {
                remove(entry, "nid");
            }
        });
    })
}

fn throws_on_large_nci(request: &Request, next: Next<'_>) -> Reply {
    let reply = next(request);
    if let Reply::Ok(answer) = &reply {
        for entry in items(&answer["entries"]) {
            if let Some(nci) = entry["fields"]["nci"].as_u64()
                && nci > 0x7FFF_FFFF
            {
                return Reply::Error(format!(
                    "java.lang.NumberFormatException: For input string: \"{nci:09X}\" under radix 16"
                ));
            }
        }
    }
    reply
}
