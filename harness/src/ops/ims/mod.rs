//! What the IMS object demands.

mod identities;
mod services;
mod sessions;
mod settings;

use moconform_reference::ims::{Account, Decision, name};
use serde::de::DeserializeOwned;

use super::document::read_sound;
use crate::draw::ims::{Situation, question};
use crate::ops::declare::*;

pub(super) const OPS: &[Op] = &[
    op::<sessions::MediaRestricted>(),
    op::<sessions::DefaultBearerRestricted>(),
    op::<sessions::Reliable18x>(),
    op::<sessions::ResourceAllocation>(),
    op::<sessions::LocalNumber>(),
    op::<services::PcscfOrder>(),
    op::<services::VoiceDomain>(),
    op::<services::SsControl>(),
    op::<services::SmsOverIp>(),
    op::<services::PhoneContexts>(),
    op::<services::DataOffExempt>(),
    op::<services::KeepAlive>(),
    op::<services::AttachApns>(),
    Op::of::<identities::Derive>(),
    op::<settings::Setting>(),
    op::<settings::Provisioned>(),
];

const SINCE_R8: &[Spec] = Spec::ImsR8.onward();
const SINCE_R14: &[Spec] = Spec::ImsR14.onward();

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
    type Answer: Clone + PartialEq + Serialize + DeserializeOwned + JsonSchema + Send + Sync;

    fn ask(self, spec: Spec, account: &Account<'_>) -> Result<Answers<Self::Answer>, Refusal>;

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

const fn op<Q: Question>() -> Op {
    Op::of::<Asked<Q>>()
}

impl<Q: Question> Operation for Asked<Q> {
    const NAME: &'static str = Q::NAME;
    const SUMMARY: &'static str = Q::SUMMARY;
    const SPECS: &'static [Spec] = Q::SPECS;
    const GENERATOR: Generator = |u, spec| question(u, spec, Q::LIST, Q::GENERATOR);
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
