//! Gives the grouping of failures what a result does not hold: the inputs of the passing cases.

use std::collections::HashMap;

use moconform_reports::{Question, Report};
use moconform_vectors::{Suite, Vector};
use serde_json::{Value, json};

use super::load_suite;
use crate::ops::document::tree_in;

/// Groups the failures of a merged or edited result by cause, as a run does for its own. It needs
/// the built-in vectors, and leaves the result of any others as it is.
///
/// ```
/// use moconform::{Hello, Reply, Run, find_causes, from_fn};
///
/// let hello = Hello::new("acme-ue", "2.1").specs(["andsf-r9"]).ops(["hrpd.match"]);
/// let mut report = Run::new().against(from_fn(hello, |_, _| Reply::Error("no memory".into())))?;
/// report.cases.truncate(5);
/// find_causes(&mut report);
/// assert!(report.causes()[0].summary.ends_with("saying: no memory"));
/// # Ok::<(), moconform::Error>(())
/// ```
pub fn find_causes(report: &mut Report) {
    if let Ok(suite) = load_suite(None)
        && suite.digest() == report.suite.digest
    {
        find_with(&suite, report);
    }
}

pub(super) fn find_with(suite: &Suite, report: &mut Report) {
    let vectors = suite.vectors().iter().map(|vector| (&*vector.id, vector));
    let vectors: HashMap<_, _> = vectors.collect();
    report.find_causes(|case| question(vectors.get(case.vector_id())?, &case.spec));
}

fn question(vector: &Vector, spec: &str) -> Option<Question> {
    let mut input = Value::Object(vector.input.clone());
    if input.get("tree").is_none()
        && let Some(tree) = tree_in(spec.parse().ok()?, &input)
    {
        input["tree"] = tree;
    }
    Some(Question::new(input, json!(vector.allowed.first()?)))
}
