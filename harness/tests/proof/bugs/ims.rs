//! An IMS client that takes its settings from the management object.

use super::layers::{edit_answer, edit_input, edit_object, edit_source};
use super::{Bug, Next, Product};
use crate::request::Request;
use crate::tree::{any_node, each, each_list, each_number, each_text, remove, swap, text};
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
                name: "ends a value at an XML comment",
                reply: stops_at_comments,
            },
            Bug {
                name: "keeps SIP timers in whole seconds",
                reply: rounds_timers,
            },
            Bug {
                name: "swaps RegRetryBaseTime and RegRetryMaxTime",
                reply: swaps_retry_times,
            },
            Bug {
                name: "derives the public identity without sip:",
                reply: omits_sip_scheme,
            },
            Bug {
                name: "skips a P-CSCF with an IPv6 address",
                reply: skips_ipv6_pcscfs,
            },
            Bug {
                name: "uses the E-UTRAN voice preference on UTRAN",
                reply: has_one_voice_preference,
            },
            Bug {
                name: "ignores the IP-CAN of a media restriction",
                reply: ignores_ip_can,
            },
            Bug {
                name: "reads only the first part of the default bearer policy",
                reply: reads_first_bearer_part,
            },
            Bug {
                name: "applies the 18x policy to 180 alone",
                reply: knows_only_ringing,
            },
            Bug {
                name: "sends SMS over IP on any bearer under usage policy 0",
                reply: ignores_voice_bearer,
            },
            Bug {
                name: "throws when there is no media restriction policy",
                reply: throws_without_policy,
            },
        ],
    }
}

/// It reads only the first text node of an element.
fn stops_at_comments(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_source(request, |xml| {
        let mut pieces = xml.split("-->");
        let mut seen = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            seen.push_str("-->");
            seen.push_str(piece.trim_start_matches(|character: char| character != '<'));
        }
        seen
    }))
}

fn rounds_timers(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        if request.text("leaf").starts_with("Timer_T") {
            each_number(answer, "value", |milliseconds| milliseconds / 1000 * 1000);
        }
    })
}

fn swaps_retry_times(request: &Request, next: Next<'_>) -> Reply {
    if !request.text("leaf").starts_with("RegRetry") {
        return next(request);
    }
    next(&edit_object(request, |tree| {
        swap(tree, "RegRetryBaseTime", "RegRetryMaxTime");
    }))
}

fn omits_sip_scheme(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        each_text(answer, "public_user_identity", |identity| {
            identity.trim_start_matches("sip:").to_owned()
        });
    })
}

fn skips_ipv6_pcscfs(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        each_list(answer, "addresses", |addresses| {
            addresses.retain(|address| !text(address).contains(':'));
        });
    })
}

fn has_one_voice_preference(request: &Request, next: Next<'_>) -> Reply {
    if request.op != "ims.voice_domain" {
        return next(request);
    }
    next(&edit_input(request, |input| {
        input["access"] = json!("e-utran");
    }))
}

fn ignores_ip_can(request: &Request, next: Next<'_>) -> Reply {
    if request.op != "ims.media_restricted" {
        return next(request);
    }
    next(&edit_object(request, |tree| {
        remove(tree, "IP-CAN");
    }))
}

fn reads_first_bearer_part(request: &Request, next: Next<'_>) -> Reply {
    const POLICY: &str = "Default_EPS_bearer_context_usage_restriction_policy";
    next(&edit_object(request, |tree| {
        each_list(tree, POLICY, |parts| parts.truncate(1));
    }))
}

fn knows_only_ringing(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        if request.input["status"].as_i64() != Some(180) {
            each(answer, "reliable", |reliable| *reliable = json!(null));
        }
    })
}

fn ignores_voice_bearer(request: &Request, next: Next<'_>) -> Reply {
    if request.op != "ims.sms_over_ip" {
        return next(request);
    }
    next(&edit_input(request, |input| {
        input["voice_bearer"] = json!(true);
    }))
}

fn throws_without_policy(request: &Request, next: Next<'_>) -> Reply {
    const POLICY: &str = "Media_type_restriction_policy";
    if request.op == "ims.media_restricted" && !any_node(request.tree(), &|name, _| name == POLICY)
    {
        return Reply::Error("java.lang.NullPointerException: \"policy\" is null".into());
    }
    next(request)
}
