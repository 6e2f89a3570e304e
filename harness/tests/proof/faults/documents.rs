//! Faults in reading, validating and writing management objects.

use moconform::{Reply, Value, json};
use moconform_reference::Code;

use super::{Fault, XML, fault, of, on_answer, on_tree};
use crate::request::accept_if;
use crate::tree::{
    any_node, each, each_list, each_number, each_object, each_text, remove, swap, text,
};

const VALUE_CODES: &[Code] = &[
    Code::BadValue,
    Code::BadLength,
    Code::OutOfRange,
    Code::ReservedValue,
];

/// Leaves out the checks that give `codes` on the nodes called `node`.
fn unchecked(
    name: &'static str,
    codes: &'static [Code],
    (specs, node): (&'static str, &'static str),
) -> Fault {
    fault(name, move |request| {
        accept_if(request.conforms_but_for(|found| {
            codes.contains(&found.code)
                && found
                    .path
                    .as_deref()
                    .and_then(|path| path.rsplit('/').next())
                    == Some(node)
        }))
    })
    .under(specs)
    .about(node)
}

/// Also rejects a document with a node called `node` that `test` picks.
fn too_strict(
    name: &'static str,
    specs: &'static str,
    node: &'static str,
    test: impl Fn(&Value) -> bool + 'static,
) -> Fault {
    fault(name, move |request| {
        let objects = any_node(request.tree(), &|name, value| name == node && test(value));
        accept_if(!objects && request.conforms_but_for(|_| false))
    })
    .under(specs)
    .about(node)
}

fn validate() -> Vec<Fault> {
    let values = [
        ("andsf", "AccessNetworkPriority"),
        ("andsf", "AccessTechnology"),
        ("andsf", "PLMN"),
        ("andsf", "TAC"),
        ("andsf", "GERAN_CI"),
        ("andsf", "EUTRA_CI"),
        ("andsf", "Sector_ID"),
        ("andsf", "BSSID"),
        ("andsf", "TimeStart"),
        ("andsf-r12", "QoS"),
        ("andsf-r12", "StartSourcePortNumber"),
        ("wnds", "DuplexMode"),
        ("wnds", "Preambles"),
        ("ims", "Timer_T1"),
        ("ims", "P-CSCF_Address"),
        ("ims", "Public_user_identity"),
        ("ims-r14", "Timer_Emerg-reg"),
    ];
    let required = [
        ("andsf", "RulePriority"),
        ("andsf", "PLMN"),
        ("andsf", "Netmask"),
        ("andsf", "BSSID"),
        ("wnds", "FirstFreq"),
        ("ims", "Keep_Alive_Enabled"),
        ("ims", "ICSI_List"),
    ];
    let conflicts = [
        ("andsf", "SecondaryAccessId"),
        ("andsf-r9", "DateStop"),
        ("andsf-r12", "EndSourceIPaddress"),
    ];
    let bounds = [
        ("andsf", "AccessNetworkPriority", 250),
        ("andsf-r12", "EndDestPortNumber", 65_535),
        ("wnds", "DuplexMode", 3),
        ("ims", "Timer_T1", i32::MAX),
        ("ims-r14", "Timer_Emerg-reg", 15),
    ];
    let mut faults = vec![
        too_strict("three-digit MNC refused", "andsf", "PLMN", |plmn| {
            text(plmn).len() == 6
        }),
        too_strict("area code read as decimal", "andsf", "TAC", |tac| {
            text(tac).parse::<u16>().is_err()
        }),
        too_strict("vendor extension refused", "", "Ext", |_| true),
        too_strict("empty list refused", "ims", "ICSI_List", |list| {
            *list == json!([])
        }),
        too_strict("tel URI refused", "ims", "Public_user_identity", |uri| {
            text(uri).starts_with("tel:")
        }),
        too_strict(
            "BSSID required as in Release 9",
            "andsf-r12",
            "WLAN_Location",
            |entry| entry.is_object() && entry["BSSID"].is_null(),
        ),
        unchecked(
            "value not checked",
            VALUE_CODES,
            ("ims", "Keep_Alive_Enabled"),
        )
        .only_in(&["cp", "cp-wbxml"]),
        unchecked(
            "required node not asked for",
            &[Code::MissingNode],
            ("ims", "Keep_Alive_Enabled"),
        )
        .only_in(&["cp", "cp-wbxml"]),
    ];
    faults.extend(values.map(|at| unchecked("value not checked", VALUE_CODES, at)));
    faults.extend(
        required.map(|at| unchecked("required node not asked for", &[Code::MissingNode], at)),
    );
    faults.extend(
        conflicts.map(|at| unchecked("rule between leaves left out", &[Code::LeafConflict], at)),
    );
    faults.extend(bounds.map(|(specs, node, top)| {
        too_strict("upper bound excluded", specs, node, move |value| {
            *value == top
        })
    }));
    of("mo.validate", faults)
}

