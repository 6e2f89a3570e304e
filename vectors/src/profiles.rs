//! Profiles: the kinds of product, each with the claims that it cannot do without.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

/// A kind of product.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Profile {
    /// A stable name, such as `andsf-r9-ue`.
    pub id: String,
    /// The product, in a few words.
    pub product: String,
    /// The specs of which it implements at least one.
    pub specs: Vec<String>,
    /// The operations that speak of such a product. Each that it claims has to pass.
    pub ops: Vec<String>,
    /// What it has to claim.
    pub needs: Vec<Need>,
    /// Children of the root, below which it has to keep every leaf of the features that it has.
    /// Leaves that every such object has are always needed.
    #[serde(default)]
    pub keeps_leaves_below: Vec<String>,
    /// Leaves that it may drop all the same.
    #[serde(default)]
    pub may_drop: Vec<String>,
    /// Whether it has to act on each leaf directly under an account that it keeps.
    #[serde(default)]
    pub acts_on_settings: bool,
    /// Lists in an account, whose items have such leaves too.
    #[serde(default)]
    pub settings_below: Vec<String>,
    /// The OMA DM commands that it has to run.
    #[serde(default)]
    pub commands: Vec<String>,
    /// The properties that each of its nodes has to have.
    #[serde(default)]
    pub properties: Vec<String>,
    /// What it has to act on, but no `must` case can show.
    #[serde(default)]
    pub cannot_show: Vec<Unshowable>,
    /// Whether it has to keep every leaf of the features that it has.
    #[serde(default)]
    pub keeps_every_leaf: bool,
    /// Whether it has to have every feature that its cases need.
    #[serde(default)]
    pub has_every_feature: bool,
}

impl Profile {
    /// Whether it has to act on the leaf at `path` as on a setting.
    ///
    /// ```
    /// let ue = moconform_vectors::profiles().iter().find(|it| it.id == "ims-r18-ue").unwrap();
    /// assert!(ue.has_setting("SNPN_Configuration/Timer_T1") && !ue.has_setting("ICSI_List/ICSI"));
    /// ```
    pub fn has_setting(&self, path: &str) -> bool {
        let list = path.rsplit_once('/').map(|(list, _)| list);
        self.acts_on_settings
            && list.is_none_or(|it| self.settings_below.iter().any(|one| one == it))
    }
}

/// Leaves that a profile leaves untested, and the reason.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Unshowable {
    /// Leaves, as `nodes` in `hello` names them.
    pub names: Vec<String>,

    /// If given, it holds only for a product without any of these features.
    #[serde(default)]
    pub without: Vec<String>,
    /// Why no case can show them.
    pub why: String,
}

/// A claim that a product cannot do without.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Need {
    /// What the names are.
    pub kind: Claim,
    /// It has to claim one of these.
    pub any_of: Vec<String>,
    /// If any are given, only a product with one of these features or operations has the need.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub with_any_of: Vec<String>,
    /// Further children of the root, as in [`Profile::keeps_leaves_below`], for a product with the need.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub keeps_leaves_below: Vec<String>,
    /// The document and the clause that oblige it.
    pub clause: String,
}

/// What a product can claim, besides specs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Claim {
    /// An operation.
    Op,
    /// An encoding.
    Encoding,
    /// A feature, which it claims by not saying that it lacks it.
    Feature,
}

/// Every profile.
///
/// ```
/// let profile = &moconform_vectors::profiles()[0];
/// assert_eq!((&*profile.id, &*profile.needs[0].any_of[0]), ("andsf-r9-ue", "andsf.select"));
/// ```
pub fn profiles() -> &'static [Profile] {
    static PROFILES: LazyLock<Vec<Profile>> = LazyLock::new(|| {
        serde_json::from_str(include_str!("../profiles.json"))
            .expect("profiles.json holds profiles")
    });
    &PROFILES
}
