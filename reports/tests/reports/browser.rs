//! Drives the page in headless Chromium: `chromium` on the path, or the program that `CHROMIUM`
//! names.
#![cfg(unix)]

use std::process::Command;
use std::{env, fs};

use moconform_reports::{Format, Level, Outcome, Report};

use crate::{case, hostile, report};

/// The string that the JavaScript `expression` gives in the report's page.
fn evaluate(report: &Report, expression: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("report.html");
    let script = format!(
        "<script>document.body.textContent = 'RESULT:' + ({expression}) + ':END'</script></body>"
    );
    fs::write(
        &page,
        report.render(Format::Html).replace("</body>", &script),
    )
    .unwrap();
    let output = Command::new(env::var_os("CHROMIUM").unwrap_or("chromium".into()))
        .args([
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-sync",
        ])
        .args([
            "--disable-background-networking",
            "--disable-component-update",
            "--dump-dom",
        ])
        // Chromium refuses to start as root with its sandbox on.
        .args(
            rustix::process::geteuid()
                .is_root()
                .then_some("--no-sandbox"),
        )
        .arg(format!(
            "--user-data-dir={}",
            folder.path().join("profile").display()
        ))
        .arg(format!("file://{}", page.display()))
        .output()
        .expect("cannot start Chromium; set CHROMIUM to its path");
    let dom = String::from_utf8_lossy(&output.stdout);
    let result = dom
        .split_once("<body>RESULT:")
        .and_then(|(_, rest)| rest.split_once(":END"));
    result
        .unwrap_or_else(|| panic!("no result: {}", String::from_utf8_lossy(&output.stderr)))
        .0
        .to_owned()
}

#[test]
#[ignore = "needs Chromium"]
fn search_and_filters_narrow_the_page() {
    let report = report([
        case("andsf/alpha", Level::Must, Outcome::Fail),
        case("andsf/beta", Level::Must, Outcome::Pass),
        case("pani/gamma", Level::Reading, Outcome::Fail),
    ]);
    let steps = r##"[
        {search: "ALPHA"}, {search: "beta"}, {search: "5.24 leading"}, {search: "nowhere"},
        {status: "differs"}, {level: "must"}, {spec: "pani"}, {spec: "pani", level: "must"}, {},
    ].map((step) => {
        for (const control of document.querySelectorAll("input, select")) {
            control.value = step[control.id] ?? "";
            control.dispatchEvent(new Event("input", {bubbles: true}));
        }
        const visible = (selector) => [...document.querySelectorAll(selector)]
            .filter((element) => element.checkVisibility())
            .map((element) => element.textContent.split("/").pop());
        const parts = [".example code, .card code", "#requirements code", "#cases code"].map(visible);
        return `${JSON.stringify(step)} [${parts.join("] [")}]`;
    }).join("\n")"##;
    insta::assert_snapshot!(evaluate(&report, steps), @r#"
    {"search":"ALPHA"} [alpha] [] [alpha]
    {"search":"beta"} [] [] [beta]
    {"search":"5.24 leading"} [alpha,gamma] [mask] []
    {"search":"nowhere"} [] [] []
    {"status":"differs"} [gamma] [mask] [gamma]
    {"level":"must"} [alpha] [mask] [alpha,beta]
    {"spec":"pani"} [gamma] [mask] [gamma]
    {"spec":"pani","level":"must"} [] [] []
    {} [alpha,gamma] [mask] [alpha,beta,gamma]
    "#);
}

#[test]
#[ignore = "needs Chromium"]
fn a_script_in_adapter_text_does_not_run() {
    let report = hostile::filled("\"></title><script>window.ran = 1</script>");
    let probe = "[window.ran === undefined, \
                 document.querySelector('h1').textContent.includes('window.ran')]";
    assert_eq!(evaluate(&report, probe), "true,true");
}