fn each_string(tree: &mut Value, edit: fn(&str) -> String) {
    each_object(tree, &|node| {
        node.values_mut()
            .filter(|leaf| leaf.is_string())
            .for_each(|leaf| *leaf = edit(text(leaf)).into());
    });
}

/// Mistakes that change the tree, on its way in or on its way out.
fn distortions(make: fn(&'static str, fn(&mut Value)) -> Fault) -> Vec<Fault> {
    vec![
        make("P-CSCFs sorted by item name", |tree| {
            each_list(tree, "LBO_P-CSCF_Address", |items| {
                items.sort_by_key(|item| text(&item["@name"]).to_owned())
            });
        })
        .under("ims"),
        make("Ext dropped", |tree| remove(tree, "Ext")),
        make("false flag dropped", |tree| {
            each_object(tree, &|node| {
                node.retain(|name, leaf| name != "Roaming" || *leaf != false)
            })
        })
        .in_leaves(&["Roaming"])
        .under("andsf"),
        make("leading zeros of a PLMN lost", |tree| {
            each_text(tree, "PLMN", |plmn| plmn.trim_start_matches('0').into())
        })
        .in_leaves(&["PLMN"])
        .under("andsf"),
        make("cell id cut to 20 bits", |tree| {
            each_text(tree, "EUTRA_CI", |cell| {
                format!("00{}", cell.get(2..).unwrap_or(""))
            })
        })
        .in_leaves(&["EUTRA_CI"])
        .under("andsf"),
        make("octets in little-endian order", |tree| {
            each_text(tree, "GERAN_CI", |cell| {
                cell.split_at_checked(2)
                    .map_or(cell.into(), |(high, low)| format!("{low}{high}"))
            });
        })
        .in_leaves(&["GERAN_CI"])
        .under("andsf")
        .only_in(XML),
        make("latitude and longitude exchanged", |tree| {
            swap(tree, "AnchorLatitude", "AnchorLongitude")
        })
        .in_leaves(&["AnchorLatitude", "AnchorLongitude"])
        .under("andsf"),
        make("timer cut to 31 bits", |tree| {
            for timer in ["Timer_T1", "Timer_T2", "Timer_T4"] {
                each_number(tree, timer, |value| value & i64::from(i32::MAX));
            }
        })
        .only_by("ims-timer-width")
        .in_leaves(&["Timer_T1", "Timer_T2", "Timer_T4"])
        .under("ims"),
        make("timer cut to 16 bits", |tree| {
            each_number(tree, "Timer_T1", |value| value & 0xFFFF)
        })
        .in_leaves(&["Timer_T1"])
        .under("ims"),
        make("second account dropped", |tree| {
            each_list(tree, "3GPP_IMS", |accounts| accounts.truncate(1))
        })
        .with(&["several-accounts"])
        .under("ims"),
        make("null leaf dropped", |tree| remove(tree, "Roaming")).under("ims-r14"),
        make("frequency in whole MHz", |tree| {
            each_number(tree, "FirstFreq", |khz| khz / 1000 * 1000)
        })
        .in_leaves(&["FirstFreq"])
        .under("wnds"),
        make("UTF-8 taken for Latin-1", |tree| {
            each_string(tree, |text| text.bytes().map(char::from).collect())
        })
        .under("andsf"),
    ]
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    let mut parse = distortions(on_answer);
    parse.extend([
        on_answer("entities kept", |answer| {
            each_string(answer, |text| text.replace('&', "&amp;"))
        })
        .under("andsf")
        .only_in(XML),
        on_answer("any text is a true flag", |answer| {
            each(answer, "PDP_ContextOperPref", |flag| *flag = json!(true))
        })
        .in_leaves(&["PDP_ContextOperPref"])
        .under("ims")
        .only_in(XML),
    ]);

    let mut write = distortions(on_tree);
    // A writer is given whole trees, so it has to keep every leaf.
    write.iter_mut().for_each(|fault| fault.leaves = None);
    write.push(
        fault("& not escaped", |request| -> Reply {
            request.with_answer(|answer| {
                each_text(answer, "document", |xml| xml.replace("&amp;", "&"))
            })
        })
        .under("andsf")
        .only_in(&["tnds", "xml"]),
    );
    vec![validate(), of("mo.parse", parse), of("mo.write", write)]
}
