//! Selection on a parsed policy, by the reference and by the naive evaluator of the fuzz targets.

use divan::{Bencher, black_box};
use moconform_reference::andsf::{Andsf, Ue, UnknownMembers};
use moconform_reference::{Document, ReadOptions, Spec};
use serde_json::{Value, json};

use crate::naive;

const RULES: [usize; 3] = [100, 1_000, 10_000];

/// The conditions take turns: a tracking area, a hotspot, a circle, a time of day. Some of each
/// hold.
fn rule(number: usize) -> Value {
    let turn = number / 4;
    let (kind, condition) = match number % 4 {
        0 => {
            let area =
                |offset| json!({"PLMN": "00101", "TAC": format!("{:04X}", 1 + turn % 20 + offset)});
            (
                "ValidityArea",
                json!({"3GPP_Location": [area(0), area(100), area(200)]}),
            )
        }
        1 => (
            "ValidityArea",
            json!({"WLAN_Location": [{"BSSID": format!("00-00-5E-00-53-{:02X}", turn % 20)}]}),
        ),
        2 => {
            let latitude = format!("{:06X}", 0x45_7CCC + 0x1000 * (turn % 20));
            let circle =
                json!({"AnchorLatitude": latitude, "AnchorLongitude": "01A1B3", "Radius": 2000});
            (
                "ValidityArea",
                json!({"Geo_Location": {"Circular": [circle]}}),
            )
        }
        _ => {
            let [start, stop] = [0, 2].map(|hours| format!("{:02}:00:00", turn % 20 + hours));
            ("TimeOfDay", json!([{"TimeStart": start, "TimeStop": stop}]))
        }
    };
    json!({
        "@name": format!("rule-{number}"), "RulePriority": 1 + number * 7919 % 10_007, "PLMN": "00101", kind: condition,
        "PrioritizedAccess": [
            {"AccessTechnology": 3, "AccessId": format!("hotspot-{}", number % 7), "AccessNetworkPriority": 1},
            {"AccessTechnology": 1, "AccessNetworkPriority": 2},
        ],
    })
}

/// One policy and one UE, as each evaluator holds them.
struct Parsed {
    reference: (Andsf, Ue),
    naive: (naive::Policy, naive::Ue),
}

impl Parsed {
    fn new(rules: usize) -> Self {
        let tree = json!({"ANDSF": {"Policy": Vec::from_iter((0..rules).map(rule))}});
        let ue = json!({
            "home_plmn": "00101", "time": "2026-03-01T12:30:00",
            "location": {
                "3GPP_Location": [{"PLMN": "00101", "TAC": "0003"}],
                "WLAN_Location": [{"BSSID": "00-00-5E-00-53-03"}],
                "Geo_Location": {"Latitude": "457CCC", "Longitude": "01A1B3"},
            },
            "available": [{"AccessTechnology": 1}, {"AccessTechnology": 3, "AccessId": "hotspot-3"}],
        });
        let options = ReadOptions::new(Some(Spec::AndsfR9), None, None);
        let document = Document::read(&tree.to_string(), &options).unwrap();
        assert_eq!(document.findings(), []);
        let parsed = Self {
            reference: (
                Andsf::new(&document, &[]).unwrap(),
                Ue::from_json(&ue, UnknownMembers::Refuse).unwrap(),
            ),
            naive: (
                naive::policy(Spec::AndsfR9, &tree).unwrap(),
                naive::ue(&ue).unwrap(),
            ),
        };
        assert_eq!(parsed.by_reference(), parsed.by_naive());
        assert!(parsed.by_naive().active_rule.is_some());
        parsed
    }

    fn by_reference(&self) -> naive::Selection<'_> {
        let decision = self.reference.0.select(&self.reference.1);
        let valid = decision.rules().iter().filter(|result| result.is_valid());
        naive::Selection {
            valid_rules: valid.map(|result| result.name()).collect(),
            active_rule: decision.choice().active_rule,
            access: decision.choice().access,
        }
    }

    fn by_naive(&self) -> naive::Selection<'_> {
        self.naive.0.evaluate(&self.naive.1)
    }
}

#[divan::bench(args = RULES, min_time = 0.5)]
fn select_by_reference(bencher: Bencher, rules: usize) {
    let parsed = Parsed::new(rules);
    bencher.bench_local(|| drop(black_box(black_box(&parsed).by_reference())));
}

#[divan::bench(args = RULES, min_time = 0.5)]
fn select_by_naive(bencher: Bencher, rules: usize) {
    let parsed = Parsed::new(rules);
    bencher.bench_local(|| drop(black_box(black_box(&parsed).by_naive())));
}
