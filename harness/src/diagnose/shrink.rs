//! Takes out of a failing case whatever its failure does not need.

use std::time::Instant;

use moconform_reference::{Document, Spec, andsf};
use moconform_reports::Outcome;
use serde_json::{Value, json};

use crate::interrupt;
use crate::members::ITEM_NAME;

use crate::session::{Halt, Response};

/// The effort for one find. An attempt costs 1, and more if the adapter has to be restarted or
/// waited for.
pub(crate) const BUDGET: u32 = 3000;
pub(crate) const CRASH_COST: u32 = 40;
const TIMEOUT_COST: u32 = 1000;

/// The reference can do without these, but an adapter may count on them.
const KEPT: [&str; 7] = [
    ITEM_NAME,
    "registered_plmn",
    "roaming",
    "time",
    "available",
    "fields",
    andsf::name::NETMASK,
];

/// Whether a piece starts at a character, given the text before it.
type Split = fn(&str, char) -> bool;

const LINES: &[Split] = &[|_, next| next == '\n'];
/// Entries, parameters, then single characters. Names stay whole, or a find could drift to an
/// unknown name.
const HEADER_PIECES: &[Split] = &[
    |_, next| next == ',',
    |_, next| matches!(next, ',' | ';'),
    |before, next| {
        is_mark(next)
            || before.ends_with(is_mark)
            || before
                .rsplit([',', ';'])
                .next()
                .is_some_and(|last| last.contains('='))
    },
];

fn is_mark(c: char) -> bool {
    " \t,;=".contains(c)
}

fn split(text: &str, starts_piece: Split) -> Vec<&str> {
    let starts = text
        .char_indices()
        .filter(|&(at, next)| at == 0 || starts_piece(&text[..at], next));
    let bounds: Vec<_> = starts.map(|(at, _)| at).chain([text.len()]).collect();
    bounds
        .windows(2)
        .map(|pair| &text[pair[0]..pair[1]])
        .collect()
}

/// A failure that may do with a smaller input.
pub(crate) trait Shrinkable {
    fn spec(&self) -> Spec;

    /// The smallest input so far, with any tree still unwritten.
    fn input(&self) -> Value;

    /// Tries `input`, and keeps it if it fails in the same way.
    fn attempt(&mut self, input: Value) -> Result<Attempt, Halt>;
}

pub(crate) struct Attempt {
    is_kept: bool,
    cost: u32,
}

impl Attempt {
    pub(crate) const NOT_SENT: Self = Self::dropped(0);

    pub(crate) const fn kept(cost: u32) -> Self {
        let is_kept = true;
        Self { is_kept, cost }
    }

    pub(crate) const fn dropped(cost: u32) -> Self {
        let is_kept = false;
        Self { is_kept, cost }
    }
}

pub(crate) struct Shrinker<'s> {
    failure: &'s mut dyn Shrinkable,
    deadline: Option<Instant>,
    budget: u32,
}

/// How many faults the tree has. Shrinking adds none, so that a case keeps to one.
fn tree_faults(spec: Spec, input: &Value) -> usize {
    input.get("tree").map_or(0, |tree| {
        Document::from_json(tree, spec).map_or(usize::MAX, |document| {
            document
                .findings()
                .iter()
                .filter(|finding| finding.breaks_conformance())
                .count()
        })
    })
}

impl<'s> Shrinker<'s> {
    pub(crate) fn new(failure: &'s mut dyn Shrinkable, deadline: Option<Instant>) -> Self {
        Self {
            failure,
            deadline,
            budget: BUDGET,
        }
    }

    /// Shrinks until no single step is left. After a halt the smallest input so far stands.
    pub(crate) fn run(&mut self) -> Result<(), Halt> {
        loop {
            let before = self.input();
            self.reduce("")?;
            if self.input() == before {
                return Ok(());
            }
        }
    }

    /// The effort so far.
    pub(crate) fn spent(&self) -> u32 {
        BUDGET - self.budget
    }

    fn input(&self) -> Value {
        self.failure.input()
    }

