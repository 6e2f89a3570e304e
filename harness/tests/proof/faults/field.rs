//! Faults of the header from public bug reports and source code, each in every field that it can
//! touch.

use moconform::{Reply, json};

use super::layouts::{FAMILIES, LAYOUTS, Layout, NR};
use super::{Fault, fault, of, on_answer, on_input, refuses};
use crate::request::Request;
use crate::tree::{each, each_number, each_text, items, text};

/// Prints a number that has so many hex digits.
type Printer = fn(u64, usize) -> String;
type TextEdit = fn(&str) -> String;

/// Writes the header with one numeric field printed by `print`.
fn misprint(request: &Request, layout: Layout, field: &str, print: Printer) -> Reply {
    request.with_answer(|answer| {
        for entry in items(&request.input["entries"])
            .iter()
            .filter(|entry| layout.fits(entry))
        {
            let spell = |wrong: &str| {
                let parts = layout.fields.iter().map(|&(name, digits)| {
                    match entry["fields"][name].as_u64() {
                        Some(number) if name == wrong => print(number, digits),
                        Some(number) => format!("{number:0digits$X}", digits = digits.max(2)),
                        None => text(&entry["fields"][name]).to_uppercase(),
                    }
                });
                parts
                    .collect::<Vec<_>>()
                    .join(if layout.access == "DVB-RCS2" { "," } else { "" })
            };
            each_text(answer, "value", |value| {
                value.replace(&spell(""), &spell(field))
            });
        }
    })
}

/// 28 bits are cut to 20, as a bare eNodeB id is; a shorter field loses its top digit.
fn cut(number: i64, digits: usize) -> i64 {
    number & ((1 << (4 * (digits - 1).min(5))) - 1)
}

fn coding_faults() -> Vec<Vec<Fault>> {
    let (mut encode, mut decode) = (Vec::new(), Vec::new());
    for layout in LAYOUTS {
        let fields = layout.fields;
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
            encode.extend(printers.map(|(name, print)| layout.place(field, printed(name, print))));
            let shorten = layout.edit(move |fields| each_number(fields, field, |n| cut(n, digits)));
            decode.push(layout.place(field, on_answer("field cut short", shorten)));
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
            let edit = || layout.edit(move |fields| each_text(fields, "mnc", edit));
            encode.push(layout.place("mnc", on_input(name, edit())));
            decode.push(layout.place("mnc", on_answer(name, edit())));
        }
    }
    for (name, field, mask) in [
        ("NCI cut to 32 bits", "nci", 0xFFFF_FFFF),
        ("NR TAC cut to 16 bits", "tac", 0xFFFF),
    ] {
        let edit = || NR.edit(move |fields| each_number(fields, field, |number| number & mask));
        encode.push(NR.place(field, on_input(name, edit())));
        decode.push(NR.place(field, on_answer(name, edit())));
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

fn unquoted((parameter, features): (&'static str, &[&'static str])) -> Fault {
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
    .with(features)
}

fn ue_sends((class, family): (&'static str, &'static str)) -> Fault {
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
    .with(&[family, "network-provided", "access-class"])
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    let quoted: [(_, &[_]); 6] = [
        ("dsl-location", &["pani-fixed"]),
        ("eth-location", &["pani-fixed"]),
        ("fiber-location", &["pani-fixed"]),
        ("gstn-location", &["pani-fixed", "network-provided"]),
        ("local-time-zone", &["pani-eutran", "network-provided"]),
        ("dvb-rcs2-node-id", &["pani-dvb"]),
    ];
    let classes = [
        ("3GPP-UTRAN", "pani-utran"),
        ("3GPP-E-UTRAN", "pani-eutran"),
        ("3GPP-WLAN", "pani-wlan"),
        ("3GPP-GAN", "pani-geran"),
        ("3GPP-HSPA", "pani-utran"),
        ("3GPP2", "pani-3gpp2"),
    ];
    let mut faults = coding_faults();
    for op in ["pani.parse", "pani.lookup"] {
        faults.push(of(op, syntax_faults()));
    }
    for op in ["pani.decode", "pani.validate"] {
        faults.push(of(
            op,
            syntax_faults().map(|fault| fault.with_any(FAMILIES)),
        ));
    }
    faults.extend([
        of("pani.encode", quoted.map(unquoted)),
        of("pani.validate", classes.map(ue_sends)),
    ]);
    faults
}
