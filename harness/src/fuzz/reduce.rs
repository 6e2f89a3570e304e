//! Shrinks a hostile case: its size down to the threshold, then its tree and its bytes.

use std::time::Instant;

use moconform_reference::Code;
use serde_json::Value;

use super::ask_once;
use super::failure::{Assessment, Failure, Signature};
use crate::diagnose::shrink::{BUDGET, cost_of, steps};
use crate::exchange::Exchange;
use crate::generate::FuzzCase;
use crate::generate::hostile::Recipe;
use crate::interrupt;
use crate::members::ITEM_NAME;
use crate::session::Halt;

#[derive(PartialEq)]
enum Attempt {
    FailsAlike,
    IsAnswered,
    /// It fails in another way, or was not sent.
    TellsNothing,
}

pub(super) struct Reducer<'r> {
    exchange: &'r mut dyn Exchange,
    recipe: &'r mut Recipe,
    best: &'r mut Failure,
    signature: Signature,
    /// Why the reference refuses the best case, if it does.
    refusal: Option<Option<Code>>,
    deadline: Option<Instant>,
    budget: u32,
}

impl<'r> Reducer<'r> {
    pub(super) fn new(
        exchange: &'r mut dyn Exchange,
        recipe: &'r mut Recipe,
        best: &'r mut Failure,
        deadline: Option<Instant>,
    ) -> Self {
        Self {
            exchange,
            recipe,
            signature: best.signature(),
            refusal: None,
            best,
            deadline,
            budget: BUDGET,
        }
    }

    /// Returns whether the size just below the final one was seen to be answered. After a halt the
    /// smallest case so far stands.
    pub(super) fn run(mut self) -> Result<bool, Halt> {
        let is_threshold = self.lower_size()?;
        let before = self.recipe.input.clone();
        self.refusal = self.best.case.refusal();
        self.prune("/tree")?;
        self.cut_elements()?;
        self.cut_bytes()?;
        if self.recipe.input == before {
            return Ok(is_threshold);
        }
        // The threshold may have moved with what was taken out.
        self.budget = self.budget.max(BUDGET / 3);
        self.lower_size()
    }

    fn lower_size(&mut self) -> Result<bool, Halt> {
        let (mut low, mut is_answered) = (0, false);
        let mut size = self.recipe.size - 1;
        while low + 1 < self.recipe.size {
            let mut smaller = self.recipe.clone();
            smaller.size = size;
            let case = smaller.case();
            let attempt = self.attempt(smaller, case)?;
            if attempt != Attempt::FailsAlike {
                (low, is_answered) = (size, attempt == Attempt::IsAnswered);
            }
            size = low.midpoint(self.recipe.size);
        }
        Ok(is_answered)
    }

    /// Takes nodes out of the tree, from the outside in.
    fn prune(&mut self, pointer: &str) -> Result<(), Halt> {
        for step in steps(self.recipe.input.pointer(pointer)).iter().rev() {
            let mut input = self.recipe.input.clone();
            if input
                .pointer_mut(pointer)
                .is_some_and(|node| remove(node, step))
            {
                self.keeps(input)?;
            }
        }
        let left = steps(self.recipe.input.pointer(pointer));
        left.iter()
            .try_for_each(|step| self.prune(&format!("{pointer}/{step}")))
    }

    /// The text that was mutated, unless it is a leaf of the tree.
    fn text(&self) -> Option<String> {
        let place = Some(&self.recipe.place).filter(|place| !place.starts_with("/tree/"))?;
        Some(self.recipe.input.pointer(place)?.as_str()?.to_owned())
    }

    fn keeps_text(&mut self, text: String) -> Result<bool, Halt> {
        let mut input = self.recipe.input.clone();
        if let Some(own) = input.pointer_mut(&self.recipe.place) {
            *own = text.into();
        }
        self.keeps(input)
    }

