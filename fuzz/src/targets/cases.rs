//! The reference as a product, with the oracle that other products get.

use std::cell::RefCell;

use moconform::{Fuzz, FuzzTarget, Reference};

thread_local! {
    static TARGET: RefCell<FuzzTarget<'static>> =
        RefCell::new(Fuzz::new().target(Reference).expect("the reference claims everything"));
}

/// Its answer is an allowed one, it survives hostile input, and it has every property.
pub fn cases(data: &[u8]) {
    TARGET.with_borrow_mut(|target| target.assert_passes(data));
}
