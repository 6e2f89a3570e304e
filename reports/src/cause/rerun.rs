//! Makes a command that reruns a group of cases.

use std::collections::BTreeSet;

use crate::{Case, Invocation, Level, Report};

/// The most characters that a glob may take before a wider one is used.
const GLOB_CHARACTERS: usize = 200;

/// `cases` are not empty. `None` where the first has no command, or a name is unfit for a glob.
pub(super) fn command(report: &Report, cases: &[&Case]) -> Option<String> {
    let alone = cases[0].detail.rerun.as_ref()?;
    if cases.len() == 1 {
        return Some(alone.clone());
    }
    let are_plain = cases.iter().all(|case| {
        let encoding = case.encoding.as_deref().unwrap_or_default();
        [case.vector_id(), &case.op, &case.spec, encoding].map(is_plain) == [true; 4]
    });
    // A result of an earlier release says only which adapter it ran.
    let plain = || Invocation::new("moconform", [], &report.implementation.command);
    let invocation = report.invocation.clone().unwrap_or_else(plain);
    let vectors = report.suite.custom_vectors.as_deref();
    are_plain.then(|| invocation.run(options(cases), vectors, cases[0].required))
}

/// Custom vectors and saved results may hold any text, and a glob has to take it as a name.
fn is_plain(name: &str) -> bool {
    (name.chars()).all(|c| c.is_ascii_alphanumeric() || "-_./".contains(c))
}

/// Names the vectors if that is short, or else their folders, or else their operations.
fn options(cases: &[&Case]) -> Vec<String> {
    let vectors = BTreeSet::from_iter(cases.iter().map(|case| case.vector_id().to_owned()));
    let folders = BTreeSet::from_iter(vectors.iter().map(|id| format!("{}*", folder(id))));
    let mut globs = [vectors, folders].into_iter().map(|ids| glob(&ids));
    let ops = BTreeSet::from_iter(cases.iter().map(|case| case.op.as_str()));
    let mut options = vec![match globs.find(|glob| glob.len() <= GLOB_CHARACTERS) {
        Some(glob) => ["--only".into(), glob],
        None => ["--op".into(), Vec::from_iter(ops).join(",")],
    }];
    let first = cases[0];
    if cases.iter().all(|case| case.spec == first.spec) {
        options.push(["--spec".into(), first.spec.clone()]);
    }
    if cases.iter().all(|case| case.encoding == first.encoding) {
        options.extend(
            (first.encoding.iter()).map(|encoding| ["--encoding".into(), encoding.clone()]),
        );
    }
    if cases.iter().all(|case| case.level == Level::Must) {
        options.push(["--level", "must"].map(String::from));
    }
    options.concat()
}

/// All of `id` up to and with its last slash.
fn folder(id: &str) -> &str {
    &id[..id.rfind('/').map_or(0, |slash| slash + 1)]
}

/// One glob for these ids in any spec, with the folder that they share said once.
fn glob(ids: &BTreeSet<String>) -> String {
    let mut shared = ids.first().map_or("", |id| folder(id));
    while !ids.iter().all(|id| id.starts_with(shared)) {
        shared = folder(&shared[..shared.len() - 1]);
    }
    match &Vec::from_iter(ids.iter().map(|id| &id[shared.len()..]))[..] {
        [only] => format!("*/{shared}{only}"),
        several => format!("*/{shared}{{{}}}", several.join(",")),
    }
}
