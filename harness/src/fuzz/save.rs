//! A find as a vector file, which `run --vectors` replays.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use moconform_reference::Encoding;
use moconform_reports::Outcome;
use moconform_vectors::{Citation, Level, Requirement, Vector, VectorFile};
use serde_json::json;

use super::failure::Failure;
use super::find::{Find, Hostility, PropertyBreak};
use super::{cite, explain};
use crate::cases::load_suite;
use crate::exchange::Transcript;
use crate::expectation::Expectation;
use crate::files::cannot;
use crate::fingerprint::fingerprint;
use crate::generate::{Batch, FuzzCase, Probe};

/// A probe whose relation does not hold.
#[derive(Clone)]
pub(super) struct Violation {
    pub(super) probe: Probe,
    pub(super) transcript: Transcript,
    pub(super) reason: String,
}

/// Saves a shrunk failure in `folder`. If that fails, the find says why and still holds the
/// case.
pub(super) fn file(
    failure: Failure,
    name: String,
    hostile: Option<Hostility>,
    folder: Option<&Path>,
) -> Find {
    let case = &failure.case;
    // No clause says what to answer to hostile input, so such a find cites none.
    let suite = hostile.is_none().then(|| load_suite(None).ok()).flatten();
    let cited = (suite.as_deref()).and_then(|suite| cite::requirement(suite, case));
    let vector = vector_of(case, why(case, hostile.as_ref()), cited);
    let actual = failure.reply.as_ref().map(|reply| json!(reply));
    Find {
        sanitizer: failure.report(),
        why: case.fault.as_ref().map(|fault| fault.message.clone()),
        leaf: explain::faulty_leaf(case),
        differences: explain::differences(case, actual.as_ref().filter(|_| hostile.is_none())),
        hostile,
        actual,
        outcome: failure.outcome.as_str(),
        reason: failure.reason,
        stderr: failure.stderr,
        ..saved_find(name, case, vector, cited, folder)
    }
}

/// As [`file()`], for a probe whose relation does not hold.
pub(super) fn file_violation(violation: &Violation, name: String, folder: Option<&Path>) -> Find {
    let (probe, property) = (&violation.probe, violation.probe.material.property);
    let (first, suite) = (&probe.cases[0], load_suite(None).ok());
    let cited =
        (suite.as_deref()).and_then(|suite| match property.requirement(first.source.spec) {
            Some(id) => suite.requirement(id),
            None => cite::requirement(suite, first),
        });
    let requests = violation.transcript.to_asked();
    Find {
        reason: violation.reason.clone(),
        actual: requests.last().map(|last| last.reply.clone()),
        property: Some(PropertyBreak {
            name: property.name,
            claim: property.claim,
            requests,
        }),
        ..saved_find(name, first, vector_of_probe(probe, cited), cited, folder)
    }
}

/// Saves the cases of `batch` before they are sent, for a crash that ends this process too.
pub(super) fn unsent(batch: &Batch, folder: &Path) -> io::Result<Vec<PathBuf>> {
    let vectors = match batch {
        Batch::Ordinary(_, cases) => {
            let cases = cases.iter().flatten();
            Vec::from_iter(cases.map(|case| vector_of(case, why(case, None), None)))
        }
        Batch::Hostile(_, cases) => Vec::from_iter(cases.iter().flatten().map(|one| {
            let hostility = Hostility::new(&one.recipe, false);
            vector_of(&one.case, why(&one.case, Some(&hostility)), None)
        })),
        Batch::Probes(_, probes) => {
            Vec::from_iter(probes.iter().map(|probe| vector_of_probe(probe, None)))
        }
    };
    let each = vectors.into_iter();
    each.map(|mut vector| save(&mut vector, folder)).collect()
}

fn vector_of(case: &FuzzCase, why: String, cited: Option<&Requirement>) -> Vector {
    let on_a_reading = (!case.readings.is_empty()).then_some(Level::Reading);
    let encoding = case.tree_encoding();
    let is_xml = encoding.is_some_and(|encoding| encoding != Encoding::Json);
    Vector {
        id: id_of(case, &json!(*case.request.input).to_string()),
        op: case.form.op.name.into(),
        specs: citation(case, on_a_reading.unwrap_or(Level::Must), cited),
        readings: case.reading_ids(),
        why,
        encodings: encoding.map(|encoding| vec![encoding.to_string()]),
        // A fault in a `bin` leaf may not show in another spelling.
        bin: (case.fault.is_some() && is_xml).then(|| vec![case.form.bin.to_string()]),
        input: case.source.to_stored(),
        allowed: case.expectation.to_stored(),
        generated: true,
    }
}

/// Its documents stand as they were sent, so that all its requests agree in every later release.
fn vector_of_probe(probe: &Probe, cited: Option<&Requirement>) -> Vector {
    let (first, input) = (&probe.cases[0], probe.cases[0].request.input.to_stored());
    let allowed = Expectation::Property(probe.script.clone()).to_stored();
    Vector {
        id: id_of(first, &json!([input, allowed]).to_string()),
        op: first.form.op.name.into(),
        specs: citation(first, Level::Must, cited),
        why: probe.material.property.claim.into(),
        input,
        allowed,
        generated: true,
        ..Vector::default()
    }
}

fn id_of(case: &FuzzCase, content: &str) -> String {
    let slug = case.form.op.name.replace(['.', '_'], "-");
    format!("fuzz/{slug}-{:016x}", fingerprint(content))
}

fn citation(
    case: &FuzzCase,
    level: Level,
    cited: Option<&Requirement>,
) -> BTreeMap<String, Citation> {
    let requirements = Vec::from_iter(cited.map(|cited| cited.id.clone()));
    let citation = Citation {
        level,
        requirements,
    };
    [(case.source.spec.to_string(), citation)].into()
}

/// Saves `vector`, and gives the members of a find that follow from it.
fn saved_find(
    name: String,
    case: &FuzzCase,
    mut vector: Vector,
    cited: Option<&Requirement>,
    folder: Option<&Path>,
) -> Find {
    let saved = folder
        .map(|folder| save(&mut vector, folder).map_err(|error| cannot("write to", folder, error)));
    let (file, not_saved) = match saved {
        Some(Ok(path)) => (Some(path.display().to_string()), None),
        other => (None, other.and_then(Result::err)),
    };
    Find {
        id: format!("{}/{}", case.source.spec, vector.id),
        name,
        op: case.form.op.name,
        spec: case.source.spec.as_str(),
        encoding: case.request.input.encoding.map(Encoding::as_str),
        outcome: Outcome::Fail.as_str(),
        requirement: cited.map(|cited| cited.id.clone()),
        clause: cited.map(|cited| format!("{} {}", cited.document, cited.clause)),
        input: vector.input,
        allowed: vector.allowed,
        file,
        not_saved,
        ..Find::default()
    }
}

fn why(case: &FuzzCase, hostile: Option<&Hostility>) -> String {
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
