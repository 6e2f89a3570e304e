//! `moconform ddf`.

use super::{Status, Stop};

#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> Result<Status, Stop> {
    Err(Stop("this command is not built yet".into()))
}
