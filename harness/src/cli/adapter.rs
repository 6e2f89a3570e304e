//! `moconform adapter` serves the reference implementation over the adapter protocol.

use std::io::{self, ErrorKind};

use moconform_reference::BinSpelling;

use super::input::bin_spelling;
use super::{Status, Stop};
use crate::{Implementation, Reference, from_fn, serve};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The spelling of `bin` leaves to ask for
    #[arg(long, value_name = "SPELLING", default_value = "b64", value_parser = bin_spelling())]
    bin: BinSpelling,
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let reference = from_fn(Reference.hello().bin(args.bin), |op, input| {
        Reference.answer(op, input)
    });
    match serve(reference, io::stdin().lock(), io::stdout().lock()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Stop(format!("cannot read or reply: {error}")))
        }
        _ => Ok(Status::Clean),
    }
}
