//! Asks whether a product that ignores an obligation would fail one of the cases.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use moconform_reference::{Spec, schema};
use moconform_reports::{Level, Outcome};
use moconform_vectors::Profile;
use serde_json::{Value, json};

use super::list::Obligation;
use crate::cases::PlannedCase;
use crate::input::{COMMANDS, Input, Object};
use crate::judge::judge;
use crate::members::{visit, visit_mut};
use crate::names::has;
use crate::ops::{DocumentUse, Op, Refusal, Request, document};
use crate::protocol::{Rejection, Reply};
use crate::statement::{Product, last_name};

/// The `must` cases of one profile in one spec.
pub(super) struct Evidence<'e> {
    spec: Spec,
    product: &'e Product,
    cases: Vec<Case<'e>>,
}

struct Case<'c> {
    planned: &'c PlannedCase<'c>,
    /// Whether the case before it asks the same in another encoding.
    is_repeat: bool,
    /// Its tree, and the paths of the leaves in it.
    tree: OnceCell<Option<(Value, BTreeSet<String>)>>,
    /// The reference's reply.
    reply: OnceCell<Result<Value, Refusal>>,
}

impl<'e> Evidence<'e> {
    pub(super) fn new(
        profile: &Profile,
        spec: Spec,
        product: &'e Product,
        cases: &'e [PlannedCase<'e>],
    ) -> Self {
        let own = Vec::from_iter(cases.iter().filter(|PlannedCase { about, .. }| {
            about.spec == spec && about.level() == Level::Must && has(&profile.ops, about.op.name)
        }));
        let cases = own.iter().enumerate().map(|(at, &planned)| Case {
            planned,
            is_repeat: at > 0 && own[at - 1].about.asks_the_same(&planned.about),
            tree: OnceCell::new(),
            reply: OnceCell::new(),
        });
        Self {
            spec,
            product,
            cases: cases.collect(),
        }
    }

    pub(super) fn shows(&self, obligation: &Obligation<'_>) -> bool {
        match *obligation {
            Obligation::Input(op) => !self.has_a_constant_answer(op),
            Obligation::Leaf(path) => self.shows_fault_in(path) || self.shows_leaf(path),
            Obligation::Get(path) => self.catches(|case| self.with_wrong_results(case, path)),
            // No client has to have Exec, or a property of another name.
            Obligation::Command(name) => self.catches_commands(&format!("{name}>"), "Exec>"),
            Obligation::Property(name) => {
                self.catches_commands(&format!("?prop={name}"), "?prop=Other")
            }
            Obligation::Spelling(row, encoding) => self.cases.iter().any(|case| {
                let about = &case.planned.about;
                (about.spelled, about.encoding) == (Some(row), Some(encoding))
                    && self.fails(case, &Reply::Reject(Rejection::default()))
            }),
            Obligation::Header(op, ref part) => self.catches(|case| {
                let request = &case.planned.request;
                (request.op.name == op.name).then(|| part.ignored_in(request))?
            }),
        }
    }

    fn fails(&self, Case { planned, .. }: &Case<'_>, reply: &Reply) -> bool {
        judge(&planned.request, self.product, &planned.expectation, reply).outcome != Outcome::Pass
    }

    fn distinct_cases(&self) -> impl Iterator<Item = &Case<'e>> {
        self.cases.iter().filter(|case| !case.is_repeat)
    }

    /// `faulty` gives the reply of a faulty product, or `None` where the fault plays no part.
    fn catches(&self, faulty: impl Fn(&Case<'_>) -> Option<Reply>) -> bool {
        (self.distinct_cases()).any(|case| faulty(case).is_some_and(|it| self.fails(case, &it)))
    }

    /// Whether a refusal, or an answer to the first case, passes every case of `op`.
    fn has_a_constant_answer(&self, op: &Op) -> bool {
        let all = self.cases.iter();
        let cases = Vec::from_iter(all.filter(|case| case.planned.about.op.name == op.name));
        let Some(first) = cases.first().map(|case| &case.planned.request) else {
            return true;
        };
        let ours = first.answer().map_or(Vec::new(), |all| all.into_all());
        let own = ours
            .iter()
            .flat_map(|it| self.product.own_answers(first, it));
        let answers = ours.iter().cloned().chain(own.flatten());
        let answers = answers.map(|one| Reply::Ok(one.to_json()));
        let mut replies = answers.chain([Reply::Reject(Rejection::default())]);
        replies.any(|reply| !cases.iter().any(|case| self.fails(case, &reply)))
    }

    /// A validator that ignores a leaf accepts a document whose only faults are in that leaf.
    fn shows_fault_in(&self, path: &str) -> bool {
        let is_in_leaf = |address: &str| {
            let own = schema::of(self.spec).and_then(|schema| schema.path_of(address));
            own.is_some_and(|own| own == path)
        };
        self.catches(|case| {
            let reply = case.planned.about.op.validates.then(|| case.reply())?;
            let Err(Refusal::Invalid(faults)) = reply else {
                return None;
            };
            let mut places = faults.iter().map(|fault| fault.path.as_deref());
            (places.all(|place| place.is_some_and(is_in_leaf))).then(|| Reply::Ok(json!({})))
        })
    }

    fn shows_leaf(&self, path: &str) -> bool {
        let holders = || {
            let readers = self.distinct_cases();
            let readers = readers.filter(|case| !case.planned.about.op.validates);
            readers.filter_map(|case| Some((case, case.tree_with(path)?)))
        };
        // Without the leaf the product may have a choice. It has to fail with the first and the last.
        let catches = |edit: &dyn Fn(&Case<'_>, &Value) -> Option<Input>| {
            [false, true].into_iter().all(|takes_last| {
                holders().any(|(case, tree)| {
                    edit(case, tree).is_some_and(|it| self.fails(case, &case.ask(it, takes_last)))
                })
            })
        };
        let is_missed = catches(&|case, tree| {
            Some(case.with_tree(schema::of(self.spec)?.without_leaf(tree, path)))
        });
        // A rule that lacks a required leaf is lost, which proves nothing of a UE that reads past
        // it. Such a UE takes every value for the same, in the policy and in its own state.
        let chooses = |case: &Case<'_>| case.planned.about.op.last_rules.is_some();
        let first = holders().find(|(case, _)| chooses(case));
        let Some(constant) = first.and_then(|(_, tree)| value_of(tree, last_name(path))) else {
            return is_missed;
        };
        is_missed
            && catches(&|case, tree| {
                let mut tree = chooses(case).then(|| tree.clone())?;
                set_each(&mut tree, last_name(path), &constant);
                let mut input = case.with_tree(tree);
                set_each(&mut input.members, last_name(path), &constant);
                Some(input)
            })
    }

    fn with_wrong_results(&self, case: &Case<'_>, path: &str) -> Option<Reply> {
        let commands = case.planned.source.text(COMMANDS)?;
        let reply = commands.contains(last_name(path)).then(|| case.reply())?;
        let (mut answer, schema) = (reply.as_ref().ok()?.clone(), schema::of(self.spec)?);
        visit_mut("", answer.get_mut("results")?, &mut |uri, data| {
            let own = schema.path_of(uri.trim_start_matches("./"));
            if let (Value::String(data), true) = (data, own.as_deref() == Some(path)) {
                // A flag has just one other value.
                *data = if data == "0" { "1" } else { "0" }.into();
            }
        });
        Some(Reply::Ok(answer))
    }

    /// Whether a client fails that reads `wrong` in a message where it has `right`.
    fn catches_commands(&self, right: &str, wrong: &str) -> bool {
        self.catches(|case| {
            let source = &case.planned.source;
            let commands = source.text(COMMANDS).filter(|it| it.contains(right))?;
            let mut input = case.with_tree(case.tree()?.0.clone());
            input.encoding = None;
            input.set_text(COMMANDS, commands.replace(right, wrong));
            Some(case.ask(input, false))
        })
    }
}

