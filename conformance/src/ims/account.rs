//! The typed model of one account.

use serde_json::Value;

use super::decision::Decision;
use super::name::{self, ROOT};
use super::network::Network;
use super::scope::{Scope, entries, meaning, sound};
use super::syntax::snpn_identity;
use super::{IpCan, LocalNumber, OBJECT, SsMethod, VoiceDomain};
use crate::container::json;
use crate::finding::quoted;
use crate::table::{CheckedTree, NodeDef};
use crate::tree::Node;
use crate::{Code, Finding, Reading, Spec};

/// The leaves whose absence stands for 0 (5.26, 5.60).
const OFF_BY_DEFAULT: [&str; 2] = [
    name::RESOURCE_ALLOCATION_MODE,
    name::PRECONDITION_DISABLING_POLICY,
];

/// One account of a document, with a method for each question that its policies answer.
#[derive(Debug, Clone)]
pub struct Account<'d> {
    pub(super) spec: Spec,
    pub(super) scope: Scope<'d>,
    /// The row of an account.
    def: &'static NodeDef,
    pub(super) sessions: SessionPolicies<'d>,
    pub(super) services: ServicePolicies<'d>,
}

/// What bears on one SIP session. Pairs start with an ICSI.
#[derive(Debug, Clone)]
pub(super) struct SessionPolicies<'d> {
    pub(super) restricted_media: Vec<MediaPart<'d>>,
    pub(super) restricted_on_default_bearer: Vec<MediaPart<'d>>,
    pub(super) restricted_on_default_flow: Vec<MediaPart<'d>>,
    pub(super) reliable_18x: Vec<(&'d str, bool)>,
    /// The parts without an ICSI.
    pub(super) reliable_18x_for_all: Vec<bool>,
    pub(super) network_allocates: Vec<(&'d str, Option<bool>)>,
    pub(super) network_allocates_otherwise: bool,
    pub(super) local_numbers: Vec<(&'d str, LocalNumber)>,
}

/// A media type with the conditions under which it is restricted.
#[derive(Debug, Clone)]
pub(super) struct MediaPart<'d> {
    pub(super) media_type: &'d str,
    pub(super) ip_cans: Option<&'static [IpCan]>,
    pub(super) icsi: Option<&'d str>,
    pub(super) when_roaming: bool,
}

/// What bears on the choice of servers, domains and services.
#[derive(Debug, Clone)]
pub(super) struct ServicePolicies<'d> {
    pub(super) early_pcscf: Option<&'d str>,
    pub(super) pcscfs: Vec<&'d str>,
    pub(super) voice_on_eutran: Option<&'static [VoiceDomain]>,
    pub(super) voice_on_utran: Option<&'static [VoiceDomain]>,
    pub(super) ss_domain: Option<SsDomain>,
    pub(super) ss_method: Option<SsMethod>,
    pub(super) sms_over_ip: Option<bool>,
    pub(super) sms_usage: Option<SmsUsage>,
    /// Each phone context with its public user identities.
    pub(super) phone_contexts: Vec<(&'d str, Vec<&'d str>)>,
    pub(super) data_off: Option<DataOff<'d>>,
    pub(super) keeps_alive: bool,
    pub(super) attach_points: Vec<&'d str>,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum SsDomain {
    Ps,
    Cs,
    AsVoice,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum SmsUsage {
    OnVoiceBearer,
    WithVoice,
    Always,
}

#[derive(Debug, Clone)]
pub(super) struct DataOff<'d> {
    pub(super) sms_exempt: bool,
    pub(super) exempt_services: Vec<&'d str>,
    /// For a UE that roams or is in a non-subscribed SNPN, where the object has them.
    pub(super) sms_exempt_away: Option<bool>,
    pub(super) exempt_services_away: Option<Vec<&'d str>>,
}

