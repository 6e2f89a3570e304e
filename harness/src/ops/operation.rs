//! What declares an operation, and the form in which the rest of the harness uses one.

use std::sync::Arc;

use arbitrary::Unstructured;
use moconform_reference::{Feature, Features, Spec};
use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::binary::with_xml_messages;
use super::document::{Both, DocumentMembers, TreeMembers};
use super::{Answers, Description, Expected, Property, Refusal, View, expected};
use crate::input::Input;

/// What an operation does with a management object, which decides how a vector's `tree` is sent.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum DocumentUse {
    None,
    /// The tree becomes `encoding`, `document` and `bin`.
    Reads,
    /// The tree stays, and `encoding` and `bin` say what to write.
    Writes,
}

/// How two right answers to one input may differ, on any side of a reading.
#[derive(Clone, Copy)]
pub(crate) enum Choices {
    /// The reference lists each.
    Listed,
    /// This edit of the input leaves just one.
    Removable(fn(&mut Input) -> Option<()>),
    /// In ways that the reference cannot list, such as by a counter or a time.
    Open,
}

/// Makes a valid or nearly valid input, with any document as a tree.
pub(crate) type Generator = fn(&mut Unstructured<'_>, Spec) -> Input;

pub(crate) type LastRules = fn(&Input) -> Vec<Input>;

/// The doc comments on the members of `Members` and `Output` become the manual and the JSON Schemas.
pub(crate) trait Operation: Sized + 'static {
    const NAME: &'static str;
    /// For the manual: what it does and how answers compare, in Markdown.
    const SUMMARY: &'static str;
    const SPECS: &'static [Spec];
    const GENERATOR: Generator;
    /// Makes a CP document that TS 24.167 annex B settles, which few trees are.
    const CP_GENERATOR: Option<Generator> = None;
    const PROPERTIES: &'static [Property];
    const CHOICES: Choices = Choices::Listed;
    const DOCUMENT: DocumentUse = DocumentUse::None;
    /// Whether its purpose is to tell valid input from invalid.
    const VALIDATES: bool = false;
    /// Whether it writes a value from plain fields, and so has to refuse what cannot be written.
    const WRITES_VALUES: bool = false;
    /// Whether the answer follows from what a document demands, and not from all that it holds.
    const DECIDES: bool = false;
    /// Whether it needs a document only for the requests whose answer passes that document on.
    const REPORTS: bool = false;
    /// The members of the answer that a product may be unable to show.
    const MAY_HIDE: &'static [Feature] = &[];
    /// For a UE that always ends on some network: an input with a last rule that has a network of
    /// its own, in each place where such a rule may be valid.
    const LAST_RULES: Option<LastRules> = None;
    /// The members of its input, beside `spec` and those of the document.
    type Members: DeserializeOwned + JsonSchema;
    /// The reply's `ok`.
    type Output: Clone + PartialEq + Serialize + DeserializeOwned + JsonSchema + Send + Sync;

    fn answer(input: &Input, members: Self::Members) -> Result<Answers<Self::Output>, Refusal>;

    /// What a product may answer to an input that the reference refuses.
    fn instead_of_refusing(_: Spec, _: Self::Members) -> Option<Answers<Expected>> {
        None
    }

    /// The features that a product needs for an input, apart from those of its document.
    fn needs(_: Spec, _: &Self::Members) -> Features {
        Features::new()
    }

    /// The access types and classes that a product needs for an input.
    fn accesses(_: &Self::Members) -> Vec<String> {
        Vec::new()
    }

    /// What `answer` allows of a UE that always ends on some network.
    fn on_any_network(_: &Input, _: Self::Members, answer: Self::Output) -> Vec<Self::Output> {
        vec![answer]
    }

    /// Takes out of an answer whatever is free, such as order or letter case.
    fn normalize(_: &mut Self::Output) {}

    /// Whether `actual` means the same as `expected`.
    fn matches(_: View<'_>, expected: &Self::Output, mut actual: Self::Output) -> bool {
        *expected == actual || {
            let mut expected = expected.clone();
            Self::normalize(&mut expected);
            Self::normalize(&mut actual);
            expected == actual
        }
    }

    /// Reads an allowed answer of a vector. Some vectors describe the answer and do not give it.
    fn expected(stored: &Value) -> serde_json::Result<Expected> {
        expected::read::<Like<Self>>(stored)
    }
}

/// Describes every answer that means the same as this one.
#[derive(Serialize, Deserialize)]
#[serde(transparent, bound = "")]
pub(super) struct Like<O: Operation>(O::Output);

impl<O: Operation> Description for Like<O> {
    type Answer = O::Output;

    fn fits(&self, view: View<'_>, actual: O::Output) -> bool {
        O::matches(view, &self.0, actual)
    }
}

pub(super) fn like<O: Operation>(answer: O::Output) -> Expected {
    Arc::new(Like::<O>(answer))
}

