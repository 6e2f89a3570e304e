//! Products that conform and are built unlike the reference. Each has to pass.

mod readers;

use moconform::{
    Hello, Implementation, Level, Outcome, ProfileStatus, Reference, Reply, Report, Run, Value,
    Verdict, from_fn, json,
};

use moconform_reference::andsf::MacSpelling;

use crate::fuzzing::assert_no_find;
use crate::tree::text;

/// Passes only with at least `fewest` cases, so that a statement cannot pass by ruling all out.
#[track_caller]
fn passing(mut product: impl Implementation, fewest: usize) -> Report {
    let report = Run::new().against(&mut product).unwrap();
    assert!(report.verdict() == Verdict::Pass, "{}", report.text(false));
    assert_eq!(report.warnings, [""; 0]);
    let cases = report.tally(Level::Must).total;
    assert!(cases >= fewest, "only {cases} must cases");
    println!("{}: {cases} must cases", report.implementation.name);
    assert_no_find(product, 500);
    report
}

fn met(report: &Report) -> Vec<String> {
    let profiles = report.profiles().into_iter();
    profiles
        .filter(|profile| profile.status == ProfileStatus::Met)
        .map(|profile| profile.id)
        .collect()
}

pub(crate) const MODEM_LACKS: [&str; 6] = [
    "valid_rules",
    "active_rule",
    "3gpp2-location",
    "wimax-location",
    "geo-location",
    "wimax-access",
];

/// It has 3GPP and WLAN only, and cannot be put in any other state.
fn modem(op: &str, input: &Value) -> Reply {
    let ue = input["ue"].to_string();
    let foreign = [
        "3GPP2_Location",
        "WiMAX_Location",
        "Geo_Location",
        "\"AccessTechnology\":4",
    ];
    if foreign.iter().any(|part| ue.contains(part)) {
        return Reply::Error("no such radio".into());
    }
    match Reference.answer(op, input) {
        Reply::Ok(answer) => Reply::Ok(json!({"access": answer["access"]})),
        other => other,
    }
}

#[test]
fn a_modem_that_shows_only_its_access() {
    let hello = Hello::new("modem", "1")
        .specs(["andsf-r9"])
        .ops(["andsf.select"]);
    let report = passing(
        from_fn(hello.encodings(["tnds"]).without(MODEM_LACKS), modem),
        100,
    );
    assert_eq!(met(&report), ["andsf-r9-ue"]);
    assert!(
        report
            .cases
            .iter()
            .all(|case| case.outcome != Outcome::Error)
    );
}

/// Where the policy finds no network, it stays on the first that no rule forbids.
fn staying_modem(op: &str, input: &Value) -> Reply {
    let answer_to = |input: &Value| match Reference.answer(op, input) {
        Reply::Ok(answer) => Ok(answer["access"].clone()),
        other => Err(other),
    };
    // A network is forbidden if it would be chosen, alone, were 255 the best priority.
    let is_forbidden = |network: &Value| {
        let mut other = input.clone();
        other["document"] = text(&input["document"]).replace(">255<", ">1<").into();
        other["ue"]["available"] = json!([network]);
        let mut own = other.clone();
        own["document"] = input["document"].clone();
        answer_to(&other) == Ok(json!(0)) && answer_to(&own) != Ok(json!(0))
    };
    match answer_to(input) {
        Ok(Value::Null) => {
            let free = items(&input["ue"]["available"]).position(|one| !is_forbidden(one));
            Reply::Ok(json!({"access": free}))
        }
        Ok(access) => Reply::Ok(json!({"access": access})),
        Err(reply) => reply,
    }
}

#[rstest::rstest]
#[case("andsf-r9", &["andsf.select"])]
#[case("andsf-r12", &["andsf.select", "andsf.route"])]
fn a_modem_that_always_ends_on_some_network(#[case] spec: &str, #[case] ops: &[&str]) {
    let hidden = ["valid_rules", "active_rule", "container", "flow_rule"];
    let hello = Hello::new("staying", "1")
        .specs([spec])
        .ops(ops)
        .encodings(["tnds"]);
    let unstated = Run::new().against(from_fn(hello.clone().without(hidden), staying_modem));
    assert_eq!(unstated.unwrap().verdict(), Verdict::Fail);
    let hello = hello.without(hidden.into_iter().chain(["null-access"]));
    let report = passing(from_fn(hello, staying_modem), 200);
    assert_eq!(met(&report), [format!("{spec}-ue")]);
}

