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

fn build_name(request: &Request) -> Reply {
    // The lone label `gprs` is allowed, so the reference builds the name round a stand-in. `andsf` is not.
    const STAND_IN: (&str, &str) = ("gpr0", "67707230");
    let function = request.input["function"].as_str();
    if function == Some("andsf") {
        return accept_if(false);
    }
    let reply = request.with_input(|input| {
        each_text(input, "imsi", |imsi| imsi.chars().take(15).collect());
        match function {
            Some("") => remove(input, "function"),
            Some("gprs") => input["function"] = json!(STAND_IN.0),
            _ => {}
        }
    });
    edited(reply, |answer| {
        each_text(answer, "name", |name| {
            name.replace(STAND_IN.0, "gprs").to_uppercase()
        });
        each_text(answer, "wire", |wire| {
            wire.replace(STAND_IN.1, "67707273").to_lowercase()
        });
    })
}

fn parse_name(request: &Request) -> Reply {
    let reply = request.with_input(|input| {
        each_text(input, "name", |name| {
            name.strip_suffix('.').unwrap_or(name).into()
        });
        if request.text("spec") == "andsf-sn-r18" {
            each_text(input, "wire", |wire| {
                wire.strip_suffix("00").unwrap_or(wire).into()
            });
        }
    });
    edited(reply, |answer| {
        each_text(answer, "function", str::to_uppercase)
    })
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