/// An [`Operation`] with its types erased.
pub(crate) struct Op {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) specs: &'static [Spec],
    pub(crate) generator: Generator,
    pub(crate) cp_generator: Option<Generator>,
    pub(crate) properties: &'static [Property],
    pub(crate) choices: Choices,
    pub(crate) document: DocumentUse,
    pub(crate) validates: bool,
    pub(crate) writes_values: bool,
    pub(crate) decides: bool,
    pub(crate) reports: bool,
    pub(crate) may_hide: &'static [Feature],
    pub(crate) last_rules: Option<LastRules>,
    pub(crate) accesses: fn(&Input) -> Vec<String>,
    pub(crate) on_any_network: fn(&Input, &Expected) -> Vec<Expected>,
    pub(crate) needs: fn(&Input) -> Features,
    pub(crate) answer: fn(&Input) -> Result<Answers<Expected>, Refusal>,
    pub(crate) instead_of_refusing: fn(&Input) -> Option<Answers<Expected>>,
    pub(crate) expected: fn(stored: &Value) -> serde_json::Result<Expected>,
    pub(crate) input_schema: fn(&mut SchemaGenerator) -> Schema,
    pub(crate) output_schema: fn(&mut SchemaGenerator) -> Schema,
}

/// Describes answers as they are written, so that a member which may be null still has to be there.
pub(crate) fn output_generator() -> SchemaGenerator {
    SchemaSettings::default().for_serialize().into_generator()
}

impl Op {
    pub(crate) const fn of<O: Operation>() -> Self {
        Self {
            name: O::NAME,
            summary: O::SUMMARY,
            specs: O::SPECS,
            generator: O::GENERATOR,
            cp_generator: O::CP_GENERATOR,
            properties: O::PROPERTIES,
            choices: O::CHOICES,
            document: O::DOCUMENT,
            validates: O::VALIDATES,
            writes_values: O::WRITES_VALUES,
            decides: O::DECIDES,
            reports: O::REPORTS,
            may_hide: O::MAY_HIDE,
            last_rules: O::LAST_RULES,
            accesses: |input| {
                O::Members::deserialize(&input.members).map_or(Vec::new(), |it| O::accesses(&it))
            },
            on_any_network: |input, expected| {
                let members = O::Members::deserialize(&input.members);
                match (members, O::Output::deserialize(expected.to_json())) {
                    (Ok(members), Ok(answer)) if O::DECIDES => Vec::from_iter(
                        O::on_any_network(input, members, answer)
                            .into_iter()
                            .map(like::<O>),
                    ),
                    _ => vec![Arc::clone(expected)],
                }
            },
            needs: |input| match O::Members::deserialize(&input.members) {
                Ok(members) => O::needs(input.spec, &members),
                Err(_) => Features::new(),
            },
            answer: |input| {
                let members = O::Members::deserialize(&*with_xml_messages(input)?)
                    .map_err(|error| Refusal::BadRequest(error.to_string()))?;
                Ok(O::answer(input, members)?.map(like::<O>))
            },
            instead_of_refusing: |input| {
                O::instead_of_refusing(input.spec, O::Members::deserialize(&input.members).ok()?)
            },
            expected: O::expected,
            input_schema: match O::DOCUMENT {
                _ if O::REPORTS => Both::<O::Members, Option<DocumentMembers>>::json_schema,
                DocumentUse::Reads => Both::<DocumentMembers, O::Members>::json_schema,
                DocumentUse::Writes => Both::<TreeMembers, O::Members>::json_schema,
                DocumentUse::None => O::Members::json_schema,
            },
            output_schema: O::Output::json_schema,
        }
    }

    /// Whether the answer is a document or a message that holds the input's tree.
    pub(crate) fn writes(&self) -> bool {
        self.document == DocumentUse::Writes || self.reports
    }

    /// The spec of this name, if it is one of the operation's.
    pub(crate) fn spec(&self, name: &str) -> Result<Spec, String> {
        match name.parse::<Spec>() {
            Ok(spec) if self.specs.contains(&spec) => Ok(spec),
            Ok(spec) => Err(format!("{} is not an operation of {spec}", self.name)),
            Err(unknown) => Err(unknown.to_string()),
        }
    }

    /// Reads an input from the wire or from a vector.
    pub(crate) fn input(&self, spec: Spec, json: Value) -> Result<Input, String> {
        let Value::Object(mut members) = json else {
            return Err("the input is not an object".into());
        };
        members.shift_remove("spec");
        match self.document {
            DocumentUse::None => Ok(Input::new(spec, members.into())),
            used => Input::parse(spec, members, used == DocumentUse::Writes),
        }
    }
}

/// An operation and its input as it is sent. A clone shares the input.
#[derive(Clone)]
pub(crate) struct Request {
    pub(crate) op: &'static Op,
    pub(crate) input: Arc<Input>,
}

impl Request {
    pub(crate) fn new(op: &'static Op, input: Input) -> Self {
        let input = input.into();
        Self { op, input }
    }

    /// What the reference says to it.
    pub(crate) fn answer(&self) -> Result<Answers<Expected>, Refusal> {
        (self.op.answer)(&self.input)
    }
}
