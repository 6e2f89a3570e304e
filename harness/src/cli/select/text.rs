//! The explanation for a terminal.

use std::fmt::{self, Display, Formatter};

use moconform_reference::andsf::Outcome;
use moconform_reports::printable;

use super::explanation::{Answer, Explanation, Reason, Routing, Rule, Section};

/// Every line goes through here, since names and values come from the user's files.
fn line(f: &mut Formatter<'_>, text: impl Display) -> fmt::Result {
    writeln!(f, "{}", printable(&text.to_string()))
}

fn heading(f: &mut Formatter<'_>, text: impl Display) -> fmt::Result {
    writeln!(f)?;
    line(f, text)
}

impl Display for Explanation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        line(f, format_args!("{}, read as {}", self.file, self.spec))?;
        if let Some(policy) = &self.policy {
            heading(f, "Policy")?;
            section(f, policy, |answer| {
                with_access(answer.active_rule.clone(), answer)
            })?;
        }
        if let Some(discovery) = &self.discovery {
            heading(f, "DiscoveryInformation")?;
            rules(f, &discovery.rules)?;
            let names = if discovery.networks.is_empty() {
                "none".into()
            } else {
                discovery.networks.join(", ")
            };
            line(f, format_args!("  expected here: {names}"))?;
            readings(f, &discovery.readings)?;
        }
        if let Some(isrp) = &self.isrp {
            routing(f, "ISRP", isrp)?;
        }
        if let Some(isrp) = &self.isrp_if_home_plmn {
            routing(f, "ISRP, if each faulty PLMN were the UE's home PLMN", isrp)?;
        }
        let notes = self.notes();
        if !notes.is_empty() {
            writeln!(f)?;
        }
        notes
            .iter()
            .try_for_each(|note| line(f, format_args!("note: {note}")))
    }
}

impl Explanation {
    fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        let remark = match (&self.policy, &self.isrp) {
            (_, None) if self.has_flow => {
                Some("the flow is not routed: this release finds no ISRP in the document")
            }
            (None, None) if self.discovery.is_none() => {
                Some("this release finds no rule in the document")
            }
            (Some(_), Some(_)) => Some(
                "a UE with IFOM, MAPCON or offload follows ISRP, and any other follows Policy \
                 (TS 24.302 6.8.2.2.4.1)",
            ),
            _ => None,
        };
        notes.extend(remark.map(String::from));
        if self
            .isrp
            .iter()
            .chain(&self.isrp_if_home_plmn)
            .any(|isrp| isrp.is_active() && isrp.routes.is_empty())
        {
            notes
                .push("the active ISRP rule names no APN; give a flow with --flow or --apn".into());
        }
        if !self.supported_nodes.is_empty() {
            notes.push(format!(
                "taken as supported, and as no condition: {}",
                self.supported_nodes.join(", ")
            ));
        }
        if !self.unsupported_nodes.is_empty() {
            let options: String = self
                .unsupported_nodes
                .iter()
                .map(|name| supports_option(name))
                .collect();
            notes.push(format!(
                "rules with unknown nodes are left out; for a UE that knows them, add{options}"
            ));
        }
        match self.errors {
            0 => {}
            1 => notes.push("the document has 1 error; `moconform check` shows it".into()),
            count => notes.push(format!(
                "the document has {count} errors; `moconform check` shows them"
            )),
        }
        notes
    }
}

/// Safe to paste into a shell, whatever the node is called.
fn supports_option(name: &str) -> String {
    if name.starts_with(char::is_alphanumeric)
        && name
            .chars()
            .all(|c| c.is_alphanumeric() || "_-.".contains(c))
    {
        format!(" --supports {name}")
    } else {
        format!(" --supports='{}'", name.replace('\'', r"'\''"))
    }
}

fn routing(f: &mut Formatter<'_>, title: &str, isrp: &Routing) -> fmt::Result {
    heading(f, title)?;
    section(f, &isrp.active, |answer| {
        answer
            .active_rule
            .as_ref()
            .map_or("no rule is active".into(), |rule| {
                format!("rule {rule} is active")
            })
    })?;
    for route in &isrp.routes {
        heading(f, format_args!("Route of {}", route.flow))?;
        section(f, &route.section, |answer| {
            let path = [
                answer.active_rule.as_deref(),
                answer.container,
                answer.flow_rule.as_deref(),
            ];
            with_access(
                path.into_iter()
                    .collect::<Option<Vec<_>>>()
                    .map(|names| names.join("/")),
                answer,
            )
        })?;
    }
    Ok(())
}

fn with_access(rule: Option<String>, answer: &Answer) -> String {
    match (rule, answer.access.zip(answer.network.as_ref())) {
        (Some(rule), Some((at, network))) => format!("rule {rule}, access {at} ({network})"),
        (Some(rule), None) => format!("rule {rule}, no access"),
        (None, _) => "no rule applies, and the UE chooses for itself".into(),
    }
}

fn section(
    f: &mut Formatter<'_>,
    section: &Section,
    word: impl Fn(&Answer) -> String,
) -> fmt::Result {
    rules(f, &section.rules)?;
    line(f, format_args!("  result: {}", word(&section.choice)))?;
    let mut others: Vec<_> = section.also_allowed.iter().map(word).collect();
    others.dedup();
    others
        .iter()
        .try_for_each(|answer| line(f, format_args!("  also allowed: {answer}")))?;
    readings(f, &section.readings)
}

fn readings(f: &mut Formatter<'_>, ids: &[&str]) -> fmt::Result {
    if ids.is_empty() {
        Ok(())
    } else {
        line(f, format_args!("  readings: {}", ids.join(", ")))
    }
}

fn rules(f: &mut Formatter<'_>, rules: &[Rule]) -> fmt::Result {
    for rule in rules {
        let container = if rule.list.starts_with("For") {
            format!("{}/", rule.list)
        } else {
            String::new()
        };
        let priority = rule
            .priority
            .map(|priority| format!(" (priority {priority})"))
            .unwrap_or_default();
        let outcome = match rule.outcome.parse() {
            Ok(Outcome::NotValid) if rule.list == "DiscoveryInformation" => "not expected".into(),
            Ok(Outcome::NoAccess) => "valid, but gives no access".into(),
            Ok(Outcome::OtherPlmn) => "valid, but from another network".into(),
            Ok(Outcome::Outranked | Outcome::Tied) => format!("valid, but {}", rule.outcome),
            _ => rule.outcome.replace('-', " "),
        };
        line(
            f,
            format_args!("  {container}{}{priority}: {outcome}", rule.name),
        )?;
        for Reason {
            node,
            message,
            clause,
        } in &rule.reasons
        {
            line(f, format_args!("    {node}: {message} ({clause})"))?;
        }
    }
    Ok(())
}
