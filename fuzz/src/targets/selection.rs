//! The reference's evaluation against the naive one.

use arbitrary::Unstructured;
use moconform::{Implementation, Reference, Reply};
use moconform_reference::Spec;
use moconform_reference::andsf::{Andsf, Ue, UnknownMembers};
use serde_json::{Value, json};

use super::generated;
use crate::naive::{self, Selection};

const RELEASES: &[Spec] = &[Spec::AndsfR9, Spec::AndsfR12];

/// For a generated policy and UE, both name the same valid rules, active rule and access.
pub fn selection(data: &[u8]) {
    if let Some((spec, input)) =
        generated::input("andsf.select", RELEASES, &mut Unstructured::new(data))
    {
        compare(spec, &input);
    }
}

/// Returns whether a rule is active, or `None` if the input is not valid.
fn compare(spec: Spec, input: &Value) -> Option<bool> {
    let document = generated::valid_document(spec, &input["tree"])?;
    let ue = Ue::from_json(&input["ue"], UnknownMembers::Ignore).ok()?;
    let andsf = Andsf::new(&document, &[]).expect("the document is an ANDSF object");
    let decision = andsf.select(&ue);
    let valid = decision.rules().iter().filter(|result| result.is_valid());
    let reference = Selection {
        valid_rules: valid.map(|result| result.name()).collect(),
        active_rule: decision.choice().active_rule,
        access: decision.choice().access,
    };
    let policy =
        naive::policy(spec, &document.to_json()).expect("a valid policy has the naive shape");
    let naive_ue = naive::ue(&input["ue"]).expect("a valid UE has the naive shape");
    assert_eq!(
        reference,
        policy.evaluate(&naive_ue),
        "the reference (left) differs on {input}"
    );
    Some(reference.active_rule.is_some())
}

/// `hrpd.match` agrees with a loop over the bits, and refuses exactly what is no sector or no mask.
pub fn mask(data: &[u8]) {
    let Some((_, input)) = generated::input("hrpd.match", RELEASES, &mut Unstructured::new(data))
    else {
        return;
    };
    let reply = Reference.answer("hrpd.match", &input);
    match (
        sector(&input["sector_id"]),
        sector(&input["observed"]),
        input["netmask"].as_u64(),
    ) {
        (Some(area), Some(observed), Some(netmask @ ..=128)) => {
            let matches = naive::same_leading_bits(area, observed, netmask as usize);
            assert_eq!(reply, Reply::Ok(json!({"match": matches})), "{input}");
        }
        _ => assert!(matches!(reply, Reply::Reject(_)), "{input} gave {reply:?}"),
    }
}

fn sector(value: &Value) -> Option<u128> {
    let hex = value.as_str()?;
    let is_sector = hex.len() == 32 && hex.bytes().all(|digit| digit.is_ascii_hexdigit());
    u128::from_str_radix(hex, 16).ok().filter(|_| is_sector)
}

#[cfg(test)]
mod tests {
    use moconform_vectors::Suite;

    use super::*;

    /// The reference passes these vectors, so this ties the naive evaluator to their answers too.
    #[test]
    fn both_agree_on_the_vectors() {
        let suite = Suite::embedded().unwrap();
        let mut outcomes = Vec::new();
        for vector in suite
            .vectors()
            .iter()
            .filter(|vector| vector.op == "andsf.select")
        {
            let input = Value::Object(vector.input.clone());
            outcomes.extend(
                vector
                    .specs
                    .keys()
                    .filter_map(|spec| compare(spec.parse().unwrap(), &input)),
            );
        }
        for is_active in [true, false] {
            assert!(
                outcomes
                    .iter()
                    .filter(|&&outcome| outcome == is_active)
                    .count()
                    > 50,
                "{outcomes:?}"
            );
        }
    }
}
