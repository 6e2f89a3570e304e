//! How the last answer of a script has to stand to the first.

use std::collections::BTreeMap;

use moconform_reports::Outcome;
use serde_json::{Value, json};

use super::reply::{fill_hidden, judge_answer};
use crate::input::{Input, TREE};
use crate::members::visit_mut;
use crate::ops::binary::has_optional_form;
use crate::ops::document::{same_tree, tree_in};
use crate::ops::{Answers, Expected, Relation, Request, View};
use crate::protocol::{Reply, excerpt};
use crate::statement::Product;

const COMPLETED: u64 = 200;
/// OMA DM Representation 1.2.1 6.6.1 and 6.6.11 let a client own up that it could not roll a command back.
const ROLLBACK_FAILED: u64 = 516;
const MOST_DIFFERENCES: usize = 3;

#[derive(Debug, PartialEq)]
pub(crate) enum Conclusion {
    Holds,
    /// The replies leave nothing to compare, as when both are rejections.
    SaysNothing,
    Broken(String),
}

/// A request with its reply.
type Answered<'a> = (&'a Request, &'a Reply);

pub(crate) fn judge_relation(
    relation: &Relation,
    product: &Product,
    first: Answered<'_>,
    last: Answered<'_>,
) -> Conclusion {
    let are_allowed = || is_allowed(product, first) && is_allowed(product, last);
    let (request, input) = (last.0, &*last.0.input);
    let (before, after) = match (first.1, last.1, relation) {
        (Reply::Ok(before), Reply::Ok(after), _) => (before, after),
        (Reply::Ok(_), Reply::Reject(_), Relation::Gives { .. }) if !has_optional_form(input) => {
            return Conclusion::Broken("it rejected its own output".into());
        }
        (Reply::Ok(_), Reply::Reject(_), Relation::Same { .. } | Relation::Includes { .. })
        | (Reply::Reject(_), Reply::Ok(_), Relation::Same { .. })
            if !are_allowed() =>
        {
            return Conclusion::Broken("it accepted one request and rejected the other".into());
        }
        _ => return Conclusion::SaysNothing,
    };
    match relation {
        Relation::Same { renamed } => {
            let expected = with_new_names(before, renamed);
            let holds = means_the_same(product, request, &expected, after) || are_allowed();
            conclude(holds, &[expected], after)
        }
        Relation::Includes { member } => includes(member, &before[member], &after[member]),
        Relation::Gives { answers } => {
            conclude(is_among(product, request, answers, after), answers, after)
        }
        Relation::RollsBack { atomic } => rolls_back(product, input, atomic, before, after),
    }
}

fn with_new_names(answer: &Value, renamed: &BTreeMap<String, String>) -> Value {
    let mut answer = answer.clone();
    visit_mut("", &mut answer, &mut |_, node| {
        if let Some(new) = node.as_str().and_then(|old| renamed.get(old)) {
            *node = new.as_str().into();
        }
    });
    answer
}

fn means_the_same(product: &Product, request: &Request, expected: &Value, actual: &Value) -> bool {
    if expected == actual {
        return true;
    }
    // An allowed answer has every member, so those that the product hides are made up.
    let (mut expected, hidden) = (expected.clone(), product.hidden(request.op));
    if !hidden.is_empty()
        && let Some(whole) = reference_answers(request).first()
        && fill_hidden(&mut expected, &whole.to_json(), &hidden).is_err()
    {
        return false;
    }
    is_among(product, request, &[expected], actual)
}

fn is_among(product: &Product, request: &Request, answers: &[Value], actual: &Value) -> bool {
    let allowed = answers.iter().flat_map(request.op.expected);
    judge_answer(request, product, &Vec::from_iter(allowed), actual).outcome == Outcome::Pass
}

/// Whether the reply is one that the reference allows. Two such differ by a free choice.
fn is_allowed(product: &Product, (request, reply): Answered<'_>) -> bool {
    let Reply::Ok(actual) = reply else {
        return request.answer().is_err();
    };
    judge_answer(request, product, &reference_answers(request), actual).outcome == Outcome::Pass
}

fn reference_answers(request: &Request) -> Vec<Expected> {
    let instead = || (request.op.instead_of_refusing)(&request.input);
    (request.answer().ok().or_else(instead)).map_or(Vec::new(), Answers::into_all)
}

fn includes(member: &str, before: &Value, after: &Value) -> Conclusion {
    let holds = match before {
        Value::Bool(true) => *after == true,
        Value::Array(matches) if !matches.is_empty() => {
            let kept = after.as_array().map_or(&[][..], Vec::as_slice);
            matches.iter().all(|one| kept.contains(one))
        }
        _ => return Conclusion::SaysNothing,
    };
    if holds {
        return Conclusion::Holds;
    }
    let change = format!("`{member}` went from {before} to {after}");
    Conclusion::Broken(excerpt(change.as_bytes()))
}

fn rolls_back(
    product: &Product,
    input: &Input,
    atomic: &str,
    before: &Value,
    after: &Value,
) -> Conclusion {
    let statuses = &after["statuses"];
    let mut each = statuses.as_object().into_iter().flatten();
    if statuses[atomic] == COMPLETED || each.any(|(_, status)| *status == ROLLBACK_FAILED) {
        return Conclusion::SaysNothing;
    }
    let (before, after) = (&before[TREE], &after[TREE]);
    let is_the_document = |tree| {
        same_tree(
            product.view(input),
            &tree_in(input).unwrap_or_default(),
            tree,
        )
    };
    let holds = before == after
        || same_tree(View::whole(input), before, after)
        || is_the_document(before) && is_the_document(after);
    conclude(holds, &[json!({TREE: before})], &json!({TREE: after}))
}

fn conclude(holds: bool, expected: &[Value], actual: &Value) -> Conclusion {
    if holds {
        return Conclusion::Holds;
    }
    let expected = Vec::from_iter(expected.iter().map(|answer| json!({"ok": answer})));
    let differences = moconform_reports::differences(&expected, &json!({"ok": actual}));
    let shown = differences.iter().take(MOST_DIFFERENCES).map(|one| {
        let actual = one.actual.as_deref().unwrap_or("missing");
        let expected = one.expected.as_deref().unwrap_or("none");
        format!("{} is {actual}, not {expected}", one.path)
    });
    let shown = Vec::from_iter(shown).join("; ");
    Conclusion::Broken(format!("in the last answer, {shown}"))
}
