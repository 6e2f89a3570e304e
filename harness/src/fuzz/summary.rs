//! The result of a campaign, as JSON and as text.

use std::collections::BTreeMap;
use std::fmt;

use moconform_reports::printable;
use serde::Serialize;
use serde_json::{Value, json};

use super::Find;
use super::failure::Failure;
use crate::exchange::Transcript;
use crate::generate::Probe;
use crate::judge::Conclusion;

#[derive(Default, Serialize)]
pub(crate) struct Summary {
    /// As text, since a reader of JSON may round a 64-bit number.
    seed: Option<String>,
    pub(super) seconds: f64,
    operations: BTreeMap<&'static str, Tally>,
    properties: BTreeMap<&'static str, PropertyTally>,
    /// Cases that no claimed encoding holds.
    pub(super) not_sent: u64,
    /// Cases that `--skip` leaves out, or whose kind is stopped.
    pub(super) skipped: u64,
    /// The kinds of hostile case that were stopped, since they crash or hang.
    #[serde(rename = "worn_out")]
    pub(super) stopped: Vec<String>,
    /// By name, with any encoding.
    pub(super) known_failures: BTreeMap<String, KnownFailure>,
    pub(super) selections: u64,
    pub(super) selections_won: u64,
    pub(crate) finds: Vec<Find>,
    /// Failed cases of the same kind as a find, which were left as they were.
    pub(super) not_shrunk: u64,
    reading_differences: Vec<ReadingDifference>,
    pub(crate) warnings: Vec<String>,
    pub(crate) interrupted: bool,
    pub(crate) ended_early: Option<String>,
}

#[derive(Default, Serialize)]
pub(super) struct Tally {
    pub(super) cases: u64,
    /// Cases that decide the verdict: not `unsupported`, and not hanging on a reading.
    pub(super) judged: u64,
    pub(super) failed: u64,
    pub(super) unsupported: u64,
    read_otherwise: u64,
    /// Cases to which any answer will do. They are never among the `judged`.
    pub(super) hostile: u64,
    /// Cases of a property, which have several requests each.
    probes: u64,
}

#[derive(Default, Serialize)]
struct PropertyTally {
    probes: u64,
    /// Those whose replies could be compared.
    judged: u64,
    /// Of the judged, those that the reference cannot judge, since they hang on a reading.
    on_a_reading: u64,
    failed: u64,
}

#[derive(Serialize)]
pub(super) struct KnownFailure {
    pub(super) reason: String,
    pub(super) cases: u64,
}

/// The differing answers of one operation that hang on one reading, with the first as an example.
#[derive(Serialize)]
struct ReadingDifference {
    op: &'static str,
    reading: String,
    cases: u64,
    example: Value,
}

impl Summary {
    /// There is no seed for the inputs of a coverage-guided fuzzer.
    pub(crate) fn new(seed: Option<u64>) -> Self {
        Self {
            seed: seed.map(|seed| seed.to_string()),
            ..Self::default()
        }
    }

    pub(super) fn tally(&mut self, op: &'static str) -> &mut Tally {
        self.operations.entry(op).or_default()
    }

    pub(super) fn note_reading(&mut self, Failure { case, reply, .. }: &Failure) {
        let op = case.form.op.name;
        self.tally(op).read_otherwise += 1;
        for reading in case.reading_ids() {
            match self
                .reading_differences
                .iter_mut()
                .find(|known| known.op == op && known.reading == reading)
            {
                Some(known) => known.cases += 1,
                None => {
                    let example = json!({
                        "input": *case.request.input,
                        "allowed": case.expectation.to_stored(),
                        "actual": reply,
                    });
                    self.reading_differences.push(ReadingDifference {
                        op,
                        reading,
                        cases: 1,
                        example,
                    });
                }
            }
        }
    }

    pub(super) fn count_probe(
        &mut self,
        probe: &Probe,
        transcript: &Transcript,
        conclusion: &Conclusion,
    ) {
        let judged = u64::from(*conclusion != Conclusion::SaysNothing);
        let broken = u64::from(matches!(conclusion, Conclusion::Broken(_)));
        let of_property = self
            .properties
            .entry(probe.material.property.name)
            .or_default();
        of_property.probes += 1;
        of_property.judged += judged;
        of_property.on_a_reading += judged * u64::from(!probe.cases[0].readings.is_empty());
        of_property.failed += broken;

        let tally = self.tally(probe.material.form.op.name);
        tally.cases += 1;
        tally.probes += 1;
        tally.failed += broken.max(transcript.breakdown().is_some().into());
        tally.unsupported += u64::from(transcript.unsupported().is_some());
    }

