//! The status codes of a device (OMA DM Representation 1.2.1 6.6).

use crate::Reading;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    Ok = 200,
    ChunkBuffered = 213,
    NotExecuted = 215,
    RolledBack = 216,
    NotFound = 404,
    NotAllowed = 405,
    NotSupported = 406,
    Incomplete = 412,
    TooLarge = 413,
    BadFormat = 415,
    AlreadyExists = 418,
    Denied = 425,
    Failed = 500,
    AtomicFailed = 507,
}

/// Why a command has no effect, with the reading on which it has this code.
pub(super) type Failure = (Status, Option<Reading>);

pub(super) const BAD_DATA: Failure = by_our_codes(Status::BadFormat);

/// A failure for which the texts name no code.
pub(super) const fn by_our_codes(status: Status) -> Failure {
    (status, Some(Reading::DM_FAILURE_CODES))
}
