//! The arguments that choose cases.

use std::path::PathBuf;

use moconform_reports::Filter;

#[derive(clap::Args)]
#[command(next_help_heading = "Cases")]
pub(super) struct CaseArgs {
    /// Take only cases whose id matches, with or without its @encoding; `*` crosses `/`
    #[arg(long, value_name = "GLOB")]
    only: Vec<String>,
    /// Leave out cases whose id matches
    #[arg(long, value_name = "GLOB")]
    skip: Vec<String>,
    /// Take only this operation
    #[arg(long, value_delimiter = ',')]
    op: Vec<String>,
    /// Take only this spec
    #[arg(long, value_delimiter = ',')]
    spec: Vec<String>,
    /// Take only this level: must, should or reading
    #[arg(long, value_delimiter = ',')]
    level: Vec<String>,
    /// Take only cases with a document in this encoding
    #[arg(long, value_delimiter = ',')]
    encoding: Vec<String>,
    /// Use the vectors in this folder instead of the built-in ones
    #[arg(long, value_name = "DIR")]
    pub(super) vectors: Option<PathBuf>,
}

impl CaseArgs {
    pub(super) fn filter(&self) -> Filter {
        Filter {
            only: self.only.clone(),
            skip: self.skip.clone(),
            ops: self.op.clone(),
            specs: self.spec.clone(),
            levels: self.level.clone(),
            encodings: self.encoding.clone(),
        }
    }
}