    /// Cuts whole elements out of a mutated text, which a run of characters seldom is.
    fn cut_elements(&mut self) -> Result<(), Halt> {
        let (mut text, mut at) = (self.text().unwrap_or_default(), 0);
        while let Some(start) = text[at..].find('<').map(|offset| at + offset) {
            let before = text[..start].trim_end();
            let rest = after_element(&text[start..]).map(|after| [before, after].concat());
            match rest {
                Some(rest) if self.keeps_text(rest.clone())? => (at, text) = (before.len(), rest),
                _ => at = start + 1,
            }
        }
        Ok(())
    }

    /// Cuts runs of characters out of a mutated text, long runs first.
    fn cut_bytes(&mut self) -> Result<(), Halt> {
        let text = self.text().unwrap_or_default();
        let mut characters: Vec<_> = text.chars().collect();
        let mut length = characters.len().next_power_of_two() / 2;
        while length > 0 {
            let mut at = 0;
            while at < characters.len() && length < characters.len() && self.has_means() {
                let end = characters.len().min(at + length);
                let rest = [&characters[..at], &characters[end..]].concat();
                if self.keeps_text(String::from_iter(&rest))? {
                    characters = rest;
                } else {
                    at = end;
                }
            }
            length /= 2;
        }
        Ok(())
    }

    /// Keeps `input` if it fails alike. It may gain no fault, or a crash on deep nesting could
    /// drift to another on malformed XML.
    fn keeps(&mut self, input: Value) -> Result<bool, Halt> {
        if !self.has_means() {
            return Ok(false);
        }
        let mut smaller = self.recipe.clone();
        smaller.input = input;
        let case = smaller.case().filter(|case| case.refusal() == self.refusal);
        Ok(self.attempt(smaller, case)? == Attempt::FailsAlike)
    }

    fn has_means(&self) -> bool {
        self.budget > 0 && self.deadline.is_none_or(|end| Instant::now() < end)
    }

    fn attempt(&mut self, recipe: Recipe, case: Option<FuzzCase>) -> Result<Attempt, Halt> {
        if interrupt::requested() {
            return Err(Halt::Interrupted);
        }
        let Some(case) = case.filter(|_| self.has_means()) else {
            self.budget = self.budget.saturating_sub(1);
            return Ok(Attempt::TellsNothing);
        };
        let Some(response) = ask_once(self.exchange, &case, self.signature.outcome)? else {
            return Ok(Attempt::TellsNothing);
        };
        self.budget = self.budget.saturating_sub(cost_of(&response));
        Ok(match Assessment::on(case, response) {
            Assessment::Faulty(smaller) if smaller.signature() == self.signature => {
                (*self.best, *self.recipe) = (smaller, recipe);
                Attempt::FailsAlike
            }
            Assessment::Faulty(_) => Attempt::TellsNothing,
            _ => Attempt::IsAnswered,
        })
    }
}

/// What follows the element with which `text` starts, if it starts with a whole one.
fn after_element(text: &str) -> Option<&str> {
    let (mut depth, mut rest) = (0_usize, text);
    loop {
        let (before, after) = rest.split_once('>')?;
        let tag = before.rsplit_once('<').map_or("", |(_, tag)| tag);
        if tag.starts_with('/') {
            depth = depth.checked_sub(1)?;
        } else if tag.starts_with(|c: char| c.is_alphanumeric() || c == '_') {
            depth += usize::from(!tag.ends_with('/'));
        }
        if depth == 0 {
            return Some(after);
        }
        rest = after;
    }
}

/// An empty node means something of its own, so the last child stays.
fn remove(node: &mut Value, step: &str) -> bool {
    match node {
        Value::Array(items) if items.len() > 1 => {
            step.parse().map(|at: usize| items.remove(at)).is_ok()
        }
        Value::Object(members) if members.len() > 1 && step != ITEM_NAME => {
            members.shift_remove(step).is_some()
        }
        _ => false,
    }
}