#[test]
fn a_modem_with_lte_alone_that_stores_only_its_policy() {
    let hello = Hello::new("lte", "1")
        .specs(["andsf-r9"])
        .ops(["andsf.select", "mo.parse"])
        .encodings(["tnds"]);
    let hello = hello
        .without(["geran-location", "utran-location"])
        .nodes(["Policy/**"]);
    let product = from_fn(hello.profiles(["andsf-r9-ue"]), |op, input| {
        let request = input.to_string();
        if ["LAC", "GERAN_CI", "UTRAN_CI"]
            .iter()
            .any(|leaf| request.contains(leaf))
        {
            return Reply::Error("no such radio".into());
        }
        let mut reply = Reference.answer(op, input);
        if let (Reply::Ok(answer), "mo.parse") = (&mut reply, op) {
            answer["tree"]["ANDSF"] = only(&answer["tree"]["ANDSF"], &["Policy"]);
        }
        reply
    });
    let report = Run::new().against(product).unwrap();
    assert_eq!(met(&report), ["andsf-r9-ue"], "{}", report.text(false));
}

/// It finds nothing in a MAC address that has no colons.
fn modem_with_colons(op: &str, input: &Value) -> Reply {
    let document = text(&input["document"]);
    if MacSpelling::Colons.applied_to_xml(document) == document {
        Reference.answer(op, input)
    } else {
        Reply::reject("not an address")
    }
}

#[test]
fn a_modem_that_reads_a_bssid_only_with_separators() {
    let hello = Hello::new("colons", "1")
        .specs(["andsf-r9"])
        .ops(["andsf.select", "mo.parse"])
        .encodings(["tnds"])
        .profiles(["andsf-r9-ue"]);
    let unstated = Run::new()
        .against(from_fn(hello.clone(), modem_with_colons))
        .unwrap();
    let mut failed = unstated
        .cases
        .iter()
        .filter(|case| case.fails_verdict())
        .peekable();
    assert!(failed.peek().is_some() && failed.all(|case| case.why.contains("`mac` in hello")));
    let report = passing(from_fn(hello.mac("colons"), modem_with_colons), 200);
    assert_eq!(met(&report), ["andsf-r9-ue"]);
}

#[test]
fn a_header_writer_with_an_enum_and_fixed_widths() {
    const ACCESSES: [&str; 2] = ["3GPP-E-UTRAN-FDD", "IEEE-802.11"];
    let hello = Hello::new("typed", "1")
        .specs(["pani-base"])
        .ops(["pani.encode"]);
    let product = from_fn(hello.access_types(ACCESSES), |op, input| {
        let is_known = |entry: &Value| {
            ACCESSES
                .iter()
                .any(|one| one.eq_ignore_ascii_case(text(&entry["access"])))
        };
        match Reference.answer(op, input) {
            _ if !items(&input["entries"]).all(is_known) => Reply::Error("not in the enum".into()),
            Reply::Reject(_) => Reply::Unsupported("its types cannot hold that".into()),
            reply => reply,
        }
    });
    assert_eq!(met(&passing(product, 15)), ["pani-ue", "pani-network"]);
}

/// It refuses nothing, and gives the parameters of an entry as a map would: by name.
fn lenient_parser(op: &str, input: &Value) -> Reply {
    let Reply::Ok(mut answer) = Reference.answer(op, input) else {
        let access = text(&input["value"]).split(';').next();
        return Reply::Ok(
            json!({"entries": [{"access": access, "params": []}], "access": access, "utran_cell_id": null}),
        );
    };
    for entry in answer
        .get_mut("entries")
        .and_then(Value::as_array_mut)
        .into_iter()
        .flatten()
    {
        entry["params"]
            .as_array_mut()
            .unwrap()
            .sort_by_key(Value::to_string);
    }
    Reply::Ok(answer)
}

