//! Faults in P-Access-Network-Info, beyond those seen in the field.

use moconform::{Reply, json};

use super::layouts::FAMILIES;
use super::{Fault, fault, of, on_answer, on_input, refuses};
use crate::request::accept_if;
use crate::tree::{each_list, each_number, each_text, items, swap, text};

/// The families with a PLMN.
const CELLULAR: &[&str] = &["pani-geran", "pani-utran", "pani-eutran", "pani-nr"];

/// Accepts what the reference rejects with `code`.
fn unchecked(name: &'static str, code: &'static str) -> Fault {
    fault(name, move |request| match request.reference() {
        Reply::Reject(why) => accept_if(why.code.as_deref() == Some(code)),
        reply => reply,
    })
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    let parse = [
        on_answer("values folded to lower case", |answer| {
            each_text(answer, "value", str::to_lowercase)
        }),
        on_answer("flags dropped", |answer| {
            each_list(answer, "params", |params| {
                params.retain(|one| !one["value"].is_null())
            });
        }),
        on_answer("escapes kept", |answer| {
            each_text(answer, "value", |value| value.replace('"', "\\\""))
        }),
        refuses("space round = refused", "value", |value| {
            value.contains(" =") || value.contains("= ")
        }),
        on_input("trailing separator passed over", |input| {
            each_text(input, "value", |value| {
                value.trim_end_matches([';', ',']).into()
            });
        })
        .only_by("bad-input"),
    ];
    let lookup = [
        fault("parameter name matched with case", |request| {
            let found = request.text("value").contains("utran-cell-id-3gpp");
            request.with_answer(|answer| {
                if !found {
                    answer["utran_cell_id"].take();
                }
            })
        }),
        on_input("last entry taken", |input| {
            each_text(input, "value", |value| {
                if value.contains('"') {
                    value
                } else {
                    value.rsplit(',').next().unwrap()
                }
                .into()
            });
        }),
    ];
    let decode = [
        on_answer("MNC padded to three digits", |answer| {
            each_text(answer, "mnc", |mnc| format!("{mnc:0>3}"))
        })
        .with_any(CELLULAR),
        on_answer("sign of the time zone lost", |answer| {
            each_number(answer, "utc_offset_minutes", i64::abs)
        })
        .with_any(FAMILIES)
        .with(&["network-provided"]),
        on_answer("minutes of a western time zone added", |answer| {
            each_number(answer, "utc_offset_minutes", |offset| {
                offset / 60 * 60 + (offset % 60).abs()
            });
        })
        .with_any(FAMILIES)
        .with(&["network-provided"]),
        on_answer("SID and NID exchanged", |answer| swap(answer, "sid", "nid"))
            .with(&["pani-3gpp2"]),
    ];
    let encode = [
        on_input("MNC padded to three digits", |input| {
            each_text(input, "mnc", |mnc| format!("{mnc:0>3}"))
        })
        .with_any(CELLULAR),
        on_input("overflow masked", |input| {
            each_number(input, "eci", |eci| eci & 0xFFF_FFFF)
        })
        .with(&["pani-eutran"])
        .at("eci"),
        on_input("overflow masked", |input| {
            each_number(input, "tac", |tac| tac & 0xFFFF)
        })
        .with(&["pani-eutran"])
        .at("tac")
        .under("pani-base"),
        on_input("quarter hours of the time zone lost", |input| {
            each_number(input, "utc_offset_minutes", |offset| offset / 60 * 60);
        })
        .with_any(FAMILIES)
        .with(&["network-provided"]),
        on_answer("3GPP2 cell in lower case", |answer| {
            each_text(answer, "value", |value| {
                match value.split_once("ci-3gpp2=") {
                    Some((head, cell)) => format!("{head}ci-3gpp2={}", cell.to_lowercase()),
                    None => value.into(),
                }
            });
        })
        .with(&["pani-3gpp2"]),
        on_answer("quote not escaped", |answer| {
            each_text(answer, "value", |value| value.replace("\\\"", "\""))
        })
        .with(&["pani-fixed"]),
        on_answer("backslash not escaped", |answer| {
            each_text(answer, "value", |value| value.replace("\\\\", "\\"))
        })
        .with(&["pani-fixed"]),
        fault("line break let through", |request| {
            let mut reply = request.with_input(|input| {
                each_text(input, "location", |at| at.replace("\r\n", "<CRLF>"))
            });
            if let Reply::Ok(answer) = &mut reply {
                each_text(answer, "value", |value| value.replace("<CRLF>", "\r\n"));
            }
            reply
        })
        .with(&["pani-fixed"]),
        on_input("only the first entry written", |input| {
            input["entries"] = json!(items(&input["entries"]).iter().take(1).collect::<Vec<_>>());
        })
        .with_any(FAMILIES),
    ];
    let validate = [
        unchecked("length of a cell id not checked", "bad-length").with_any(CELLULAR),
        unchecked("case of a 3GPP2 cell not checked", "letter-case").with(&["pani-3gpp2"]),
        unchecked("repeated parameter accepted", "repeated-parameter").with_any(FAMILIES),
        unchecked("required location not asked for", "missing-parameter").with(&["pani-dvb"]),
        on_input("a UE may send network-provided", |input| {
            if input["sender"] == "ue" {
                each_text(input, "value", |value| {
                    value
                        .replace(";network-provided", "")
                        .replace(";Network-Provided", "")
                });
            }
        })
        .with_any(FAMILIES)
        .with(&["network-provided"]),
        on_input("any network node may send an access class", |input| {
            let has_class = text(&input["value"])
                .split(';')
                .next()
                .is_some_and(|access| {
                    [
                        "3GPP-UTRAN",
                        "3GPP-E-UTRAN",
                        "3GPP-WLAN",
                        "3GPP-GAN",
                        "3GPP-HSPA",
                        "3GPP2",
                    ]
                    .contains(&access)
                });
            if has_class && input["sender"] != "ue" {
                input["sender"] = json!("p-cscf");
            }
        })
        .with_any(&[
            "pani-geran",
            "pani-utran",
            "pani-eutran",
            "pani-3gpp2",
            "pani-wlan",
        ])
        .with(&["network-provided", "access-class"]),
    ];
    vec![
        of("pani.parse", parse),
        of("pani.lookup", lookup),
        of("pani.decode", decode),
        of("pani.encode", encode),
        of("pani.validate", validate),
    ]
}