impl Case<'_> {
    fn reply(&self) -> &Result<Value, Refusal> {
        (self.reply).get_or_init(|| Ok(self.planned.request.answer()?.choice.to_json()))
    }

    fn tree(&self) -> Option<&(Value, BTreeSet<String>)> {
        let tree = self.tree.get_or_init(|| {
            let source = &self.planned.source;
            let tree = (source.tree().cloned()).or_else(|| document::tree_in(source))?;
            let leaves = schema::of(source.spec)?.leaves_in(&tree);
            Some((tree, leaves))
        });
        tree.as_ref()
    }

    fn tree_with(&self, path: &str) -> Option<&Value> {
        let (tree, leaves) = self.tree()?;
        leaves.contains(path).then_some(tree)
    }

    /// Its input for a product that sees only `tree`.
    fn with_tree(&self, tree: Value) -> Input {
        let mut input = Input::clone(&self.planned.request.input);
        input.object = match self.planned.about.op.document {
            DocumentUse::Writes => Object::Tree(tree),
            _ => Object::Part(tree),
        };
        input
    }

    /// The reference's reply to another input.
    fn ask(&self, input: Input, takes_last: bool) -> Reply {
        let Ok(answers) = Request::new(self.planned.about.op, input).answer() else {
            return Reply::Reject(Rejection::default());
        };
        let last = answers.alternatives.last().filter(|_| takes_last);
        Reply::Ok(last.unwrap_or(&answers.choice).to_json())
    }
}

/// The first value of a leaf of this name.
fn value_of(tree: &Value, leaf: &str) -> Option<Value> {
    let mut found = None;
    visit("", tree, &mut |name, value| {
        if name == leaf {
            found.get_or_insert_with(|| value.clone());
        }
    });
    found
}

fn set_each(node: &mut Value, leaf: &str, constant: &Value) {
    visit_mut("", node, &mut |name, value| {
        if name == leaf && !value.is_array() {
            value.clone_from(constant);
        }
    });
}
