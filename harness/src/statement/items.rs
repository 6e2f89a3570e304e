//! Fills in the statement of a report: each thing that could be claimed, and who needs it.

use moconform_reference::{Encoding, Feature, Features, Spec};
use moconform_reports::StatementItem;
use moconform_vectors::{Claim, Profile};

use super::profiles::Claimant;
use crate::names::has;
use crate::ops;
use crate::protocol::Hello;

/// Every spec, and the operations and encodings of those that `hello` claims. Of the features,
/// those that bear on a claimed case (`in_play`) or that one of `profiles` needs.
pub(crate) fn items(
    hello: &Hello,
    profiles: &[&Profile],
    in_play: &Features,
    clause_of_op: impl Fn(&str) -> String,
) -> Vec<StatementItem> {
    let form = Form { hello, profiles };
    let specs: Vec<Spec> = hello.specs.iter().flat_map(|spec| spec.parse()).collect();
    let mut items: Vec<_> = Spec::ALL.iter().map(|&spec| form.spec(spec)).collect();
    for op in ops::all().filter(|op| op.specs.iter().any(|spec| specs.contains(spec))) {
        let mut item = form.item(Claim::Op, op.name, has(&hello.ops, op.name));
        item.clause = clause_of_op(op.name);
        items.push(item);
    }
    let encodings = Encoding::ALL
        .iter()
        .filter(|encoding| specs.iter().any(|&spec| encoding.holds(spec)));
    items.extend(encodings.map(|&encoding| form.encoding(encoding)));
    for &feature in Feature::ALL {
        let item = form.feature(feature);
        let is_stated =
            !item.supported && specs.iter().any(|spec| spec.subject() == feature.subject());
        if is_stated || in_play.contains(&feature) {
            items.push(item);
        }
    }
    items
}

struct Form<'f> {
    hello: &'f Hello,
    profiles: &'f [&'f Profile],
}

impl Form<'_> {
    fn item(&self, kind: Claim, name: &str, supported: bool) -> StatementItem {
        let mut item = StatementItem::default();
        item.kind = serde_json::json!(kind).as_str().unwrap_or_default().into();
        (item.name, item.supported) = (name.into(), supported);
        for profile in self.profiles {
            let claimant = Claimant::new(profile, self.hello);
            let mut needs = profile
                .needs
                .iter()
                .filter(|need| need.kind == kind && claimant.has_need(need));
            if let Some(need) = needs.find(|need| has(&need.any_of, name)) {
                item.mandatory_for
                    .insert(profile.id.clone(), others(&need.any_of, name));
            }
        }
        item
    }

    fn spec(&self, spec: Spec) -> StatementItem {
        let name = spec.as_str();
        let mut item = StatementItem::default();
        (item.kind, item.name, item.clause) = ("spec".into(), name.into(), spec.document().into());
        item.supported = has(&self.hello.specs, name);
        for profile in self
            .profiles
            .iter()
            .filter(|profile| has(&profile.specs, name))
        {
            item.mandatory_for
                .insert(profile.id.clone(), others(&profile.specs, name));
        }
        item
    }

    fn encoding(&self, encoding: Encoding) -> StatementItem {
        let name = encoding.as_str();
        let mut item = self.item(Claim::Encoding, name, has(&self.hello.encodings, name));
        item.clause = encoding.source().into();
        item
    }

    fn feature(&self, feature: Feature) -> StatementItem {
        let name = feature.as_str();
        let mut item = self.item(Claim::Feature, name, !has(&self.hello.without, name));
        (item.meaning, item.clause) = (feature.meaning().into(), feature.clause().to_string());
        for profile in self.profiles {
            if Claimant::new(profile, self.hello).needs_feature(feature) {
                item.mandatory_for.insert(profile.id.clone(), Vec::new());
            }
        }
        item
    }
}

fn others(names: &[String], own: &str) -> Vec<String> {
    names.iter().filter(|name| *name != own).cloned().collect()
}
