//! The features that a product needs to code an entry.

use super::access::{Access, Category};
use super::parameter::{NETWORK_PROVIDED, TIME_ZONE};
use super::{Entry, Field, decode};
use crate::{Feature, Features, Spec};

impl Entry<'_> {
    /// What a product needs to read or write this entry.
    ///
    /// ```
    /// use moconform_reference::pani::Entry;
    /// use moconform_reference::{Feature, Spec};
    ///
    /// assert_eq!(Entry::new("ADSL").features(Spec::PaniBase), [Feature::PaniFixed].into());
    /// ```
    pub fn features(&self, spec: Spec) -> Features {
        let mut features = of_access(spec, self.access);
        if self.network_provided || self.get(Field::UtcOffsetMinutes).is_some() {
            features.insert(Feature::NetworkProvided);
        }
        if self.get(Field::TacDigits).is_some() {
            features.insert(Feature::PaniEutran5gc);
        }
        features
    }
}

/// What a product needs to read `value`. Its words count too, as a faulty value may give no entry.
pub fn features_in(spec: Spec, value: &str) -> Features {
    let entries = decode(spec, value).entries;
    let mut features: Features = entries
        .iter()
        .flat_map(|entry| entry.features(spec))
        .collect();
    for word in value.split([',', ';', '=', ' ', '\t', '\r', '\n']) {
        features.extend(of_access(spec, word));
        if [NETWORK_PROVIDED, TIME_ZONE]
            .iter()
            .any(|name| name.eq_ignore_ascii_case(word))
        {
            features.insert(Feature::NetworkProvided);
        }
    }
    features
}

fn of_access(spec: Spec, name: &str) -> Features {
    let Some(Access { family, .. }) = Access::named(spec, name) else {
        return Features::new();
    };
    let of_sender: &[_] = match family.category {
        Category::Class => &[Feature::NetworkProvided, Feature::AccessClass],
        Category::NetworkType => &[Feature::NetworkProvided],
        Category::Type | Category::TypeAndClass | Category::BareType => &[],
    };
    family.features.iter().chain(of_sender).copied().collect()
}
