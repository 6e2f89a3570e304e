//! Reading, validating and writing: lenient where our reading is strict, and strict where it is
//! lenient.

use moconform::{Reply, Value, json};
use moconform_reference::{Code, Finding, Severity};

use super::binary::plainly_spelled;
use crate::request::{Request, accept_if};
use crate::tree::{any_node, each_item, each_object, each_text, items, members, remove, text};

fn is_hex(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|digit| digit.is_ascii_hexdigit())
}

/// Whether `text` is `pattern` with a digit for each `9`.
fn has_shape(text: &str, pattern: &str) -> bool {
    text.len() == pattern.len()
        && text
            .chars()
            .zip(pattern.chars())
            .all(|(given, wanted)| given == wanted || wanted == '9' && given.is_ascii_digit())
}

fn is_ipv4_with_leading_zeros(text: &str) -> bool {
    let numbers: Vec<_> = text.split('.').collect();
    numbers.len() == 4
        && numbers
            .iter()
            .all(|n| n.len() <= 3 && is_hex(n) && n.parse::<u8>().is_ok())
        && numbers.iter().any(|n| n.len() > 1 && n.starts_with('0'))
}

fn lacks_top_level_domain(name: &str) -> bool {
    name.rsplit_once('.')
        .is_none_or(|(_, last)| last.contains(|c: char| c.is_ascii_digit()))
}

fn has_password_or_no_user(sip_uri: &str) -> bool {
    sip_uri
        .split_once('@')
        .is_none_or(|(user, _)| user.contains(':'))
}

fn node_at<'t>(tree: &'t Value, path: &str) -> &'t Value {
    path.split('/').fold(tree, |node, name| {
        let position = name
            .strip_prefix("item-")
            .and_then(|number| number.parse::<usize>().ok());
        let named = items(node).iter().find(|item| item["@name"] == name);
        named
            .or_else(|| items(node).get(position? - 1))
            .unwrap_or(&node[name])
    })
}

/// Whether the opposite reading allows what the reference objects to. It goes by the node and its
/// value.
fn allows(request: &Request, found: &Finding) -> bool {
    let Some((above, name)) = found.path.as_deref().and_then(|path| path.rsplit_once('/')) else {
        return false;
    };
    let parent = node_at(request.tree(), above);
    let (value, spec) = (node_at(parent, name), request.text("spec"));
    let (spelled, number) = (
        text(value),
        value.as_i64().or_else(|| text(value).parse().ok()),
    );
    match (found.code, name) {
        (Code::UnknownNode | Code::LetterCase, _) => true,
        (Code::BadValue, _) if is_ipv4_with_leading_zeros(spelled) => name.ends_with("ddress"),
        // The later of two members or placed leaves replaces the earlier.
        (Code::RepeatedNode, _) if above.ends_with("IMS_Registration_Policy") => true,
        (Code::RepeatedNode, _) => {
            request.text("encoding") == "json" || request.text("document").contains("<Path>")
        }
        (Code::WrongFormat, _) => name == "CellType" && number.is_some(),
        (_, "3GPP_Location" | "1x" | "HRPD" | "WiMAX_Location" | "Circular") => {
            spec == "andsf-r12" && above.contains("Area") && *value == json!([])
        }
        (Code::MissingNode, _) => {
            // 5.92 asks for just one setting beside the identifier.
            let is_in_entry = above.rsplit('/').nth(1) == Some("SNPN_Configuration");
            name == "Public_user_identity" && above.contains("PhoneContext_List")
                || is_in_entry
                    && value.is_null()
                    && name != "SNPN_identifier"
                    && members(parent).count() > 1
        }
        (_, "AccessTechnology" | "AccessNetworkType") => spec == "andsf-r9" && number == Some(2),
        (_, "AccessId") => parent["AccessTechnology"] == 1,
        (_, "TimeStart" | "TimeStop") => ["99:99:99Z", "99:99:99+99:99", "99:99:99-99:99"]
            .iter()
            .any(|zoned| has_shape(spelled, zoned)),
        (code, "DateStart" | "DateStop") => {
            code != Code::LeafConflict && has_shape(spelled, "9999-99-99")
        }
        // Any four octets hold 28 bits at their left, whatever the padding.
        (_, "UTRAN_CI" | "EUTRA_CI") => {
            request.text("bin") == "b64-left" && spelled.len() == 8 && spelled.ends_with("==")
        }
        (_, "Netmask") => spelled.len() == 2 && is_hex(spelled) && spelled > "80",
        (_, "TAC" | "LAC") => Some(spelled.trim_start_matches("0x"))
            .is_some_and(|code| is_hex(code) && code.len() <= 4),
        (_, "SID" | "NID" | "Base_ID") => {
            is_hex(spelled) && spelled.len() <= 4 || spelled.parse::<u16>().is_ok()
        }
        (Code::LeafConflict, "EndSourcePortNumber" | "EndDestPortNumber") => {
            !parent[name.replace("End", "Start")].is_null()
        }
        (_, "DevCapability" | "CellType" | "OperatorDifferentiatedTextField") => value.is_string(),
        (_, "FirstFreq" | "LastFreq" | "NextFreqStep") => {
            let is_paired = parent["LastFreq"].is_null() == parent["NextFreqStep"].is_null();
            is_paired && number.is_some_and(|khz| i32::try_from(khz).is_ok())
        }
        (_, "IP-CAN" | "Local_number_type") => number.is_some_and(|code| (0..=255).contains(&code)),
        (_, "non_3GPP_ICSI_roaming_exempt") => value.is_boolean() || matches!(number, Some(0 | 1)),
        (_, "Session_Timer_Initial_Interval") => {
            number.is_some_and(|time| (0..=65_535).contains(&time))
        }
        (_, "RegRetryBaseTime" | "RegRetryMaxTime") => {
            number.is_some_and(|time| (i32::MIN.into()..=u32::MAX.into()).contains(&time))
        }
        (_, "Public_user_identity") => spelled.starts_with("sip: "),
        (_, "AddressType") => {
            spec.starts_with("ims")
                && ["fqdn", "ipv4", "ipv6"].contains(&spelled.to_lowercase().as_str())
        }
        (_, "Address") => {
            parent["AddressType"] == "IPv6" && spelled.starts_with('[') && spelled.ends_with(']')
        }
        // `true` and `false` in XML.
        _ => found.severity == Severity::Liberty && value.is_boolean(),
    }
}

