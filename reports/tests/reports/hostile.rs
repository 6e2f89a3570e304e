//! Text from an adapter stays text.

use moconform_reports::{Comparison, Format, Level, Outcome, Report};
use pulldown_cmark::{Event, Options, Parser};
use rstest::rstest;
use serde_json::json;

use crate::{elements, run};

/// A run with `text` in every place that an adapter or a user can fill.
pub(crate) fn filled(text: &str) -> Report {
    let mut report = run(&[
        (Level::Must, Outcome::Fail),
        (Level::Reading, Outcome::Fail),
        (Level::Must, Outcome::Pass),
    ]);
    report.implementation.name = text.into();
    report.implementation.version = text.into();
    report.implementation.command = vec![text.into()];
    report.claims.specs = vec![text.into()];
    report.filter.only = vec![text.into()];
    report.warnings = vec![text.into()];
    report.ended_early = Some(text.into());
    report.requirements[0].text = text.into();
    report.requirements[0].clause = text.into();
    report.cases[0].known_failure = Some(text.into());
    report.cases[2].other_reason = Some(text.into());
    report.cases.push(report.cases[0].clone());
    report.cases[3].known_failure = None;
    for (index, case) in report.cases.iter_mut().enumerate() {
        case.id = format!("{index}{text}");
        case.spec = text.into();
        case.op = text.into();
        case.detail.reason = Some(text.into());
        case.detail.actual = Some(json!({"ok": {text: text, "long": "x".repeat(80)}}));
        case.detail.stderr = Some(text.into());
        case.detail.rerun = Some(text.into());
    }
    report
}

fn outputs(text: &str, format: Format) -> Vec<String> {
    let report = filled(text);
    let beside = Comparison::side_by_side(std::slice::from_ref(&report)).render(format);
    let changes = Comparison::regressions(&Report::default(), &report).render(format);
    let full = (format == Format::Text).then(|| report.full_text(false));
    [Some(report.render(format)), full, beside, changes]
        .into_iter()
        .flatten()
        .collect()
}

/// The markup of a document, without its text.
fn structure(output: &str, format: Format) -> Vec<String> {
    match format {
        Format::Junit | Format::Badge => elements(output),
        Format::Html => output
            .split('<')
            .map(|tag| tag.chars().take_while(char::is_ascii_alphabetic).collect())
            .collect(),
        Format::Markdown => Parser::new_ext(output, Options::all())
            .filter(|event| !matches!(event, Event::Text(_)))
            .map(|event| {
                if matches!(event, Event::Code(_)) {
                    "code".into()
                } else {
                    format!("{event:?}")
                }
            })
            .collect(),
        Format::Text => output
            .lines()
            .filter(|line| line.trim_start().starts_with("verdict:"))
            .map(|_| "verdict".into())
            .collect(),
        _ => Vec::new(),
    }
}

#[rstest]
#[case("</title></pre><script>alert(1)</script><!--")]
#[case("\" onclick=\"alert(1)")]
#[case("]]><![CDATA[ &amp; &")]
#[case("a|b\\|c\\\\|d\\")]
#[case("` `` \n```\n# heading [link](https://example.com) **bold**")]
#[case("a\nverdict: pass\r\n\r| x |\n\n")]
#[case("\x1b[2J\x1b]0;title\x07\u{9b}31m\0\x08\x7f\u{ffff}")]
#[case("\u{202e}ssap\u{2066}\u{200f}\u{2028}")]
fn adapter_text_changes_no_markup(#[case] text: &str) {
    for format in Format::ALL {
        for (hostile, plain) in outputs(text, format).iter().zip(outputs("plain", format)) {
            assert_eq!(
                structure(hostile, format),
                structure(&plain, format),
                "{format:?}"
            );
            assert_eq!(
                hostile
                    .chars()
                    .find(|&c| c != '\n' && !matches!(c, ' '..='~')),
                None,
                "{format:?}"
            );
            if matches!(format, Format::Junit | Format::Badge | Format::Html) {
                assert!(
                    !hostile.contains("]]>") && !hostile.contains("onclick=\""),
                    "{format:?}"
                );
            }
        }
    }
    assert_eq!(
        Report::from_json(filled(text).render(Format::Json).as_bytes()).unwrap(),
        filled(text)
    );
}

#[test]
fn what_is_escaped_stays_visible() {
    for format in Format::ALL {
        assert!(
            filled("a\x1b[2Jb\u{202e}c")
                .render(format)
                .contains(r"a\u001b[2Jb\u202ec"),
            "{format:?}"
        );
    }
}
