//! The property of Atomic.

use crate::input::{COMMANDS, Input};
use crate::ops::{Property, Relation, Requests};

const ATOMIC_ID: &str = "900";
/// Its target does not exist.
const FAILING: &str = "<Replace><CmdID>901</CmdID><Item><Target><LocURI>./absent/leaf</LocURI>\
    </Target><Meta><Format xmlns=\"syncml:metinf\">chr</Format>\
    <Type xmlns=\"syncml:metinf\">text/plain</Type></Meta><Data>1</Data></Item></Replace>";

pub(super) const ATOMIC: Property = Property::new(
    "atomic",
    "An Atomic that fails changes nothing.",
    Requests::Derived(without_and_with_atomic),
)
.citing(&["oma-rep:6.6.3:atomic"]);

/// A command that fails, which shows the product's own view of the tree, and an Atomic that ends
/// with it. A generated message has its start, each command and its end on a line of their own.
fn without_and_with_atomic(input: &Input) -> Option<([Input; 2], Relation)> {
    let message = input.text(COMMANDS)?;
    let (start, end) = (message.lines().next()?, message.lines().last()?);
    let changes = message.lines().filter(|line| {
        (["<Add>", "<Delete>", "<Replace>"].iter()).any(|verb| line.starts_with(verb))
    });
    let changes = Some(Vec::from_iter(changes).join("\n")).filter(|all| !all.is_empty())?;
    let atomic = format!("<Atomic><CmdID>{ATOMIC_ID}</CmdID>\n{changes}\n{FAILING}\n</Atomic>");
    let inputs = [FAILING, &atomic].map(|command| {
        let mut input = input.clone();
        input.set_text(COMMANDS, format!("{start}\n{command}\n{end}"));
        input
    });
    let atomic = ATOMIC_ID.into();
    Some((inputs, Relation::RollsBack { atomic }))
}
