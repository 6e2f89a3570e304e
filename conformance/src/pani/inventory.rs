//! Lists what the tables hold, for those who have to cover all of it.

use super::Field;
use super::access::{Access, access_types};
use super::parameter::{NETWORK_PROVIDED, TIME_ZONE};
use crate::Spec;

/// Every field that an entry of this `access` can have.
///
/// ```
/// use moconform_reference::Spec;
/// use moconform_reference::pani::{self, Field};
///
/// let fields = pani::fields_of(Spec::PaniBase, "IEEE-802.11");
/// assert_eq!(fields, [Field::Mac, Field::UtcOffsetMinutes]);
/// ```
pub fn fields_of(spec: Spec, access: &str) -> Vec<Field> {
    let codings = Access::named(spec, access).map_or(&[][..], |access| access.family.codings);
    let layouts = codings.iter().flat_map(|coding| coding.layouts(spec));
    let settled = layouts.filter(|layout| layout.reading().is_none());
    let set = settled.fold(Field::UtcOffsetMinutes.bit(), |set, one| set | one.fields);
    Field::members(set).collect()
}

/// The name of every parameter that has a rule in `spec`.
///
/// ```
/// use moconform_reference::{Spec, pani};
///
/// assert!(pani::parameters(Spec::PaniBase).any(|name| name == "cgi-3gpp"));
/// ```
pub fn parameters(spec: Spec) -> impl Iterator<Item = &'static str> {
    let accesses = access_types(spec).filter_map(|name| Access::named(spec, name));
    let codings = accesses.flat_map(|access| access.family.codings);
    let carriers = codings.map(|coding| coding.carrier.name());
    std::collections::BTreeSet::from_iter(carriers.chain([NETWORK_PROVIDED, TIME_ZONE])).into_iter()
}