impl<'d> Account<'d> {
    pub(crate) fn of_tree(tree: &'d CheckedTree, name: Option<&str>) -> Result<Self, Finding> {
        let spec = tree.schema.spec();
        let Some(def) = tree
            .schema
            .root()
            .item()
            .filter(|_| OBJECT.releases.contains(&spec))
        else {
            let message = format!("the document holds {}, not {ROOT}", tree.root.name);
            return Err(Finding::error(
                Code::UnknownMo,
                OBJECT.releases[0].clause("4"),
                message,
            ));
        };
        let Some(node) = tree
            .root
            .items()
            .find(|node| name.is_none_or(|name| node.name == name))
        else {
            let named = name
                .map(|name| format!(" named {}", quoted(name)))
                .unwrap_or_default();
            let finding = Finding::error(
                Code::MissingNode,
                def.clause,
                format!("there is no account{named}"),
            );
            return Err(finding.on(name.map_or(ROOT.into(), |name| format!("{ROOT}/{name}"))));
        };
        let own_path = format!("{ROOT}/{}", node.name);
        if let Some(fault) = tree
            .findings
            .iter()
            .find(|finding| is_fault_within(finding, &own_path))
        {
            return Err(fault.clone());
        }
        Ok(Self::of_scope(spec, def, Scope::of_account(node)))
    }

    fn of_scope(spec: Spec, def: &'static NodeDef, scope: Scope<'d>) -> Self {
        Self {
            spec,
            def,
            sessions: SessionPolicies::new(&scope),
            services: ServicePolicies::new(&scope),
            scope,
        }
    }

    /// This account for a UE that has selected the subscription of the SNPN `identity`. Its entry of
    /// SNPN_Configuration then takes the place of the account's own nodes (5.92).
    pub fn in_snpn(&self, identity: &str) -> Result<Decision<Self>, Finding> {
        let Some(list) = self.def.child(name::SNPN_CONFIGURATION) else {
            let message = format!("{} has no settings for an SNPN", self.spec);
            return Err(Finding::error(Code::BadValue, self.def.clause, message));
        };
        snpn_identity(identity)
            .map_err(|problem| problem.error(list.clause).by(Reading::BAD_INPUT))?;
        let own = entries(self.scope.account, list.name, |entry| {
            (entry
                .text(name::SNPN_IDENTIFIER)?
                .eq_ignore_ascii_case(identity))
            .then_some(entry)
        });
        let readings = Reading::IMS_SNPN_FALLBACK.when(own.is_empty())
            | Reading::IMS_FIRST_ENTRY.when(own.len() > 1);
        let scope = self.scope.of_snpn(own.first().copied());
        Ok(Decision::new(
            Self::of_scope(self.spec, self.def, scope),
            readings,
        ))
    }

    /// The other side of the reading `ims-snpn-fallback`: a node that the SNPN's entry lacks is
    /// taken from the account. An answer hangs on that reading if this changes it.
    #[must_use]
    pub fn falling_back(&self) -> Self {
        Self::of_scope(self.spec, self.def, self.scope.with_account())
    }

