//! A modem that selects networks and routes flows by ANDSF policy.

use super::layers::{cut, edit_both, edit_input, edit_object, edit_source};
use super::{Bug, Next, Product};
use crate::request::Request;
use crate::tree::{each_item, each_list, each_number, each_text, remove, text};
use moconform::{Hello, Reply, json};

pub(super) fn product() -> Product {
    Product {
        hello: Hello::new("modem", "1")
            .specs(["andsf-r12"])
            .ops(["andsf.select", "andsf.route", "andsf.discover"])
            .encodings(["tnds", "syncml"]),
        bugs: vec![
            Bug {
                name: "skips CDATA sections",
                reply: skips_cdata,
            },
            Bug {
                name: "prefers the highest RulePriority",
                reply: prefers_highest_priority,
            },
            Bug {
                name: "ignores DateStop",
                reply: ignores_date_stop,
            },
            Bug {
                name: "compares five digits of a PLMN",
                reply: compares_five_digits,
            },
            Bug {
                name: "compares SSIDs without case",
                reply: folds_ssids,
            },
            Bug {
                name: "takes a forbidden access as a last resort",
                reply: takes_forbidden_access,
            },
            Bug {
                name: "ignores SecondaryAccessId",
                reply: ignores_hessid,
            },
            Bug {
                name: "leaves out the last port of a range",
                reply: excludes_last_port,
            },
            Bug {
                name: "reads only the first 3GPP location of an area",
                reply: reads_first_location,
            },
            Bug {
                name: "ignores equivalent home PLMNs",
                reply: ignores_equivalent_homes,
            },
            Bug {
                name: "throws on an IPv6 flow",
                reply: throws_on_ipv6,
            },
        ],
    }
}

fn skips_cdata(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_source(request, |xml| cut(xml, "<![CDATA[", "]]>")))
}

fn prefers_highest_priority(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        each_number(tree, "RulePriority", |priority| match priority {
            1..=255 => 256 - priority,
            _ => priority,
        });
    }))
}

fn ignores_date_stop(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        each_text(tree, "DateStop", |_| "2099-12-31".to_owned());
    }))
}

fn compares_five_digits(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_both(request, |node| {
        for name in ["PLMN", "home_plmn", "registered_plmn"] {
            each_text(node, name, |plmn| plmn.chars().take(5).collect());
        }
        for list in ["equivalent_home_plmns", "equivalent_plmns"] {
            each_item(node, list, |plmn| {
                let short: String = text(plmn).chars().take(5).collect();
                *plmn = json!(short);
            });
        }
    }))
}

fn folds_ssids(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_both(request, |node| {
        for name in ["SSID", "AccessId"] {
            each_text(node, name, str::to_ascii_lowercase);
        }
    }))
}

fn takes_forbidden_access(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        each_number(tree, "AccessNetworkPriority", |priority| match priority {
            255 => 250,
            _ => priority,
        });
    }))
}

fn ignores_hessid(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        remove(tree, "SecondaryAccessId")
    }))
}

fn excludes_last_port(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        each_item(tree, "IPFlow", |flow| {
            for (start, end) in [
                ("StartSourcePortNumber", "EndSourcePortNumber"),
                ("StartDestPortNumber", "EndDestPortNumber"),
            ] {
                if let (Some(first), Some(last)) = (flow[start].as_i64(), flow[end].as_i64())
                    && first < last
                {
                    flow[end] = json!(last - 1);
                }
            }
        });
    }))
}

fn reads_first_location(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_object(request, |tree| {
        each_list(tree, "3GPP_Location", |entries| entries.truncate(1));
    }))
}

fn ignores_equivalent_homes(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_input(request, |input| {
        remove(input, "equivalent_home_plmns")
    }))
}

fn throws_on_ipv6(request: &Request, next: Next<'_>) -> Reply {
    let address = text(&request.input["flow"]["remote_address"]);
    if address.contains(':') {
        return Reply::Error(format!(
            "java.lang.NumberFormatException: For input string: \"{address}\""
        ));
    }
    next(request)
}
