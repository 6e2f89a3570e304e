//! Replays the saved finds of properties, which have several requests each.

use moconform_reports::{self as reports, Outcome};
use serde_json::json;

use super::record::{entry, skipped};
use crate::cases::{Claims, PlannedCase};
use crate::exchange::{Exchange, Transcript, play_one};
use crate::expectation::{Expectation, Script};
use crate::judge::{Conclusion, broke};
use crate::ops::Request;
use crate::protocol::{Hello, Reply};
use crate::session::Halt;
use crate::statement::{Needs, Product};

/// Runs the `script` of `case` on a fresh process, as it was when the find was made.
pub(super) fn replay(
    exchange: &mut dyn Exchange,
    hello: &Hello,
    case: &PlannedCase<'_>,
    script: &Script,
) -> Result<reports::Case, Halt> {
    let product = Product::of(hello);
    let later = script.then.iter().map(|step| &step.request);
    let mut requests = [&case.request].into_iter().chain(later);
    if !requests.all(|request| is_claimed(hello, &product, request)) {
        return Ok(skipped(
            case,
            "one of its requests is beyond what the adapter claims",
        ));
    }
    exchange.start_afresh()?;
    let transcript = play_one(exchange, &case.request, script)?;
    Ok(record(case, script, &product, &transcript))
}

/// The plan has looked at the first request alone.
fn is_claimed(hello: &Hello, product: &Product, request: &Request) -> bool {
    let (needs, mut fitted) = (Needs::of(request, None), request.clone());
    Claims::new(hello).cover(request)
        && (product.admit(&needs, &Expectation::AnyAnswer, &mut fitted)).is_ok()
        && fitted.input == request.input
}

fn record(
    case: &PlannedCase<'_>,
    script: &Script,
    product: &Product,
    transcript: &Transcript,
) -> reports::Case {
    let unanswered = transcript.breakdown().or(transcript.unsupported());
    let (outcome, reason, stderr) = match unanswered.map(|at| &transcript.0[at].1) {
        Some(Err(loss)) => (loss.outcome, loss.reason.clone(), loss.stderr.clone()),
        Some(Ok(Reply::Error(what))) => (Outcome::Error, broke(what), None),
        Some(Ok(_)) => (
            Outcome::Unsupported,
            "a request is unsupported".into(),
            None,
        ),
        None => match transcript.judge(script, product) {
            Conclusion::Broken(how) => {
                let reason = format!("it breaks the property {}: {how}", script.name);
                (Outcome::Fail, reason, None)
            }
            Conclusion::Holds | Conclusion::SaysNothing => return entry(case, Outcome::Pass),
        },
    };
    let mut entry = entry(case, outcome);
    (entry.detail.reason, entry.detail.stderr) = (Some(reason), stderr);
    entry.detail.request = Some(case.request_line());
    entry.detail.actual = Some(json!({"requests": transcript.to_asked()}));
    entry
}