    /// The name of its run-time node.
    pub fn name(&self) -> &'d str {
        &self.scope.account.name
    }

    /// A leaf directly under the account, as in canonical JSON; else its default in TS 24.167; else
    /// null.
    pub fn setting(&self, leaf: &str) -> Result<Value, Finding> {
        let default = OFF_BY_DEFAULT.contains(&leaf).then_some(false).into();
        Ok(self.stated(leaf)?.unwrap_or(default))
    }

    /// Each value that a UE may show for the leaf, that of [`Self::setting`] first.
    pub fn allowed_settings(&self, leaf: &str) -> Result<Vec<Value>, Finding> {
        let mut allowed = vec![self.setting(leaf)?];
        // 5.26 says what the UE does without the leaf, but gives the leaf no default value.
        if leaf == name::RESOURCE_ALLOCATION_MODE && self.stated(leaf)?.is_none() {
            allowed.push(Value::Null);
        }
        Ok(allowed)
    }

    /// The reading on which the document's value of `leaf` is in force, if the UE fills the leaf in
    /// itself (5.13, 5.17).
    pub fn reading_on_setting(leaf: &str) -> Option<Reading> {
        let is_of_uicc =
            [name::PRIVATE_USER_IDENTITY, name::HOME_NETWORK_DOMAIN_NAME].contains(&leaf);
        is_of_uicc.then_some(Reading::IMS_IDENTITIES_OF_UICC)
    }

    /// As [`Self::setting`], where this account came by DM and `cp` by Client Provisioning. DM wins
    /// (B.1).
    pub fn setting_over(&self, cp: &Account<'_>, leaf: &str) -> Result<Decision<Value>, Finding> {
        let by_dm = self.stated(leaf)?;
        let readings = Reading::IMS_CP_MERGE.when(by_dm.is_none()) | Self::reading_on_setting(leaf);
        Ok(Decision::new(
            by_dm.map_or_else(|| cp.setting(leaf), Ok)?,
            readings,
        ))
    }

    /// A leaf directly under the account, or under its entry in an SNPN, if that has it.
    pub fn stated(&self, leaf: &str) -> Result<Option<Value>, Finding> {
        let entry = (self.def.child(name::SNPN_CONFIGURATION)).and_then(NodeDef::item);
        let (def, what) = match entry.filter(|_| self.scope.is_snpn) {
            Some(entry) => (entry, "an SNPN entry"),
            None => (self.def, "an account"),
        };
        if !def.child(leaf).is_some_and(NodeDef::is_leaf) {
            let message = format!(
                "{} is not a leaf directly under {what} in {}",
                quoted(leaf),
                self.spec
            );
            return Err(Finding::error(Code::BadValue, def.clause, message));
        }
        Ok(self.scope.child(leaf).map(json::value_of))
    }
}

fn is_fault_within(finding: &Finding, account_path: &str) -> bool {
    let below = finding
        .path
        .as_deref()
        .and_then(|path| path.strip_prefix(account_path));
    let is_within = below.is_some_and(|below| below.is_empty() || below.starts_with('/'));
    is_within && finding.is_error() && finding.code != Code::UnknownNode
}

