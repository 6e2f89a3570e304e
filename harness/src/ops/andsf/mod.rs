//! Selection, discovery and routing.

mod choices;
pub(super) mod last_rule;
pub(super) mod properties;

use moconform_reference::andsf::{Andsf, Decision, Flow, InputError, Ue, UnknownMembers};
use serde_json::Value;

use super::document::{ANDSF_SPECS, read};
use crate::draw::edges::move_window_to_now;
use crate::draw::ue;
use crate::names::texts;
use crate::ops::declare::*;
use properties::{INVALID_RULE, RULE_NAMES, RULE_ORDER, shorten_masks, shorter_mask};

pub(super) const OPS: &[Op] = &[
    Op::of::<Select>(),
    Op::of::<Discover>(),
    Op::of::<Timeline>(),
    Op::of::<Route>(),
];

/// The clauses that decide a rule, a discovery entry and a flow distribution rule by its own nodes.
const OF_RULE: &[&str] = &[
    "andsf-r9:4:sel-conditions",
    "andsf-r12:4.1.2:sel-conditions",
];
const OF_ENTRY: &[&str] = &[
    "andsf-r9:5.52:sel-disc-area",
    "andsf-r12:5.5.4:sel-disc-area",
];
const OF_FLOW_RULE: &[&str] = &["andsf-r12:4.1.5:sel-priority-across"];

#[derive(Deserialize, JsonSchema)]
struct Situation {
    /// The UE.
    #[schemars(with = "Ue")]
    ue: Value,
}

impl Situation {
    fn read(&self, input: &Input) -> Result<(Andsf, Ue), Refusal> {
        let ue = Ue::from_json(&self.ue, UnknownMembers::Ignore).map_err(bad_member("ue"))?;
        Ok((Andsf::new(&read(input)?, ue.supported_nodes())?, ue))
    }
}

fn features_of(ue: &Value) -> Features {
    let ue = Ue::from_json(ue, UnknownMembers::Ignore);
    ue.map(|ue| ue.features()).unwrap_or_default()
}

fn bad_member(member: &str) -> impl FnOnce(InputError) -> Refusal {
    move |error| Refusal::BadRequest(error.within(member).to_string())
}

/// `allowed` starts with the reference's own answer.
fn answers<T>(andsf: &Andsf, allowed: impl IntoIterator<Item = T>) -> Answers<T> {
    Answers::any_of(allowed).relying_on(andsf.tolerated().to_vec())
}

/// Where the policy chooses nothing, the choice is the UE's own (V9.0.0 4), but for what is forbidden.
fn own_choices(chosen: Option<usize>, decision: &Decision<'_>, ue: &Ue) -> Vec<Option<usize>> {
    let networks = ue.available().iter().enumerate();
    let free = networks.filter(|(_, network)| !decision.forbids(network));
    chosen.map_or_else(
        || free.map(|(at, _)| Some(at)).collect(),
        |at| vec![Some(at)],
    )
}

struct Select;

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct Selected {
    /// The names of the rules whose conditions hold, in any order.
    valid_rules: Vec<String>,
    /// The name of the active rule, or null.
    #[serde(deserialize_with = "nullable")]
    active_rule: Option<String>,
    /// An index into `ue.available`; null when the policy gives no access.
    #[serde(deserialize_with = "nullable")]
    access: Option<usize>,
}

