//! Reading, validating and writing any management object.

use moconform_reference::{BinSpelling, Document};
use serde_json::{Value, json};

use super::document::{MO_SPECS, NoMembers, missing, read, read_sound, same_tree};
use super::written::{Wanted, Written};
use crate::draw::{damage, provisioning, trees};
use crate::input::{DOCUMENT, TREE};
use crate::ops::declare::*;

pub(super) const OPS: &[Op] = &[Op::of::<Parse>(), Op::of::<Validate>(), Op::of::<Write>()];

struct Parse;

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct Parsed {
    /// The object as canonical JSON.
    tree: Value,
}

impl Operation for Parse {
    const NAME: &str = "mo.parse";
    const SUMMARY: &str = "Reads a document. Trees [compare by meaning](adapters.md#trees), so a \
        reader needs no schema. No `must` case asks it to reject a well-formed document.";
    const SPECS: &[Spec] = MO_SPECS;
    const GENERATOR: Generator = |u, spec| damage::nearly_valid_tree(u, spec, 10);
    const PROPERTIES: &[Property] = &[HISTORY];
    const CP_GENERATOR: Option<Generator> = Some(provisioning::valid);
    const DOCUMENT: DocumentUse = DocumentUse::Reads;
    type Members = NoMembers;
    type Output = Parsed;

    fn answer(input: &Input, _: NoMembers) -> Result<Answers<Parsed>, Refusal> {
        let document = read_sound(input)?;
        Ok(Answers::from(Parsed {
            tree: document.to_json(),
        })
        .relying_on(document.readings()))
    }

    fn matches(view: View<'_>, expected: &Parsed, actual: Parsed) -> bool {
        same_tree(view, &expected.tree, &actual.tree)
    }
}

struct Validate;

impl Operation for Validate {
    const NAME: &str = "mo.validate";
    const VALIDATES: bool = true;
    const SUMMARY: &str = "Accepts a document only if it conforms: occurrence, format, values and \
        the rules between nodes. It is strict, so it rejects the liberties that `check` reads with \
        a warning. A message stands alone: the Status that it would owe in a session, and the \
        access types of the nodes that it sets, are not judged.";
    const SPECS: &[Spec] = MO_SPECS;
    const GENERATOR: Generator = |u, spec| damage::nearly_valid_tree(u, spec, 60);
    const PROPERTIES: &[Property] = &[HISTORY];
    const CP_GENERATOR: Option<Generator> = Some(provisioning::nearly_valid);
    const DOCUMENT: DocumentUse = DocumentUse::Reads;
    type Members = NoMembers;
    type Output = Accepted;

    fn answer(input: &Input, _: NoMembers) -> Result<Answers<Accepted>, Refusal> {
        let document = read(input)?;
        let mut findings = document.findings().to_vec();
        for finding in &mut findings {
            finding.reading = finding
                .reading
                .or(document.mapping_readings().iter().next());
        }
        Refusal::unless_conforming(&findings)?;
        Ok(Answers::from(Accepted {}).relying_on(document.validity_readings()))
    }
}

struct Write;

const WRITE_READ: Property = Property::new(
    "write-read",
    "A product reads a document that it wrote as the tree that it was given.",
    Requests::ReadBack(Parse::NAME, &[DOCUMENT]),
)
.citing(&["moconform:write:round-trip"]);

impl Operation for Write {
    const NAME: &str = "mo.write";
    const SUMMARY: &str = "Writes a tree. The harness reads the document back: it has to give the \
        same tree, with no fault that a clause names. A `DDFName` is empty or the identifier of \
        the object, and each application in `cp` has its `TO-NAPID`. Layout is free. Where a case \
        is about a spelling, its answer lists the pieces of text that the document `holds` or \
        `lacks`.";
    const SPECS: &[Spec] = MO_SPECS;
    const GENERATOR: Generator = |u, spec| Input::with_tree(spec, trees::tree(u, spec), json!({}));
    const PROPERTIES: &[Property] = &[WRITE_READ, HISTORY];
    const CHOICES: Choices = Choices::Open;
    const DOCUMENT: DocumentUse = DocumentUse::Writes;
    type Members = NoMembers;
    type Output = Written;

    fn answer(input: &Input, _: NoMembers) -> Result<Answers<Written>, Refusal> {
        let encoding = input.encoding.ok_or_else(|| missing("encoding"))?;
        let document = Document::from_json(input.tree().ok_or_else(|| missing(TREE))?, input.spec)?;
        let written = document.write(encoding, input.bin.unwrap_or(BinSpelling::B64))?;
        Refusal::unless_conforming(&written.findings)?;
        let answers = Answers::from(Written {
            document: written.text,
        });
        Ok(answers
            .relying_on(document.readings())
            .relying_on(written.readings))
    }

    fn matches(view: View<'_>, _: &Written, actual: Written) -> bool {
        Wanted::default().fits(view, actual)
    }

    fn expected(stored: &Value) -> serde_json::Result<Expected> {
        expected::read::<Wanted>(stored)
    }
}
