//! Faults in cell ids, subnets, coordinates, channels and server names.

use moconform::{Reply, Value, json};

use super::{Fault, fault, of, on_answer, on_input, refuses};
use crate::tree::{each, each_list, each_number, each_text, swap, text};

const TOP_BIT: u32 = 1 << 23;

fn each_degrees(node: &mut Value, name: &str, edit: impl Fn(f64) -> f64) {
    each(node, name, |degrees| {
        *degrees = json!(edit(degrees.as_f64().unwrap()))
    });
}

/// Turns a negative code from sign and magnitude into two's complement, or back.
fn other_sign_coding(hex: &str) -> String {
    match u32::from_str_radix(hex, 16) {
        Ok(code) if hex.len() == 6 && code > TOP_BIT => format!("{:06X}", 3 * TOP_BIT - code),
        _ => hex.into(),
    }
}

fn cells() -> Vec<Fault> {
    let faults = [
        on_input("short bit string padded", |input| {
            let width = if input["leaf"] == "GERAN_CI" { 16 } else { 28 };
            each_text(input, "bits", |bits| format!("{bits:0>width$}"));
        }),
        on_input("UTRAN cell of 16 bits", |input| {
            each_text(input, "leaf", |leaf| leaf.replace("UTRAN_CI", "GERAN_CI"))
        }),
        on_input("least significant bit first", |input| {
            each_text(input, "bits", |bits| bits.chars().rev().collect())
        }),
        on_answer("cell id cut to 20 bits", |answer| {
            each_number(answer, "value", |value| value & 0xF_FFFF)
        }),
    ];
    of("cell.check", faults)
}

fn subnets() -> Vec<Fault> {
    let mask = |name, edit: fn(i64) -> i64| {
        on_input(name, move |input| each_number(input, "netmask", edit))
    };
    let faults = [
        mask("mask rounded down to octets", |bits| {
            if bits > 0 { bits / 8 * 8 } else { bits }
        }),
        mask(
            "mask one bit short",
            |bits| if bits > 0 { bits - 1 } else { bits },
        ),
        mask("mask one bit long", |bits| {
            if (0..128).contains(&bits) {
                bits + 1
            } else {
                bits
            }
        }),
        mask("only 64 bits compared", |bits| {
            if bits <= 128 { bits.min(64) } else { bits }
        }),
        mask(
            "shift by 128 wraps",
            |bits| if bits == 0 { 128 } else { bits },
        ),
        fault("only the observed sector masked", |request| {
            let sector = u128::from_str_radix(request.text("sector_id"), 16).unwrap_or(0);
            let host_bits =
                sector.checked_shl(request.input["netmask"].as_u64().unwrap_or(0) as u32);
            request.with_answer(|answer| {
                answer["match"] = json!(answer["match"] == true && host_bits.unwrap_or(0) == 0)
            })
        }),
    ];
    of("hrpd.match", faults)
}

fn coordinates() -> [Vec<Fault>; 2] {
    let rounded = |name: &'static str, limit: f64| {
        on_input("rounded to the nearest code", move |input| {
            let half_step = limit / f64::from(TOP_BIT) / 2.0;
            each_degrees(input, name, |degrees| match degrees.abs() + half_step {
                beyond if beyond > limit => degrees,
                _ if name == "latitude" => degrees + half_step.copysign(degrees),
                _ => degrees + half_step,
            });
        })
        .at(name)
    };
    let encode = [
        rounded("latitude", 90.0),
        rounded("longitude", 180.0),
        on_answer("latitude in two's complement", |answer| {
            each_text(answer, "latitude", other_sign_coding)
        }),
        on_answer("longitude as sign and magnitude", |answer| {
            each_text(answer, "longitude", other_sign_coding)
        }),
        on_answer("north pole overflows", |answer| {
            each_text(answer, "latitude", |code| code.replace("7FFFFF", "800000"))
        }),
    ];
    let decode = [
        on_input("latitude in two's complement", |input| {
            each_text(input, "latitude", other_sign_coding)
        }),
        on_input("longitude as sign and magnitude", |input| {
            each_text(input, "longitude", other_sign_coding)
        }),
        on_answer("longitude unsigned", |answer| {
            each_degrees(answer, "longitude", |east| east.rem_euclid(360.0))
        }),
        on_answer("south lost", |answer| {
            each_degrees(answer, "latitude", f64::abs)
        }),
    ];
    [of("geo.encode", encode), of("geo.decode", decode)]
}

fn channels() -> Vec<Fault> {
    let with_last = |name, edit: fn(&mut Vec<Value>, &Value)| {
        fault(name, move |request| {
            request.with_answer(|answer| {
                each_list(answer, "channels", |all| {
                    edit(all, &request.input["last_freq"])
                })
            })
        })
    };
    let faults = [
        with_last("LastFreq excluded", |channels, last| {
            channels.retain(|channel| channel != last)
        }),
        with_last("LastFreq added though off the step", |channels, last| {
            channels.extend((last.is_number() && !channels.contains(last)).then(|| last.clone()));
        }),
    ];
    of("wnds.channels", faults)
}

fn server_names() -> [Vec<Fault>; 2] {
    let build = [
        on_answer("MNC not filled to three digits", |answer| {
            each_text(answer, "name", |name| name.replace(".mnc0", ".mnc"))
        }),
        on_input("MNC filled on the right", |input| {
            each_text(input, "mnc", |mnc| {
                if mnc.len() == 2 {
                    format!("{mnc}0")
                } else {
                    mnc.into()
                }
            });
        }),
        on_input("MNC of an IMSI always two digits", |input| {
            each_number(input, "mnc_digits", |_| 2)
        }),
        on_answer("name ends in a zero octet", |answer| {
            each_text(answer, "wire", |wire| format!("{wire}00"))
        })
        .with(&["wire"])
        .under("andsf-sn-draft"),
        fault("limit of 100 octets off by one", |request| {
            match request.reference() {
                Reply::Ok(answer) if text(&answer["wire"]).len() == 200 => {
                    Reply::reject("too long")
                }
                reply => reply,
            }
        })
        .under("andsf-sn-draft"),
        on_input("the draft's function allowed", |input| {
            input["spec"] = json!("andsf-sn-draft")
        })
        .under("andsf-sn-r18"),
    ];
    let parse = [
        on_answer("MCC and MNC exchanged", |answer| swap(answer, "mcc", "mnc")),
        refuses("labels matched with case", "name", |name| {
            name.contains("ANDSF") || name.contains("MNC")
        }),
        on_answer("function cut to its first label", |answer| {
            each_text(answer, "function", |function| {
                function.split('.').next().unwrap().into()
            });
        })
        .under("andsf-sn-draft"),
    ];
    [of("andsf_sn.build", build), of("andsf_sn.parse", parse)]
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    [cells(), subnets(), channels()]
        .into_iter()
        .chain(coordinates())
        .chain(server_names())
        .collect()
}
