//! The order in which commands run, and what a failure does to the others.

use serde_json::Value;

use super::Fetched;
use super::device::Device;
use super::status::Status;
use crate::container::syncml::{Command, Verb, read_commands};
use crate::{BinSpelling, Document, Finding, Reading, Readings, Spec};

/// The codes of Alerts that steer a session (OMA DM Representation 1.2.1 7).
const NEXT_MESSAGE: &str = "1222";
const SESSION_ABORT: &str = "1223";

/// What a message did to an object.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Applied {
    /// Each command's CmdID and status code, in the order of the message.
    pub statuses: Vec<(String, u16)>,
    /// The CmdID of each Get that succeeded, with the Items of its Results.
    pub results: Vec<(String, Vec<Fetched>)>,
    /// The object afterwards, as canonical JSON.
    pub tree: Value,
    /// The readings that the outcome hangs on.
    pub readings: Vec<Reading>,
}

/// Runs the commands of a SyncML message on `document`. It fails only when the message cannot be
/// read. The [module](super) has an example.
pub fn apply(
    document: &Document,
    message: &str,
    bin: Option<BinSpelling>,
) -> Result<Applied, Finding> {
    crate::limits::check_document_size(message.len())?;
    let mut findings = Vec::new();
    let commands = read_commands(message, &mut findings)?;
    if let Some(fault) = findings.into_iter().find(Finding::is_error) {
        return Err(fault);
    }
    let mut session = Session {
        device: Device::new(document, bin),
        statuses: Vec::new(),
        results: Vec::new(),
    };
    for command in commands {
        session.run(command, false);
    }
    let (tree, mut readings) = session.device.finish();
    if tree != document.to_json() {
        readings |= readings_of_result(document.spec(), &tree);
    }
    let statuses = session
        .statuses
        .into_iter()
        .map(|(id, status)| (id, status as u16))
        .collect();
    Ok(Applied {
        statuses,
        results: session.results,
        tree,
        readings: readings.to_vec(),
    })
}

/// A device may refuse a command that would leave a rule between leaves broken.
fn readings_of_result(spec: Spec, tree: &Value) -> Readings {
    match Document::from_json(tree, spec) {
        Ok(after) => {
            let is_faulty = after.findings().iter().any(Finding::breaks_conformance);
            after.tree.readings() | Reading::DM_FAILURE_CODES.when(is_faulty)
        }
        Err(_) => Reading::DM_FAILURE_CODES.into(),
    }
}

struct Session {
    device: Device,
    statuses: Vec<(String, Status)>,
    results: Vec<(String, Vec<Fetched>)>,
}

impl Session {
    /// Returns whether the command, and each that it holds, succeeded.
    fn run(&mut self, command: Command<'_>, in_atomic: bool) -> bool {
        if is_unanswered(&command) {
            // Another device may answer an abort.
            self.device.readings |= Reading::DM_FAILURE_CODES.when(command.verb == Verb::Alert);
            return true;
        }
        let own = self.statuses.len();
        self.statuses.push((command.id.into(), Status::Ok));
        let status = match command.verb {
            // OMA DM Representation 1.2.1 6.6.3.
            Verb::Atomic | Verb::Get if in_atomic => {
                command
                    .commands
                    .into_iter()
                    .for_each(|inner| self.skip(inner));
                Status::Failed
            }
            Verb::Atomic => self.atomic(command.commands),
            Verb::Sequence => return self.in_order(command.commands, in_atomic),
            Verb::Alert if command.code == NEXT_MESSAGE => {
                self.device.rely_on(Reading::DM_LARGE_OBJECTS);
                Status::Ok
            }
            verb => self.device.run(verb, command.items),
        };
        let fetched = std::mem::take(&mut self.device.outbox.items);
        if status == Status::Ok && !fetched.is_empty() {
            self.results.push((self.statuses[own].0.clone(), fetched));
        }
        self.statuses[own].1 = status;
        status == Status::Ok
    }

    fn atomic(&mut self, commands: Vec<Command<'_>>) -> Status {
        self.device.rely_on(Reading::DM_ATOMIC_CODES);
        let (first, before) = (self.statuses.len(), self.device.draft.checkpoint());
        if self.in_order(commands, true) {
            return Status::Ok;
        }
        self.device.draft.roll_back(before);
        for (_, status) in self.statuses[first..]
            .iter_mut()
            .filter(|(_, status)| *status == Status::Ok)
        {
            *status = Status::RolledBack;
        }
        Status::AtomicFailed
    }

    fn in_order(&mut self, commands: Vec<Command<'_>>, in_atomic: bool) -> bool {
        let mut succeeded = true;
        for command in commands {
            if !succeeded && in_atomic {
                self.skip(command);
                continue;
            }
            if !succeeded {
                self.device.rely_on(Reading::DM_SEQUENCE_FAILURE);
            }
            succeeded &= self.run(command, in_atomic);
        }
        succeeded
    }

    fn skip(&mut self, command: Command<'_>) {
        if !is_unanswered(&command) {
            self.statuses.push((command.id.into(), Status::NotExecuted));
            command
                .commands
                .into_iter()
                .for_each(|inner| self.skip(inner));
        }
    }
}

/// Replies get no status, and neither does an abort (OMA DM Protocol 1.2.1 8.1.2).
fn is_unanswered(command: &Command<'_>) -> bool {
    matches!(command.verb, Verb::Status | Verb::Results)
        || (command.verb == Verb::Alert && command.code == SESSION_ABORT)
}
