//! The file in which a run saves each result as it comes, so that a kill loses none.
//!
//! The first line describes the run, and each further line is one case. A later line for a case
//! replaces an earlier one.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use moconform_reports::{Case, Report, write_atomic};
use serde::{Deserialize, Serialize};

use crate::files::cannot;

const FORMAT: u64 = 1;
/// As much as a saved result may have.
const MOST_BYTES: u64 = 1 << 30;
/// A write outlasts a kill, but only a sync outlasts a power cut, and that is slow.
const SYNC_INTERVAL: Duration = Duration::from_secs(5);

#[derive(Serialize, Deserialize)]
struct Heading<R> {
    journal: u64,
    run: R,
}

#[derive(Serialize, Deserialize)]
struct Entry<C> {
    #[serde(flatten)]
    case: C,
    milliseconds: u32,
}

pub(crate) struct Journal {
    path: PathBuf,
    file: File,
    synced: Instant,
}

impl Journal {
    pub(crate) const FILE_NAME: &str = "journal.jsonl";

    /// Replaces any journal in `folder`, in one step, by one for `run` that holds `known`.
    pub(crate) fn begin<'c>(
        folder: &Path,
        run: &Report,
        known: impl Iterator<Item = &'c Case>,
    ) -> Result<Self, String> {
        let path = folder.join(Self::FILE_NAME);
        let mut lines = line(&Heading {
            journal: FORMAT,
            run,
        });
        lines.extend(known.flat_map(case_line));
        write_atomic(&path, lines).map_err(|error| format!("cannot write {error}"))?;
        let file = File::options().append(true).open(&path);
        Ok(Self {
            file: file.map_err(|error| cannot("write", &path, error))?,
            path,
            synced: Instant::now(),
        })
    }

    pub(crate) fn add(&mut self, case: &Case) -> Result<(), String> {
        let mut written = self.file.write_all(&case_line(case));
        if self.synced.elapsed() > SYNC_INTERVAL {
            written = written.and_then(|()| self.file.sync_data());
            self.synced = Instant::now();
        }
        written.map_err(|error| cannot("write", &self.path, error))
    }

    /// The run as far as it got, and the numbers of the lines that are torn or damaged.
    pub(crate) fn read(path: &Path) -> Result<(Report, Vec<usize>), String> {
        let file = File::open(path).map_err(|error| cannot("read", path, error))?;
        let mut lines = BufReader::new(file.take(MOST_BYTES)).split(b'\n');
        let first = lines.next().transpose();
        let first = first.map_err(|error| cannot("read", path, error))?;
        let mut run = heading(&first.unwrap_or_default())
            .map_err(|cause| format!("{}:1: {cause}", path.display()))?;
        let (mut cases, mut damaged) = (BTreeMap::new(), Vec::new());
        for (text, number) in lines.zip(2..) {
            let text = text.map_err(|error| cannot("read", path, error))?;
            match serde_json::from_slice::<Entry<Case>>(&text) {
                Ok(Entry {
                    mut case,
                    milliseconds,
                }) => {
                    case.milliseconds = milliseconds;
                    cases.insert(case.id.clone(), case);
                }
                Err(_) => damaged.push(number),
            }
        }
        run.cases = cases.into_values().collect();
        Ok((run, damaged))
    }
}

fn heading(text: &[u8]) -> Result<Report, String> {
    let Heading { journal, run } = serde_json::from_slice::<Heading<serde_json::Value>>(text)
        .map_err(|error| format!("not a moconform journal: {error}"))?;
    if journal != FORMAT {
        return Err(format!(
            "the journal is in format {journal}, and this version reads format {FORMAT}"
        ));
    }
    Report::deserialize(run).map_err(|error| format!("not a moconform journal: {error}"))
}

fn case_line(case: &Case) -> Vec<u8> {
    let milliseconds = case.milliseconds;
    line(&Entry { case, milliseconds })
}

fn line(value: &impl Serialize) -> Vec<u8> {
    let mut bytes = serde_json::to_vec(value).expect("a result is plain data");
    bytes.push(b'\n');
    bytes
}
