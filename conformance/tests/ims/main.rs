//! The IMS and WNDS objects, and Client Provisioning.
#![allow(clippy::unwrap_used)]

mod cp_rcs;
mod cp_read;
mod cp_write;
mod nodes;
mod policies;
mod release_18;
mod syntax;
mod wnds;

use moconform_reference::{Document, Finding, ReadOptions, Spec};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

/// A valid account in every release, with `changes` put over it.
fn account(changes: Value) -> Value {
    let mut account = json!({
        "@name": "home", "AppID": "ap2001", "ConRefs": [{"ConRef": "ims"}], "PDP_ContextOperPref": false,
        "Timer_T1": 2000, "Timer_T2": 16000, "Timer_T4": 17000,
        "Private_user_identity": "user@example.com",
        "Public_user_identity_List": [{"Public_user_identity": "sip:user@example.com"}],
        "Home_network_domain_name": "example.com", "ICSI_List": [], "Keep_Alive_Enabled": true,
    });
    account
        .as_object_mut()
        .unwrap()
        .extend(changes.as_object().unwrap().clone());
    account
}

fn read(spec: Spec, text: impl ToString) -> Document {
    Document::read(&text.to_string(), &ReadOptions::new(Some(spec), None, None)).unwrap()
}

fn read_account(spec: Spec, changes: Value) -> Document {
    read(spec, json!({"3GPP_IMS": [account(changes)]}))
}

fn lines(findings: &[Finding]) -> String {
    findings
        .iter()
        .map(|finding| format!("{finding}\n"))
        .collect()
}

/// Each finding as its code and path.
fn brief(findings: &[Finding]) -> String {
    let one = |finding: &Finding| {
        format!(
            "{} {}",
            finding.code,
            finding.path.as_deref().unwrap_or("-")
        )
    };
    findings.iter().map(one).collect::<Vec<_>>().join("; ")
}

fn seeded() -> Config {
    Config {
        cases: 128,
        rng_seed: RngSeed::Fixed(24167),
        failure_persistence: None,
        ..Config::default()
    }
}
