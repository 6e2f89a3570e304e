//! Subnets, coordinates, channels and server names.

use moconform::{Reply, Value, json};

use crate::request::{Request, accept_if};
use crate::tree::{each_number, each_text, remove};

const LATITUDE_STEP: f64 = 90.0 / (1 << 23) as f64;
const LONGITUDE_STEP: f64 = 360.0 / (1 << 24) as f64;

fn edited(mut reply: Reply, edit: impl FnOnce(&mut Value)) -> Reply {
    if let Reply::Ok(answer) = &mut reply {
        edit(answer);
    }
    reply
}

/// 180 east takes the last code before it, and a longitude beyond goes round the globe.
fn encode_point(request: &Request) -> Reply {
    let reply = request.with_input(|input| {
        let east = input["longitude"].as_f64().unwrap();
        let wrapped = if east.abs() > 180.0 {
            east - 360.0_f64.copysign(east)
        } else {
            east
        };
        input["longitude"] = json!(wrapped.min(180.0 - LONGITUDE_STEP / 2.0));
    });
    edited(reply, |codes| {
        ["latitude", "longitude"]
            .into_iter()
            .for_each(|code| each_text(codes, code, str::to_lowercase))
    })
}

/// The middle of the code's interval.
fn decode_point(request: &Request) -> Reply {
    request.with_answer(|point| {
        let [north, east] = ["latitude", "longitude"].map(|name| point[name].as_f64().unwrap());
        let away = if request.text("latitude") >= "8" { -0.5 } else { 0.5 };
        *point = json!({"latitude": north + away * LATITUDE_STEP, "longitude": east + LONGITUDE_STEP / 2.0});
    })
}

/// TS 24.312 V9.0.0 6.3.8 to 6.3.10. The first channel always counts, and there is no limit.
fn channels(input: &Value) -> Reply {
    let [first, last, step] =
        ["first_freq", "last_freq", "next_freq_step"].map(|member| input[member].as_i64());
    let (Some(first), true) = (first, last.is_some() == step.is_some()) else {
        return accept_if(false);
    };
    let further = step.zip(last).filter(|(step, _)| *step > 0).into_iter();
    let further = further.flat_map(|(step, last)| (first + step..=last).step_by(step as usize));
    let channels: Vec<_> = [first].into_iter().chain(further).collect();
    Reply::Ok(json!({"channels": channels}))
}

/// `length` digits, whatever `text` holds.
fn as_digits(text: &str, length: usize) -> String {
    let digits: String = text
        .chars()
        .filter(char::is_ascii_digit)
        .take(length)
        .collect();
    format!("{digits:0>length$}")
}

fn force_digits(input: &mut Value) {
    for code in ["mcc", "mnc"] {
        each_text(input, code, |text| as_digits(text, 3));
    }
    each_text(input, "imsi", |imsi| as_digits(&format!("{imsi:0<15}"), 15));
    each_number(input, "mnc_digits", |digits| digits.clamp(2, 3));
}

/// A functional identifier that cannot be written is left out.
fn build_name(request: &Request) -> Reply {
    // The lone label `gprs` is allowed, so the reference builds the name round a stand-in. `andsf`
    // is not.
    const STAND_IN: (&str, &str) = ("gpr0", "67707230");
    let function = request.input["function"].as_str();
    if function == Some("andsf") {
        return accept_if(false);
    }
    let mut input = request.input.clone();
    force_digits(&mut input);
    if function == Some("gprs") {
        input["function"] = json!(STAND_IN.0);
    }
    let request = Request::new(&request.op, &input);
    let reply = match request.reference() {
        Reply::Reject(_) => request.with_input(|input| remove(input, "function")),
        built => built,
    };
    edited(reply, |answer| {
        each_text(answer, "name", |name| {
            name.replace(STAND_IN.0, "gprs").to_uppercase()
        });
        each_text(answer, "wire", |wire| {
            wire.replace(STAND_IN.1, "67707273").to_lowercase()
        });
    })
}

/// Takes any text for a name, and looks only for its two codes. The published text has no wire
/// form.
fn parse_name(request: &Request) -> Reply {
    if request.input["wire"].is_string() && request.text("spec") == "andsf-sn-r18" {
        return accept_if(false);
    } else if let Reply::Ok(mut parts) = request.reference() {
        each_text(&mut parts, "function", str::to_uppercase);
        return Reply::Ok(parts);
    }
    let name = request.text("name").to_lowercase();
    let [mcc, mnc] =
        ["mcc", "mnc"].map(|label| as_digits(name.split_once(label).unwrap_or_default().1, 3));
    Reply::Ok(json!({"mcc": mcc, "mnc": mnc, "function": null}))
}

pub(super) fn answer(request: &Request) -> Reply {
    match request.op.as_str() {
        "hrpd.match" => request.with_input(|input| {
            each_number(input, "netmask", |bits| {
                if bits <= 255 { bits.min(128) } else { bits }
            })
        }),
        "geo.encode" => encode_point(request),
        "geo.decode" => decode_point(request),
        "wnds.channels" => channels(&request.input),
        "andsf_sn.build" => build_name(request),
        "andsf_sn.parse" => parse_name(request),
        // `cell.check` leaves nothing open.
        _ => request.reference(),
    }
}
