//! Gathers what the templates speak of, and renders them.

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{Environment, UndefinedBehavior};
use moconform_vectors::Profile;
use serde::Serialize;

use super::claims::{Range, Section};
use super::language::{Language, Toolchain};
use super::stub::Stub;
use super::write::File;
use crate::cli::Stop;
use crate::run::{Options, Setup};

/// The narrowest line that a formatter of the four languages wants.
const COLUMNS: usize = 88;

/// It holds no text of the user's, so no template has anything to escape.
#[derive(Serialize)]
pub(super) struct Project {
    version: &'static str,
    language: &'static Toolchain,
    profile: Option<&'static Profile>,
    /// The command that gives the verdict, without its adapter.
    run: String,
    has_documents: bool,
    sections: Vec<Section>,
    stubs: Vec<Stub>,
}

impl Project {
    pub(super) fn new(language: Language, profile: Option<&'static Profile>) -> Result<Self, Stop> {
        let range = Range::of(profile);
        let options = Options {
            profile: profile.map(|profile| profile.id.clone()),
            ..Options::default()
        };
        let setup = Setup::new(options).map_err(Stop)?;
        let plan = setup.plan(&range.widest_hello());
        let stubs = range.ops.iter();
        let stubs = stubs.map(|op| Stub::new(op, range.claims(op), &plan.cases));
        Ok(Self {
            version: env!("CARGO_PKG_VERSION"),
            language: language.toolchain(),
            profile,
            run: run_command(profile),
            has_documents: range.has_documents(),
            sections: range.sections(&plan.features),
            stubs: stubs.collect(),
        })
    }

    pub(super) fn files(&self) -> Result<Vec<File>, Stop> {
        let mut files = Vec::new();
        for &(name, template) in self.language.templates() {
            files.push(File {
                name: name.into(),
                text: self.render(name, template)?,
            });
        }
        files.extend(self.stubs.iter().flat_map(example_files));
        Ok(files)
    }

    /// What to tell the user after the `cd` into the project.
    pub(super) fn next_steps(&self) -> Result<String, Stop> {
        self.render("next-steps", include_str!("templates/next-steps.jinja"))
    }

    fn render(&self, name: &str, template: &str) -> Result<String, Stop> {
        let syntax = SyntaxConfig::builder()
            .trim_blocks(true)
            .keep_trailing_newline(true)
            .build()?;
        let mut environment = Environment::new();
        environment.set_syntax(syntax);
        environment.set_undefined_behavior(UndefinedBehavior::Strict);
        environment.add_filter("wrap", wrap);
        Ok(environment.render_named_str(name, template, Serde(self))?)
    }
}

fn run_command(profile: Option<&Profile>) -> String {
    match profile {
        Some(profile) => format!("moconform run --profile {} --out report", profile.id),
        None => "moconform run --out report".into(),
    }
}

fn example_files(stub: &Stub) -> Vec<File> {
    let lines = stub
        .example
        .iter()
        .flat_map(|example| [("request", &example.request), ("reply", &example.reply)]);
    let files = lines.map(|(kind, line)| File {
        name: format!("examples/{}.{kind}.json", stub.name),
        text: format!("{line}\n"),
    });
    files.collect()
}

/// Fills lines that each start with `prefix`, such as the mark of a comment.
fn wrap(text: &str, prefix: &str) -> String {
    let options = textwrap::Options::new(COLUMNS)
        .initial_indent(prefix)
        .subsequent_indent(prefix)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(text, options)
}
