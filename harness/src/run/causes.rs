//! Gives the grouping of failures what a result does not hold: the inputs of the passing cases.

use std::collections::HashMap;

use moconform_reports::{Question, Report};
use moconform_vectors::{Suite, Vector};
use serde_json::{Value, json};

use crate::cases::load_suite;
use crate::input::TREE;
use crate::ops::{self, document::tree_in};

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
    // An id alone is not unique: vectors of different specs may share one.
    let mut vectors = HashMap::new();
    for (number, vector) in suite.vectors().iter().enumerate() {
        vectors.extend((vector.specs.keys()).map(|spec| ((&**spec, &*vector.id), number)));
    }
    report.find_causes(|case| {
        // A case in another spelling has the name of that after the id of its vector.
        let (id, find) = (case.vector_id(), |id| {
            vectors.get(&(&*case.spec, id)).copied()
        });
        let number = find(id).or_else(|| find(id.rsplit_once('/')?.0))?;
        Some(question(&suite.vectors()[number], &case.spec)?.of_vector(number))
    });
}

fn question(vector: &Vector, spec: &str) -> Option<Question> {
    let (op, mut stored) = (
        ops::find(&vector.op).ok()?,
        Value::from(vector.input.clone()),
    );
    if let Some(tree) = tree_in(&op.input(op.spec(spec).ok()?, stored.clone()).ok()?) {
        stored[TREE] = tree;
    }
    Some(Question::new(stored, json!(vector.allowed.first()?)))
}
