//! Faults in OMA DM commands and alerts.

use moconform::{Reply, Value, json};

use super::{Fault, NO_DOCUMENT, fault, of, on_answer, on_input, on_tree};
use crate::tree::{each, each_text, members, remove};

fn in_commands(name: &'static str, from: &'static str, to: &'static str) -> Fault {
    on_input(name, move |input| {
        each_text(input, "commands", |commands| commands.replace(from, to))
    })
}

fn in_message(name: &'static str, from: &'static str, to: &'static str) -> Fault {
    on_answer(name, move |answer| {
        each_text(answer, "message", |message| message.replace(from, to))
    })
}

fn has_status(answer: &Value, code: u16) -> bool {
    members(&answer["statuses"]).any(|(_, status)| *status == code)
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    let apply = [
        in_commands("Atomic run as a Sequence", "Atomic>", "Sequence>"),
        in_commands("Sequence rolled back", "Sequence>", "Atomic>"),
        in_commands("Add overwrites", "Add>", "Replace>"),
        in_commands("entities in Data kept", "&amp;", "&amp;amp;")
            .under("andsf")
            .only_in(&["json", "tnds", "syncml", "xml"]),
        in_commands("MetInf not looked into", "MetInf", "EMI").under("andsf-r12"),
        in_commands("first chunk stored", "<MoreData/>", "")
            .under("andsf")
            .only_by("dm-large-objects"),
        in_commands("property taken for its node", "?prop=ACL", "").under("andsf"),
        in_commands(
            "ACL stored but not enforced",
            ">Get=*<",
            ">Get=*&amp;Replace=*<",
        )
        .under("andsf"),
        in_commands("Size on every node", "?prop=Size", "?prop=Name"),
        in_commands("abort not understood", ">1223<", ">1299<"),
        on_answer("Results never sent", |answer| answer["results"] = json!({})),
        fault("value taken for an interior node", |request| {
            request.with_answer(|answer| {
                if request.text("commands").contains("<Data>text<") && has_status(answer, 415) {
                    answer["statuses"]["1"] = json!(200);
                }
            })
        }),
        on_answer("missing target reported as done", |answer| {
            each(answer, "statuses", |statuses| {
                let codes = statuses.as_object_mut().unwrap().values_mut();
                codes
                    .filter(|code| **code == 404)
                    .for_each(|code| *code = json!(200));
            });
        }),
        fault(
            "Atomic reports a rollback but keeps its changes",
            |request| {
                let Reply::Ok(kept) = request.with_input(|input| {
                    each_text(input, "commands", |commands| {
                        commands.replace("Atomic>", "Sequence>")
                    });
                }) else {
                    return request.reference();
                };
                request.with_answer(|answer| {
                    if has_status(answer, 216) {
                        answer["tree"] = kept["tree"].clone();
                    }
                })
            },
        )
        .under("andsf"),
        fault("changes acknowledged but not stored", |request| {
            request.with_answer(|answer| answer["tree"] = request.tree().clone())
        }),
        fault("breaks on every message", |_| Reply::Error("crash".into())).blunt(),
    ];
    let alert = [
        in_message(
            "version left out of the type",
            ":1.0:provision<",
            ":provision<",
        )
        .with(&["alert-all"])
        .only_in(&[NO_DOCUMENT]),
        in_message(
            "one type for every request",
            "provision-single-if",
            "provision",
        )
        .with(&["alert-ismp"])
        .under("andsf-r12")
        .only_in(&[NO_DOCUMENT]),
        in_message(
            "session opened without DevInfo",
            "./DevInfo/",
            "./DevDetail/",
        )
        .with(&["alert-all"])
        .only_in(&[NO_DOCUMENT])
        .blunt(),
        on_input("address of the object fixed", |input| {
            input["source"] = json!("./ANDSF")
        })
        .with(&["alert-all"])
        .under("andsf-r12")
        .only_in(&[NO_DOCUMENT]),
        on_tree("RPLMN left out of the location", |tree| {
            remove(tree, "RPLMN")
        })
        .with(&["alert-location", "3gpp-location"])
        .under("andsf-r12")
        .only_in(&["json", "tnds", "syncml", "xml", "wbxml", "tnds-wbxml"]),
    ];
    vec![of("mo.apply", apply), of("andsf.alert", alert)]
}
