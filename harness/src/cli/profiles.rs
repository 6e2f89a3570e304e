//! `moconform profiles` lists the kinds of product, and the features that one may lack.

use moconform_reference::Feature;
use moconform_vectors::{Profile, profiles};
use serde_json::{Value, json};

use super::output::{Format, Output};
use super::{Status, Stop};
use crate::names::texts;
use crate::statement::need_in_words;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Text, or one JSON object
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let mut output = Output::new();
    match args.format {
        Format::Json => {
            let features: Vec<_> = Feature::ALL
                .iter()
                .map(|&feature| described(feature))
                .collect();
            output.line(json!({"format": 1, "profiles": profiles(), "features": features}))?;
        }
        Format::Text => write_text(&mut output)?,
    }
    output.finish()?;
    Ok(Status::Clean)
}

fn described(feature: Feature) -> Value {
    json!({"name": feature.as_str(), "meaning": feature.meaning(), "clause": feature.clause().to_string()})
}

fn write_text(output: &mut Output) -> Result<(), Stop> {
    output.line("Profiles, for `moconform run --profile ID`")?;
    for profile in profiles() {
        output.line(format_args!("\n{}: {}", profile.id, profile.product))?;
        output.line(format_args!("  specs  {}", profile.specs.join(" or ")))?;
        let needs = profile.needs.iter().map(need_in_words);
        for need in needs.chain(further_needs(profile)) {
            output.line(format_args!("  needs  {need}"))?;
        }
        output.line(format_args!("  tests  {}", profile.ops.join(", ")))?;
    }
    output.line("\nFeatures, for `without` in the reply to `hello`\n")?;
    for feature in Feature::ALL {
        let (meaning, clause) = (feature.meaning(), feature.clause());
        output.line(format_args!("  {feature:18}{meaning} ({clause})"))?;
    }
    Ok(())
}

fn further_needs(profile: &Profile) -> Vec<String> {
    let mut needs = Vec::new();
    if profile.has_every_feature {
        needs.push("every feature".into());
    }
    if profile.keeps_every_leaf {
        needs.push("every leaf of the features that it has".into());
    } else if !profile.keeps_leaves_below.is_empty() {
        let further = profile
            .needs
            .iter()
            .flat_map(|need| &need.keeps_leaves_below);
        let below = texts(profile.keeps_leaves_below.iter().chain(further)).join(" and ");
        let but = profile.may_drop.join(" and ");
        needs.push(format!(
            "the leaves below {below} of the features that it has, but for {but}"
        ));
    }
    needs
}
