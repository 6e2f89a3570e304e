//! A library that reads, writes, checks and updates the ANDSF object.

use super::layers::{cut, edit_answer, edit_object, edit_source};
use super::{Bug, Next, Product};
use crate::request::Request;
use crate::tree::{any_node, each_item, each_text, swap, text};
use moconform::{Hello, Reply, json};

pub(super) fn product() -> Product {
    Product {
        hello: Hello::new("library", "1")
            .specs(["andsf-r9"])
            .ops(["mo.parse", "mo.write", "mo.validate", "mo.apply"])
            .encodings(["tnds", "syncml"]),
        bugs: vec![
            Bug {
                name: "reads what is inside an XML comment",
                reply: reads_comments,
            },
            Bug {
                name: "unescapes text twice",
                reply: unescapes_twice,
            },
            Bug {
                name: "reads an absent Roaming as false",
                reply: defaults_roaming,
            },
            Bug {
                name: "writes the VerDTD 1.1 in a SyncML header",
                reply: writes_old_version,
            },
            Bug {
                name: "swaps the latitude and longitude of a circle on writing",
                reply: swaps_coordinates,
            },
            Bug {
                name: "limits an SSID to 32 characters, not 32 octets",
                reply: counts_ssid_characters,
            },
            Bug {
                name: "accepts a rule without a PLMN",
                reply: accepts_missing_plmn,
            },
            Bug {
                name: "finds the time 24:00 invalid",
                reply: refuses_end_of_day,
            },
            Bug {
                name: "reports success for a node that does not exist",
                reply: hides_not_found,
            },
            Bug {
                name: "acknowledges a Delete but keeps the node",
                reply: forgets_to_delete,
            },
            Bug {
                name: "throws on a Status in a message",
                reply: throws_on_status,
            },
        ],
    }
}

/// It searches for tags and knows nothing of comments.
fn reads_comments(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_source(request, |xml| {
        xml.replace("<!--", "").replace("-->", "")
    }))
}

fn unescapes_twice(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_source(request, |xml| {
        xml.replace("&amp;lt;", "&lt;")
            .replace("&amp;gt;", "&gt;")
            .replace("&amp;amp;", "&amp;")
    }))
}

/// The field is a plain boolean, which cannot be absent.
fn defaults_roaming(request: &Request, next: Next<'_>) -> Reply {
    if request.op != "mo.parse" {
        return next(request);
    }
    edit_answer(next(request), |answer| {
        each_item(answer, "Policy", |rule| {
            if rule.is_object() && rule.get("Roaming").is_none() {
                rule["Roaming"] = json!(false);
            }
        });
    })
}

fn writes_old_version(request: &Request, next: Next<'_>) -> Reply {
    if request.text("encoding") != "syncml" {
        return next(request);
    }
    edit_answer(next(request), |answer| {
        each_text(answer, "document", |xml| {
            xml.replacen("<VerDTD>1.2<", "<VerDTD>1.1<", 1)
        });
    })
}

fn swaps_coordinates(request: &Request, next: Next<'_>) -> Reply {
    if request.op != "mo.write" {
        return next(request);
    }
    next(&edit_object(request, |tree| {
        swap(tree, "AnchorLatitude", "AnchorLongitude");
    }))
}

fn counts_ssid_characters(request: &Request, next: Next<'_>) -> Reply {
    if request.op != "mo.validate" {
        return next(request);
    }
    next(&edit_object(request, |tree| {
        each_text(tree, "SSID", |ssid| {
            if ssid.len() > 32 && ssid.chars().count() <= 32 {
                "short".to_owned()
            } else {
                ssid.to_owned()
            }
        });
    }))
}

fn accepts_missing_plmn(request: &Request, next: Next<'_>) -> Reply {
    if request.op != "mo.validate" {
        return next(request);
    }
    next(&edit_object(request, |tree| {
        each_item(tree, "Policy", |rule| {
            if rule.is_object() && rule.get("PLMN").is_none() {
                rule["PLMN"] = json!("00101");
            }
        });
    }))
}

fn refuses_end_of_day(request: &Request, next: Next<'_>) -> Reply {
    if request.op != "mo.validate" {
        return next(request);
    }
    if any_node(request.tree(), &|name, leaf| {
        name == "TimeStop" && text(leaf).starts_with("24")
    }) {
        return Reply::reject("hour out of range");
    }
    next(request)
}

fn hides_not_found(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        if let Some(statuses) = answer.get_mut("statuses").and_then(|it| it.as_object_mut()) {
            for status in statuses.values_mut() {
                if status.as_i64() == Some(404) {
                    *status = json!(200);
                }
            }
        }
    })
}

fn forgets_to_delete(request: &Request, next: Next<'_>) -> Reply {
    if !request.text("commands").contains("<Delete>") {
        return next(request);
    }
    let without_deletes = edit_source(request, |xml| cut(xml, "<Delete>", "</Delete>"));
    let Reply::Ok(kept) = next(&without_deletes) else {
        return next(request);
    };
    edit_answer(next(request), |answer| {
        answer["tree"] = kept["tree"].clone();
    })
}

/// It looks for an Item in every child of the SyncBody.
fn throws_on_status(request: &Request, next: Next<'_>) -> Reply {
    for member in ["document", "commands"] {
        if request.text(member).contains("<Status>") {
            return Reply::Error(
                "AttributeError: 'NoneType' object has no attribute 'find'".into(),
            );
        }
    }
    next(request)
}
