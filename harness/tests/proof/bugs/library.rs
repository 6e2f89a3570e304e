//! A library that reads, writes, checks and updates the ANDSF object.

use super::layers::{edit_answer, edit_object, edit_source};
use super::{Bug, Next, Product};
use crate::request::Request;
use crate::tree::{any_node, each, each_object, each_text, text};
use moconform::{Hello, Reply, json};

pub(super) fn product() -> Product {
    Product {
        hello: Hello::new("library", "1")
            .specs(["andsf-r9"])
            .ops(["mo.parse", "mo.write", "mo.validate", "mo.apply"])
            .encodings(["tnds", "syncml"]),
        bugs: vec![
            Bug {
                name: "does not decode character references",
                reply: keeps_character_references,
            },
            Bug {
                name: "refuses a namespace prefix",
                reply: refuses_prefixes,
            },
            Bug {
                name: "runs an Atomic as a Sequence",
                reply: runs_atomic_as_sequence,
            },
            Bug {
                name: "writes an ampersand unescaped",
                reply: writes_bare_ampersands,
            },
            Bug {
                name: "drops the leading zeros of a PLMN",
                reply: reads_plmn_as_number,
            },
            Bug {
                name: "reads 16 bits of a 28-bit cell identity",
                reply: narrows_cell_identities,
            },
            Bug {
                name: "does not write false leaves",
                reply: omits_false_leaves,
            },
            Bug {
                name: "accepts reserved access priorities",
                reply: accepts_reserved_priorities,
            },
            Bug {
                name: "finds Ext nodes invalid",
                reply: refuses_ext,
            },
            Bug {
                name: "reports success for an Add of an existing node",
                reply: hides_already_exists,
            },
            Bug {
                name: "throws on writing text outside ASCII",
                reply: throws_outside_ascii,
            },
        ],
    }
}

fn keeps_character_references(request: &Request, next: Next<'_>) -> Reply {
    next(&edit_source(request, |xml| xml.replace("&#", "&amp;#")))
}

fn refuses_prefixes(request: &Request, next: Next<'_>) -> Reply {
    for member in ["document", "commands"] {
        let xml = request.text(member);
        if xml.contains(":MgmtTree>") || xml.contains(":SyncML>") {
            return Reply::reject("unexpected element");
        }
    }
    next(request)
}

fn runs_atomic_as_sequence(request: &Request, next: Next<'_>) -> Reply {
    if request.op != "mo.apply" {
        return next(request);
    }
    next(&edit_source(request, |xml| {
        xml.replace("<Atomic>", "<Sequence>")
            .replace("</Atomic>", "</Sequence>")
    }))
}

fn writes_bare_ampersands(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        each_text(answer, "document", |xml| xml.replace("&amp;", "&"));
    })
}

fn reads_plmn_as_number(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        each_text(answer, "PLMN", |plmn| {
            plmn.trim_start_matches('0').to_owned()
        });
    })
}

fn narrows_cell_identities(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        for name in ["UTRAN_CI", "EUTRA_CI"] {
            each_text(answer, name, |hex| match u32::from_str_radix(hex, 16) {
                Ok(identity) => format!("{:07X}", identity & 0xFFFF),
                Err(_) => hex.to_owned(),
            });
        }
    })
}

/// The writer asks `if value:` where it means `if value is not None:`.
fn omits_false_leaves(request: &Request, next: Next<'_>) -> Reply {
    if request.op != "mo.write" {
        return next(request);
    }
    next(&edit_object(request, |tree| {
        each_object(tree, &|object| {
            object.retain(|_, leaf| leaf.as_bool() != Some(false))
        });
    }))
}

fn accepts_reserved_priorities(request: &Request, next: Next<'_>) -> Reply {
    if request.op != "mo.validate" {
        return next(request);
    }
    next(&edit_object(request, |tree| {
        each(tree, "AccessNetworkPriority", |leaf| {
            let priority = leaf.as_i64().or(text(leaf).parse::<i64>().ok());
            if matches!(priority, Some(0 | 251..=253)) {
                *leaf = json!(250);
            }
        });
    }))
}

fn refuses_ext(request: &Request, next: Next<'_>) -> Reply {
    if request.op == "mo.validate" && any_node(request.tree(), &|name, _| name == "Ext") {
        return Reply::reject("unknown node Ext");
    }
    next(request)
}

fn hides_already_exists(request: &Request, next: Next<'_>) -> Reply {
    edit_answer(next(request), |answer| {
        if let Some(statuses) = answer.get_mut("statuses").and_then(|it| it.as_object_mut()) {
            for status in statuses.values_mut() {
                if status.as_i64() == Some(418) {
                    *status = json!(200);
                }
            }
        }
    })
}

fn throws_outside_ascii(request: &Request, next: Next<'_>) -> Reply {
    if request.op == "mo.write" && !request.tree().to_string().is_ascii() {
        return Reply::Error("UnicodeEncodeError: 'ascii' codec can't encode character".into());
    }
    next(request)
}