impl Operation for Select {
    const NAME: &str = "andsf.select";
    const DECIDES: bool = true;
    const MAY_HIDE: &[Feature] = &[Feature::ValidRules, Feature::ActiveRule];
    const SUMMARY: &str = "Selects a rule of Policy and an access.\n\n\
        A rule is valid when its ValidityArea, Roaming and TimeOfDay all hold. In an area any one entry of any \
        kind is enough, and all its leaves have to match one entry of `ue.location`. Under `andsf-r9` the rule's \
        PLMN has to be the home or the registered PLMN. Under `andsf-r12` the PLMN is no condition, but the active \
        rule comes from one set: that of the registered PLMN, else of the home PLMN, else the rest; `valid_rules` \
        may be cut down to that set. Release 12 also ignores empty conditions, and any rule with an unknown node.\n\n\
        The active rule is the valid one of lowest RulePriority that lists an available access at 1 to 250, and \
        `access` is its available access of lowest AccessNetworkPriority. Any tied rule or access is allowed. \
        Where no rule of a priority gives an access, the UE may go on to the next priority, or stop with `access` \
        null, naming such a rule or none. It may take a restricted access (254) of a rule that has no better one, \
        and never takes a forbidden one (255).";
    const SPECS: &[Spec] = ANDSF_SPECS;
    const GENERATOR: Generator = ue::selection;
    const PROPERTIES: &[Property] = &[
        RULE_ORDER.citing(OF_RULE).aimed(move_window_to_now),
        RULE_NAMES.citing(OF_RULE).aimed(move_window_to_now),
        INVALID_RULE.citing(OF_RULE).aimed(move_window_to_now),
        shorter_mask(|input| shorten_masks(input, "valid_rules")),
        ENCODINGS.aimed(move_window_to_now),
        HISTORY.aimed(move_window_to_now),
    ];
    const CHOICES: Choices = Choices::Removable(choices::of_selection);
    const LAST_RULES: Option<LastRules> = Some(last_rule::of_selection);
    const DOCUMENT: DocumentUse = DocumentUse::Reads;
    type Members = Situation;
    type Output = Selected;

    fn needs(_: Spec, members: &Situation) -> Features {
        features_of(&members.ue)
    }

    fn answer(input: &Input, members: Situation) -> Result<Answers<Selected>, Refusal> {
        let (andsf, ue) = members.read(input)?;
        let decision = andsf.select(&ue);
        let lists = decision.allowed_valid_rules();
        let allowed = lists.iter().flat_map(|valid_rules| {
            decision.allowed().iter().map(move |choice| Selected {
                valid_rules: texts(valid_rules),
                active_rule: choice.active_rule.map(Into::into),
                access: choice.access,
            })
        });
        let mut answers = answers(&andsf, allowed).relying_on(decision.readings());
        answers.has_winner = Some(answers.choice.active_rule.is_some());
        Ok(answers)
    }

    fn on_any_network(input: &Input, members: Situation, answer: Selected) -> Vec<Selected> {
        let Ok((andsf, ue)) = members.read(input) else {
            return vec![answer];
        };
        let choices = own_choices(answer.access, &andsf.select(&ue), &ue).into_iter();
        Vec::from_iter(choices.map(|access| Selected {
            access,
            ..answer.clone()
        }))
    }

    fn normalize(answer: &mut Selected) {
        answer.valid_rules.sort_unstable();
    }
}

struct Discover;

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct Discovered {
    /// The names of the entries expected here, in any order.
    networks: Vec<String>,
}

impl Operation for Discover {
    const NAME: &str = "andsf.discover";
    const DECIDES: bool = true;

    const SUMMARY: &str = "Lists the entries of DiscoveryInformation whose AccessNetworkArea holds \
        the UE. Areas match as in `andsf.select`, and `ue.available` plays no part. Release 12 \
        ignores unknown nodes in an entry, and expects an entry with an empty area everywhere.";
    const SPECS: &[Spec] = ANDSF_SPECS;
    const GENERATOR: Generator = ue::discovery;
    const PROPERTIES: &[Property] = &[
        RULE_ORDER.citing(OF_ENTRY),
        RULE_NAMES.citing(OF_ENTRY),
        shorter_mask(|input| shorten_masks(input, "networks")).citing(&[
            "andsf-r9:5.67A:sel-disc-netmask",
            "andsf-r12:5.5.22:sel-disc-netmask",
        ]),
        ENCODINGS,
        HISTORY,
    ];
    const DOCUMENT: DocumentUse = DocumentUse::Reads;
    type Members = Situation;
    type Output = Discovered;

    fn needs(_: Spec, members: &Situation) -> Features {
        // What the UE can reach plays no part in discovery.
        let mut ue = members.ue.clone();
        if let Some(available) = ue.get_mut("available") {
            *available = Value::Array(Vec::new());
        }
        features_of(&ue)
    }

