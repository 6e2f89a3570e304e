//! An identifier of zero taken for none, or its largest value refused, in every identifier.

use moconform::{Implementation, Reference, Reply, Value};

use super::areas::{self, LEAVES, Leaf};
use super::layouts::{LAYOUTS, Layout};
use super::{Fault, of, on_tree, refuses_if};
use crate::request::Request;
use crate::tree::{any_node, each_item, items, text};

/// The name of a fault, and the values that it trips over.
type Extreme = (&'static str, fn(&str) -> bool);

const MNC_00: Extreme = ("MNC 00 refused", |plmn| plmn.get(3..) == Some("00"));
const MNC_000: Extreme = ("MNC 000 refused", |plmn| plmn.get(3..) == Some("000"));
const ZERO: Extreme = ("zero refused", |value| is_all(value, '0'));
const LARGEST: &str = "largest value refused";
const ALL_F: Extreme = (LARGEST, |value| is_all(value, 'F'));
const ALL_9: Extreme = (LARGEST, |value| is_all(value, '9'));
const OF_PLMN: [Extreme; 3] = [MNC_00, MNC_000, ALL_9];

fn is_all(value: &str, digit: char) -> bool {
    !value.is_empty() && value.chars().all(|one| one.eq_ignore_ascii_case(&digit))
}

/// An area code of zero is reserved (TS 23.003 4.1, 19.4.2.3), and so are SID 0 and NID 65535.
fn of_leaf(leaf: &str) -> Vec<Extreme> {
    match leaf {
        "PLMN" => OF_PLMN.into(),
        "TAC" | "LAC" => vec![ALL_F],
        "SID" => vec![(LARGEST, |sid| sid == "32767")],
        "NID" => vec![ZERO, (LARGEST, |nid| nid == "65534" || nid == "65535")],
        "Base_ID" => vec![ZERO, (LARGEST, |base| base == "65535")],
        "AnchorLatitude" | "AnchorLongitude" => vec![ZERO],
        "SSID" => vec![(LARGEST, |ssid| ssid.len() == 32)],
        // No access point has the null or the broadcast address.
        "HESSID" | "BSSID" => vec![],
        _ => vec![ZERO, ALL_F],
    }
}

/// The entry never matches, which shows less than a rejection.
fn in_area(leaf: Leaf, (name, is_hit): Extreme) -> Fault {
    leaf.place(on_tree(name, move |tree| {
        leaf.edit(tree, |value| {
            if is_hit(value) { leaf.plain } else { value }.into()
        });
    }))
}

/// The rule is taken for that of another operator.
fn in_rule((name, is_hit): Extreme) -> Fault {
    on_tree(name, move |tree| {
        for list in ["Policy", "ISRP"] {
            each_item(tree, list, |rule| {
                if is_hit(text(&rule["PLMN"])) {
                    rule["PLMN"] = "55555".into();
                }
            });
        }
    })
    .at("PLMN")
}

fn in_document(leaf: Leaf, (name, is_hit): Extreme) -> Fault {
    let is_refused = move |node: &str, value: &Value| node == leaf.name && is_hit(text(value));
    let fault = refuses_if(name, move |request| any_node(request.tree(), &is_refused));
    let fault = leaf.place(fault).under("andsf");
    // No spelling is given for these, so a largest value that is valid in all of them is unknown.
    match (name, leaf.holder) {
        (LARGEST, "1x") => fault.only_by("cdma-id-spelling"),
        (LARGEST, "WiMAX_Location") => fault.only_by("wimax-id-spelling"),
        _ => fault,
    }
}

fn in_each_leaf(make: fn(Leaf, Extreme) -> Fault) -> Vec<Fault> {
    let mut faults = Vec::new();
    for leaf in LEAVES {
        faults.extend(of_leaf(leaf.name).into_iter().map(|one| make(leaf, one)));
    }
    faults
}

fn policies() -> Vec<Vec<Fault>> {
    let mut faults = Vec::from(areas::OPS.map(|op| of(op, in_each_leaf(in_area))));
    for op in ["andsf.select", "andsf.timeline", "andsf.route"] {
        faults.push(of(op, OF_PLMN.map(in_rule)));
    }
    for op in ["mo.parse", "mo.validate", "mo.write"] {
        faults.push(of(op, in_each_leaf(in_document)));
    }
    faults
}

fn of_field(field: &str) -> Vec<Extreme> {
    match field {
        "mcc" => vec![],
        "mnc" => OF_PLMN.into(),
        "lac" | "tac" => vec![ALL_F],
        "sid" => vec![ZERO, (LARGEST, |sid| sid >= "7FFF")],
        "subnet_length" => vec![ZERO, (LARGEST, |length| length == "80")],
        _ => vec![ZERO, ALL_F],
    }
}

fn entries(request: &Request) -> Value {
    if request.op == "pani.encode" {
        return request.input["entries"].clone();
    }
    match Reference.answer("pani.decode", &request.input) {
        Reply::Ok(mut answer) => answer["entries"].take(),
        _ => Value::Null,
    }
}

/// A field as the header has it. The MNC comes with its MCC.
fn spelled(fields: &Value, (field, digits): (&str, usize)) -> String {
    match fields[field].as_u64() {
        Some(number) => format!("{number:0digits$X}"),
        None if field == "mnc" => [text(&fields["mcc"]), text(&fields["mnc"])].concat(),
        None => text(&fields[field]).into(),
    }
}

fn in_header(layout: Layout, field: (&'static str, usize), (name, is_hit): Extreme) -> Fault {
    let fault = refuses_if(name, move |request| {
        let is_refused = |entry| layout.fits(entry) && is_hit(&spelled(&entry["fields"], field));
        items(&entries(request)).iter().any(is_refused)
    });
    layout.place(field.0, fault)
}

fn headers() -> Vec<Fault> {
    let mut faults = Vec::new();
    for layout in LAYOUTS {
        for &field in layout.own_fields() {
            let extremes = of_field(field.0).into_iter();
            faults.extend(extremes.map(|extreme| in_header(layout, field, extreme)));
        }
    }
    faults
}

fn plmn_of_codes(request: &Request) -> String {
    [request.text("mcc"), request.text("mnc")].concat()
}

fn plmn_of_imsi(request: &Request) -> String {
    let digits = 3 + request.input["mnc_digits"].as_u64().unwrap_or(0) as usize;
    request.text("imsi").chars().take(digits).collect()
}

fn plmn_of_name(request: &Request) -> String {
    match request.reference() {
        Reply::Ok(name) => [text(&name["mcc"]), text(&name["mnc"])].concat(),
        _ => String::new(),
    }
}

fn in_input(place: &str, read: impl Fn(&Request) -> String + 'static, extreme: Extreme) -> Fault {
    let (name, is_hit) = extreme;
    refuses_if(name, move |request| is_hit(&read(request))).at(place)
}

fn cell(leaf: &'static str) -> [Fault; 2] {
    let bits = move |request: &Request| {
        let is_asked = request.text("leaf") == leaf;
        if is_asked { request.text("bits") } else { "" }.to_owned()
    };
    [ZERO, (LARGEST, |bits| is_all(bits, '1'))].map(|extreme| in_input(leaf, bits, extreme))
}

fn identifiers() -> [Vec<Fault>; 6] {
    let sector = |request: &Request| request.text("sector_id").to_owned();
    [
        of(
            "andsf_sn.build",
            OF_PLMN.map(|one| in_input("mnc", plmn_of_codes, one)),
        ),
        of(
            "andsf_sn.build",
            OF_PLMN.map(|one| in_input("imsi", plmn_of_imsi, one)),
        ),
        of(
            "andsf_sn.parse",
            [MNC_000, ALL_9].map(|one| in_input("name", plmn_of_name, one)),
        ),
        of(
            "ims.identities",
            OF_PLMN.map(|one| in_input("imsi", plmn_of_imsi, one)),
        ),
        of(
            "cell.check",
            ["GERAN_CI", "UTRAN_CI", "EUTRA_CI"]
                .into_iter()
                .flat_map(cell),
        ),
        of(
            "hrpd.match",
            [ZERO, ALL_F].map(|one| in_input("sector_id", sector, one)),
        ),
    ]
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    let mut faults = policies();
    faults.extend(["pani.decode", "pani.encode", "pani.validate"].map(|op| of(op, headers())));
    faults.extend(identifiers());
    faults
}
