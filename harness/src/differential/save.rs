//! A find as a vector file, which `run --vectors` replays.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use moconform_reference::Encoding;
use moconform_vectors::{Citation, Level, Vector, VectorFile};
use serde_json::json;

use super::difference::Difference;
use super::find::Hostility;
use super::stream::fingerprint;
use super::{Find, cite, explain};
use crate::generate::GeneratedCase;
use crate::run::load_suite;

/// Saves a shrunk difference in `folder`. If that fails, the find says why and still holds the
/// case.
pub(super) fn file(
    difference: Difference,
    name: String,
    hostile: Option<Hostility>,
    folder: &Path,
) -> Find {
    let sanitizer = difference.report();
    let Difference {
        case,
        outcome,
        reason,
        reply,
        stderr,
    } = difference;
    // No clause says what to answer to hostile input, so such a find cites none.
    let suite = hostile.is_none().then(|| load_suite(None).ok()).flatten();
    let cited = suite
        .as_deref()
        .and_then(|suite| cite::requirement(suite, &case));
    let level = if case.readings().is_empty() {
        Level::Must
    } else {
        Level::Reading
    };
    let citation = Citation {
        level,
        requirements: Vec::from_iter(cited.map(|cited| cited.id.clone())),
    };
    let slug = case.op.name.replace(['.', '_'], "-");
    let mut vector = Vector {
        id: format!(
            "fuzz/{slug}-{:016x}",
            fingerprint(&case.request().to_string())
        ),
        specs: [(case.spec.to_string(), citation)].into(),
        why: why(&case, hostile.as_ref()),
        encodings: case.encoding.map(|encoding| vec![encoding.to_string()]),
        // A fault in a `bin` leaf may not show in another spelling.
        bin: (case.fault.is_some()
            && case
                .encoding
                .is_some_and(|encoding| encoding != Encoding::Json))
        .then(|| vec![case.bin.to_string()]),
        ..case.vector.clone()
    };
    let saved = save(&mut vector, folder);
    let actual = reply.map(|reply| json!(reply));
    Find {
        id: format!("{}/{}", case.spec, vector.id),
        name,
        op: case.op.name,
        spec: case.spec.as_str(),
        encoding: case.request_encoding().map(Encoding::as_str),
        outcome,
        reason,
        why: case.fault.as_ref().map(|fault| fault.message.clone()),
        leaf: explain::faulty_leaf(&case),
        differences: explain::differences(&case, actual.as_ref().filter(|_| hostile.is_none())),
        hostile,
        sanitizer,
        requirement: cited.map(|cited| cited.id.clone()),
        clause: cited.map(|cited| format!("{} {}", cited.document, cited.clause)),
        input: vector.input,
        allowed: vector.allowed,
        actual,
        stderr,
        duplicates: 0,
        not_saved: saved
            .as_ref()
            .err()
            .map(|error| format!("cannot write to {}: {error}", folder.display())),
        file: saved.ok().map(|path| path.display().to_string()),
        rerun: None,
    }
}

fn why(case: &GeneratedCase, hostile: Option<&Hostility>) -> String {
    match (hostile, &case.fault) {
        (Some(hostile), _) => format!(
            "Any answer to this hostile input will do, but there has to be one: {}.",
            hostile.what
        ),
        (None, Some(fault)) => format!(
            "The reference rejects this generated input: {}.",
            fault.message
        ),
        (None, None) => {
            "These are the answers that the reference allows for this generated input.".into()
        }
    }
}

/// Never replaces a file. One that holds the same case stands; after any other, the id gets a
/// number.
fn save(vector: &mut Vector, folder: &Path) -> io::Result<PathBuf> {
    fs::create_dir_all(folder)?;
    let first_id = vector.id.clone();
    for number in 2.. {
        let path = folder.join(format!("{}.json", vector.id.trim_start_matches("fuzz/")));
        // In format 1 a vector holds in no later release, and the find is known for this one alone.
        let contents = VectorFile {
            format: 1,
            vectors: vec![vector.clone()],
        };
        // Opening the file ourselves gives it the usual mode; tempfile's own is 0600.
        let mut file = tempfile::Builder::new()
            .make_in(folder, |temporary| fs::File::create_new(temporary))?;
        writeln!(file, "{}", serde_json::to_string_pretty(&contents)?)?;
        file.as_file().sync_all()?;
        match file.persist_noclobber(&path) {
            Err(failure) if failure.error.kind() != ErrorKind::AlreadyExists => {
                return Err(failure.error);
            }
            Err(_) if !holds(&path, &contents) => vector.id = format!("{first_id}-{number}"),
            _ => return Ok(path),
        }
    }
    Err(ErrorKind::AlreadyExists.into())
}

fn holds(path: &Path, contents: &VectorFile) -> bool {
    let old = path.is_file().then(|| fs::read(path).ok()).flatten();
    old.and_then(|old| serde_json::from_slice::<VectorFile>(&old).ok())
        .as_ref()
        == Some(contents)
}