    fn answer(input: &Input, members: Situation) -> Result<Answers<Discovered>, Refusal> {
        let (andsf, ue) = members.read(input)?;
        let decision = andsf.discover(&ue);
        let networks = texts(decision.valid_rules());
        Ok(answers(&andsf, [Discovered { networks }]).relying_on(decision.readings()))
    }

    fn normalize(answer: &mut Discovered) {
        answer.networks.sort_unstable();
    }
}

#[derive(Deserialize, JsonSchema)]
struct Timeline {
    /// The states of one UE, in order. Its `supported_nodes` are those of the first.
    #[schemars(with = "Vec<Ue>")]
    states: Vec<Value>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct Steps {
    /// One step for each state.
    steps: Vec<Step>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct Step {
    /// The name of the active rule, or null.
    #[serde(deserialize_with = "nullable")]
    active_rule: Option<String>,
    /// As in `andsf.select`. It may be left out if the product shows both other members.
    #[serde(
        default,
        deserialize_with = "given",
        skip_serializing_if = "Option::is_none"
    )]
    #[schemars(with = "Option<usize>")]
    access: Option<Option<usize>>,
    /// Whether the UE asks for new policy, since the rule of the step before has ended. It may ask
    /// where UpdatePolicy is 1, wherever that rule ends, or never.
    update: bool,
}

/// Tells a member that is null from one that is left out.
fn given<'de, D: serde::Deserializer<'de>>(member: D) -> Result<Option<Option<usize>>, D::Error> {
    nullable(member).map(Some)
}

impl Step {
    fn means(&self, actual: &Self) -> bool {
        let same_access = self
            .access
            .zip(actual.access)
            .is_none_or(|(one, other)| one == other);
        same_access && (&self.active_rule, self.update) == (&actual.active_rule, actual.update)
    }
}

impl Operation for Timeline {
    const NAME: &str = "andsf.timeline";
    const DECIDES: bool = true;
    const MAY_HIDE: &[Feature] = &[Feature::ActiveRule, Feature::Update];
    const SUMMARY: &str = "Follows the active rule of Policy through a sequence of states. With no \
        active rule, or one that is no longer valid, the UE selects afresh as in `andsf.select`. A \
        rule that is still valid may be kept, or a fresh selection made. The whole sequence has to \
        be one that these choices allow.";
    const SPECS: &[Spec] = ANDSF_SPECS;
    const GENERATOR: Generator = ue::timeline;
    const PROPERTIES: &[Property] = &[HISTORY];
    const CHOICES: Choices = Choices::Open;
    const DOCUMENT: DocumentUse = DocumentUse::Reads;
    type Members = Self;
    type Output = Steps;

    fn needs(_: Spec, members: &Self) -> Features {
        members.states.iter().flat_map(features_of).collect()
    }

    fn answer(input: &Input, members: Self) -> Result<Answers<Steps>, Refusal> {
        let mut states = Vec::new();
        for (at, state) in members.states.iter().enumerate() {
            let ue = Ue::from_json(state, UnknownMembers::Ignore);
            states.push(ue.map_err(bad_member(&format!("states[{at}]")))?);
        }
        let supported = states.first().map(Ue::supported_nodes).unwrap_or_default();
        let andsf = Andsf::new(&read(input)?, supported)?;
        let timeline = andsf.timeline(&states);
        let allowed = timeline.allowed.iter().map(|sequence| {
            let steps = sequence.iter();
            let steps = steps.map(|step| Step {
                active_rule: step.active_rule.map(Into::into),
                access: Some(step.access),
                update: step.update,
            });
            Steps {
                steps: steps.collect(),
            }
        });
        Ok(answers(&andsf, allowed).relying_on(timeline.readings))
    }

    fn on_any_network(_: &Input, _: Self, mut answer: Steps) -> Vec<Steps> {
        (answer.steps.iter_mut()).for_each(|step| step.access = step.access.flatten().map(Some));
        vec![answer]
    }

    fn matches(_: View<'_>, expected: &Steps, actual: Steps) -> bool {
        let mut pairs = expected.steps.iter().zip(&actual.steps);
        expected.steps.len() == actual.steps.len() && pairs.all(|(wanted, step)| wanted.means(step))
    }
}

