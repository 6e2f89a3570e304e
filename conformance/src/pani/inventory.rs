//! Lists what the tables hold, for those who have to cover all of it.

use std::collections::BTreeSet;

use super::access::{Access, Category, access_types};
use super::coding::Coding;
use super::parameter::{Carrier, NETWORK_PROVIDED, TIME_ZONE};
use super::{Field, Rules};
use crate::{Features, Spec};

/// Every field that an entry of this `access` has by its rules, on any reading.
///
/// ```
/// use moconform_reference::Spec;
/// use moconform_reference::pani::{self, Field};
///
/// let fields = pani::fields_of(Spec::PaniBase, "IEEE-802.11");
/// assert_eq!(fields, [Field::Mac, Field::UtcOffsetMinutes]);
/// ```
pub fn fields_of(spec: Spec, access: &str) -> Vec<Field> {
    let rules = Rules::of(spec);
    let family = Access::named(rules, access).map(|access| access.family);
    let Some(family) = family.filter(|family| family.category != Category::BareType) else {
        return Vec::new();
    };
    // In `pani-base`, rule 3B and the grammar give the service area of a class different names.
    let is_open = |coding: &&Coding| {
        (family.category, coding.carrier) == (Category::Class, Carrier::UtranSai)
            && !rules.has(Spec::Pani5g)
    };
    let codings = family.codings.iter().filter(|coding| !is_open(coding));
    let layouts = codings.flat_map(|coding| coding.layouts(rules));
    let settled = layouts.filter(|layout| layout.reading(rules).is_none());
    let location = Field::members(settled.fold(0, |set, layout| set | layout.fields));
    let details = rules
        .details()
        .filter(|detail| detail.reading_in(access, false).is_none());
    let others = details.map(|detail| detail.field);
    location
        .chain([Field::UtcOffsetMinutes])
        .chain(others)
        .collect()
}

/// The features of the accesses that share their coding of `field` with `access`. None for a field
/// that is no part of a location, and so is alike in all.
///
/// ```
/// use moconform_reference::pani::{self, Field};
/// use moconform_reference::{Feature, Spec};
///
/// let family = pani::family_of(Spec::PaniBase, "3GPP-E-UTRAN", Field::Tac);
/// assert_eq!(family, [Feature::PaniEutran].into());
/// ```
pub fn family_of(spec: Spec, access: &str, field: Field) -> Features {
    let access = Access::named(Rules::of(spec), access).filter(|_| field.is_of_identity());
    Features::from_iter(access.iter().flat_map(|it| it.family.features).copied())
}

/// The name of every parameter that has a rule in `spec`.
///
/// ```
/// use moconform_reference::{Spec, pani};
///
/// assert!(pani::parameters(Spec::PaniBase).any(|name| name == "cgi-3gpp"));
/// ```
pub fn parameters(spec: Spec) -> impl Iterator<Item = &'static str> {
    let rules = Rules::of(spec);
    let accesses = access_types(spec).filter_map(|name| Access::named(rules, name));
    let codings = accesses.flat_map(|access| access.family.codings);
    let carriers = codings.map(|coding| coding.carrier.name());
    let others = rules.details().map(|detail| detail.name);
    BTreeSet::from_iter(carriers.chain([NETWORK_PROVIDED, TIME_ZONE]).chain(others)).into_iter()
}
