//! Renders a result as one self-contained page.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::cards::{self, pill, tags};
use super::clauses::{Catalogue, Clause};
use super::profiles;
use super::summary::{self, Status};
use crate::escape::{brief, printable};
use crate::{Case, Level, Report};

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
const FOOTER: &str =
    "Produced by moconform. No standards or certification body endorses this report.";
const SCOPE: &str = "The verdict covers only what the implementation claims, listed below.";

/// The frame of a page, which may load nothing from elsewhere.
pub(crate) fn page(title: &str, body: &Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { (title) }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body {
                main { (body) }
                footer { (FOOTER) }
                script { (PreEscaped(include_str!("page.js"))) }
            }
        }
    };
    page.into_string() + "\n"
}

pub(crate) fn render(report: &Report) -> String {
    let catalogue = Catalogue::of(report);
    let body = html! {
        (overview(report))
        (controls(report))
        (cards::causes(report, &catalogue))
        (run(report))
        (cards::minor_groups(report, &catalogue))
        (profiles::statement_table(report))
        (requirements(report, &catalogue))
        (all_cases(report))
    };
    let partial = summary::qualifier(report);
    page(
        &format!(
            "{}: {}{partial} - moconform",
            summary::name(report),
            report.verdict().as_str()
        ),
        &body,
    )
}

fn overview(report: &Report) -> Markup {
    let (verdict, caveat) = (
        report.verdict().as_str(),
        summary::caveat(report).or_else(|| summary::no_profile_met(report)),
    );
    html! {
        p.kicker { "moconform conformance report" }
        h1 { (summary::name(report)) }
        div.verdict.(verdict).partial[caveat.is_some()] {
            strong { (verdict) (summary::qualifier(report)) }
            div {
                p { (report.verdict_reason()) }
                @if let Some(broken) = summary::broken_elsewhere(report) { p { (broken) } }
                p { (caveat.as_deref().unwrap_or(SCOPE)) }
            }
        }
        (profiles::profile_table(report))
        @for (label, text) in summary::notices(report) { p.notice { b { (label) ": " } (text) } }
    }
}

fn run(report: &Report) -> Markup {
    html! {
        h2 { "The run" }
        table.totals {
            thead {
                tr {
                    th { "Level" }
                    @for heading in summary::TALLY_HEADINGS { th.number { (heading) } }
                    th {}
                }
            }
            tbody { @for level in Level::ALL { (level_row(report, level)) } }
        }
        dl.facts {
            @for (label, value) in summary::facts(report) { dt { (label) } dd { (value) } }
        }
    }
}

fn level_row(report: &Report, level: Level) -> Markup {
    html! {
        tr {
            th { (level.as_str()) @if level == Level::Must { small { " decides the verdict" } } }
            @for count in summary::tally_cells(report.tally(level)) { td.number { (count) } }
            td { (bar(&summary::cases_where(report, |case| case.level == level))) }
        }
    }
}

fn menu(name: &str, values: Vec<String>) -> Markup {
    html! {
        select id=(name) aria-label=(name) {
            option value="" { "Any " (name) }
            @for value in values { option { (value) } }
        }
    }
}

fn controls(report: &Report) -> Markup {
    let specs: std::collections::BTreeSet<_> = report.cases.iter().map(|case| &case.spec).collect();
    html! {
        div #controls hidden {
            input #search type="search" aria-label="Search"
                placeholder="Search cases, clauses and reasons";
            (menu("status", Status::ALL.map(|status| status.as_str().into()).into()))
            (menu("level", Level::ALL.map(|level| level.as_str().into()).into()))
            (menu("spec", specs.into_iter().map(|spec| printable(spec)).collect()))
            output #shown {}
        }
    }
}

fn count(cases: &[&Case], status: Status) -> usize {
    cases
        .iter()
        .filter(|case| Status::of(case) == status)
        .count()
}

fn bar(cases: &[&Case]) -> Markup {
    html! {
        div.bar {
            @for status in Status::ALL {
                @let (name, count) = (status.as_str(), count(cases, status));
                @if count > 0 { i.(name) style={ "flex:" (count) } title={ (count) " " (name) } {} }
            }
        }
    }
}

fn score(cases: &[&Case]) -> String {
    format!("{}/{}", count(cases, Status::Pass), cases.len())
}

fn worst_status(cases: &[&Case]) -> Status {
    let statuses = cases.iter().map(|case| Status::of(case));
    statuses.min().unwrap_or(Status::Unanswered)
}

fn requirements(report: &Report, catalogue: &Catalogue<'_>) -> Markup {
    let clauses = catalogue.clauses(&report.cases);
    html! {
        section #requirements data-group {
            h2 { "Requirements" }
            p.hint {
                "A case counts under every requirement that it cites. "
                span.pill.fail { "fail" } " a must case failed; "
                span.pill.differs { "differs" } " a should or reading case failed; "
                span.pill.unanswered { "unanswered" } " a case was unsupported or skipped."
            }
            @for document in clauses.chunk_by(|a, b| a.document == b.document) {
                div data-group {
                    h3 { (brief(document[0].document, 200)) }
                    table.requirements {
                        thead {
                            tr {
                                th { "Requirement of " (brief(document[0].document, 200)) }
                                th.number { "Passed" }
                                th { "Result" }
                            }
                        }
                        @for clause in document { (clause_rows(clause, catalogue)) }
                    }
                }
            }
        }
    }
}

fn clause_rows(clause: &Clause<'_>, catalogue: &Catalogue<'_>) -> Markup {
    let all = clause.cases();
    let (document, number) = (brief(clause.document, 200), brief(clause.number, 100));
    html! {
        tbody data-group {
            tr.clause { th { "Clause " (number) } td.number { (score(&all)) } td { (bar(&all)) } }
            @for (id, cases) in &clause.requirements {
                @let worst = worst_status(cases).as_str();
                tr data-tags=(tags(cases)) data-text={ (document) " clause " (number) } {
                    td {
                        (catalogue.text(id)) " " code { (brief(id, 200)) }
                        @if let Some(basis) = catalogue.basis(id) { " " small { "(" (basis) ")" } }
                    }
                    td.number { (score(cases)) }
                    td { span.pill.(worst) { (worst) } }
                }
            }
        }
    }
}

fn all_cases(report: &Report) -> Markup {
    html! {
        details #cases data-group {
            summary { h2 { "All cases (" (report.cases.len()) ")" } }
            table {
                thead { tr { th { "Case" } th { "Operation" } th { "Level" } th { "Outcome" } } }
                tbody {
                    @for case in &report.cases {
                        tr data-tags=(tags(&[case])) {
                            td { code { (brief(&case.id, 200)) } }
                            td { (brief(&case.op, 100)) }
                            td { (case.level.as_str()) }
                            td { (pill(case)) }
                        }
                    }
                }
            }
        }
    }
}
