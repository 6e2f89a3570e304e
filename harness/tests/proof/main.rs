//! Proof that the vectors tell right from wrong: every named fault fails, and a contrarian passes.
#![allow(clippy::unwrap_used, clippy::print_stdout)]

mod bugs;
mod causes;
mod contrarian;
mod derived;
mod faults;
mod fuzzing;
mod products;
mod reference;
mod request;
mod tree;

/// A run of the cases with these ids. One glob is much quicker than one for each.
fn any_of(ids: impl IntoIterator<Item = String>) -> moconform::Run {
    moconform::Run::new().only(format!("{{{}}}", Vec::from_iter(ids).join(",")))
}
