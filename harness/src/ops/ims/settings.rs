//! Questions about the value in force for one leaf.

use moconform_reference::ims::{Account, name};
use moconform_reference::{Document, Encoding, ReadOptions, Reading, schema};
use serde_json::{Value, json};

use super::{Question, SINCE_R8, answer};
use crate::draw::ims::Situation;
use crate::draw::{Draw, provisioning};
use crate::ops::declare::*;

#[derive(Deserialize, JsonSchema)]
pub(super) struct Setting {
    /// The name of a leaf directly under the account, or under the entry of `snpn`.
    leaf: String,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct InForce {
    /// The value as in canonical JSON or as text, or null if there is none.
    #[serde(deserialize_with = "Value::deserialize")]
    value: Value,
}

impl Question for Setting {
    const NAME: &str = "ims.setting";
    const SUMMARY: &str = "Gives a leaf's value, else its default, else null. TS 24.167 states two \
        defaults, both false: Resource_Allocation_Mode and, from Release 14, \
        Precondition_disabling_policy. For the first, null is allowed too.";
    const SPECS: &[Spec] = SINCE_R8;
    const GENERATOR: Situation = |u, near| {
        let mut leaves = Vec::from_iter(near.row.children());
        leaves.retain(|child| {
            matches!(child.kind(), schema::Kind::Leaf(_)) && child.name() != name::SNPN_IDENTIFIER
        });
        json!({"leaf": u.pick(&leaves).name()})
    };
    const CP_GENERATOR: Option<Generator> = Some(provisioning::with_leaf);
    type Answer = InForce;

    fn ask(&self, _: Spec, account: &Account<'_>) -> Result<Answers<InForce>, Refusal> {
        let allowed = account.allowed_settings(&self.leaf)?;
        let answers = Answers::any_of(allowed);
        let no_demand = answers.choice.is_null().then_some(Reading::IMS_NO_DEMAND);
        Ok(answers
            .map(|value| InForce { value })
            .relying_on(no_demand)
            .relying_on(Account::reading_on_setting(&self.leaf)))
    }

    fn matches(input: &Input, expected: &InForce, actual: InForce) -> bool {
        same_setting(input, &expected.value, &actual.value)
    }
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct Provisioned {
    /// The name of a leaf directly under the account.
    leaf: String,
    /// A whole Client Provisioning document.
    cp: String,
}

impl Question for Provisioned {
    const NAME: &str = "ims.provisioned";
    const SUMMARY: &str = "Gives a leaf's value when `document` came by DM and `cp` by Client \
        Provisioning: DM's, else that of the first IMS application in `cp`, else as `ims.setting`. \
        An IMS application has the APPID `3GPP_IMS`, `ap2001` or the object's URN, and names its \
        parms after the leaves, in any letter case.";
    const SPECS: &[Spec] = SINCE_R8;
    const GENERATOR: Situation = |u, _| {
        let (leaf, document) = provisioning::leaf_and_document(u);
        json!({"leaf": leaf, "cp": document})
    };
    type Answer = InForce;

    fn ask(&self, spec: Spec, account: &Account<'_>) -> Result<Answers<InForce>, Refusal> {
        let cp = Document::read(
            &self.cp,
            &ReadOptions::new(Some(spec), Some(Encoding::Cp), None),
        )?;
        answer(
            account.setting_over(&Account::new(&cp, None)?, &self.leaf)?,
            |value| InForce { value },
        )
    }

    fn matches(input: &Input, expected: &InForce, actual: InForce) -> bool {
        same_setting(input, &expected.value, &actual.value)
    }
}

/// Null says that there is no value, which an empty text does not.
fn same_setting(input: &Input, expected: &Value, actual: &Value) -> bool {
    let account = schema::of(input.spec).and_then(|schema| schema.root().item());
    let entry = account.and_then(|account| account.child(name::SNPN_CONFIGURATION)?.item());
    match [account, entry]
        .iter()
        .find_map(|holder| (*holder)?.child(input.text("leaf")?))
    {
        Some(row) if !expected.is_null() && !actual.is_null() => {
            row.same_node(expected, actual, None)
        }
        _ => expected == actual,
    }
}
