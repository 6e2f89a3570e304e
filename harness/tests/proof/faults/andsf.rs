//! Faults in selection, discovery and routing.

use moconform::{Value, json};

use super::{CONTAINERS, Fault, fault, first_only, ignores, of, on_answer, on_input, on_tree};
use crate::tree::{
    each, each_item, each_list, each_number, each_object, each_text, items, remove, swap, text,
};

/// The containers whose rules describe IP flows.
const IP_FLOWS: &[&str] = &["ifom", "nswo"];

fn highest_number_wins(leaf: &'static str) -> Fault {
    on_tree("highest number wins", move |tree| {
        each_number(tree, leaf, |rank| match rank {
            _ if leaf == "RulePriority" => i64::from(i32::MAX) - rank.max(0),
            1..=250 => 251 - rank,
            _ => rank,
        });
    })
    .at(leaf)
}

/// Ranks 1 to 250 as their digits sort, so 10 comes before 9.
fn compared_as_text(leaf: &'static str) -> Fault {
    let mut order: Vec<i64> = (1..=250).collect();
    order.sort_by_key(i64::to_string);
    on_tree("priorities compared as text", move |tree| {
        each_number(tree, leaf, |rank| {
            order
                .iter()
                .position(|&other| other == rank)
                .map_or(rank, |at| at as i64 + 1)
        });
    })
    .at(leaf)
}

fn document_order_wins(list: &'static str, leaf: &'static str) -> Fault {
    on_tree("document order taken for priority", move |tree| {
        each_list(tree, list, |all| {
            let ranked = all
                .iter_mut()
                .filter(|item| item[leaf].as_i64().is_some_and(|rank| rank <= 250));
            ranked
                .zip(1..)
                .for_each(|(item, rank)| item[leaf] = json!(rank));
        });
    })
    .at(list)
}

fn forbidden_is_last_resort() -> Fault {
    on_tree("255 is only the lowest priority", |tree| {
        each_number(tree, "AccessNetworkPriority", |rank| {
            if rank == 255 { 250 } else { rank }
        });
    })
}

fn is_overnight(window: &Value) -> bool {
    window["TimeStop"].is_string() && text(&window["TimeStop"]) < text(&window["TimeStart"])
}

fn overnight_turned_round() -> Fault {
    on_tree("overnight window turned round", |tree| {
        each_item(tree, "TimeOfDay", |window| {
            if is_overnight(window) {
                swap(window, "TimeStart", "TimeStop");
            }
        });
    })
    .with(&["clock"])
}

fn select() -> Vec<Fault> {
    let mut faults = vec![
        highest_number_wins("RulePriority"),
        highest_number_wins("AccessNetworkPriority"),
        compared_as_text("RulePriority"),
        compared_as_text("AccessNetworkPriority"),
        document_order_wins("Policy", "RulePriority"),
        document_order_wins("PrioritizedAccess", "AccessNetworkPriority"),
        forbidden_is_last_resort(),
        overnight_turned_round(),
        on_tree("overnight window ends at midnight", |tree| {
            each_item(tree, "TimeOfDay", |window| {
                if is_overnight(window) {
                    window["TimeStop"] = json!("24:00:00");
                }
            });
        })
        .with(&["clock"]),
        on_input("seconds of the clock dropped", |input| {
            each_text(input, "time", |time| format!("{}00", &time[..17]))
        })
        .with(&["clock"]),
        on_tree("Roaming 0 means any", |tree| {
            each_object(tree, &|rule| {
                rule.retain(|name, value| name != "Roaming" || *value == true)
            });
        }),
        on_tree("absent Roaming means 0", |tree| {
            each_item(tree, "Policy", |rule| {
                rule["Roaming"] = json!(rule["Roaming"] == true)
            });
        }),
        fault("unknown location matches every area", |request| {
            let is_lost = request.input["ue"]["location"].is_null();
            request.with_tree(|tree| remove(tree, if is_lost { "ValidityArea" } else { "" }))
        })
        .with(&["3gpp-location"]),
        fault("area or time is enough", |request| {
            let without = |node| {
                request.with_tree(|tree| {
                    each_item(tree, "Policy", |rule| {
                        if rule.get("ValidityArea").is_some() && rule.get("TimeOfDay").is_some() {
                            remove(rule, node);
                        }
                    });
                })
            };
            let valid = |reply: &moconform::Reply| items(&json!(reply)["ok"]["valid_rules"]).len();
            std::cmp::max_by_key(without("ValidityArea"), without("TimeOfDay"), valid)
        })
        .with(&["3gpp-location", "clock"]),
        on_tree("only the first kind of location tried", |tree| {
            each(tree, "ValidityArea", |area| {
                let first = area
                    .as_object()
                    .and_then(|kinds| kinds.iter().min_by_key(|(kind, _)| *kind));
                *area = first.map_or(area.clone(), |(kind, places)| json!({kind: places}));
            });
        })
        .with(&["3gpp-location", "wlan-location"]),
        fault("SSID compared without case", |request| {
            let seen = items(&request.input["ue"]["available"]);
            request.with_tree(|tree| {
                each_text(tree, "AccessId", |id| {
                    let mut names = seen.iter().map(|network| text(&network["AccessId"]));
                    names
                        .find(|name| name.eq_ignore_ascii_case(id))
                        .unwrap_or(id)
                        .into()
                });
            })
        }),
        on_tree("unknown node ignored instead of its rule", |tree| {
            remove(tree, "Future")
        })
        .under("andsf-r12"),
        on_tree("radius in steps of 5 m", |tree| {
            each_number(tree, "Radius", |radius| (radius * 5).min(i32::MAX.into()))
        })
        .with(&["geo-location"])
        .only_by("radius-metres"),
        on_answer("only the active rule listed as valid", |answer| {
            if answer["active_rule"].is_string() {
                answer["valid_rules"] = json!([answer["active_rule"]]);
            }
        })
        .with(&["valid_rules"]),
    ];
    faults.push(ignores("TimeOfDay"));
    faults.extend(["TimeOfDay", "PrioritizedAccess"].map(first_only));
    of("andsf.select", faults)
}

