//! `fuzz` has to be as fair as `run`: a conforming product gives no find.

use moconform::{Fuzz, Implementation};

/// `MOCONFORM_CASES` asks for another number of cases than `usual`.
#[track_caller]
pub(crate) fn assert_no_find(product: impl Implementation, usual: u64) {
    let cases = std::env::var("MOCONFORM_CASES").map_or(usual, |count| count.parse().unwrap());
    let name = product.hello().name;
    let report = Fuzz::new().against(product, 1, cases).unwrap();
    assert!(report.passed(), "{name}:\n{report}");
    let summary = report.to_json();
    assert_eq!(summary["warnings"], moconform::json!([]), "{name}");
    let verdict = report.to_string();
    let verdict = verdict.lines().last().unwrap();
    println!("{name}: {} generated cases; {verdict}", summary["cases"]);
}
