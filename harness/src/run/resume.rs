//! What a run may take over from an earlier one, and what it has to run again.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;

use moconform_reports::{self as reports, Outcome, Report, Resumed, Suite};

use super::Options;
use crate::cases::PlannedCase;
use crate::protocol::excerpt;

/// The result that `--resume` names.
pub(crate) struct Earlier {
    /// Its file, for messages.
    pub(crate) name: String,
    pub(crate) report: Report,
}

impl Earlier {
    /// Gives `options` the earlier choice of cases. They may repeat it, but not change it.
    pub(crate) fn carry_over(&self, options: &mut Options) -> Result<(), String> {
        let earlier = &self.report;
        if !options.filter.is_empty() && options.filter != earlier.filter {
            return Err(self.refusal("it has another filter; give none, and its own is used"));
        }
        if options.shard.is_some() && options.shard != earlier.shard {
            return Err(self.refusal("it is not that shard; leave out --shard"));
        }
        if options.profile.is_some() && options.profile != earlier.profile {
            return Err(self.refusal("it was not run for that profile; leave out --profile"));
        }
        let required = BTreeSet::from_iter(&options.required_readings);
        if !required.is_empty() && required != BTreeSet::from_iter(&earlier.required_readings) {
            return Err(
                self.refusal("it does not require just those readings; leave out --require")
            );
        }
        options.profile.clone_from(&earlier.profile);
        options
            .required_readings
            .clone_from(&earlier.required_readings);
        (options.filter, options.shard) = (earlier.filter.clone(), earlier.shard);
        if options.vectors.is_none() {
            options.vectors = earlier.suite.custom_vectors.as_ref().map(PathBuf::from);
        }
        Ok(())
    }

    pub(crate) fn check_suite(&self, now: &Suite) -> Result<(), String> {
        let then = &self.report.suite;
        if then.version != now.version {
            return Err(self.refusal(&format!(
                "it is from moconform {}, and this is {}; run without --resume",
                excerpt(then.version.as_bytes()),
                now.version
            )));
        }
        if then.digest != now.digest {
            return Err(self.refusal("it was run on other vectors; run without --resume"));
        }
        Ok(())
    }

    /// Notes in `report`, which has its claims and no cases yet, what it keeps.
    pub(crate) fn hand_over(&self, report: &mut Report) -> Result<Known, String> {
        self.check_claims(report)?;
        report.resumed = Some(Resumed::keeping_passes_of(&self.report));
        let (then, now) = (&self.report.implementation, &report.implementation);
        let is_same_build = then.name == now.name && then.version == now.version;
        let mut known = Known::default();
        for case in &self.report.cases {
            // Another build's failure says nothing of this one.
            if case.outcome == Outcome::Pass || is_same_build && case.outcome != Outcome::Skipped {
                let mut case = case.clone();
                case.known_failure = None;
                known.0.insert(case.id.clone(), case);
            }
        }
        Ok(known)
    }

    fn check_claims(&self, now: &Report) -> Result<(), String> {
        // A run that failed its handshake has no claims, and nothing to keep.
        if self.report.cases.is_empty() {
            return Ok(());
        }
        let (then, now) = (claims(&self.report), claims(now));
        let change = match (now.difference(&then).next(), then.difference(&now).next()) {
            (Some(claim), _) => format!("now has {claim}"),
            (None, Some(claim)) => format!("no longer has {claim}"),
            (None, None) => return Ok(()),
        };
        Err(self.refusal(&format!(
            "the claims differ: the adapter's hello {change}; run without --resume"
        )))
    }

    pub(crate) fn refusal(&self, cause: &str) -> String {
        format!("cannot resume {}: {cause}", self.name)
    }
}

/// Each claim in words. Their order in `hello` means nothing.
fn claims(report: &Report) -> BTreeSet<String> {
    let (claims, statement) = (&report.claims, &report.statement);
    let members = [
        ("specs", &claims.specs[..]),
        ("ops", &claims.ops),
        ("encodings", &claims.encodings),
        ("bin", claims.bin.as_slice()),
        ("mac", statement.mac.as_slice()),
        ("without", &statement.without),
        ("profiles", &statement.profiles),
        (
            "access_types",
            statement.access_types.as_deref().unwrap_or_default(),
        ),
        ("nodes", statement.nodes.as_deref().unwrap_or_default()),
    ];
    // An empty list of nodes keeps none, and no list keeps all.
    let mut all = BTreeSet::from_iter(statement.nodes.as_ref().map(|_| "`nodes`".to_owned()));
    for (member, names) in members {
        let names = names.iter().map(|name| excerpt(name.as_bytes()));
        all.extend(names.map(|name| format!("{name} in `{member}`")));
    }
    all
}

/// Earlier results by case id. A pass is kept; any other stands until its case has run again.
#[derive(Default)]
pub(crate) struct Known(HashMap<String, reports::Case>);

impl Known {
    pub(crate) fn entries(&self) -> impl Iterator<Item = &reports::Case> {
        self.0.values()
    }

    /// The cases to run. Those without a result go first, so that a link which keeps breaking
    /// still gets through the suite.
    pub(crate) fn due<'c, 's>(&self, cases: &'c [PlannedCase<'s>]) -> Vec<&'c PlannedCase<'s>> {
        let (mut new, mut again) = (Vec::new(), Vec::new());
        for case in cases {
            match self.0.get(&case.about.id).map(|entry| entry.outcome) {
                None => new.push(case),
                Some(Outcome::Pass) => {}
                Some(_) => again.push(case),
            }
        }
        new.extend(again);
        new
    }

    /// Turns the entries of the due cases in `report` into entries of all `cases`, in their order.
    pub(crate) fn complete(mut self, cases: &[PlannedCase<'_>], report: &mut Report) {
        if self.0.is_empty() {
            return;
        }
        let mut mended = 0;
        for entry in std::mem::take(&mut report.cases) {
            match (self.0.get(&entry.id).map(|old| old.outcome), entry.outcome) {
                (Some(_), Outcome::Skipped) => continue,
                (Some(Outcome::Fail), Outcome::Pass) => mended += 1,
                _ => {}
            }
            self.0.insert(entry.id.clone(), entry);
        }
        let entries = cases.iter().map(|case| self.0.remove(&case.about.id));
        report.cases = entries.flatten().collect();
        if mended > 0 {
            report.warnings.push(format!(
                "{mended} of the earlier wrong answers came right, though hello names the same \
                 build; if the implementation changed, change its version and run without --resume"
            ));
        }
    }
}