/// Whether the opposite reading forbids a node that the reference accepts.
fn forbids(spec: &str, name: &str, node: &Value) -> bool {
    let is_empty = node.is_object() && members(node).next().is_none();
    let has = |leaf: &str| node.get(leaf).is_some();
    match name {
        "RulePriority" => *node == 0,
        "Timer_T1" | "Timer_T2" | "Timer_T4" => node.as_i64() > Some(i32::MAX.into()),
        "Radius" => node.as_i64().is_some_and(|metres| metres > 5 * 65_535),
        "NAP-ID" | "BS-ID" => node.as_str().is_some_and(|id| !is_hex(id)),
        "TimeOfDay" if spec == "andsf-r9" => {
            is_empty || has("TimeStart") != has("TimeStop") || has("DateStart") != has("DateStop")
        }
        "TimeOfDay" => {
            *node == json!([])
                || has("DateStop") && text(&node["DateStop"]) < text(&node["DateStart"])
        }
        "ValidityArea" | "AccessNetworkArea" | "Geo_Location" => is_empty && spec == "andsf-r9",
        "3GPP2_Location" => is_empty,
        "WLAN_Location" | "IMS_Registration_Policy" => *node == json!([]),
        "ISRP" => node.is_object() && !members(node).any(|(child, _)| child.starts_with("For")),
        "FrequencyInfo" => node.is_object() && !has("LastFreq"),
        "Home_network_domain_name" | "DomainName" => {
            node.as_str().is_some_and(lacks_top_level_domain)
        }
        "Public_user_identity" => text(node)
            .strip_prefix("sip:")
            .is_some_and(has_password_or_no_user),
        "ICSI" => text(node)
            .strip_prefix("urn:urn-7:")
            .is_some_and(|name| !name.starts_with("3gpp-service.")),
        "Media_type" => !["audio", "video", "text", "application", "message"].contains(&text(node)),
        _ => false,
    }
}

/// `xml` without each part from `start` to `end`.
fn without(xml: &str, start: &str, end: &str) -> String {
    let mut pieces = xml.split(start);
    let first = pieces.next();
    let after_each = pieces.map(|piece| piece.split_once(end).map_or(piece, |(_, rest)| rest));
    first.into_iter().chain(after_each).collect()
}

/// Whether the top node of a TNDS is the root of the object. Without an identifier it has to be.
fn starts_at_root(request: &Request, document: &str) -> bool {
    let is_ims = request.text("spec").starts_with("ims");
    let mark = if is_ims { ">3GPP_IMS<" } else { "urn:oma:mo:" };
    document.split_once(mark).map_or(!is_ims, |(before, _)| {
        !before.contains("<Path>") && (1..=2).contains(&before.matches("NodeName").count())
    })
}