#[derive(Deserialize, JsonSchema)]
struct Route {
    #[serde(flatten)]
    situation: Situation,
    /// The traffic to route.
    #[schemars(with = "Flow")]
    flow: Value,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
struct Routed {
    /// The name of the active ISRP rule, or null. It depends on the UE alone.
    #[serde(deserialize_with = "nullable")]
    active_rule: Option<String>,
    /// `ForFlowBased`, `ForServiceBased` or `ForNonSeamlessOffload`; null exactly when `flow_rule`
    /// is.
    #[serde(deserialize_with = "nullable")]
    container: Option<String>,
    /// The name of the flow distribution rule applied, or null.
    #[serde(deserialize_with = "nullable")]
    flow_rule: Option<String>,
    /// An index into `ue.available`, or null.
    #[serde(deserialize_with = "nullable")]
    access: Option<usize>,
}

impl Operation for Route {
    const NAME: &str = "andsf.route";
    const DECIDES: bool = true;
    const MAY_HIDE: &[Feature] = &[Feature::ActiveRule, Feature::Container, Feature::FlowRule];
    const SUMMARY: &str = "Routes a flow by ISRP.\n\n\
        An ISRP rule of the home PLMN is valid when its Roaming (0 if absent) is the UE's state. One of the \
        registered PLMN is valid while roaming whatever its Roaming, and takes precedence. Equivalent PLMNs count \
        alike, and any valid rule of the same precedence may be active.\n\n\
        Among its flow distribution rules, in the containers that the UE is capable of, those count whose traffic \
        matches `flow` and of whose RoutingCriteria any one holds. An empty IPFlow, or no APN under ForServiceBased, \
        matches all traffic. RulePriority ranks them across containers, and entries under ForNonSeamlessOffload mean \
        WLAN. The choices are those of `andsf.select`, and the UE may also stop without trying the other rules of \
        the same priority.\n\n\
        The UE ignores an unknown child of an ISRP rule, a flow distribution rule with an unknown node, a flow \
        description with an end but no start or an address but no AddressType, and a rule with only such \
        descriptions. None of these is a reason to reject. A UE without App-ID support may ignore every rule \
        that holds one.";
    const SPECS: &[Spec] = Spec::AndsfR12.onward();
    const GENERATOR: Generator = ue::routing;
    const PROPERTIES: &[Property] = &[
        RULE_ORDER.citing(OF_FLOW_RULE),
        RULE_NAMES.citing(OF_FLOW_RULE),
        ENCODINGS,
        HISTORY,
    ];
    const CHOICES: Choices = Choices::Removable(choices::of_routing);
    const LAST_RULES: Option<LastRules> = Some(last_rule::of_routing);
    const DOCUMENT: DocumentUse = DocumentUse::Reads;
    type Members = Self;
    type Output = Routed;

    fn needs(_: Spec, members: &Self) -> Features {
        features_of(&members.situation.ue)
    }

    fn answer(input: &Input, members: Self) -> Result<Answers<Routed>, Refusal> {
        let flow =
            Flow::from_json(&members.flow, UnknownMembers::Ignore).map_err(bad_member("flow"))?;
        let (andsf, ue) = members.situation.read(input)?;
        let decision = andsf.route(&ue, &flow);
        let allowed = decision.allowed().iter().map(|choice| Routed {
            active_rule: choice.active_rule.map(Into::into),
            container: choice.flow_rule.map(|(container, _)| container.into()),
            flow_rule: choice.flow_rule.map(|(_, name)| name.into()),
            access: choice.access,
        });
        Ok(answers(&andsf, allowed).relying_on(decision.readings()))
    }

    fn on_any_network(input: &Input, members: Self, answer: Routed) -> Vec<Routed> {
        let flow = Flow::from_json(&members.flow, UnknownMembers::Ignore);
        let (Ok((andsf, ue)), Ok(flow)) = (members.situation.read(input), flow) else {
            return vec![answer];
        };
        let choices = own_choices(answer.access, &andsf.route(&ue, &flow), &ue).into_iter();
        Vec::from_iter(choices.map(|access| Routed {
            access,
            ..answer.clone()
        }))
    }
}
