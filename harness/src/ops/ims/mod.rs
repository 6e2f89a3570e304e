//! What the IMS object demands.

mod identities;
mod mobility;
mod services;
mod session_timer;
mod sessions;
mod settings;

use moconform_reference::Reading;
use moconform_reference::ims::{Account, Decision, name};
use serde::de::DeserializeOwned;

use super::document::read_sound;
use crate::draw::ims::{Situation, question};
use crate::ops::declare::*;

pub(super) const OPS: &[Op] = &[
    op::<InSnpn<sessions::MediaRestricted>>(),
    op::<sessions::DefaultBearerRestricted>(),
    op::<InSnpn<sessions::DefaultFlowRestricted>>(),
    op::<InSnpn<sessions::Reliable18x>>(),
    op::<InSnpn<sessions::ResourceAllocation>>(),
    op::<InSnpn<sessions::LocalNumber>>(),
    op::<InSnpn<services::PcscfOrder>>(),
    op::<services::VoiceDomain>(),
    op::<InSnpn<services::SsControl>>(),
    op::<InSnpn<services::SmsOverIp>>(),
    op::<InSnpn<services::PhoneContexts>>(),
    op::<InSnpn<services::DataOffExempt>>(),
    op::<InSnpn<services::KeepAlive>>(),
    op::<services::AttachApns>(),
    op::<InSnpn<session_timer::Request>>(),
    op::<InSnpn<session_timer::Response>>(),
    op::<InSnpn<mobility::Registration>>(),
    op::<InSnpn<mobility::Handover>>(),
    op::<InSnpn<mobility::ApnSource>>(),
    op::<mobility::EmergencyAccess>(),
    Op::of::<identities::Derive>(),
    op::<InSnpn<settings::Setting>>(),
    op::<settings::Provisioned>(),
];

const SINCE_R8: &[Spec] = Spec::ImsR8.onward();
const SINCE_R14: &[Spec] = Spec::ImsR14.onward();
const SINCE_R18: &[Spec] = Spec::ImsR18.onward();

/// A situation that one account is asked about. Its members join those of the document in the
/// input.
trait Question: DeserializeOwned + JsonSchema + 'static {
    const NAME: &str;
    const SUMMARY: &str;
    const SPECS: &[Spec];
    /// The path from an account to the list near whose items situations are generated.
    const LIST: &[&str] = &[name::ICSI_LIST];
    const GENERATOR: Situation;
    const CP_GENERATOR: Option<Generator> = None;
    const CHOICES: Choices = Choices::Listed;
    /// Whether it may be about an SNPN.
    const OF_SNPNS: bool = false;
    type Answer: Clone + PartialEq + Serialize + DeserializeOwned + JsonSchema + Send + Sync;

    fn ask(&self, spec: Spec, account: &Account<'_>) -> Result<Answers<Self::Answer>, Refusal>;

    fn needs(&self) -> Features {
        Features::new()
    }

    /// Whether `actual` means the same as `expected`, an allowed answer.
    fn matches(_: &Input, expected: &Self::Answer, actual: Self::Answer) -> bool {
        *expected == actual
    }
}

#[derive(Deserialize, JsonSchema)]
struct Asked<Q> {
    /// The name of the account to ask; the first if absent. A name that the document lacks is
    /// rejected.
    account: Option<String>,
    #[serde(flatten)]
    question: Q,
}

/// A question that an entry of SNPN_Configuration answers as an account does.
#[derive(Deserialize, JsonSchema)]
struct InSnpn<Q> {
    /// From Release 18: the identity of the subscribed SNPN that the UE has selected, as in
    /// SNPN_identifier. Its entry then answers in place of the account, and `roaming` means a
    /// non-subscribed SNPN. Absent on a PLMN.
    snpn: Option<String>,
    #[serde(flatten)]
    question: Q,
}

impl<Q: Question> Question for InSnpn<Q> {
    const NAME: &'static str = Q::NAME;
    const SUMMARY: &'static str = Q::SUMMARY;
    const SPECS: &'static [Spec] = Q::SPECS;
    const LIST: &'static [&'static str] = Q::LIST;
    const GENERATOR: Situation = Q::GENERATOR;
    const CP_GENERATOR: Option<Generator> = Q::CP_GENERATOR;
    const CHOICES: Choices = Q::CHOICES;
    const OF_SNPNS: bool = true;
    type Answer = Q::Answer;

    fn ask(&self, spec: Spec, account: &Account<'_>) -> Result<Answers<Q::Answer>, Refusal> {
        let Some(identity) = &self.snpn else {
            return self.question.ask(spec, account);
        };
        let entry = account.in_snpn(identity)?;
        let own = self.question.ask(spec, &entry.value)?;
        let other = self.question.ask(spec, &entry.value.falling_back())?;
        let fallback = (own.choice != other.choice).then_some(Reading::IMS_SNPN_FALLBACK);
        Ok(own.relying_on(entry.readings).relying_on(fallback))
    }

    fn needs(&self) -> Features {
        self.snpn.iter().map(|_| Feature::Snpn).collect()
    }

    fn matches(input: &Input, expected: &Q::Answer, actual: Q::Answer) -> bool {
        Q::matches(input, expected, actual)
    }
}

const fn op<Q: Question>() -> Op {
    Op::of::<Asked<Q>>()
}

impl<Q: Question> Operation for Asked<Q> {
    const NAME: &'static str = Q::NAME;
    const SUMMARY: &'static str = Q::SUMMARY;
    const SPECS: &'static [Spec] = Q::SPECS;
    const GENERATOR: Generator = |u, spec| question(u, spec, Q::LIST, Q::OF_SNPNS, Q::GENERATOR);
    const CP_GENERATOR: Option<Generator> = Q::CP_GENERATOR;
    const PROPERTIES: &'static [Property] = match Q::CHOICES {
        Choices::Open => &[HISTORY],
        _ => &[ENCODINGS, HISTORY],
    };
    const CHOICES: Choices = Q::CHOICES;
    const DOCUMENT: DocumentUse = DocumentUse::Reads;
    const DECIDES: bool = true;
    type Members = Self;
    type Output = Q::Answer;

    fn needs(_: Spec, members: &Self) -> Features {
        members.question.needs()
    }

    fn answer(input: &Input, members: Self) -> Result<Answers<Q::Answer>, Refusal> {
        let document = read_sound(input)?;
        let account = Account::new(&document, members.account.as_deref())?;
        let answers = members.question.ask(input.spec, &account)?;
        Ok(answers.relying_on(document.readings()))
    }

    fn matches(view: View<'_>, expected: &Q::Answer, actual: Q::Answer) -> bool {
        Q::matches(view.input, expected, actual)
    }
}

fn answer<T, A>(decision: Decision<T>, shape: impl FnOnce(T) -> A) -> Result<Answers<A>, Refusal> {
    Ok(Answers::from(shape(decision.value)).relying_on(decision.readings))
}
