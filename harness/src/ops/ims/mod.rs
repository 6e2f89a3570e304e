//! What the IMS object demands.

mod identities;
mod services;
mod sessions;
mod settings;

use moconform_reference::Spec;
use moconform_reference::ims::{Account, Decision};
use schemars::JsonSchema;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::document::DocumentInput;
use super::{Answers, DocumentUse, Op, Operation, Refusal};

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
trait Question: DeserializeOwned + JsonSchema {
    const NAME: &str;
    const SUMMARY: &str;
    const SPECS: &[Spec];
    type Answer: Serialize + DeserializeOwned + JsonSchema + PartialEq;

    fn ask(self, spec: Spec, account: &Account<'_>) -> Result<Answers<Self::Answer>, Refusal>;

    /// Whether `actual` means the same as `expected`, an allowed answer.
    fn matches(_input: &Value, expected: Self::Answer, actual: Self::Answer) -> bool {
        expected == actual
    }
}

#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "{Q}Input")]
struct Asked<Q> {
    #[serde(flatten)]
    source: DocumentInput,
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
    const DOCUMENT: DocumentUse = DocumentUse::Reads;
    const DECIDES: bool = true;
    type Input = Self;
    type Output = Q::Answer;

    fn answer(spec: Spec, input: Self) -> Result<Answers<Q::Answer>, Refusal> {
        let document = input.source.read_sound(spec)?;
        let answers = input
            .question
            .ask(spec, &Account::new(&document, input.account.as_deref())?)?;
        Ok(answers.relying_on(document.readings()))
    }

    fn matches(input: &Value, expected: &Value, actual: Q::Answer) -> bool {
        Q::Answer::deserialize(expected).is_ok_and(|expected| Q::matches(input, expected, actual))
    }
}

fn answer<T, A>(decision: Decision<T>, shape: impl FnOnce(T) -> A) -> Result<Answers<A>, Refusal> {
    Ok(Answers::from(shape(decision.value)).relying_on(decision.readings))
}