    /// For a property that broke once, and held when its probe was sent to a fresh process.
    pub(super) fn warn_of_stray_violation(&mut self, name: &str) {
        let warning = format!(
            "{name} occurred, but not on a fresh process: answers depend on earlier requests, \
             or on chance"
        );
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// The ordinary cases and the probes whose replies were judged.
    fn judged(&self) -> u64 {
        let probes: u64 = self.properties.values().map(|tally| tally.judged).sum();
        self.total(|tally| tally.judged) + probes
    }

    fn total(&self, count: impl Fn(&Tally) -> u64) -> u64 {
        self.operations.values().map(count).sum()
    }

    pub(crate) fn cases(&self) -> u64 {
        self.total(|tally| tally.cases)
    }

    fn cases_a_second(&self) -> u64 {
        (self.cases() as f64 / self.seconds.max(0.001)) as u64
    }

    /// `pass`, `fail` or `incomplete`, and why.
    pub(crate) fn verdict(&self) -> (&'static str, String) {
        let judged = self.judged();
        match (self.finds.len(), &self.ended_early) {
            (1, _) => ("fail", "1 find".into()),
            (finds @ 2.., _) => ("fail", format!("{finds} finds")),
            (_, Some(cause)) => (
                "incomplete",
                cause.lines().next().unwrap_or_default().into(),
            ),
            _ if self.interrupted => ("incomplete", "interrupted".into()),
            _ if judged == 0 => ("incomplete", "no case was judged".into()),
            _ if !self.known_failures.is_empty() => ("fail", "only known failures".into()),
            _ => ("pass", format!("no find; cases judged: {judged}")),
        }
    }

    /// Whether the run came to its end, and nothing failed but what is known to.
    pub(crate) fn is_as_expected(&self) -> bool {
        self.finds.is_empty() && self.verdict().0 != "incomplete"
    }

    fn write_known_failures(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.known_failures.is_empty() {
            return Ok(());
        }
        writeln!(f, "Known failures, with their cases:")?;
        for (name, KnownFailure { reason, cases }) in &self.known_failures {
            let line = format!("  {name}: {cases}  {}", printable(reason));
            writeln!(f, "{}", line.trim_end())?;
        }
        writeln!(f)
    }

    pub(crate) fn to_json(&self) -> Value {
        let mut whole = json!({
            "format": 1, "verdict": self.verdict().0, "cases": self.cases(),
            "cases_a_second": self.cases_a_second(),
        });
        if let (Some(whole), Value::Object(own)) = (whole.as_object_mut(), json!(self)) {
            whole.extend(own);
        }
        whole
    }

    fn write_table(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{:30}{:>9}{:>9}{:>8}{:>9}{:>13}{:>9}{:>8}",
            "operation", "cases", "judged", "failed", "reading", "unsupported", "hostile", "probes"
        )?;
        for (op, it) in &self.operations {
            writeln!(
                f,
                "{op:30}{:>9}{:>9}{:>8}{:>9}{:>13}{:>9}{:>8}",
                it.cases,
                it.judged,
                it.failed,
                it.read_otherwise,
                it.unsupported,
                it.hostile,
                it.probes
            )?;
        }
        writeln!(f)
    }

    fn write_properties(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.properties.is_empty() {
            return Ok(());
        }
        writeln!(
            f,
            "{:30}{:>9}{:>9}{:>8}{:>14}",
            "property", "probes", "judged", "failed", "on a reading"
        )?;
        for (name, it) in &self.properties {
            writeln!(
                f,
                "{name:30}{:>9}{:>9}{:>8}{:>14}",
                it.probes, it.judged, it.failed, it.on_a_reading
            )?;
        }
        writeln!(f)
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.finds
            .iter()
            .try_for_each(|find| writeln!(f, "{find}"))?;
        self.write_known_failures(f)?;
        if !self.reading_differences.is_empty() {
            writeln!(
                f,
                "Other answers where ours hangs on a reading (these do not fail the run):"
            )?;
            for ReadingDifference {
                op, reading, cases, ..
            } in &self.reading_differences
            {
                writeln!(f, "  {op}, {reading}: {cases}")?;
            }
            writeln!(f)?;
        }
        if !self.operations.is_empty() {
            self.write_table(f)?;
        }
        self.write_properties(f)?;
        self.warnings
            .iter()
            .try_for_each(|warning| writeln!(f, "warning: {}", printable(warning)))?;
        if !self.stopped.is_empty() {
            let kinds = self.stopped.join(", ");
            writeln!(f, "stopped, since they crash or hang: {kinds}")?;
        }
        for (count, what) in [
            (self.skipped, "cases of a kind that is skipped or stopped"),
            (
                self.not_shrunk,
                "failed cases not shrunk, being of the same kind as a find",
            ),
            (
                self.not_sent,
                "cases not sent, since the statement or the encodings rule them out",
            ),
        ] {
            if count > 0 {
                writeln!(f, "{what}: {count}")?;
            }
        }
        if let Some(percent) = (100 * self.selections_won).checked_div(self.selections) {
            writeln!(
                f,
                "a rule wins in {percent}% of {} selections",
                self.selections
            )?;
        }
        let (cases, rate, (verdict, reason)) =
            (self.cases(), self.cases_a_second(), self.verdict());
        if let Some(seed) = &self.seed {
            write!(f, "seed {seed}: ")?;
        }
        writeln!(f, "{cases} cases in {:.1} s, {rate} a second", self.seconds)?;
        writeln!(f, "verdict: {verdict} ({})", printable(&reason))
    }
}
