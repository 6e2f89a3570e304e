//! Damaged and outsized input, made by one mutation of an ordinary case.
//!
//! A case is kept as its recipe: an input with a mark in it, and what takes the place of the mark.
//! So its size and the rest of its input can shrink apart from each other.

mod mutation;
mod nesting;
mod places;
mod plant;
mod recipe;

use arbitrary::Unstructured;

use super::case::FuzzCase;
pub(crate) use mutation::Mutation;
pub(crate) use recipe::Recipe;

/// How often a mutation is drawn anew while the input has no place for it.
const DRAWS: usize = 128;
/// How many of the mutations that have a place are tried, while none makes a request that can be sent.
const TRIES: usize = 12;

/// A hostile case, and how it was made.
pub(crate) struct HostileCase {
    pub(crate) case: FuzzCase,
    pub(crate) recipe: Recipe,
}

/// `base` with one mutation.
pub(crate) fn mutated(u: &mut Unstructured<'_>, base: &FuzzCase) -> Option<HostileCase> {
    let recipes = (0..DRAWS).filter_map(|_| plant::draw(u, base));
    recipes.take(TRIES).find_map(|recipe| {
        let case = recipe.case()?;
        Some(HostileCase { case, recipe })
    })
}
