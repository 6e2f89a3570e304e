//! One find, as JSON and as text.

use std::fmt;

use moconform_reports::printable;
use moconform_vectors::Answer;
use serde::Serialize;
use serde_json::{Map, Value, json};

use crate::exchange::Asked;
use crate::generate::hostile::Recipe;

/// The most characters of a value that the text shows. The saved file has it all.
const SHOWN: usize = 1500;
const NO_CLAUSE: &str = "the adapter protocol: any answer will do here, but there has to be one";

/// What is hostile in the input of a find.
#[derive(Serialize)]
pub(super) struct Hostility {
    kind: &'static str,
    pub(super) what: String,
    size: Option<usize>,
    /// The size just below, if the adapter was seen to answer it.
    fine: Option<usize>,
}

impl Hostility {
    pub(super) fn new(recipe: &Recipe, is_threshold: bool) -> Self {
        let fine = is_threshold.then(|| recipe.size - 1);
        let mut what = recipe.description();
        match fine {
            Some(1) => what += "; 1 is fine",
            Some(fine) => what += &format!("; {fine} are fine"),
            None => {}
        }
        Self {
            kind: recipe.mutation.as_str(),
            what,
            size: recipe.mutation.has_size().then_some(recipe.size),
            fine,
        }
    }
}

/// The property that a find breaks.
#[derive(Serialize)]
pub(super) struct PropertyBreak {
    pub(super) name: &'static str,
    pub(super) claim: &'static str,
    pub(super) requests: Vec<Asked>,
}

#[derive(Default, Serialize)]
pub(crate) struct Find {
    /// The case id under `run --vectors`.
    pub(crate) id: String,
    /// What a list of known failures matches.
    pub(super) name: String,
    pub(super) op: &'static str,
    pub(super) spec: &'static str,
    pub(super) encoding: Option<&'static str>,
    pub(super) outcome: &'static str,
    pub(super) reason: String,
    pub(super) hostile: Option<Hostility>,
    pub(super) property: Option<PropertyBreak>,
    pub(super) sanitizer: Option<String>,
    /// Why the reference rejects the input, if it does.
    pub(super) why: Option<String>,
    /// The node for which it does so, with its value.
    pub(super) leaf: Option<String>,
    /// Where the answer differs from the nearest allowed one.
    pub(super) differences: Vec<String>,
    pub(super) requirement: Option<String>,
    pub(super) clause: Option<String>,
    pub(super) input: Map<String, Value>,
    pub(super) allowed: Vec<Answer>,
    pub(super) actual: Option<Value>,
    pub(super) stderr: Option<String>,
    /// Other failed cases that shrank to the same shape.
    pub(super) duplicates: u64,
    pub(crate) file: Option<String>,
    pub(crate) not_saved: Option<String>,
    pub(crate) rerun: Option<String>,
}

impl fmt::Display for Find {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} {}", self.outcome.to_uppercase(), self.id)?;
        let cited = self.clause.as_ref().zip(self.requirement.as_ref());
        let cited = cited.map(|(clause, id)| format!("{clause} ({id})"));
        let of_protocol = self.hostile.as_ref().map(|_| NO_CLAUSE.into());
        let claim = self.property.as_ref().map(|property| property.claim.into());
        let differences = Some(self.differences.join("; ")).filter(|all| !all.is_empty());
        let about = [
            ("problem", Some(format!("{}: {}", self.op, self.reason))),
            ("name", Some(self.name.clone())),
            ("hostile", self.hostile.as_ref().map(|it| it.what.clone())),
            ("property", claim),
            ("why", self.why.clone()),
            ("leaf", self.leaf.clone()),
            ("differs", differences),
            ("clause", cited.or(of_protocol)),
            ("encoding", self.encoding.map(Into::into)),
        ];
        let repeats = (self.duplicates > 0).then(|| self.duplicates.to_string());
        let afterwards = [
            ("stderr", self.stderr.clone()),
            ("repeats", repeats),
            ("saved", self.file.clone()),
            ("unsaved", self.not_saved.clone()),
            ("rerun", self.rerun.clone()),
        ];
        for (label, text) in about.into_iter().chain(self.evidence()).chain(afterwards) {
            text.iter()
                .try_for_each(|text| writeln!(f, "  {label:9}{}", printable(text)))?;
        }
        Ok(())
    }
}

impl Find {
    /// The lines that say what was sent and what came back.
    fn evidence(&self) -> Vec<(&'static str, Option<String>)> {
        let Some(property) = &self.property else {
            return vec![
                ("input", Some(shortened(&json!(self.input)))),
                ("allowed", Some(shortened(&json!(self.allowed)))),
                ("actual", self.actual.as_ref().map(shortened)),
            ];
        };
        let pairs = property.requests.iter().map(|Asked { op, input, reply }| {
            [
                ("request", Some(format!("{op} {}", shortened(input)))),
                ("reply", Some(shortened(reply))),
            ]
        });
        pairs.flatten().collect()
    }
}

fn shortened(value: &Value) -> String {
    let text = value.to_string();
    let end = text.char_indices().nth(SHOWN).map(|(end, _)| end);
    end.map_or(text.clone(), |end| format!("{}...", &text[..end]))
}