/// 5.27 and 5.30.
fn voice_domains(scope: &Scope<'_>, leaf: &str) -> Option<&'static [VoiceDomain]> {
    use VoiceDomain::{Cs, Ims};
    scope.meaning::<&[_]>(leaf, 1, &[&[Cs], &[Cs, Ims], &[Ims, Cs], &[Ims]])
}

impl<'d> SessionPolicies<'d> {
    fn new(scope: &Scope<'d>) -> Self {
        const RELIABLE: &str = name::SEND_18X_RELIABLY;
        Self {
            restricted_media: MediaPart::all(scope, name::MEDIA_TYPE_RESTRICTION_POLICY),
            restricted_on_default_bearer: MediaPart::all(
                scope,
                name::DEFAULT_EPS_BEARER_CONTEXT_USAGE_RESTRICTION_POLICY,
            ),
            restricted_on_default_flow: MediaPart::all(
                scope,
                name::DEFAULT_QOS_FLOW_USAGE_RESTRICTION_POLICY,
            ),
            reliable_18x: scope.entries(name::RELIABLE_18X_POLICY, |part| {
                part.text(name::ICSI).zip(part.flag(RELIABLE))
            }),
            reliable_18x_for_all: scope.entries(name::RELIABLE_18X_POLICY, |part| {
                part.flag(RELIABLE)
                    .filter(|_| part.text(name::ICSI).is_none())
            }),
            network_allocates: scope.entries(name::ICSI_LIST, |entry| {
                Some((
                    entry.text(name::ICSI)?,
                    entry.flag(name::ICSI_RESOURCE_ALLOCATION_MODE),
                ))
            }),
            network_allocates_otherwise: scope
                .flag(name::RESOURCE_ALLOCATION_MODE)
                .unwrap_or(false),
            local_numbers: scope.entries(name::POLICY_ON_LOCAL_NUMBERS, |part| {
                let types = [LocalNumber::HomeLocal, LocalNumber::GeoLocal];
                part.text(name::ICSI)
                    .zip(meaning(part, name::LOCAL_NUMBER_TYPE, 1, &types))
            }),
        }
    }
}

impl<'d> MediaPart<'d> {
    fn all(scope: &Scope<'d>, policy: &str) -> Vec<Self> {
        let Some((holder, network)) = scope.holder(policy) else {
            return Vec::new();
        };
        entries(holder, policy, |part| Self::new(part, network))
    }

    fn new(part: &'d Node, network: &Network) -> Option<Self> {
        Some(Self {
            media_type: part.text(name::MEDIA_TYPE)?,
            ip_cans: meaning(part, name::IP_CAN, 1, network.ip_cans),
            icsi: part.text(name::ICSI),
            when_roaming: part.text(network.when_away).is_some(),
        })
    }
}

impl<'d> DataOff<'d> {
    fn new(scope: &Scope<'d>) -> Option<Self> {
        let (holder, network) = scope.holder(name::PS_DATA_OFF)?;
        let node = sound(holder, name::PS_DATA_OFF)?;
        let services = |list, leaf| entries(node, list, |entry| entry.text(leaf));
        let away = network.services_exempt_away;
        Some(Self {
            sms_exempt: node.flag(name::SMSOIP_EXEMPT).unwrap_or(false),
            exempt_services: services(name::NON_3GPP_ICSIS_EXEMPT, name::NON_3GPP_ICSI_EXEMPT),
            sms_exempt_away: node.flag(network.sms_exempt_away),
            exempt_services_away: sound(node, away)
                .map(|_| services(away, network.service_exempt_away)),
        })
    }
}

impl<'d> ServicePolicies<'d> {
    fn new(scope: &Scope<'d>) -> Self {
        let usages = [
            SmsUsage::OnVoiceBearer,
            SmsUsage::WithVoice,
            SmsUsage::Always,
        ];
        Self {
            keeps_alive: scope.flag(name::KEEP_ALIVE_ENABLED) == Some(true),
            attach_points: scope.entries(name::EPS_INITIAL_ATTACH_CON_REFS, |entry| {
                entry.text(name::CON_REF)
            }),
            early_pcscf: scope.text(name::P_CSCF_ADDRESS),
            pcscfs: scope.entries(name::LBO_P_CSCF_ADDRESS, |entry| entry.text(name::ADDRESS)),
            voice_on_eutran: voice_domains(scope, name::VOICE_DOMAIN_PREFERENCE_E_UTRAN)
                .or(voice_domains(scope, name::VOICE_DOMAIN_PREFERENCE)),
            voice_on_utran: voice_domains(scope, name::VOICE_DOMAIN_PREFERENCE_UTRAN),
            // 5.119 goes by this leaf too, and an SNPN entry has none.
            ss_domain: meaning(
                scope.account,
                name::SS_DOMAIN_SETTING,
                0,
                &[SsDomain::Ps, SsDomain::Cs, SsDomain::AsVoice],
            ),
            ss_method: scope.meaning(
                name::PS_DOMAIN_IMS_SS_CONTROL_PREFERENCE,
                0,
                &[SsMethod::Xcap, SsMethod::Sip],
            ),
            sms_over_ip: scope.flag(name::SMS_OVER_IP_NETWORKS_INDICATION),
            sms_usage: scope.meaning(name::SMSOIP_USAGE_POLICY, 0, &usages),
            phone_contexts: scope.entries(name::PHONE_CONTEXT_LIST, |entry| {
                let identities = entry
                    .children
                    .iter()
                    .filter(|leaf| leaf.name == name::PUBLIC_USER_IDENTITY);
                Some((
                    entry.text(name::PHONE_CONTEXT)?,
                    identities.map(|leaf| leaf.value.as_str()).collect(),
                ))
            }),
            data_off: DataOff::new(scope),
        }
    }
}
