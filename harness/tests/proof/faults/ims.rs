//! Faults in the policies of the IMS object.

use moconform::{Implementation, Reference, Reply, Value, json};

use super::{Fault, fault, first_only, ignores, of, on_answer, on_input, on_tree};
use crate::tree::{each, each_item, each_list, each_number, each_text, remove, swap, text};

fn inverted(leaf: &'static str) -> Fault {
    on_tree("flag inverted", move |tree| {
        each(tree, leaf, |flag| *flag = json!(*flag == false))
    })
    .at(leaf)
}

fn exchanged(leaf: &'static str, one: i64, other: i64) -> Fault {
    on_tree("two values of a table exchanged", move |tree| {
        each_number(tree, leaf, |value| {
            if value == one || value == other {
                one + other - value
            } else {
                value
            }
        });
    })
    .at(leaf)
}

fn assumes(name: &'static str, member: &'static str, value: bool) -> Fault {
    on_input(name, move |input| input[member] = json!(value))
}

fn wrong_default(leaf: &'static str) -> Fault {
    on_tree("absent flag taken for 1", move |tree| {
        each_item(tree, "3GPP_IMS", |account| {
            account[leaf] = json!(account[leaf] != false)
        });
    })
    .at(leaf)
}

/// Takes every part of `list` for the session's service.
fn icsi_ignored(list: &'static str) -> Fault {
    on_tree("ICSI condition left out", move |tree| {
        each_item(tree, list, |part| remove(part, "ICSI"))
    })
}

fn sessions() -> [Vec<Fault>; 5] {
    const MEDIA: &str = "Media_type_restriction_policy";
    const BEARER: &str = "Default_EPS_bearer_context_usage_restriction_policy";
    let media = [
        ignores("IP-CAN"),
        ignores("Roaming"),
        icsi_ignored(MEDIA),
        first_only(MEDIA),
        exchanged("IP-CAN", 2, 3),
        assumes("emergency calls restricted too", "emergency", false),
    ];
    let reliable = [
        inverted("Send_18x_Reliably"),
        first_only("Reliable_18x_policy"),
        on_input("183 follows the policy too", |input| {
            each_number(
                input,
                "status",
                |status| if status == 183 { 180 } else { status },
            )
        })
        .only_by("ims-no-demand"),
    ];
    let allocation = [
        ignores("ICSI_Resource_Allocation_Mode"),
        ignores("Resource_Allocation_Mode"),
        inverted("Resource_Allocation_Mode"),
        wrong_default("Resource_Allocation_Mode"),
        first_only("ICSI_List"),
    ];
    let sorted = |name, key: fn(&Value) -> String| {
        on_tree(name, move |tree| {
            each_list(tree, "LBO_P-CSCF_Address", |all| all.sort_by_key(key))
        })
    };
    let pcscf = [
        assumes("P-CSCF_Address used outside early IMS", "early_ims", true),
        sorted("P-CSCFs sorted by item name", |item| {
            text(&item["@name"]).into()
        }),
        sorted("P-CSCFs grouped by type", |item| {
            text(&item["AddressType"]).into()
        }),
    ];
    [
        of("ims.media_restricted", media),
        of(
            "ims.default_bearer_restricted",
            [icsi_ignored(BEARER), first_only(BEARER)],
        ),
        of("ims.reliable_18x", reliable),
        of("ims.resource_allocation", allocation),
        of("ims.pcscf_order", pcscf),
    ]
}