fn discover() -> Vec<Fault> {
    let faults = [on_answer("search ends at the first network", |answer| {
        each_list(answer, "networks", |all| all.truncate(1))
    })
    .with(&["3gpp-location"])];
    of("andsf.discover", faults)
}

fn timeline() -> Vec<Fault> {
    let steps = |name, edit: fn(&mut Value, &Value)| {
        on_answer(name, move |answer| {
            each_list(answer, "steps", |steps| {
                for at in 1..steps.len() {
                    let before = steps[at - 1].clone();
                    edit(&mut steps[at], &before);
                }
            });
        })
    };
    let faults = [
        ignores("UpdatePolicy")
            .only_by("update-optional")
            .with(&["update", "3gpp-location"]),
        on_tree("UpdatePolicy 0 asks for an update too", |tree| {
            each(tree, "UpdatePolicy", |flag| *flag = json!(true))
        })
        .only_by("update-optional")
        .with(&["update", "3gpp-location"]),
        on_tree("UpdatePolicy defaults to 1", |tree| {
            each_item(tree, "Policy", |rule| {
                rule["UpdatePolicy"] = json!(rule["UpdatePolicy"] != false)
            });
        })
        .only_by("update-default")
        .with(&["update", "3gpp-location"])
        .under("andsf-r12"),
        steps("invalid rule stays active", |step, before| {
            if step["active_rule"].is_null() {
                step["active_rule"] = before["active_rule"].clone();
                step["access"] = before["access"].clone();
            }
        })
        .with_any(&["3gpp-location", "clock"]),
        steps("update only when no rule is left", |step, _| {
            step["update"] = json!(step["update"] == true && step["active_rule"].is_null());
        })
        .only_by("update-optional")
        .with(&["update", "3gpp-location"]),
        overnight_turned_round(),
        forbidden_is_last_resort(),
        highest_number_wins("RulePriority"),
        highest_number_wins("AccessNetworkPriority"),
        ignores("TimeOfDay"),
        ignores("Roaming"),
    ];
    of("andsf.timeline", faults)
}

fn route() -> Vec<Fault> {
    let mut faults = vec![
        highest_number_wins("RulePriority"),
        highest_number_wins("AccessNetworkPriority"),
        compared_as_text("RulePriority"),
        forbidden_is_last_resort(),
        on_input("source and destination exchanged", |input| {
            swap(input, "remote_address", "local_address")
        })
        .with_any(IP_FLOWS)
        .at("address"),
        on_input("source and destination exchanged", |input| {
            swap(input, "remote_port", "local_port")
        })
        .with_any(IP_FLOWS)
        .at("port"),
        on_input("DSCP taken for the whole octet", |input| {
            each_number(input, "dscp", |dscp| dscp >> 2)
        })
        .with_any(IP_FLOWS),
        on_input("capabilities ignored", |input| {
            remove(input, "capabilities")
        })
        .with(CONTAINERS),
        on_input("equivalent home networks ignored", |input| {
            remove(input, "equivalent_home_plmns")
        }),
        on_input("equivalent visited networks ignored", |input| {
            remove(input, "equivalent_plmns")
        }),
        fault("absent Roaming means any", |request| {
            let roaming = &request.input["ue"]["roaming"];
            request.with_tree(|tree| {
                each_item(tree, "ISRP", |rule| {
                    rule["Roaming"] = rule.get("Roaming").unwrap_or(roaming).clone()
                });
            })
        }),
        on_tree("empty IPFlow matches nothing", |tree| {
            each_list(tree, "IPFlow", |all| {
                all.extend(all.is_empty().then(|| json!({"APN": "none"})))
            });
        })
        .with_any(IP_FLOWS),
    ];
    for leaf in ["EndSourcePortNumber", "EndDestPortNumber"] {
        faults.push(
            on_tree("end of a port range excluded", move |tree| {
                each_number(tree, leaf, |port| port - 1)
            })
            .about(leaf),
        );
    }
    faults.extend(["App-ID", "TimeOfDay"].map(ignores));
    faults.extend(["IPFlow", "RoutingRule", "ISRP"].map(first_only));
    faults.extend([
        ignores("RoutingCriteria").with_any(&["3gpp-location", "clock"]),
        first_only("RoutingCriteria").with(&["3gpp-location"]),
        ignores("ValidityArea").with(&["3gpp-location"]),
        overnight_turned_round(),
    ]);
    of("andsf.route", faults)
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    vec![select(), discover(), timeline(), route()]
}
