//! The switch between mutants. `run.py` adds this module to its scratch copy of the reference.

use std::cell::RefCell;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// No mutant is active.
pub const NONE: u32 = u32::MAX;
/// No mutant is active, and each function notes that it was entered.
pub const SURVEY: u32 = u32::MAX - 1;

static ACTIVE: AtomicU32 = AtomicU32::new(NONE);

thread_local! {
    static ENTERED: RefCell<Functions> = RefCell::default();
}

/// A set of function numbers, one bit each.
pub type Functions = Vec<u64>;

pub fn contains(set: &Functions, function: usize) -> bool {
    set.get(function / 64).is_some_and(|word| word >> (function % 64) & 1 == 1)
}

fn note(word: usize, bits: u64) {
    ENTERED.with_borrow_mut(|set| {
        set.resize(set.len().max(word + 1), 0);
        set[word] |= bits;
    });
}

pub fn activate(mutant: u32) {
    ACTIVE.store(mutant, Relaxed);
}

/// Stands at the top of each function that has mutants, and returns the active one.
#[inline(never)]
pub fn enter(function: usize) -> u32 {
    let active = ACTIVE.load(Relaxed);
    if active == SURVEY {
        note(function / 64, 1 << (function % 64));
    }
    active
}

/// The result of `work`, and the functions that it entered.
pub fn entered_by<T>(work: impl FnOnce() -> T) -> (T, Functions) {
    let outer = ENTERED.take();
    let result = work();
    (result, ENTERED.replace(outer))
}

/// Takes the place of the standard type, so that no mutant sees a value that was built under another.
pub struct OnceLock<T: 'static>(Mutex<Vec<(u32, &'static T, Functions)>>);

impl<T> OnceLock<T> {
    pub const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    pub fn get_or_init(&self, init: impl FnOnce() -> T) -> &'static T {
        let active = ACTIVE.load(Relaxed);
        if !self.0.lock().unwrap().iter().rev().any(|entry| entry.0 == active) {
            let (value, entered) = entered_by(init);
            self.0.lock().unwrap().push((active, Box::leak(Box::new(value)), entered));
        }
        let entries = self.0.lock().unwrap();
        let (_, value, entered) = entries.iter().rev().find(|entry| entry.0 == active).unwrap();
        // Whoever uses the value depends on the functions that built it.
        entered.iter().enumerate().for_each(|(word, &bits)| note(word, bits));
        value
    }
}

pub struct LazyLock<T: 'static>(OnceLock<T>, fn() -> T);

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

/// Gives the copies of a body that returns `impl Iterator` one type.
#[derive(Clone)]
pub enum Either<A, B> {
    Mutant(A),
    Rest(B),
}

impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for Either<A, B> {
    type Item = A::Item;

    fn next(&mut self) -> Option<A::Item> {
        match self {
            Self::Mutant(items) => items.next(),
            Self::Rest(items) => items.next(),
        }
    }
}

impl<A: DoubleEndedIterator, B: DoubleEndedIterator<Item = A::Item>> DoubleEndedIterator for Either<A, B> {
    fn next_back(&mut self) -> Option<A::Item> {
        match self {
            Self::Mutant(items) => items.next_back(),
            Self::Rest(items) => items.next_back(),
        }
    }
}