    /// Shrinks what `pointer` names, from the outside in.
    fn reduce(&mut self, pointer: &str) -> Result<(), Halt> {
        let input = self.input();
        let (is_root, in_tree) = (pointer.is_empty(), pointer.starts_with("/tree/"));
        match input.pointer(pointer) {
            Some(Value::String(_)) if pointer == "/value" => {
                return self.cut(pointer, HEADER_PIECES);
            }
            Some(Value::String(_))
                if pointer == "/commands" || pointer == "/cp" || pointer == "/document" =>
            {
                return self.cut(pointer, LINES);
            }
            Some(Value::Number(number)) if !in_tree => return self.simplify(pointer, number),
            _ => {}
        }
        for step in steps(input.pointer(pointer))
            .iter()
            .rev()
            .filter(|step| !is_root && is_removable(step, in_tree))
        {
            self.edit(pointer, |node| match node {
                // An empty node means something of its own; its parent can drop it whole.
                Value::Array(items) if items.len() > 1 => {
                    step.parse().map(|at: usize| items.remove(at)).is_ok()
                }
                Value::Object(members)
                    if members.len() > 1 || pointer.matches('/').count() == 2 && in_tree =>
                {
                    members.shift_remove(step).is_some()
                }
                _ => false,
            })?;
        }
        // The tree goes first: the less it holds, the less the situation needs.
        let mut left = steps(self.input().pointer(pointer));
        left.sort_by_key(|step| step != "tree");
        left.iter()
            .try_for_each(|step| self.reduce(&format!("{pointer}/{step}")))
    }

    fn simplify(&mut self, pointer: &str, number: &serde_json::Number) -> Result<(), Halt> {
        let own = Value::from(number.clone());
        let whole = own.as_f64().unwrap_or_default() as i64;
        for simpler in [1, -1, whole / 2, whole].map(|simpler| json!(simpler)) {
            if size(&simpler) < size(&own) && self.replace(pointer, simpler)? {
                break;
            }
        }
        Ok(())
    }

    /// Cuts runs of pieces out of a text, long runs first, for each way of splitting it.
    fn cut(&mut self, pointer: &str, splits: &[Split]) -> Result<(), Halt> {
        for starts_piece in splits {
            let input = self.input();
            let mut pieces = split(
                input
                    .pointer(pointer)
                    .and_then(Value::as_str)
                    .unwrap_or_default(),
                *starts_piece,
            );
            for length in [8, 4, 3, 2, 1] {
                let mut at = 0;
                while at + length <= pieces.len() && length < pieces.len() {
                    let rest = [&pieces[..at], &pieces[at + length..]].concat();
                    let text = rest.concat();
                    let text = if at == 0 {
                        text.trim_start_matches([',', ' ', '\t'])
                    } else {
                        &text
                    };
                    if self.replace(pointer, text.into())? {
                        pieces = rest;
                    } else {
                        at += 1;
                    }
                }
            }
        }
        Ok(())
    }

    fn replace(&mut self, pointer: &str, value: Value) -> Result<bool, Halt> {
        self.edit(pointer, |node| std::mem::replace(node, value) != *node)
    }

    /// Tries the case as `change` leaves it, if it says that it changed anything.
    fn edit(
        &mut self,
        pointer: &str,
        change: impl FnOnce(&mut Value) -> bool,
    ) -> Result<bool, Halt> {
        let mut input = self.input();
        if !input.pointer_mut(pointer).is_some_and(change) {
            return Ok(false);
        }
        let spec = self.failure.spec();
        let faults = if pointer.starts_with("/tree") {
            tree_faults(spec, &input)
        } else {
            0
        };
        if faults > 0 && faults > tree_faults(spec, &self.input()) {
            return Ok(false);
        }
        self.attempt(input)
    }

    fn attempt(&mut self, input: Value) -> Result<bool, Halt> {
        if interrupt::requested() {
            return Err(Halt::Interrupted);
        } else if self.budget == 0 || self.deadline.is_some_and(|end| Instant::now() >= end) {
            return Ok(false);
        }
        let Attempt { is_kept, cost } = self.failure.attempt(input)?;
        self.budget = self.budget.saturating_sub(cost);
        Ok(is_kept)
    }
}

pub(crate) fn cost(outcome: Outcome) -> u32 {
    match outcome {
        Outcome::Timeout => TIMEOUT_COST,
        Outcome::Crash => CRASH_COST,
        _ => 1,
    }
}

/// As [`cost`]. A breach of the protocol ends the process, as a crash does.
pub(crate) fn cost_of(response: &Response) -> u32 {
    (response.as_ref().err()).map_or(1, |loss| cost(loss.outcome).max(CRASH_COST))
}

/// The last steps of the JSON pointers of what `node` holds.
pub(crate) fn steps(node: Option<&Value>) -> Vec<String> {
    match node {
        Some(Value::Array(items)) => (0..items.len()).map(|at| at.to_string()).collect(),
        Some(Value::Object(members)) => members.keys().cloned().collect(),
        _ => Vec::new(),
    }
}

fn is_removable(step: &str, in_tree: bool) -> bool {
    !KEPT.contains(&step) || in_tree && step != ITEM_NAME
}

fn size(number: &Value) -> f64 {
    number.as_f64().unwrap_or_default().abs()
}
