//! Products that ignore one leaf, or give a wrong value for it.

use moconform::{Reply, Value, json};
use moconform_reference::schema::{self, Schema};
use moconform_reference::{Finding, ims};

use super::statements::Statement;
use super::{Case, Faulty};
use crate::request::{Request, accept_if};
use crate::tree::{each, each_at, members};

pub(super) fn faults<'f>(statement: &'f Statement, cases: &'f [Case]) -> Vec<Faulty<'f>> {
    let Some(schema) = schema::of(statement.spec) else {
        return Vec::new();
    };
    let (ops, mut all) = (statement.needed_ops(), Vec::new());
    for leaf in schema.leaf_paths() {
        let path: &'static str = leaf.path.leak();
        if !statement.has(&leaf.features) || !has_to_act_on(statement, path) {
            continue;
        }
        all.push(lost(schema, path));
        if ops.contains(&"andsf.select") {
            all.extend(never_compared(path, cases));
        } else if ops.contains(&"ims.setting") && last_name(path) != ims::name::SNPN_IDENTIFIER {
            all.push(wrong_setting(path));
        } else if statement.profile.commands.contains(&"Get".into()) {
            all.push(wrong_results(schema, path));
        }
    }
    all
}

fn has_to_act_on(statement: &Statement, path: &str) -> bool {
    let (profile, top) = (statement.profile, path.split('/').next().unwrap());
    let has_only_cp = (statement.hello.encodings.iter()).all(|one| one.starts_with("cp"));
    let is_needed = profile.keeps_every_leaf
        || profile.has_setting(path)
        || statement.subtrees().any(|name| name == top);
    is_needed
        && statement.keeps(path)
        && !statement.excuses(path)
        && !statement.may_drop(path)
        && (!has_only_cp || ims::has_cp_parameter(path))
}

fn last_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap()
}

/// It skips the leaf in a document. A validator then sees no fault there.
fn lost(schema: &'static Schema, path: &'static str) -> Faulty<'static> {
    let is_there = move |found: &Finding| {
        let address = found.path.as_deref();
        address.and_then(|it| schema.path_of(it)).as_deref() == Some(path)
    };
    Faulty::new(format!("loses {path}"), move |Case { request, .. }| {
        let without = |tree: &Value| schema.without_leaf(tree, path);
        match &*request.op {
            "mo.validate" => (request.document()?.findings().iter().any(is_there))
                .then(|| accept_if(request.conforms_but_for(is_there))),
            _ if !request.leaves().contains(path) => None,
            "mo.parse" | "mo.apply" => {
                Some(request.with_answer(|answer| answer["tree"] = without(&answer["tree"])))
            }
            "mo.write" => Some(request.with_input(|input| input["tree"] = without(request.tree()))),
            _ => Some(request.seeing(&without(request.tree()), |_| {})),
        }
    })
}

/// It takes each value of the leaf for the first that it met, in the policy and in its own state.
fn never_compared(path: &'static str, cases: &[Case]) -> Option<Faulty<'static>> {
    let chooses = move |request: &Request| {
        ["andsf.select", "andsf.route"].contains(&&*request.op) && request.leaves().contains(path)
    };
    let (first, mut constant) = (cases.iter().find(|it| chooses(&it.request))?, None);
    each_at(&mut first.request.tree().clone(), path, &mut |value| {
        constant.get_or_insert(value.clone());
    });
    let constant = constant?;
    let reply = move |Case { request, .. }: &Case| {
        let mut tree = chooses(request).then(|| request.tree().clone())?;
        each_at(&mut tree, path, &mut |value| *value = constant.clone());
        // The UE's own position has no "Anchor".
        let own = last_name(path).trim_start_matches("Anchor");
        Some(request.seeing(&tree, |input| each(input, own, |it| *it = constant.clone())))
    };
    Some(Faulty::new(format!("never compares {path}"), reply))
}

fn another(value: &Value) -> Value {
    match value {
        Value::Bool(flag) => json!(!flag),
        Value::Number(number) => json!(number.as_i64().map(|it| it ^ 1)),
        // Zero has many spellings, and so has the value that takes its place.
        Value::String(text) if text.trim_matches(['0', 'A', '=']).is_empty() => json!("1"),
        Value::String(_) => json!("0"),
        other => other.clone(),
    }
}

fn wrong_setting(path: &'static str) -> Faulty<'static> {
    Faulty::new(
        format!("has a wrong {path}"),
        move |Case { request, .. }| {
            (request.op == "ims.setting"
                && request.text("leaf") == last_name(path)
                && request.input["snpn"].is_string() == path.contains('/'))
            .then(|| request.with_answer(|answer| answer["value"] = another(&answer["value"])))
        },
    )
}

fn wrong_results(schema: &'static Schema, path: &'static str) -> Faulty<'static> {
    Faulty::new(
        format!("gives wrong Results for {path}"),
        move |Case { request, .. }| {
            let holds_it = request.op == "mo.apply" && request.leaves().contains(path);
            let Reply::Ok(mut answer) = holds_it.then(|| request.reference())? else {
                return None;
            };
            for (id, items) in members(&answer["results"].clone()) {
                for (uri, data) in members(items) {
                    if schema.path_of(uri.trim_start_matches("./")).as_deref() == Some(path) {
                        answer["results"][id][uri] = another(data);
                    }
                }
            }
            Some(Reply::Ok(answer))
        },
    )
}
