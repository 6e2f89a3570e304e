//! What `select` has to say. This is its JSON output too.

use moconform_reference::Document;
use moconform_reference::andsf::{
    Andsf, Choice, Decision, Flow, InputError, Outcome, RuleResult, Ue, UnknownMembers,
};
use serde::Serialize;
use serde_json::{Value, json};

/// A flow, and how the user wrote it.
pub(super) struct Traffic {
    pub(super) json: Value,
    pub(super) flow: Flow,
}

impl Traffic {
    pub(super) fn from_json(json: Value) -> Result<Self, InputError> {
        let flow = Flow::from_json(&json, UnknownMembers::Refuse)?;
        Ok(Self { json, flow })
    }

    pub(super) fn of_apn(apn: &str) -> Self {
        Self {
            json: json!({"apn": apn}),
            flow: Flow::of_apn(apn),
        }
    }
}

#[derive(Serialize)]
pub(super) struct Explanation {
    format: u32,
    pub(super) file: String,
    pub(super) spec: &'static str,
    /// The number of errors that `check` reports.
    pub(super) errors: usize,
    pub(super) supported_nodes: Vec<String>,
    pub(super) unsupported_nodes: Vec<String>,
    pub(super) policy: Option<Section>,
    pub(super) discovery: Option<Discovery>,
    pub(super) isrp: Option<Routing>,
    /// Given when no ISRP rule is active, and one is left out for its PLMN alone.
    pub(super) isrp_if_home_plmn: Option<Routing>,
    #[serde(skip)]
    pub(super) has_flow: bool,
}

/// One list of rules, and the answer that they give.
#[derive(Serialize)]
pub(super) struct Section {
    #[serde(flatten)]
    pub(super) choice: Answer,
    pub(super) also_allowed: Vec<Answer>,
    pub(super) readings: Vec<&'static str>,
    pub(super) rules: Vec<Rule>,
}

#[derive(Serialize)]
pub(super) struct Answer {
    pub(super) active_rule: Option<String>,
    pub(super) container: Option<&'static str>,
    pub(super) flow_rule: Option<String>,
    pub(super) access: Option<usize>,
    /// That access in words.
    pub(super) network: Option<String>,
}

#[derive(Serialize)]
pub(super) struct Discovery {
    pub(super) networks: Vec<String>,
    pub(super) readings: Vec<&'static str>,
    pub(super) rules: Vec<Rule>,
}

#[derive(Serialize)]
pub(super) struct Routing {
    #[serde(flatten)]
    pub(super) active: Section,
    pub(super) routes: Vec<Route>,
}

#[derive(Serialize)]
pub(super) struct Route {
    pub(super) flow: Value,
    #[serde(flatten)]
    pub(super) section: Section,
}

#[derive(Serialize)]
pub(super) struct Rule {
    pub(super) list: &'static str,
    pub(super) name: String,
    pub(super) priority: Option<i32>,
    valid: bool,
    pub(super) outcome: &'static str,
    pub(super) reasons: Vec<Reason>,
}

#[derive(Serialize)]
pub(super) struct Reason {
    pub(super) node: String,
    pub(super) message: String,
    pub(super) clause: String,
}

impl Explanation {
    pub(super) fn new(
        file: String,
        document: &Document,
        andsf: &Andsf,
        ue: &Ue,
        traffic: Option<&Traffic>,
        supported_nodes: Vec<String>,
    ) -> Self {
        let isrp = Routing::new(andsf, ue, traffic);
        let mended = if isrp.as_ref().is_some_and(Routing::is_active) {
            None
        } else {
            andsf.assuming_home_plmn(ue)
        };
        Self {
            format: 1,
            file,
            spec: document.spec().as_str(),
            errors: document
                .findings()
                .iter()
                .filter(|finding| finding.is_error())
                .count(),
            supported_nodes,
            unsupported_nodes: andsf
                .unsupported_nodes()
                .into_iter()
                .map(Into::into)
                .collect(),
            policy: Some(Section::new(&andsf.select(ue), ue, |_| true))
                .filter(|policy| !policy.rules.is_empty()),
            discovery: Discovery::new(&andsf.discover(ue)),
            isrp,
            isrp_if_home_plmn: mended.and_then(|andsf| Routing::new(&andsf, ue, traffic)),
            has_flow: traffic.is_some(),
        }
    }
}