/// Whether the opposite reading forbids a spelling that the tree no longer shows.
fn forbids_spelling(request: &Request) -> bool {
    const ROOTS: [&str; 3] = ["ANDSF", "WNDS", "3GPP_IMS"];
    const OTHER_NAMES: [&str; 6] = [
        "SMS_over_IP",
        "_Pameter_",
        "Preference_EUTRAN",
        "FFTSize",
        "IPAddress",
        ">_3GPP",
    ];
    const OPTIONAL: [&str; 5] = ["<Man>", "<Mod>", "<Title>", "<TStamp>", "<VerNo>"];
    let document = &without(&plainly_spelled(request.text("document")), "<!--", "-->");
    let has_mac_separators = document.split(['<', '>', '"']).any(|word| {
        word.len() == 17
            && word
                .split([':', '-'])
                .filter(|octet| octet.len() == 2 && is_hex(octet))
                .count()
                == 6
    });
    let is_padded = document
        .split("<Value>")
        .skip(1)
        .any(|rest| rest.starts_with(['\n', ' ']));
    let has_inline_data = document
        .split("<Data>")
        .skip(1)
        .any(|rest| rest.trim_start().starts_with("<MgmtTree"));
    let by_container = match request.text("encoding") {
        "tnds" => {
            !document.contains("syncml:dmddf1.2")
                || request.op == "mo.validate" && !document.contains("RTProperties>")
                || OPTIONAL.iter().any(|element| document.contains(element))
                || !starts_at_root(request, document)
        }
        "xml" => !ROOTS.iter().any(|root| document.contains(root)),
        "syncml" => {
            has_inline_data
                || !document.contains("SYNCML:SYNCML1.2")
                || without(document, "<Alert>", "</Alert>")
                    .matches("<Item>")
                    .count()
                    > 1
                || document.contains("<Results>")
        }
        "cp" => {
            !document.replace('\'', "\"").contains("value=\"3GPP_IMS\"")
                || request.op == "mo.validate"
                    && any_node(request.tree(), &|name, node| {
                        name == "Name" && node != "ap2001"
                    })
                || document.to_lowercase().contains("_user_identity")
        }
        _ => false,
    };
    by_container
        || has_mac_separators
        || is_padded
        || document.contains("<!DOCTYPE") && request.text("encoding") != "cp"
        || OTHER_NAMES.iter().any(|name| document.contains(name))
}

fn reverse_members(tree: &mut Value) {
    each_object(tree, &|node| {
        *node = std::mem::take(node).into_iter().rev().collect()
    });
}

/// Writes each quote between tags as a reference.
fn with_quotes_escaped(xml: &str) -> String {
    let escape = |piece: &str| match piece.split_once('>') {
        Some((tag, text)) => format!("{tag}>{}", text.replace('"', "&quot;")),
        None => piece.to_owned(),
    };
    xml.split_inclusive('<').map(escape).collect()
}

pub(super) fn answer(request: &Request) -> Reply {
    let is_forbidden = || {
        forbids_spelling(request)
            || any_node(request.tree(), &|name, node| {
                forbids(request.text("spec"), name, node)
            })
    };
    match request.op.as_str() {
        "mo.write" => {
            let mut input = request.input.clone();
            reverse_members(&mut input["tree"]);
            if input["encoding"] == "json" {
                remove(&mut input["tree"], "@name");
            }
            let on_one_line = |document: &str| {
                let line: String = document.lines().map(str::trim_start).collect();
                if input["encoding"] == "json" {
                    line
                } else {
                    with_quotes_escaped(&line)
                }
            };
            Request::new("mo.write", &input)
                .with_answer(|answer| each_text(answer, "document", on_one_line))
        }
        _ if is_forbidden() => accept_if(false),
        "mo.validate" => accept_if(request.conforms_but_for(|found| allows(request, found))),
        _ if request.document().is_none() => accept_if(false),
        _ => {
            let mut answer = json!({"tree": request.tree()});
            remove(&mut answer, "@name");
            if request.text("encoding") == "cp" {
                each_item(&mut answer, "3GPP_IMS", |account| {
                    account["Name"] = account.get("Name").cloned().unwrap_or(json!("ap2001"))
                });
            }
            reverse_members(&mut answer);
            Reply::Ok(answer)
        }
    }
}
