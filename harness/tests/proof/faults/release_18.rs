//! Faults in the operations that Release 18 adds.

use moconform::json;

use super::{Fault, fault, of, on_answer, on_input, on_tree};
use crate::request::accept_if;
use crate::tree::{each_list, each_number, each_text, remove};

fn overlooks(name: &'static str, member: &'static str) -> Fault {
    on_input(name, move |input| remove(input, member))
}

fn late(timer: &'static str) -> Fault {
    on_tree("timer expires a second late", move |tree| {
        each_number(tree, timer, |seconds| seconds + 1)
    })
    .at(timer)
}

fn ims() -> [Vec<Fault>; 7] {
    let always_offered = on_answer("session timer always offered", |answer| {
        answer["timer"] = json!(true)
    });
    let from_uicc = on_answer("APN of the user taken from the UICC", |answer| {
        each_text(answer, "source", |source| source.replace("user", "uicc"))
    });
    [
        of(
            "ims.default_qos_flow_restricted",
            [overlooks("emergency calls restricted too", "emergency")],
        ),
        of(
            "ims.registration",
            [
                overlooks("leaves in a session", "in_session"),
                late("Deregistration_Timer"),
            ],
        ),
        of("ims.session_timer_request", [always_offered]),
        of(
            "ims.session_timer_response",
            [overlooks("Min-SE not heeded", "min_se")],
        ),
        of(
            "ims.handover",
            [overlooks("session not heeded", "in_session")],
        ),
        of("ims.apn_source", [from_uicc]),
        of("ims.emergency_access", [late("Timer_Emerg-non3gpp")]),
    ]
}

fn cellular() -> [Vec<Fault>; 4] {
    const AGE: &[&str] = &["pani-eutran", "cell-info-age"];
    let no_parameters = on_answer("only the first parameter read", |answer| {
        each_list(answer, "params", |all| all.truncate(1))
    });
    let age_lost = on_answer("age of the cell lost", |answer| {
        remove(answer, "cell_info_age")
    });
    let takes_a_list = fault("list of cells accepted", |request| {
        if request.text("value").contains(',') {
            accept_if(true)
        } else {
            request.reference()
        }
    });
    [
        of("cni.message", [no_parameters]),
        of("cni.decode", [age_lost.with(AGE)]),
        of(
            "cni.encode",
            [overlooks("age of the cell lost", "cell_info_age").with(AGE)],
        ),
        of(
            "cni.validate",
            [takes_a_list.with(&["pani-eutran", "pani-utran", "pani-geran", "pani-nr"])],
        ),
    ]
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    ims().into_iter().chain(cellular()).collect()
}
