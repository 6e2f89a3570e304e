//! Shows the request of a witness that fails beside the one that passes.

use super::evidence::{Parts, Room};
use crate::escape::{brief, clip, printable};
use crate::{Case, Witness};

pub(crate) const SENT: &str = "sent";
/// How many unchanged lines are shown before the first change, where there is no room for all.
const CONTEXT: usize = 4;

/// The lines that both requests share stand once. `-` marks those of the one that fails, and `+`
/// those of the one that passes.
pub(crate) fn parts(witness: &Witness, room: Room) -> Parts {
    let lines = marked_lines(&witness.fails_as_text, &witness.passes_as_text);
    let room_lines = 2 * room.lines;
    let first_change = lines.iter().position(|line| !line.starts_with(' '));
    let skipped = (first_change.unwrap_or(0).saturating_sub(CONTEXT))
        .min(lines.len().saturating_sub(room_lines));
    let shown = lines.iter().skip(skipped).take(room_lines);
    let mut shown = Vec::from_iter(shown.map(|line| clip(line, room.characters)));
    let hidden = lines.len() - shown.len();
    shown.extend((hidden > 0).then(|| format!("  ... ({hidden} more lines; --full has all)")));
    if first_change.is_some() {
        shown.insert(0, "--- fails\n+++ passes".into());
    }
    vec![
        ("change", brief(&witness.change, 600)),
        (SENT, shown.join("\n")),
    ]
}

fn marked_lines(fails: &str, passes: &str) -> Vec<String> {
    let passes = if passes.is_empty() { fails } else { passes };
    let mut lines = Vec::new();
    for change in similar::TextDiff::from_lines(fails, passes).iter_all_changes() {
        lines.push(format!(
            "{} {}",
            change.tag(),
            printable(change.value().trim_end())
        ));
    }
    lines
}

/// `case` with the answers of the witness in place of its own.
pub(crate) fn as_case(witness: &Witness, case: &Case) -> Case {
    let mut shown = Case::new(&case.id, &case.spec, &case.op, case.level, case.outcome);
    shown.requirements = Vec::from_iter(witness.requirement.clone());
    (shown.detail, shown.reads_as) = (witness.detail.clone(), witness.reads_as.clone());
    (shown.known_failure, shown.detail.rerun) =
        (case.known_failure.clone(), case.detail.rerun.clone());
    shown
}