fn readings(decision: &Decision<'_>) -> Vec<&'static str> {
    decision
        .readings()
        .into_iter()
        .map(|reading| reading.id())
        .collect()
}

impl Section {
    fn new(decision: &Decision<'_>, ue: &Ue, is_shown: impl Fn(Outcome) -> bool) -> Self {
        Self {
            choice: Answer::new(&decision.choice(), ue),
            also_allowed: decision.allowed()[1..]
                .iter()
                .map(|choice| Answer::new(choice, ue))
                .collect(),
            readings: readings(decision),
            rules: decision
                .rules()
                .iter()
                .filter(|rule| is_shown(rule.outcome()))
                .map(Rule::new)
                .collect(),
        }
    }
}

impl Discovery {
    fn new(decision: &Decision<'_>) -> Option<Self> {
        let entries = decision.rules();
        (!entries.is_empty()).then(|| Self {
            networks: entries
                .iter()
                .filter(|entry| entry.is_valid())
                .map(|entry| entry.name().into())
                .collect(),
            readings: readings(decision),
            rules: entries.iter().map(Rule::new).collect(),
        })
    }
}

impl Answer {
    fn new(choice: &Choice<'_>, ue: &Ue) -> Self {
        Self {
            active_rule: choice.active_rule.map(Into::into),
            container: choice.flow_rule.map(|(container, _)| container),
            flow_rule: choice.flow_rule.map(|(_, name)| name.into()),
            access: choice.access,
            network: choice.access.map(|at| ue.available()[at].to_string()),
        }
    }
}

impl Route {
    fn new(andsf: &Andsf, ue: &Ue, traffic: &Traffic, is_shown: fn(Outcome) -> bool) -> Self {
        Self {
            flow: traffic.json.clone(),
            section: Section::new(&andsf.route(ue, &traffic.flow), ue, is_shown),
        }
    }

    /// One of a list of all APNs, in which the rules for the others would only repeat.
    fn of_apn(andsf: &Andsf, ue: &Ue, apn: &str) -> Self {
        Self::new(andsf, ue, &Traffic::of_apn(apn), |outcome| {
            outcome != Outcome::OtherTraffic
        })
    }
}

impl Routing {
    pub(super) fn is_active(&self) -> bool {
        self.active.choice.active_rule.is_some()
    }

    /// Without `traffic`, it routes each APN that the active rule names.
    fn new(andsf: &Andsf, ue: &Ue, traffic: Option<&Traffic>) -> Option<Self> {
        let active = andsf.active_isrp(ue);
        let routes = match (active.choice().active_rule, traffic) {
            (None, _) => Vec::new(),
            (_, Some(traffic)) => vec![Route::new(andsf, ue, traffic, |_| true)],
            (Some(rule), None) => andsf
                .apns(rule)
                .into_iter()
                .map(|apn| Route::of_apn(andsf, ue, apn))
                .collect(),
        };
        (!active.rules().is_empty()).then(|| Self {
            active: Section::new(&active, ue, |_| true),
            routes,
        })
    }
}

impl Rule {
    fn new(result: &RuleResult<'_>) -> Self {
        let reasons = result.reasons().into_iter().map(|reason| Reason {
            node: reason.node,
            message: reason.message,
            clause: reason.clause.to_string(),
        });
        Self {
            list: result.list(),
            name: result.name().into(),
            priority: result.priority(),
            valid: result.is_valid(),
            outcome: result.outcome().as_str(),
            reasons: reasons.collect(),
        }
    }
}