fn services() -> [Vec<Fault>; 6] {
    let ss = [
        exchanged("SS_domain_setting", 0, 1),
        inverted("PS_domain_IMS_SS_control_preference"),
        on_input("setting 2 always means PS", |input| {
            input["voice_domain"] = json!("ps")
        }),
    ];
    let sms = [
        inverted("SMS_Over_IP_Networks_Indication"),
        wrong_default("SMS_Over_IP_Networks_Indication").only_by("ims-no-demand"),
        assumes("bearer condition left out", "voice_bearer", true).under("ims-r14"),
        assumes("voice condition left out", "voice_over_ps", true).under("ims-r14"),
        exchanged("SMSoIP_usage_policy", 0, 1).under("ims-r14"),
    ];
    let contexts = [
        on_answer("search ends at the first context", |answer| {
            each_list(answer, "contexts", |all| all.truncate(1))
        }),
        // How XML holds a repeated leaf is a reading.
        first_only("Public_user_identity").only_in(&["json"]),
    ];
    let data_off = [
        inverted("SMSoIP_exempt"),
        first_only("non_3GPP_ICSIs_exempt"),
    ];
    let voice = [
        exchanged("Voice_Domain_Preference", 2, 3).under("ims-r8"),
        exchanged("Voice_Domain_Preference_E_UTRAN", 2, 3).under("ims-r14"),
        exchanged("Voice_Domain_Preference_UTRAN", 2, 3).under("ims-r14"),
        on_input("E-UTRAN preference used on UTRAN", |input| {
            input["access"] = json!("e-utran")
        })
        .under("ims-r14"),
        fault("preference not applied to incoming sessions", |request| {
            request.with_answer(|answer| {
                if request.input["incoming"] == true {
                    answer["domains"].take();
                }
            })
        }),
        fault("incoming sessions always prefer IMS", |request| {
            request.with_answer(|answer| {
                if request.input["incoming"] == true && answer["domains"] == json!(["cs", "ims"]) {
                    answer["domains"] = json!(["ims", "cs"]);
                }
            })
        }),
        fault("incoming sessions always allowed in CS", |request| {
            request.with_answer(|answer| {
                if request.input["incoming"] == true && answer["domains"] == json!(["ims"]) {
                    answer["domains"] = json!(["ims", "cs"]);
                }
            })
        }),
    ];
    [
        of("ims.ss_control", ss),
        of("ims.sms_over_ip", sms),
        of(
            "ims.local_number",
            [
                exchanged("Local_number_type", 1, 2),
                first_only("Policy_on_local_numbers"),
            ],
        ),
        of("ims.phone_contexts", contexts),
        of("ims.data_off_exempt", data_off),
        of("ims.voice_domain", voice),
    ]
}

fn settings() -> [Vec<Fault>; 2] {
    let setting = [
        wrong_default("Resource_Allocation_Mode"),
        wrong_default("Precondition_disabling_policy").under("ims-r14"),
        on_input("account name ignored", |input| remove(input, "account"))
            .with(&["several-accounts"]),
        on_answer("CP timer taken for seconds", |answer| {
            each_number(answer, "value", |timer| timer * 1000)
        })
        .only_in(&["cp", "cp-wbxml"]),
    ];
    let cp_wins = |name, when: fn(&Value) -> bool| {
        fault(name, move |request| {
            let mut input = request.input.clone();
            (input["encoding"], input["document"]) = (json!("cp"), input["cp"].clone());
            let Reply::Ok(cp) = Reference.answer("ims.setting", &input) else {
                return request.reference();
            };
            request.with_answer(|dm| {
                if !cp["value"].is_null() && when(&dm["value"]) {
                    *dm = cp;
                }
            })
        })
    };
    let provisioned = [
        cp_wins("CP wins over DM", |_| true),
        cp_wins("0 from DM taken for absent", |dm| *dm == false),
    ];
    [
        of("ims.setting", setting),
        of("ims.provisioned", provisioned),
    ]
}

fn in_identities(name: &'static str, from: &'static str, to: &'static str) -> Fault {
    on_answer(name, move |answer| {
        for identity in answer.as_object_mut().unwrap().values_mut() {
            *identity = json!(text(identity).replace(from, to));
        }
    })
}

fn procedures() -> [Vec<Fault>; 3] {
    let identities = [
        in_identities("MNC not filled to three digits", ".mnc0", ".mnc"),
        in_identities("public identity without its scheme", "sip:", ""),
        in_identities(
            "public domain of 3GPP used",
            ".3gppnetwork",
            ".pub.3gppnetwork",
        ),
        on_input("MNC of an IMSI always two digits", |input| {
            input["mnc_digits"] = json!(2)
        }),
        on_input("IMSI filled to 15 digits", |input| {
            each_text(input, "imsi", |imsi| format!("{imsi:0<15}"))
        }),
        on_input("leading zeros of an IMSI lost", |input| {
            each_text(input, "imsi", |imsi| imsi.trim_start_matches('0').into())
        }),
    ];
    let keep_alive = [
        on_tree("the two required flags exchanged", |tree| {
            swap(tree, "Keep_Alive_Enabled", "PDP_ContextOperPref")
        })
        .blunt(),
        on_input("account name ignored", |input| remove(input, "account"))
            .with(&["several-accounts"]),
    ];
    let attach = [
        ignores("EPS_initial_attach_ConRefs"),
        on_tree("ConRefs of the account used to attach", |tree| {
            each_item(tree, "3GPP_IMS", |account| {
                if account.get("EPS_initial_attach_ConRefs").is_some() {
                    account["EPS_initial_attach_ConRefs"] = account["ConRefs"].clone();
                }
            })
        }),
    ];
    [
        of("ims.identities", identities),
        of("ims.keep_alive", keep_alive),
        of("ims.attach_apns", attach),
    ]
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    sessions()
        .into_iter()
        .chain(services())
        .chain(settings())
        .chain(procedures())
        .collect()
}
