//! An adapter with one planted fault: the reference, with its input or its answer bent.

use std::io::{stderr, stdin};

use jiff::ToSpan;
use moconform::{Implementation, Reference, Reply, Value, from_fn, json, serve};

const FAULT: &str = "MOCONFORM_PLANTED";
const MODEM_LACKS: [&str; 5] = [
    "3gpp2-location",
    "wimax-location",
    "geo-location",
    "wimax-access",
    "clock",
];

/// This test program as an adapter. The test runner owns standard output, so the shell swaps the
/// streams.
pub(crate) fn command(fault: &str) -> Vec<String> {
    let script =
        format!("{FAULT}={fault} exec \"$0\" --ignored --exact planted::adapter 2>&1 >/dev/null");
    vec![
        "sh".into(),
        "-c".into(),
        script,
        std::env::current_exe().unwrap().display().to_string(),
    ]
}

#[test]
#[ignore = "the child process of the other tests"]
fn adapter() {
    let Ok(fault) = std::env::var(FAULT) else {
        return;
    };
    let hello = Reference.hello().encodings(["json"]);
    let hello = match fault.as_str() {
        "modem" => hello.without(MODEM_LACKS),
        "few-leaves" => hello.nodes(["Timer_T1", "Keep_Alive_Enabled"]),
        "cp-sound" | "cp-timers-swapped" => hello.encodings(["cp"]),
        _ => hello,
    };
    serve(
        from_fn(hello, |op, input| answer(&fault, op, input.clone())),
        stdin(),
        stderr(),
    )
    .unwrap();
}

/// Applies `bend` to every object in `value`.
fn throughout(value: &mut Value, bend: &impl Fn(&mut Value)) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| throughout(item, bend)),
        Value::Object(members) => {
            members
                .values_mut()
                .for_each(|member| throughout(member, bend));
            bend(value);
        }
        _ => {}
    }
}

fn hex(digits: &Value) -> Option<u32> {
    u32::from_str_radix(digits.as_str()?, 16).ok()
}

/// Misreads one object of the input or of its document. `None` where the fault has nothing to bite
/// on.
fn misread(fault: &str, node: &mut Value) -> Option<()> {
    match fault {
        "mask-whole-octets" => node["netmask"] = (node["netmask"].as_i64()? / 8 * 8).into(),
        "rule-mask-whole-octets" => {
            node["Netmask"] = format!("{:02X}", hex(&node["Netmask"])? / 8 * 8).into()
        }
        "no-overnight" if node["TimeStop"].as_str()? < node["TimeStart"].as_str()? => {
            (node["TimeStart"], node["TimeStop"]) =
                (node["TimeStop"].take(), node["TimeStart"].take());
        }
        "no-roaming" => _ = node.as_object_mut()?.shift_remove("Roaming"),
        "no-3gpp2-areas" if node["ValidityArea"].get("3GPP2_Location").is_some() => {
            node.as_object_mut()?.shift_remove("ValidityArea");
        }
        "no-south" => node["latitude"] = node["latitude"].as_f64()?.abs().into(),
        "anchor-no-south" => {
            node["AnchorLatitude"] =
                format!("{:06X}", hex(&node["AnchorLatitude"])? & 0x7F_FFFF).into();
        }
        "highest-priority" => {
            node["RulePriority"] = 1000_i64.checked_sub(node["RulePriority"].as_i64()?)?.into()
        }
        "short-cell-ids" => {
            let width = if node["leaf"] == "GERAN_CI" { 16 } else { 28 };
            node["bits"] = format!("{:0>width$}", node["bits"].as_str()?).into();
        }
        "padded-mnc" => node["mnc"] = format!("{:0>3}", node["mnc"].as_str()?).into(),
        "last-port-left-out"
            if node["EndDestPortNumber"].as_i64()? > node["StartDestPortNumber"].as_i64()? =>
        {
            node["EndDestPortNumber"] = (node["EndDestPortNumber"].as_i64()? - 1).into();
        }
        "wide-netmask" => {
            node["netmask"] = node["netmask"]
                .as_i64()
                .filter(|&mask| mask < 256)?
                .min(128)
                .into()
        }
        _ => {}
    }
    Some(())
}

/// Misreads the input, and its document if that is JSON.
pub(crate) fn misread_throughout(fault: &str, input: &mut Value) {
    throughout(input, &|node| misread(fault, node).unwrap_or_default());
    let Some(Ok(mut tree)) = input["document"].as_str().map(serde_json::from_str) else {
        return;
    };
    throughout(&mut tree, &|node| misread(fault, node).unwrap_or_default());
    let rules = tree
        .pointer_mut("/ANDSF/Policy")
        .and_then(Value::as_array_mut);
    if let Some(rules) = rules.filter(|_| fault == "stop-by-position") {
        (rules.iter_mut().skip(1)).for_each(|rule| stop_late(rule, &input["ue"]));
    }
    input["document"] = tree.to_string().into();
}

/// Has a window of `rule` that stops at the UE's very time stop a second later.
pub(crate) fn stop_late(rule: &mut Value, ue: &Value) {
    let now = ue["time"].as_str().and_then(|now| now.parse().ok());
    let Some(now) = now.map(jiff::civil::DateTime::time) else {
        return;
    };
    let windows = rule.get_mut("TimeOfDay").and_then(Value::as_array_mut);
    for window in windows.into_iter().flatten() {
        if window["TimeStop"] == now.to_string() {
            window["TimeStop"] = now.wrapping_add(1.second()).to_string().into();
        }
    }
}

/// Whether `input` needs something that the adapter states that it lacks.
fn is_beyond_statement(fault: &str, input: &Value) -> bool {
    const LACKED: [&str; 5] = [
        "3GPP2_Location",
        "WiMAX_Location",
        "Geo_Location",
        "TimeOfDay",
        "\"time\"",
    ];
    match fault {
        "modem" | "modem-unstated" => LACKED.iter().any(|node| input.to_string().contains(node)),
        "few-leaves" | "few-leaves-unstated" => {
            input["leaf"] != "Timer_T1" && input["leaf"] != "Keep_Alive_Enabled"
        }
        _ => false,
    }
}

fn answer_in_cp(fault: &str, op: &str, mut input: Value) -> Reply {
    if fault == "cp-timers-swapped" {
        let document = input["document"].as_str().unwrap();
        let swapped = document
            .split("TIMER_T2")
            .map(|piece| piece.replace("TIMER_T4", "TIMER_T2"));
        input["document"] = swapped.collect::<Vec<_>>().join("TIMER_T4").into();
    }
    Reference.answer(op, &input)
}

pub(crate) fn answer(fault: &str, op: &str, mut input: Value) -> Reply {
    if is_beyond_statement(fault, &input) {
        return Reply::Error("it lacks this".into());
    } else if input["encoding"] == "cp" {
        return answer_in_cp(fault, op, input);
    }
    misread_throughout(fault, &mut input);
    let is_list = input["value"]
        .as_str()
        .is_some_and(|value| value.contains(','));
    match (fault, Reference.answer(op, &input)) {
        ("first-entry-only", Reply::Ok(answer)) => {
            Reply::Ok(json!({"entries": [answer["entries"][0]]}))
        }
        ("crash", _) if is_list => std::process::exit(3),
        ("hang", _) if is_list => loop {
            std::thread::park();
        },
        ("error", _) if is_list => Reply::Error("\u{1b}[31mbroken".into()),
        ("unsupported", _) => Reply::Unsupported("not yet".into()),
        ("lenient", Reply::Reject(_)) => Reply::Ok(json!({"tree": {}})),
        (_, reply) => reply,
    }
}
