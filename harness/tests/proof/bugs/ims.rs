//! An IMS client that takes its settings from the management object.

use super::layers::{cut, edit_answer, edit_input, edit_object, edit_source};
use super::{Bug, Next, Product};
use crate::request::Request;
use crate::tree::{each, each_item, each_list, each_number, each_text, remove};
use moconform::{Hello, Reply, json};

pub(super) fn product() -> Product {
    Product {
        hello: Hello::new("ims", "1")
            .specs(["ims-r14"])
            .ops([
                "ims.setting",
                "ims.keep_alive",
                "ims.identities",
                "ims.pcscf_order",
                "ims.voice_domain",
                "ims.media_restricted",
                "ims.default_bearer_restricted",
                "ims.reliable_18x",
                "ims.sms_over_ip",
            ])
            .encodings(["tnds"]),
        bugs: vec![
            Bug {
                name: "ignores the Path of a TNDS node",
                reply: ignores_path,
            },
            Bug {
                name: "keeps SIP timers in 16 bits",
                reply: narrows_timers,
            },
            Bug {
                name: "does not pad a two-digit MNC",
                reply: leaves_mnc_short,
            },
            Bug {
                name: "always reads the first account",
                reply: reads_first_account,
            },
            Bug {
                name: "disables preconditions by default",
                reply: disables_preconditions,
            },
            Bug {
                name: "lists P-CSCFs backwards",
                reply: reverses_pcscfs,
            },
            Bug {
                name: "swaps voice domain preferences 2 and 3",
                reply: swaps_voice_domains,
            },
            Bug {
                name: "restricts media in emergency calls",
                reply: restricts_emergency_calls,
            },
            Bug {
                name: "reads Keep_Alive_Enabled as false",
                reply: never_keeps_alive,
            },
            Bug {
                name: "ignores SMSoIP_usage_policy",
                reply: ignores_sms_policy,
            },
            Bug {
                name: "throws on an 18x without an ICSI",
                reply: throws_without_icsi,
            },
        ],
    }
}

fn ignores_path(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_source(request, |xml| cut(xml, "<Path>", "</Path>")))
}

fn narrows_timers(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        if request.text("leaf").starts_with("Timer_T") {
            each_number(answer, "value", |milliseconds| milliseconds & 0xFFFF);
        }
    })
}

fn leaves_mnc_short(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        if request.input["mnc_digits"].as_i64() == Some(2) {
            for name in [
                "private_user_identity",
                "public_user_identity",
                "home_network_domain_name",
            ] {
                each_text(answer, name, |identity| identity.replace(".mnc0", ".mnc"));
            }
        }
    })
}

fn reads_first_account(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_input(request, |input| remove(input, "account")))
}

fn disables_preconditions(request: &Request, next: Next<'_>) -> Reply {
    const LEAF: &str = "Precondition_disabling_policy";
    if request.text("leaf") != LEAF {
        return next(request);
    }
    next(&edit_object(request, |tree| {
        each_item(tree, "3GPP_IMS", |account| {
            if account.is_object() && account.get(LEAF).is_none() {
                account[LEAF] = json!(true);
            }
        });
    }))
}

fn reverses_pcscfs(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        each_list(answer, "addresses", |addresses| addresses.reverse());
    })
}

fn swaps_voice_domains(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        each_list(answer, "domains", |domains| domains.reverse());
    })
}

fn restricts_emergency_calls(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_input(request, |input| remove(input, "emergency")))
}

/// `Boolean.parseBoolean("1")` is false.
fn never_keeps_alive(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        each(tree, "Keep_Alive_Enabled", |leaf| *leaf = json!(false));
    }))
}

fn ignores_sms_policy(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        remove(tree, "SMSoIP_usage_policy")
    }))
}

fn throws_without_icsi(request: &Request, next: Next<'_>) -> Reply {
    if request.op == "ims.reliable_18x" && request.input["icsi"].is_null() {
        return Reply::Error("java.lang.NullPointerException: \"icsi\" is null".into());
    }
    next(request)
}
