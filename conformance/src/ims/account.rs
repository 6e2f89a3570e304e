//! The typed model of one account.

use serde_json::Value;

use super::decision::{Decision, Grounds};
use super::table::ROOT;
use super::{IpCan, LocalNumber, OBJECT, SsMethod, VoiceDomain};
use crate::container::json;
use crate::finding::quoted;
use crate::schema::NodeDef;
use crate::tree::{Mark, Node};
use crate::{Code, Document, Finding, Reading, Spec};

/// The leaves whose absence stands for 0 (5.26, 5.60).
const OFF_BY_DEFAULT: [&str; 2] = ["Resource_Allocation_Mode", "Precondition_disabling_policy"];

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
    /// The account `name`, or the first. It fails if the account has an error; unknown nodes are ignored.
    pub fn new(document: &'d Document, name: Option<&str>) -> Result<Self, Finding> {
        let spec = document.spec();
        let Some(def) = document
            .schema()
            .root()
            .item()
            .filter(|_| OBJECT.releases.contains(&spec))
        else {
            let message = format!("the document holds {}, not {ROOT}", document.root.name);
            return Err(Finding::error(
                Code::UnknownMo,
                OBJECT.releases[0].clause("4"),
                message,
            ));
        };
        let Some(node) = document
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
        let is_own = |finding: &&Finding| {
            let below = finding
                .path
                .as_deref()
                .and_then(|path| path.strip_prefix(&own_path));
            below.is_some_and(|below| below.is_empty() || below.starts_with('/'))
        };
        let is_fault = |finding: &&Finding| finding.is_error() && finding.code != Code::UnknownNode;
        if let Some(fault) = document.findings().iter().filter(is_fault).find(is_own) {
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

    /// A leaf directly under the account, as in canonical JSON; else its default in TS 24.167; else null.
    pub fn setting(&self, leaf: &str) -> Result<Value, Finding> {
        let default = || {
            if OFF_BY_DEFAULT.contains(&leaf) {
                false.into()
            } else {
                Value::Null
            }
        };
        Ok(self.stated(leaf)?.unwrap_or_else(default))
    }

    /// As [`Self::setting`], where this account came by DM and `cp` by Client Provisioning. DM wins (B.1).
    pub fn setting_over(&self, cp: &Account<'_>, leaf: &str) -> Result<Decision<Value>, Finding> {
        let mut grounds = Grounds::default();
        let by_dm = self.stated(leaf)?;
        grounds.rely_if(by_dm.is_none(), Reading("ims-cp-merge"));
        Ok(grounds.decide(by_dm.map_or_else(|| cp.setting(leaf), Ok)?))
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

/// What the number in `leaf` stands for, where `meanings` starts at the value `lowest`.
fn meaning<T: Copy>(node: &Node, leaf: &str, lowest: usize, meanings: &[T]) -> Option<T> {
    meanings
        .get(node.get::<usize>(leaf)?.checked_sub(lowest)?)
        .copied()
}

/// The items of the list `name`. Under an unknown node nothing is marked, so the list's own mark decides.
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
        const RELIABLE: &str = "Send_18x_Reliably";
        Self {
            restricted_media: entries(account, "Media_type_restriction_policy", MediaPart::new),
            restricted_on_default_bearer: entries(
                account,
                "Default_EPS_bearer_context_usage_restriction_policy",
                MediaPart::new,
            ),
            reliable_18x: entries(account, "Reliable_18x_policy", |part| {
                part.text("ICSI").zip(part.flag(RELIABLE))
            }),
            reliable_18x_for_all: entries(account, "Reliable_18x_policy", |part| {
                part.flag(RELIABLE).filter(|_| part.text("ICSI").is_none())
            }),
            network_allocates: entries(account, "ICSI_List", |entry| {
                Some((
                    entry.text("ICSI")?,
                    entry.flag("ICSI_Resource_Allocation_Mode"),
                ))
            }),
            network_allocates_otherwise: account.flag("Resource_Allocation_Mode").unwrap_or(false),
            local_numbers: entries(account, "Policy_on_local_numbers", |part| {
                let types = [LocalNumber::HomeLocal, LocalNumber::GeoLocal];
                part.text("ICSI")
                    .zip(meaning(part, "Local_number_type", 1, &types))
            }),
        }
    }
}

impl<'d> MediaPart<'d> {
    fn new(part: &'d Node) -> Option<Self> {
        Some(Self {
            media_type: part.text("Media_type")?,
            ip_can: meaning(
                part,
                "IP-CAN",
                1,
                &[IpCan::Eps, IpCan::EpcWlan, IpCan::Gprs],
            ),
            icsi: part.text("ICSI"),
            when_roaming: part.text("Roaming").is_some(),
        })
    }
}

impl<'d> ServicePolicies<'d> {
    fn new(account: &'d Node) -> Self {
        use VoiceDomain::{Cs, Ims};
        let voice =
            |leaf| meaning::<&[_]>(account, leaf, 1, &[&[Cs], &[Cs, Ims], &[Ims, Cs], &[Ims]]);
        let usages = [
            SmsUsage::OnVoiceBearer,
            SmsUsage::WithVoice,
            SmsUsage::Always,
        ];
        Self {
            early_pcscf: account.text("P-CSCF_Address"),
            pcscfs: entries(account, "LBO_P-CSCF_Address", |entry| entry.text("Address")),
            voice_on_eutran: voice("Voice_Domain_Preference_E_UTRAN")
                .or(voice("Voice_Domain_Preference")),
            voice_on_utran: voice("Voice_Domain_Preference_UTRAN"),
            ss_domain: meaning(
                account,
                "SS_domain_setting",
                0,
                &[SsDomain::Ps, SsDomain::Cs, SsDomain::AsVoice],
            ),
            ss_method: meaning(
                account,
                "PS_domain_IMS_SS_control_preference",
                0,
                &[SsMethod::Xcap, SsMethod::Sip],
            ),
            sms_over_ip: account.flag("SMS_Over_IP_Networks_Indication"),
            sms_usage: meaning(account, "SMSoIP_usage_policy", 0, &usages),
            phone_contexts: entries(account, "PhoneContext_List", |entry| {
                let identities = entry
                    .children
                    .iter()
                    .filter(|leaf| leaf.name == "Public_user_identity");
                Some((
                    entry.text("PhoneContext")?,
                    identities.map(|leaf| leaf.value.as_str()).collect(),
                ))
            }),
            data_off: sound(account, "3GPP_PS_data_off").map(|node| DataOff {
                sms_exempt: node.flag("SMSoIP_exempt").unwrap_or(false),
                exempt_services: entries(node, "non_3GPP_ICSIs_exempt", |entry| {
                    entry.text("non_3GPP_ICSI_exempt")
                }),
            }),
        }
    }
}
