//! Ten kinds of fault from public bug reports and source code, each in every field that it can touch.

use moconform::{Reply, Value, json};

use super::{Fault, fault, of, on_answer, on_input, refuses};
use crate::request::Request;
use crate::tree::{each, each_item, each_number, each_text, items, members, text};

/// A location parameter: the start of its access, and its fields with their hex digits (0 for text).
type Layout = (&'static str, &'static [(&'static str, usize)]);

/// Prints a number that has so many hex digits.
type Printer = fn(u64, usize) -> String;
type TextEdit = fn(&str) -> String;

const LAYOUTS: [Layout; 9] = [
    (
        "3GPP-GERAN",
        &[("mcc", 0), ("mnc", 0), ("lac", 4), ("ci", 4)],
    ),
    (
        "3GPP-UTRAN",
        &[("mcc", 0), ("mnc", 0), ("lac", 4), ("ci", 7)],
    ),
    (
        "3GPP-UTRAN",
        &[("mcc", 0), ("mnc", 0), ("lac", 4), ("sac", 4)],
    ),
    (
        "3GPP-E-UTRAN",
        &[("mcc", 0), ("mnc", 0), ("tac", 4), ("eci", 7)],
    ),
    (
        "3GPP2-1X",
        &[("sid", 4), ("nid", 4), ("pzid", 2), ("base_id", 4)],
    ),
    ("3GPP2-1X-HRPD", &[("sector_id", 0), ("subnet_length", 2)]),
    (
        "3GPP2-1X-HRPD",
        &[("sector_id", 0), ("subnet_length", 0), ("carrier_id", 6)],
    ),
    (
        "3GPP2-1X-Femto",
        &[
            ("femto_mscid", 6),
            ("femto_cell_id", 4),
            ("feid", 0),
            ("macro_mscid", 6),
            ("macro_cell_id", 4),
        ],
    ),
    (
        "DVB-RCS2",
        &[
            ("ncc_id", 2),
            ("satellite_id", 2),
            ("beam_id", 4),
            ("svn_mac", 6),
        ],
    ),
];

fn has_layout(entry: &Value, (access, fields): Layout) -> bool {
    text(&entry["access"]).starts_with(access)
        && fields
            .iter()
            .all(|(name, _)| !entry["fields"][name].is_null())
}

/// Writes the header with one numeric field printed by `print`.
fn misprint(request: &Request, layout: Layout, field: &str, print: Printer) -> Reply {
    request.with_answer(|answer| {
        for entry in items(&request.input["entries"])
            .iter()
            .filter(|entry| has_layout(entry, layout))
        {
            let spell =
                |wrong: &str| {
                    let parts = layout.1.iter().map(|&(name, digits)| {
                        match entry["fields"][name].as_u64() {
                            Some(number) if name == wrong => print(number, digits),
                            Some(number) => format!("{number:0digits$X}", digits = digits.max(2)),
                            None => text(&entry["fields"][name]).to_uppercase(),
                        }
                    });
                    parts
                        .collect::<Vec<_>>()
                        .join(if layout.0 == "DVB-RCS2" { "," } else { "" })
                };
            each_text(answer, "value", |value| {
                value.replace(&spell(""), &spell(field))
            });
        }
    })
}

/// Edits the fields of the entries of one layout.
fn in_layout(layout: Layout, edit: impl Fn(&mut Value)) -> impl Fn(&mut Value) {
    move |holder| {
        each_item(holder, "entries", |entry| {
            if has_layout(entry, layout) {
                edit(&mut entry["fields"]);
            }
        });
    }
}

/// 28 bits are cut to 20, as a bare eNodeB id is; a shorter field loses its top digit.
fn cut(number: i64, digits: usize) -> i64 {
    number & ((1 << (4 * (digits - 1).min(5))) - 1)
}

fn coding_faults() -> Vec<Vec<Fault>> {
    let (mut encode, mut decode) = (Vec::new(), Vec::new());
    for layout @ (access, fields) in LAYOUTS {
        let place = |field: &str| format!("{access} {field} (with {})", fields[fields.len() - 1].0);
        for &(field, digits) in fields.iter().filter(|(_, digits)| *digits > 0) {
            let printed =
                |name, print| fault(name, move |request| misprint(request, layout, field, print));
            let printers: [(_, Printer); 3] = [
                ("field printed too short", |number, _| format!("{number:X}")),
                ("field printed in decimal", |number, digits| {
                    format!("{number:0digits$}")
                }),
                ("field cut short", |number, digits| {
                    format!("{:0digits$X}", cut(number as i64, digits))
                }),
            ];
            encode.extend(printers.map(|(name, print)| printed(name, print).at(place(field))));
            let shorten = in_layout(layout, move |fields| {
                each_number(fields, field, |n| cut(n, digits))
            });
            decode.push(on_answer("field cut short", shorten).at(place(field)));
        }
        if fields[0].0 != "mcc" {
            continue;
        }
        let mnc_edits: [(_, TextEdit); 2] = [
            ("three-digit MNC cut", |mnc| mnc.chars().take(2).collect()),
            ("three-digit MNC reordered", |mnc| {
                match mnc.split_at_checked(2) {
                    Some((first, third)) if third.len() == 1 => format!("{third}{first}"),
                    _ => mnc.into(),
                }
            }),
        ];
        for (name, edit) in mnc_edits {
            let edit = || in_layout(layout, move |fields| each_text(fields, "mnc", edit));
            encode.push(on_input(name, edit()).at(place("mnc")));
            decode.push(on_answer(name, edit()).at(place("mnc")));
        }
    }
    vec![of("pani.encode", encode), of("pani.decode", decode)]
}

/// The parts of a header value outside quotes (0) or inside them (1).
fn parts(value: &str, quoted: usize) -> impl Iterator<Item = &str> {
    value.split('"').skip(quoted).step_by(2)
}

fn syntax_faults() -> [Fault; 3] {
    [
        refuses("comma list refused", "value", |value| {
            parts(value, 0).any(|part| part.contains(','))
        }),
        refuses("IPv6 value refused", "value", |value| {
            parts(value, 0).any(|part| part.contains('['))
        }),
        // The first half then has a quote that never ends.
        refuses("; inside quotes splits", "value", |value| {
            parts(value, 1).any(|part| part.contains(';'))
        }),
    ]
}

fn unquoted(parameter: &'static str) -> Fault {
    on_answer("value written without its quotes", move |answer| {
        each_text(answer, "value", |value| {
            if value.contains(parameter) {
                value.replace('"', "")
            } else {
                value.into()
            }
        });
    })
    .at(parameter)
}

/// An entry that shares any leaf with a place of the UE is taken for that place.
fn any_leaf_is_enough(kind: &'static str) -> Fault {
    fault(
        "any one leaf of a location entry is enough",
        move |request| {
            let location = &request.input["ue"]["location"];
            let places = items(
                location
                    .get(kind)
                    .unwrap_or(&location["3GPP2_Location"][kind]),
            );
            request.with_tree(|tree| {
                each_item(tree, kind, |entry| {
                    let shares_leaf =
                        |place: &&Value| members(entry).any(|(leaf, value)| place[leaf] == *value);
                    if let Some(place) = places.iter().find(shares_leaf) {
                        *entry = place.clone();
                    }
                });
            })
        },
    )
    .at(kind)
}

fn ue_sends(class: &'static str) -> Fault {
    on_input("a UE may send an access class", move |input| {
        if text(&input["value"])
            .split([';', ','])
            .any(|part| part.trim() == class)
        {
            each(input, "sender", |sender| {
                if sender == "ue" {
                    *sender = json!("p-cscf");
                }
            });
        }
    })
    .at(class)
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    let kinds = ["3GPP_Location", "1x", "WiMAX_Location", "WLAN_Location"];
    let quoted = [
        "dsl-location",
        "eth-location",
        "fiber-location",
        "gstn-location",
        "local-time-zone",
        "dvb-rcs2-node-id",
    ];
    let classes = [
        "3GPP-UTRAN",
        "3GPP-E-UTRAN",
        "3GPP-WLAN",
        "3GPP-GAN",
        "3GPP-HSPA",
        "3GPP2",
    ];
    let mut faults = coding_faults();
    faults.extend(
        ["pani.parse", "pani.lookup", "pani.decode", "pani.validate"]
            .map(|op| of(op, syntax_faults())),
    );
    faults.extend(
        ["andsf.select", "andsf.discover", "andsf.route"]
            .map(|op| of(op, kinds.map(any_leaf_is_enough))),
    );
    faults.extend([
        of("pani.encode", quoted.map(unquoted)),
        of("pani.validate", classes.map(ue_sends)),
    ]);
    faults
}
