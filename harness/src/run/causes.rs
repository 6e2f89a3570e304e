//! Has the experiments on a run's failures made, and puts what they found in its report.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use moconform_reference::schema;
use moconform_reports::{Case, Report};
use moconform_vectors::{Suite, spellings};

use super::stated::add_requirement;
use crate::cases::Plan;
use crate::diagnose::{Budget, Diagnosis, Lab, diagnose};
use crate::exchange::Exchange;
use crate::protocol::Hello;
use crate::session::Halt;

/// The least time that experiments get by default.
const LEAST_TIME: Duration = Duration::from_secs(10);

/// Groups the failures of a merged or edited result afresh. A cause that has a witness is kept.
///
/// ```
/// use moconform::{Hello, Reply, Run, find_causes, from_fn};
///
/// let hello = Hello::new("acme-ue", "2.1").specs(["andsf-r9"]).ops(["hrpd.match"]);
/// let mut report = Run::new().against(from_fn(hello, |_, _| Reply::Error("no memory".into())))?;
/// report.cases.truncate(5);
/// find_causes(&mut report);
/// assert!(report.causes()[0].summary.ends_with("saying: no memory"));
/// # Ok::<(), moconform::Error>(())
/// ```
pub fn find_causes(report: &mut Report) {
    report.find_causes(|_| None);
}

/// What experiments need beside the run itself.
pub(crate) struct Experiments<'e> {
    pub(crate) exchange: &'e mut dyn Exchange,
    pub(crate) hello: &'e Hello,
    /// How long the cases took.
    pub(crate) run_time: Duration,
    pub(crate) progress: &'e dyn Fn(usize, usize),
}

impl Experiments<'_> {
    pub(super) fn explain(
        self,
        suite: &Suite,
        plan: &Plan<'_>,
        most_requests: Option<u64>,
        report: &mut Report,
    ) {
        let is_whole = !report.interrupted && report.ended_early.is_none();
        let Some(entries) =
            (report.cases.get(..plan.cases.len())).filter(|_| is_whole && most_requests != Some(0))
        else {
            return;
        };
        let by_time = || Budget::Until(Instant::now() + self.run_time.max(LEAST_TIME));
        let budget = most_requests.map_or_else(by_time, Budget::Requests);
        let mut lab = Lab::new(self.exchange, self.hello, budget);
        let Diagnosis {
            causes,
            needs_earlier,
            halt,
        } = diagnose(&mut lab, &plan.cases, entries, self.progress);
        for (at, earlier) in needs_earlier {
            add_earlier_to_rerun(report, at, &earlier);
        }
        let causes = Vec::from_iter(causes.into_iter().map(|(mut cause, topic)| {
            let ids = HashSet::<&String>::from_iter(&cause.cases);
            let own = report.cases.iter().filter(|case| ids.contains(&case.id));
            let cited = requirement(
                suite,
                &Vec::from_iter(own),
                &cause.cases[0],
                topic.as_deref(),
            );
            cited
                .iter()
                .for_each(|id| add_requirement(report, suite, id));
            (cause.witness.iter_mut()).for_each(|witness| witness.requirement.clone_from(&cited));
            cause
        }));
        report.set_causes(causes);
        if let Some(halt) = halt {
            note_halt(report, &halt);
        }
    }
}

fn add_earlier_to_rerun(report: &mut Report, at: usize, earlier: &[usize]) {
    let ids = earlier
        .iter()
        .chain([&at])
        .map(|&at| report.cases[at].id.clone());
    let filter = Vec::from_iter(ids.flat_map(|id| ["--only".into(), id]));
    let (vectors, case) = (
        report.suite.custom_vectors.as_deref(),
        &mut report.cases[at],
    );
    case.detail.rerun =
        (report.invocation.as_ref()).map(|it| it.run(filter, vectors, case.required));
}

/// The requirement of the spelling or the leaf that changed. One that a case of the cause cites
/// says more than that of the node. Failing both, it is that of the `first` case.
fn requirement(suite: &Suite, cases: &[&Case], first: &str, topic: Option<&str>) -> Option<String> {
    let first = cases.iter().find(|case| case.id == first)?;
    let mut rows = spellings().iter();
    let spelled = rows.find(|row| Some(&*row.name) == topic && row.holds_in(&first.spec));
    let of_spelling = spelled.and_then(|row| row.citation.requirements.first());
    let of_nodes = suite.requirements().iter().filter(|one| {
        let names = |topic| {
            one.node
                .as_ref()
                .is_some_and(|node| schema::names_node(topic, node))
        };
        one.id.split(':').next() == Some(&first.spec) && topic.is_some_and(names)
    });
    let of_nodes = Vec::from_iter(of_nodes);
    let cited = cases.iter().flat_map(|case| &case.requirements);
    let mut cited = cited.filter_map(|id| suite.requirement(id));
    let on_leaf = cited.find(|one| {
        of_nodes
            .iter()
            .any(|it| (&it.document, &it.clause) == (&one.document, &one.clause))
    });
    let of_leaf = on_leaf.or(of_nodes.first().copied()).map(|one| &one.id);
    of_spelling
        .or(of_leaf)
        .or(first.requirements.first())
        .cloned()
}

/// Says in each cause without a witness why it has none.
fn note_halt(report: &mut Report, halt: &Halt) {
    let why = match halt {
        Halt::Interrupted => "they were interrupted",
        Halt::GaveUp(why) => why,
    };
    let mut causes = report.causes().into_owned();
    for cause in causes.iter_mut().filter(|cause| cause.witness.is_none()) {
        cause.evidence =
            format!("no experiments, since {why}; `--experiments N` allows N requests");
    }
    report.set_causes(causes);
}