#[test]
fn a_lenient_header_parser() {
    let hello = Hello::new("lenient", "1").specs(["pani-base"]).ops([
        "pani.parse",
        "pani.lookup",
        "pani.message",
    ]);
    let report = passing(from_fn(hello.clone(), lenient_parser), 80);
    assert_eq!(met(&report), ["pani-receiver"]);

    let strict = Run::new()
        .require("bad-input")
        .against(from_fn(hello, lenient_parser))
        .unwrap();
    assert_eq!(
        (strict.verdict(), met(&strict)),
        (Verdict::Fail, met(&report))
    );
    assert!(
        strict
            .verdict_reason()
            .contains("must or required cases failed")
    );
}

/// Sorts every list by the names of its items, last first, but for those named `spared`.
fn sort_siblings(node: &mut Value, spared: &str) {
    match node {
        Value::Array(items) => {
            items.sort_by_key(|item| {
                std::cmp::Reverse((item["@name"].to_string(), item.to_string()))
            });
            items
                .iter_mut()
                .for_each(|item| sort_siblings(item, spared));
        }
        Value::Object(members) => {
            let others = members.iter_mut().filter(|(name, _)| *name != spared);
            others.for_each(|(_, member)| sort_siblings(member, spared));
        }
        _ => {}
    }
}

fn reader(name: &str, encodings: &[&str]) -> Hello {
    let specs = [
        "andsf-r9",
        "andsf-r12",
        "wnds-r9",
        "ims-r8",
        "ims-r14",
        "ims-r18",
    ];
    Hello::new(name, "1")
        .specs(specs)
        .ops(["mo.parse"])
        .encodings(encodings)
}

fn sorting_reader(spared: &'static str) -> impl Implementation {
    from_fn(reader("sorting", &["json", "tnds"]), move |op, input| {
        let mut reply = Reference.answer(op, input);
        if let Reply::Ok(answer) = &mut reply {
            sort_siblings(answer, spared);
        }
        reply
    })
}

#[test]
fn a_reader_that_sorts_siblings() {
    passing(sorting_reader("LBO_P-CSCF_Address"), 300);
    // TS 24.167 5.23 makes the order of that one list a priority.
    let report = Run::new()
        .spec("ims-r8")
        .against(sorting_reader(""))
        .unwrap();
    assert_eq!(report.verdict(), Verdict::Fail);
}

#[rstest::rstest]
fn a_reader_without_a_schema_that_returns_text(#[values("bits", "b64")] bin: &str) {
    let hello = reader("schema-less", &["tnds"]).bin(bin);
    passing(from_fn(hello, |_, input| readers::tnds(input)), 150);
}

#[test]
fn a_reader_that_keeps_three_leaves() {
    const KEPT: [&str; 3] = ["RulePriority", "AccessId", "AccessNetworkPriority"];
    let hello = reader("three leaves", &["xml"])
        .specs(["andsf-r9"])
        .nodes(KEPT);
    let product = from_fn(hello, |op, input| match Reference.answer(op, input) {
        Reply::Ok(answer) => {
            let rules = items(&answer["tree"]["ANDSF"]["Policy"]).map(|rule| {
                let accesses = items(&rule["PrioritizedAccess"]).map(|access| only(access, &KEPT));
                json!({"RulePriority": rule["RulePriority"], "PrioritizedAccess": Value::from_iter(accesses)})
            });
            Reply::Ok(json!({"tree": {"ANDSF": {"Policy": Value::from_iter(rules)}}}))
        }
        other => other,
    });
    assert_eq!(met(&passing(product, 15)), [""; 0]);
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn only(node: &Value, names: &[&str]) -> Value {
    let mut members = node.as_object().cloned().unwrap_or_default();
    members.retain(|name, _| names.contains(&name.as_str()));
    members.into()
}

#[rstest::rstest]
fn a_reader_of_client_provisioning_alone(#[values("3GPP_IMS", "ap2001")] appid: &'static str) {
    let hello = reader("cp", &["cp"]).specs(["ims-r8"]);
    passing(from_fn(hello, |_, input| readers::cp(input, appid)), 15);
}
