//! Mistakes in reading WBXML.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;

use super::{Fault, of, on_input, refuses_if};
use crate::request::Request;

/// The bytes of the message that the request is about.
fn message(request: &Request) -> Vec<u8> {
    let member = match request.op.as_str() {
        "mo.apply" => "commands",
        _ => "document",
    };
    BASE64.decode(request.text(member)).unwrap()
}

fn of_a_receiver() -> [Fault; 3] {
    [
        refuses_if("WBXML 1.1 refused", |request| message(request)[0] == 1),
        refuses_if("WBXML 1.3 refused", |request| message(request)[0] == 3),
        // The table's length follows the version, the public identifier and the charset.
        refuses_if("string table refused", |request| message(request)[4] > 0),
    ]
    .map(|fault| fault.under("andsf").only_in(&["wbxml"]))
}

/// Takes the end of the bytes for the end of the root.
fn closes_the_root() -> Fault {
    on_input("missing end supplied", |input| {
        let mut bytes = BASE64.decode(input["document"].as_str().unwrap()).unwrap();
        if moconform_reference::wbxml::to_xml(&bytes).is_err() {
            bytes.push(1);
        }
        input["document"] = BASE64.encode(bytes).into();
    })
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    let validator = [
        closes_the_root().under("andsf").only_in(&["wbxml"]),
        closes_the_root().under("ims").only_in(&["cp-wbxml"]),
    ];
    vec![
        of("mo.parse", of_a_receiver()),
        of("mo.apply", of_a_receiver()),
        of("andsf.select", of_a_receiver()),
        of("mo.validate", validator),
    ]
}
