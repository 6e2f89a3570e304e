//! The typed model of one account.

use serde_json::Value;

use super::decision::Decision;
use super::name::{self, ROOT};
use super::{IpCan, LocalNumber, OBJECT, SsMethod, VoiceDomain};
use crate::container::json;
use crate::finding::quoted;
use crate::table::{CheckedTree, NodeDef};
use crate::tree::{Mark, Node};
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
    node: &'d Node,
    def: &'static NodeDef,
    pub(super) sessions: SessionPolicies<'d>,
    pub(super) services: ServicePolicies<'d>,
}

/// What bears on one SIP session. Pairs start with an ICSI.
#[derive(Debug, Clone)]
pub(super) struct SessionPolicies<'d> {
    pub(super) restricted_media: Vec<MediaPart<'d>>,
    pub(super) restricted_on_default_bearer: Vec<MediaPart<'d>>,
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
    pub(super) ip_can: Option<IpCan>,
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
        Ok(Self {
            spec,
            node,
            def,
            sessions: SessionPolicies::new(node),
            services: ServicePolicies::new(node),
        })
    }

    /// The name of its run-time node.
    pub fn name(&self) -> &'d str {
        &self.node.name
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

    /// As [`Self::setting`], where this account came by DM and `cp` by Client Provisioning. DM wins
    /// (B.1).
    pub fn setting_over(&self, cp: &Account<'_>, leaf: &str) -> Result<Decision<Value>, Finding> {
        let by_dm = self.stated(leaf)?;
        let readings = Reading::IMS_CP_MERGE.when(by_dm.is_none());
        Ok(Decision::new(
            by_dm.map_or_else(|| cp.setting(leaf), Ok)?,
            readings,
        ))
    }

    /// A leaf directly under the account, if the account has it.
    pub fn stated(&self, leaf: &str) -> Result<Option<Value>, Finding> {
        if !self.def.child(leaf).is_some_and(NodeDef::is_leaf) {
            let message = format!(
                "{} is not a leaf directly under an account in {}",
                quoted(leaf),
                self.spec
            );
            return Err(Finding::error(Code::BadValue, self.def.clause, message));
        }
        Ok(self.node.child(leaf).map(json::value_of))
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
fn voice_domains(account: &Node, leaf: &str) -> Option<&'static [VoiceDomain]> {
    use VoiceDomain::{Cs, Ims};
    meaning::<&[_]>(account, leaf, 1, &[&[Cs], &[Cs, Ims], &[Ims, Cs], &[Ims]])
}

/// What the number in `leaf` stands for, where `meanings` starts at the value `lowest`.
fn meaning<T: Copy>(node: &Node, leaf: &str, lowest: usize, meanings: &[T]) -> Option<T> {
    meanings
        .get(node.get::<usize>(leaf)?.checked_sub(lowest)?)
        .copied()
}

/// The items of the list `name`. Under an unknown node nothing is marked, so the list's own mark
/// decides.
fn entries<'d, T>(node: &'d Node, name: &str, read: impl Fn(&'d Node) -> Option<T>) -> Vec<T> {
    sound(node, name)
        .into_iter()
        .flat_map(Node::items)
        .filter_map(read)
        .collect()
}

fn sound<'d>(node: &'d Node, name: &str) -> Option<&'d Node> {
    node.child(name).filter(|child| child.mark == Mark::Sound)
}

