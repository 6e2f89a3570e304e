//! Turns a generated input into a probe: one case of a property.

use std::sync::Arc;

use moconform_reference::{Document, Encoding, Reading};
use serde_json::json;

use super::case::{Form, FuzzCase};
use crate::expectation::{Script, Step};
use crate::input::{Input, TREE};
use crate::names::texts;
use crate::ops::{self, Choices, DocumentUse, Property, Relation, Request, Requests};

/// What a probe is made from.
#[derive(Clone)]
pub(crate) struct Material {
    pub(crate) property: &'static Property,
    pub(crate) form: Form,
    /// With any document as a tree.
    pub(crate) input: Input,
    /// Another input of the operation, for the property that needs one.
    pub(crate) other_input: Option<Input>,
    /// A second claimed encoding, if there is one.
    pub(crate) other_encoding: Option<Encoding>,
}

#[derive(Clone)]
pub(crate) struct Probe {
    pub(crate) material: Material,
    /// The requests that take nothing from an answer. All but the first are in the script too.
    pub(crate) cases: Vec<FuzzCase>,
    pub(crate) script: Script,
}

/// The cases, any request that takes from their last answer, and the relation.
type Draft = (Vec<FuzzCase>, Option<Step>, Relation);

impl Material {
    /// `None` when the input gives the relation nothing to hold for.
    pub(crate) fn into_probe(self) -> Option<Probe> {
        let (cases, sequel, relation) = match self.property.requests {
            Requests::Changed(leaves, change) => self.changed(leaves, change),
            Requests::Derived(derive) => self.valid_pair(derive(&self.input)?),
            Requests::InTwoEncodings => self.in_two_encodings(),
            Requests::ReadBack(reader, members) => self.read_back(reader, members),
            Requests::AroundAnother => self.around_another(),
        }?;
        let steps = cases[1..].iter().map(|case| Step {
            request: case.request.clone(),
            takes: Vec::new(),
        });
        let script = Script {
            name: self.property.name.into(),
            then: steps.chain(sequel).collect(),
            relation,
        };
        Some(Probe {
            material: self,
            cases,
            script,
        })
    }

    fn without_choices(&self) -> Option<Input> {
        let mut input = self.input.clone();
        if let Choices::Removable(remove) = self.form.op.choices {
            remove(&mut input)?;
        }
        Some(input)
    }

    fn changed(
        &self,
        leaves: &[&str],
        change: fn(&mut Input) -> Option<Relation>,
    ) -> Option<Draft> {
        let Form { op, product, .. } = &self.form;
        let before = self.without_choices()?;
        let mut after = before.clone();
        let relation = change(&mut after)?;
        let is_hidden = matches!(&relation, Relation::Includes { member }
            if product.hidden(op).contains(&member.as_str()));
        let can_follow = leaves.iter().all(|leaf| product.keeps(leaf));
        if is_hidden || !can_follow || after == before || !self.is_beyond_doubt(&before) {
            return None;
        }
        self.valid_pair(([before, after], relation))
    }

    fn valid_pair(&self, (inputs, relation): ([Input; 2], Relation)) -> Option<Draft> {
        let cases = inputs.into_iter().map(|input| self.form.case(input));
        let valid = cases.map(|case| case.filter(|case| case.fault.is_none()));
        Some((valid.collect::<Option<_>>()?, None, relation))
    }

    fn in_two_encodings(&self) -> Option<Draft> {
        let input = Arc::new(self.without_choices()?);
        // How a CP document becomes a tree is a reading.
        let encodings = [self.form.encoding, self.other_encoding?];
        if encodings.map(Encoding::text_form).contains(&Encoding::Cp)
            || !self.is_beyond_doubt(&input)
        {
            return None;
        }
        let first = self.form.case(Arc::clone(&input))?;
        let second = self.form.with_encoding(encodings[1]).case(input)?;
        // A reading that only one of them hangs on is about that encoding.
        let is_fair = first.readings == second.readings && leaves_no_choice(&first);
        is_fair.then(|| (vec![first, second], None, Relation::SAME))
    }

    fn around_another(&self) -> Option<Draft> {
        let case = (self.form.case(self.without_choices()?)).filter(leaves_no_choice)?;
        let other = self.form.case(self.other_input.clone()?)?;
        Some((vec![case.clone(), other, case], None, Relation::SAME))
    }

    fn read_back(&self, reader: &str, members: &[&str]) -> Option<Draft> {
        let case = (self.form.case(self.input.clone())).filter(|case| case.fault.is_none())?;
        let written = &case.request.input;
        let mut input = Input::new(written.spec, json!({}));
        (input.encoding, input.bin) = (written.encoding, written.bin);
        let sequel = Step {
            request: Request::new(ops::find(reader).ok()?, input),
            takes: texts(members),
        };
        let answers = if let Some(tree) = self.input.tree() {
            // A mapping to CP other than ours may lose nodes.
            let may_lose =
                self.form.encoding.text_form() == Encoding::Cp && !case.readings.is_empty();
            (!may_lose && self.is_beyond_doubt(&self.input)).then(|| vec![json!({TREE: tree})])?
        } else {
            // As the reader would state what was given: with a three-digit MNC in a name, and with
            // the start of a coordinate's interval.
            let answers = case.expectation.answers().iter();
            let read = answers.map(|one| sequel.after(&one.to_json())?.answer().ok());
            (read.map(|all| Some(all?.choice.to_json()))).collect::<Option<_>>()?
        };
        Some((vec![case], Some(sequel), Relation::Gives { answers }))
    }

    /// Whether `input` has no tree, or one that is valid on every reading. A product may stop
    /// anywhere in a document that it takes for faulty, or see the fault in one encoding alone.
    fn is_beyond_doubt(&self, input: &Input) -> bool {
        let Some(tree) = input.tree() else {
            return self.form.op.document == DocumentUse::None;
        };
        Document::from_json(tree, input.spec)
            .is_ok_and(|document| document.findings().is_empty() && document.readings().is_empty())
    }
}

/// Whether a product that gives two different answers has to be wrong in one, unless the reference
/// allows both. On the other side of a reading there may be choices that the reference cannot list.
fn leaves_no_choice(case: &FuzzCase) -> bool {
    let is_tie = case.readings.contains(Reading::IMS_FIRST_ENTRY);
    let has_one_answer = match case.form.op.choices {
        Choices::Listed => case.expectation.answers().len() == 1,
        Choices::Removable(_) => true,
        Choices::Open => false,
    };
    case.readings.is_empty() || case.fault.is_none() && !is_tie && has_one_answer
}
