//! The switch between mutants. `scratch.py` adds this module to its copy of the reference.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

/// No mutant is active.
const NONE: usize = usize::MAX;
/// No mutant is active, and each function notes that it was entered.
const SURVEY: usize = usize::MAX - 1;

/// The numbers of some functions.
pub type Functions = BTreeSet<usize>;

thread_local! {
    static ACTIVE: Cell<usize> = const { Cell::new(NONE) };
    static ENTERED: RefCell<Functions> = RefCell::default();
}

/// Stands at the top of each function that has mutants, and returns the active one.
#[inline(never)]
pub fn enter(function: usize) -> usize {
    let active = ACTIVE.get();
    if active == SURVEY {
        ENTERED.with_borrow_mut(|entered| entered.insert(function));
    }
    active
}

/// Does `work` with `mutant` active.
pub fn under<T>(mutant: usize, work: impl FnOnce() -> T) -> T {
    let outer = ACTIVE.replace(mutant);
    let result = work();
    ACTIVE.set(outer);
    result
}

/// The result of `work` without a mutant, and the functions that it entered.
pub fn survey<T>(work: impl FnOnce() -> T) -> (T, Functions) {
    let outer = ENTERED.take();
    let result = under(SURVEY, work);
    (result, ENTERED.replace(outer))
}

/// Takes the place of the standard type, so that the mutant and the judge share no value.
pub struct OnceLock<T> {
    plain: std::sync::OnceLock<T>,
    surveyed: std::sync::OnceLock<(T, Functions)>,
    /// One is enough, since each mutant has a process of its own.
    mutated: std::sync::OnceLock<T>,
}

impl<T> OnceLock<T> {
    pub const fn new() -> Self {
        Self {
            plain: std::sync::OnceLock::new(),
            surveyed: std::sync::OnceLock::new(),
            mutated: std::sync::OnceLock::new(),
        }
    }

    pub fn get_or_init(&self, init: impl FnOnce() -> T) -> &T {
        match ACTIVE.get() {
            NONE => self.plain.get_or_init(init),
            SURVEY => {
                // Whoever uses the value depends on the functions that built it.
                let (value, builders) = self.surveyed.get_or_init(|| survey(init));
                ENTERED.with_borrow_mut(|entered| entered.extend(builders));
                value
            }
            _ => self.mutated.get_or_init(init),
        }
    }
}

pub struct LazyLock<T>(OnceLock<T>, fn() -> T);

impl<T> LazyLock<T> {
    pub const fn new(init: fn() -> T) -> Self {
        Self(OnceLock::new(), init)
    }
}

impl<T> std::ops::Deref for LazyLock<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.get_or_init(self.1)
    }
}
