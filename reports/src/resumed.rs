//! What a resumed run kept of earlier ones, and whether one build gave all its results.

use crate::{Implementation, KeptBuild, Outcome, Report, Resumed};

impl KeptBuild {
    fn is(&self, name: &str, version: &str) -> bool {
        self.name == name && self.version == version
    }
}

impl Resumed {
    /// The record of a run that keeps every pass of `earlier`, which may itself be resumed.
    pub fn keeping_passes_of(earlier: &Report) -> Self {
        let mut resumed = earlier.resumed.clone().unwrap_or_default();
        let cases = earlier.cases.iter();
        let passes = cases.filter(|case| case.outcome == Outcome::Pass).count();
        resumed.add(KeptBuild {
            name: earlier.implementation.name.clone(),
            version: earlier.implementation.version.clone(),
            kept: passes.saturating_sub(resumed.kept),
        });
        resumed
    }

    /// The record of two shards together.
    pub(crate) fn join(first: Option<Self>, second: Option<Self>) -> Option<Self> {
        let Some(second) = second else { return first };
        let mut joined = first.unwrap_or_default();
        for build in second.builds {
            joined.add(build);
        }
        Some(joined)
    }

    fn add(&mut self, build: KeptBuild) {
        self.kept = self.kept.saturating_add(build.kept);
        let mut builds = self.builds.iter_mut();
        match builds.find(|known| known.is(&build.name, &build.version)) {
            Some(known) => known.kept = known.kept.saturating_add(build.kept),
            None if build.kept > 0 => self.builds.push(build),
            None => {}
        }
    }
}

impl Report {
    /// Whether every result is from the build that [`Report::implementation`] names. Only a resumed
    /// run can hold another's.
    ///
    /// ```
    /// use moconform_reports::{Case, Level, Outcome, Report, Resumed};
    ///
    /// let mut earlier = Report::default();
    /// earlier.cases.push(Case::new("a/b", "a", "cell.check", Level::Must, Outcome::Pass));
    /// let mut report = earlier.clone();
    /// report.resumed = Some(Resumed::keeping_passes_of(&earlier));
    /// assert!(report.is_from_one_build());
    /// report.implementation.version = "mended".into();
    /// assert!(!report.is_from_one_build());
    /// ```
    pub fn is_from_one_build(&self) -> bool {
        let Implementation { name, version, .. } = &self.implementation;
        let mut builds = self.resumed.iter().flat_map(|resumed| &resumed.builds);
        builds.all(|build| build.is(name, version))
    }

    /// What was kept, in words. Empty for a run that was not resumed.
    pub(crate) fn resumed_fact(&self) -> String {
        let Some(resumed) = &self.resumed else {
            return String::new();
        };
        if resumed.builds.is_empty() {
            return "no result was kept".into();
        }
        let shares: Vec<_> = resumed.builds.iter().map(share).collect();
        format!("kept {}", shares.join(", "))
    }

    /// How to get a full run, if this one mixes builds.
    pub(crate) fn mixed_builds_advice(&self) -> Option<String> {
        const ADVICE: &str = "some results were kept from another build, and a change may have \
            broken what passed there; for a full conformance run, run again without --resume";
        (!self.is_from_one_build()).then(|| ADVICE.to_owned())
    }
}

fn share(build: &KeptBuild) -> String {
    let noun = if build.kept == 1 { "result" } else { "results" };
    let text = format!("{} {noun} of {} {}", build.kept, build.name, build.version);
    text.trim_end().to_owned()
}
