//! What a project could claim, and what it claims at first.

use moconform_reference::{Encoding, Feature, Features, Spec};
use moconform_vectors::{Claim, Need, Profile};
use serde::Serialize;

use crate::ops::{self, DocumentUse, Op};
use crate::protocol::Hello;
use crate::statement::need_in_words;

/// Without a profile, the claim that is soonest met.
const FIRST_SPEC: Spec = Spec::AndsfR9;
const FIRST_OP: &str = "cell.check";
/// It holds every object, and its examples are readable.
const FIRST_ENCODING: Encoding = Encoding::Tnds;

/// The specs and operations of a profile, or all of them.
pub(super) struct Range {
    profile: Option<&'static Profile>,
    specs: Vec<Spec>,
    pub(super) ops: Vec<&'static Op>,
}

/// One list of the statement.
#[derive(Serialize)]
pub(super) struct Section {
    /// Its name in the source.
    name: &'static str,
    /// The member of `hello` that it fills.
    member: &'static str,
    /// The mark of the items that the member lists.
    lists: bool,
    advice: String,
    items: Vec<Item>,
}

#[derive(Serialize)]
struct Item {
    name: &'static str,
    note: String,
    mark: bool,
}

impl Range {
    pub(super) fn of(profile: Option<&'static Profile>) -> Self {
        let (specs, ops) = match profile {
            Some(profile) => (
                Vec::from_iter(profile.specs.iter().filter_map(|spec| spec.parse().ok())),
                Vec::from_iter(profile.ops.iter().filter_map(|op| ops::find(op).ok())),
            ),
            None => (Spec::ALL.to_vec(), ops::all().collect()),
        };
        Self {
            profile,
            specs,
            ops,
        }
    }

    /// A `hello` that claims the whole range, in the first encoding.
    pub(super) fn widest_hello(&self) -> Hello {
        Hello::new("", "")
            .specs(&self.specs)
            .ops(self.ops.iter().map(|op| op.name))
            .encodings([FIRST_ENCODING])
    }

    pub(super) fn has_documents(&self) -> bool {
        self.ops.iter().any(|op| op.document != DocumentUse::None)
    }

    /// The fewest operations that meet the profile in each of its specs are claimed.
    pub(super) fn claims(&self, op: &Op) -> bool {
        if self.profile.is_none() {
            return op.name == FIRST_OP;
        }
        self.needs(Claim::Op).any(|need| {
            let mut specs = self.specs.iter();
            specs.any(|&spec| first_that_meets(need, spec) == Some(op.name))
        })
    }

    /// The lists that leave a choice. `in_play` has the features that the cases test.
    pub(super) fn sections(&self, in_play: &Features) -> Vec<Section> {
        let mut sections = vec![
            self.profile_section(),
            self.spec_section(),
            self.op_section(),
            self.encoding_section(),
            self.feature_section(in_play),
        ];
        sections.retain(|section| !section.items.is_empty());
        sections
    }

    fn profile_section(&self) -> Section {
        let items = self.profile.map(|profile| Item {
            name: &profile.id,
            note: profile.product.clone(),
            mark: true,
        });
        Section {
            name: "profiles",
            member: "profiles",
            lists: true,
            advice: "The kinds of product that it is. Reports show these alone.".into(),
            items: items.into_iter().collect(),
        }
    }

    fn spec_section(&self) -> Section {
        let items = self.specs.iter().map(|&spec| Item {
            name: spec.as_str(),
            note: spec.document().into(),
            mark: self.profile.is_some() || spec == FIRST_SPEC,
        });
        Section {
            name: "specs",
            member: "specs",
            lists: true,
            advice: "The texts that your product implements.".into(),
            items: items.collect(),
        }
    }

    fn op_section(&self) -> Section {
        let items = self.ops.iter().map(|op| Item {
            name: op.name,
            note: super::stub::purpose(op),
            mark: self.claims(op),
        });
        Section {
            name: "ops",
            member: "ops",
            lists: true,
            advice: self.with_needs(
                "The operations that it answers. Each one that you claim has to pass.",
                Claim::Op,
            ),
            items: items.collect(),
        }
    }

    fn encoding_section(&self) -> Section {
        let usable = Encoding::ALL.iter().filter(|encoding| {
            self.has_documents() && self.specs.iter().any(|&spec| encoding.holds(spec))
        });
        let items = usable.map(|&encoding| Item {
            name: encoding.as_str(),
            note: encoding_note(encoding),
            mark: encoding.as_str() == self.claimed_encoding(),
        });
        Section {
            name: "encodings",
            member: "encodings",
            lists: true,
            advice: self.with_needs("The encodings of its documents.", Claim::Encoding),
            items: items.collect(),
        }
    }

    /// The first encoding, unless the profile needs another.
    fn claimed_encoding(&self) -> &'static str {
        let first = FIRST_ENCODING.as_str();
        let mut needs = self.needs(Claim::Encoding);
        let unmet = needs.find(|need| !need.any_of.iter().any(|one| one == first));
        unmet
            .and_then(|need| need.any_of.first())
            .map_or(first, String::as_str)
    }

    fn feature_section(&self, in_play: &Features) -> Section {
        let needs_all = self
            .profile
            .is_some_and(|profile| profile.has_every_feature);
        let optional = in_play.iter().filter(|_| !needs_all);
        Section {
            name: "features",
            member: "without",
            lists: false,
            advice: self.with_needs(
                "The features that it has. Turn off those that it lacks, and no case needs them.",
                Claim::Feature,
            ),
            items: optional.copied().map(feature_item).collect(),
        }
    }

    fn needs(&self, kind: Claim) -> impl Iterator<Item = &'static Need> {
        let needs = self.profile.into_iter().flat_map(|profile| &profile.needs);
        needs.filter(move |need| need.kind == kind)
    }

    fn with_needs(&self, advice: &str, kind: Claim) -> String {
        self.needs(kind).fold(advice.into(), |advice, need| {
            format!("{advice}\nThe profile needs {}.", need_in_words(need))
        })
    }
}

fn first_that_meets(need: &Need, spec: Spec) -> Option<&'static str> {
    let mut ops = need.any_of.iter().filter_map(|name| ops::find(name).ok());
    ops.find(|op| op.specs.contains(&spec)).map(|op| op.name)
}

fn encoding_note(encoding: Encoding) -> String {
    let meaning = match encoding {
        Encoding::Json => "The tree as JSON",
        Encoding::Tnds => "XML with a Node element for each node",
        Encoding::Syncml => "A SyncML message",
        Encoding::Xml => "XML whose elements are named after the nodes",
        Encoding::Cp => "OMA Client Provisioning",
        Encoding::Wbxml => "A SyncML message in WBXML, as Base64",
        Encoding::TndsWbxml => "TNDS in WBXML, as Base64",
        Encoding::CpWbxml => "Client Provisioning in WBXML, as Base64",
        _ => return encoding.source().into(),
    };
    format!("{meaning} ({})", encoding.source())
}

fn feature_item(feature: Feature) -> Item {
    Item {
        name: feature.as_str(),
        note: format!("{} ({})", feature.meaning(), feature.clause()),
        mark: true,
    }
}
