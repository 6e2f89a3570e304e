//! Validators whose XML reader lets a kind of markup pass unchecked.

use super::{Fault, of, on_input};
use crate::tree::each_text;

/// Passes over all from `start` to `end`, in any letter case, without a look inside.
fn unchecked(name: &'static str, start: &'static str, end: &'static str) -> Fault {
    on_input(name, move |input| {
        each_text(input, "document", |xml| without(xml, start, end))
    })
}

fn without(xml: &str, start: &str, end: &str) -> String {
    let Some(at) = xml.to_ascii_lowercase().find(start) else {
        return xml.into();
    };
    match xml[at..].split_once(end) {
        Some((_, after)) => format!("{}{}", &xml[..at], without(after, start, end)),
        None => xml.into(),
    }
}

fn replaced(name: &'static str, wrong: &'static str, right: &'static str) -> Fault {
    on_input(name, move |input| {
        each_text(input, "document", |xml| xml.replace(wrong, right))
    })
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    let in_tnds = [
        unchecked("declaration not checked", "<?xml ", "?>"),
        unchecked("comment not checked", "<!--", "-->"),
        unchecked("DOCTYPE not checked", "<!doctype", ">"),
        replaced("empty CDATA dropped anywhere", "<![CDATA[]]>", ""),
        replaced("attributes may touch", "\"xmlns", "\" xmlns"),
        replaced("U+0085 taken for white space", "\u{85}", " "),
    ];
    let in_elements = replaced("anything beyond ASCII is a letter", "\u{A0}", "x");
    let faults = in_tnds.map(|fault| fault.only_in(&["tnds"])).into_iter();
    let faults = faults.chain([in_elements.only_in(&["xml"])]);
    vec![of("mo.validate", faults.map(|fault| fault.under("andsf")))]
}