impl<'d> SessionPolicies<'d> {
    fn new(account: &'d Node) -> Self {
        const RELIABLE: &str = name::SEND_18X_RELIABLY;
        Self {
            restricted_media: entries(account, name::MEDIA_TYPE_RESTRICTION_POLICY, MediaPart::new),
            restricted_on_default_bearer: entries(
                account,
                name::DEFAULT_EPS_BEARER_CONTEXT_USAGE_RESTRICTION_POLICY,
                MediaPart::new,
            ),
            reliable_18x: entries(account, name::RELIABLE_18X_POLICY, |part| {
                part.text(name::ICSI).zip(part.flag(RELIABLE))
            }),
            reliable_18x_for_all: entries(account, name::RELIABLE_18X_POLICY, |part| {
                part.flag(RELIABLE)
                    .filter(|_| part.text(name::ICSI).is_none())
            }),
            network_allocates: entries(account, name::ICSI_LIST, |entry| {
                Some((
                    entry.text(name::ICSI)?,
                    entry.flag(name::ICSI_RESOURCE_ALLOCATION_MODE),
                ))
            }),
            network_allocates_otherwise: account
                .flag(name::RESOURCE_ALLOCATION_MODE)
                .unwrap_or(false),
            local_numbers: entries(account, name::POLICY_ON_LOCAL_NUMBERS, |part| {
                let types = [LocalNumber::HomeLocal, LocalNumber::GeoLocal];
                part.text(name::ICSI)
                    .zip(meaning(part, name::LOCAL_NUMBER_TYPE, 1, &types))
            }),
        }
    }
}

impl<'d> MediaPart<'d> {
    fn new(part: &'d Node) -> Option<Self> {
        Some(Self {
            media_type: part.text(name::MEDIA_TYPE)?,
            ip_can: meaning(
                part,
                name::IP_CAN,
                1,
                &[IpCan::Eps, IpCan::EpcWlan, IpCan::Gprs],
            ),
            icsi: part.text(name::ICSI),
            when_roaming: part.text(name::ROAMING).is_some(),
        })
    }
}

impl<'d> ServicePolicies<'d> {
    fn new(account: &'d Node) -> Self {
        let usages = [
            SmsUsage::OnVoiceBearer,
            SmsUsage::WithVoice,
            SmsUsage::Always,
        ];
        Self {
            keeps_alive: account.flag(name::KEEP_ALIVE_ENABLED) == Some(true),
            attach_points: entries(account, name::EPS_INITIAL_ATTACH_CON_REFS, |entry| {
                entry.text(name::CON_REF)
            }),
            early_pcscf: account.text(name::P_CSCF_ADDRESS),
            pcscfs: entries(account, name::LBO_P_CSCF_ADDRESS, |entry| {
                entry.text(name::ADDRESS)
            }),
            voice_on_eutran: voice_domains(account, name::VOICE_DOMAIN_PREFERENCE_E_UTRAN)
                .or(voice_domains(account, name::VOICE_DOMAIN_PREFERENCE)),
            voice_on_utran: voice_domains(account, name::VOICE_DOMAIN_PREFERENCE_UTRAN),
            ss_domain: meaning(
                account,
                name::SS_DOMAIN_SETTING,
                0,
                &[SsDomain::Ps, SsDomain::Cs, SsDomain::AsVoice],
            ),
            ss_method: meaning(
                account,
                name::PS_DOMAIN_IMS_SS_CONTROL_PREFERENCE,
                0,
                &[SsMethod::Xcap, SsMethod::Sip],
            ),
            sms_over_ip: account.flag(name::SMS_OVER_IP_NETWORKS_INDICATION),
            sms_usage: meaning(account, name::SMSOIP_USAGE_POLICY, 0, &usages),
            phone_contexts: entries(account, name::PHONE_CONTEXT_LIST, |entry| {
                let identities = entry
                    .children
                    .iter()
                    .filter(|leaf| leaf.name == name::PUBLIC_USER_IDENTITY);
                Some((
                    entry.text(name::PHONE_CONTEXT)?,
                    identities.map(|leaf| leaf.value.as_str()).collect(),
                ))
            }),
            data_off: sound(account, name::PS_DATA_OFF).map(|node| DataOff {
                sms_exempt: node.flag(name::SMSOIP_EXEMPT).unwrap_or(false),
                exempt_services: entries(node, name::NON_3GPP_ICSIS_EXEMPT, |entry| {
                    entry.text(name::NON_3GPP_ICSI_EXEMPT)
                }),
            }),
        }
    }
}
