//! A modem that selects networks and routes flows by ANDSF policy.

use super::layers::{edit_input, edit_object};
use super::{Bug, Next, Product};
use crate::request::Request;
use crate::tree::{any_node, each_item, each_number, each_text, remove, swap, text};
use moconform::{Hello, Reply, json};

pub(super) fn product() -> Product {
    Product {
        hello: Hello::new("modem", "1")
            .specs(["andsf-r12"])
            .ops(["andsf.select", "andsf.route", "andsf.discover"])
            .encodings(["tnds", "syncml"]),
        bugs: vec![
            Bug {
                name: "refuses white space in an end tag",
                reply: refuses_spaced_tags,
            },
            Bug {
                name: "ignores the TAC of an area",
                reply: ignores_tac,
            },
            Bug {
                name: "ranks access priorities as signed bytes",
                reply: signs_access_priorities,
            },
            Bug {
                name: "turns an overnight window into a daytime one",
                reply: sorts_times,
            },
            Bug {
                name: "takes Radius for a diameter",
                reply: halves_radius,
            },
            Bug {
                name: "compares an HRPD sector without its Netmask",
                reply: ignores_netmask,
            },
            Bug {
                name: "swaps the source and destination addresses of a flow",
                reply: swaps_addresses,
            },
            Bug {
                name: "compares APNs with letter case",
                reply: matches_apns_exactly,
            },
            Bug {
                name: "takes a port without an end for an open range",
                reply: opens_port_ranges,
            },
            Bug {
                name: "ignores Roaming in a Policy rule",
                reply: ignores_roaming,
            },
            Bug {
                name: "throws on a TimeOfDay when the UE has no clock",
                reply: throws_without_clock,
            },
        ],
    }
}

/// It takes all that stands before the `>` for the name.
fn refuses_spaced_tags(request: &Request, next: Next<'_>) -> Reply {
    let mut end_tags = request.text("document").split("</").skip(1);
    if end_tags.any(|rest| {
        rest.split_once('>')
            .is_some_and(|(name, _)| name.ends_with(' '))
    }) {
        return Reply::reject("mismatched end tag");
    }
    next(request)
}

fn ignores_tac(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        remove(tree, "TAC");
    }))
}

/// From 128 on a priority is negative, so it comes before 1.
fn signs_access_priorities(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        each_number(tree, "AccessNetworkPriority", |priority| match priority {
            1..=127 => priority + 123,
            128..=250 => priority - 127,
            _ => priority,
        });
    }))
}

/// It takes the earlier time for the start, whichever leaf holds it.
fn sorts_times(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        each_item(tree, "TimeOfDay", |window| {
            let start = text(&window["TimeStart"]).replace(':', "");
            let stop = text(&window["TimeStop"]).replace(':', "");
            if !stop.is_empty() && stop < start {
                swap(window, "TimeStart", "TimeStop");
            }
        });
    }))
}

fn halves_radius(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        each_number(tree, "Radius", |metres| metres / 2);
    }))
}

/// The mask is in hex, so 80 stands for all 128 bits.
fn ignores_netmask(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        each_text(tree, "Netmask", |_| "80".to_owned());
    }))
}

/// The standard describes a flow as the UE receives it, not as the UE sends it.
fn swaps_addresses(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_input(request, |input| {
        swap(input, "remote_address", "local_address");
    }))
}

fn matches_apns_exactly(request: &Request, next: Next<'_>) -> Reply {
    let apn = text(&request.input["flow"]["apn"]);
    if apn.is_empty() {
        return next(request);
    }
    next(&edit_object(request, |tree| {
        each_text(tree, "APN", |listed| {
            if listed != apn && listed.eq_ignore_ascii_case(apn) {
                "unmatched".to_owned()
            } else {
                listed.to_owned()
            }
        });
    }))
}

fn opens_port_ranges(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        each_item(tree, "IPFlow", |flow| {
            for (start, end) in [
                ("StartSourcePortNumber", "EndSourcePortNumber"),
                ("StartDestPortNumber", "EndDestPortNumber"),
            ] {
                if flow.get(start).is_some() && flow.get(end).is_none() {
                    flow[end] = json!(65535);
                }
            }
        });
    }))
}

fn ignores_roaming(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        each_item(tree, "Policy", |rule| remove(rule, "Roaming"));
    }))
}

fn throws_without_clock(request: &Request, next: Next<'_>) -> Reply {
    if request.op != "andsf.discover"
        && request.input["ue"]["time"].is_null()
        && any_node(request.tree(), &|name, _| name == "TimeOfDay")
    {
        return Reply::Error("java.lang.NullPointerException: \"now\" is null".into());
    }
    next(request)
}
