//! A result without its factors, for people and for programs.

use blockterm::formats::SavedResult;
use blockterm::{Noise, NoisePart, Reason, Stop, Trust, Verdict};
use serde_json::{Value, json};

use crate::text::{number, printable, shape, spaced};

pub fn json(SavedResult { fit, options, source, layout, .. }: &SavedResult) -> Value {
    json!({
        "source": source,
        "layout": layout,
        "options": options,
        "shape": fit.model.shape,
        "unobserved": fit.model.unobserved,
        "ranks": fit.ranks(),
        "relativeError": fit.relative_error,
        "sigma": fit.sigma,
        "iterations": fit.iterations,
        "stop": fit.stop,
        "trust": fit.trust,
        "noise": fit.noise,
    })
}

pub fn text(SavedResult { fit, source, .. }: &SavedResult) -> String {
    let found = match &fit.ranks()[..] {
        [] => "R = 0".into(),
        ranks => format!("R = {}, ranks {}", ranks.len(), spaced(ranks)),
    };
    let verdict = fit.trust.as_ref().and_then(|trust| trust.verdict);
    let mut rows: Vec<_> = verdict.map(|verdict| ("Verdict", in_words(verdict).into())).into_iter().collect();
    rows.extend([
        ("Data", format!("{}, as {}", printable(source), shape(&fit.model.shape))),
        ("Found", found),
        ("Relative error", number(fit.relative_error)),
        ("Noise σ", number(fit.sigma)),
        ("Steps", format!("{}, {}", fit.iterations, reason(fit.stop))),
    ]);
    rows.extend(fit.noise.as_ref().map(|noise| ("Noise", described(noise))));
    for (mode, slices) in fit.model.unobserved.iter().enumerate().filter(|(_, slices)| !slices.is_empty()) {
        rows.push(("Not observed", format!("along axis {mode}, the slices at {}", spaced(slices))));
    }
    if let Some(trust) = &fit.trust {
        rows.push(("Starts", format!("{} of {} reached these ranks", trust.agreeing_starts, trust.starts)));
        rows.extend(cautions(trust).map(|caution| ("Caution", caution.into())));
    }
    rows.iter().map(|(label, value)| format!("{label:16}{value}")).collect::<Vec<_>>().join("\n")
}

fn reason(stop: Stop) -> &'static str {
    match stop {
        Stop::Converged => "converged",
        Stop::MaxIterations => "stopped at the limit on iterations",
        Stop::Budget => "stopped at auto's limit on work",
        Stop::Empty => "no block is left",
        Stop::Overflow => "stopped because a number overflowed",
        Stop::EigensolveFailed => "stopped because an eigensolve failed",
        _ => "stopped",
    }
}

fn in_words(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Firm => "firm: nothing speaks against these ranks",
        Verdict::Approximate => "approximate: the data has no exact ranks, so these are a cut-off",
        _ => "doubtful: these ranks may be wrong",
    }
}

fn described(noise: &Noise) -> String {
    let part = |part: &NoisePart| match part {
        NoisePart::Levels => "its level differs between slices".into(),
        NoisePart::Correlation => "neighbours are correlated".into(),
        NoisePart::Growth => format!("its level grows as the signal to the power {:.1}", noise.growth),
        NoisePart::Outliers => format!("entries set aside: {}", noise.outliers.len()),
        NoisePart::Hankel => "it repeats along antidiagonals".into(),
        _ => "it is not white".into(),
    };
    if noise.parts.is_empty() {
        "white".into()
    } else {
        noise.parts.iter().map(part).collect::<Vec<String>>().join("; ")
    }
}

/// A result that was saved before there were verdicts has no reasons, so two of its flags stand in for them.
fn cautions(trust: &Trust) -> impl Iterator<Item = &'static str> {
    let flags =
        [(trust.approximate, Reason::NoExactRanks), (!trust.residual_is_noise, Reason::PatternInResidual)];
    let flagged =
        flags.into_iter().filter_map(|(set, reason)| (set && trust.verdict.is_none()).then_some(reason));
    let shared = (!trust.unique).then_some("other blocks may give the same tensor");
    trust.reasons.iter().copied().chain(flagged).map(advice).chain(shared)
}

fn advice(reason: Reason) -> &'static str {
    match reason {
        Reason::WeakColumn => {
            "a column is at the noise threshold, so a rank may be off by one; more data would settle it"
        }
        Reason::CancellingBlocks => {
            "blocks cancel each other, so do not read them one by one; try --nonnegative or a lower --max-blocks"
        }
        Reason::StartsDisagree => "no second start reached this model; compare it with another --seed",
        Reason::TooManyParameters => {
            "a model this large could fit almost anything; try a lower --max-blocks or --max-rank"
        }
        Reason::TooFewEntries => {
            "there are too few entries to tell noise from blocks; if the data is exact, use --noise none"
        }
        Reason::Budget => "the search ran out of work; a lower --max-blocks or --max-rank makes it cheaper",
        Reason::PatternInResidual => "a pattern is left in the residual; try another --c-axis",
        Reason::Ceiling => "there is more in the data than --max-blocks and --max-rank allow; raise them",
        Reason::NoExactRanks => {
            "the structure fades into the noise, so a larger or smaller model may serve as well"
        }
        Reason::NumericalFailure => "the arithmetic broke down; try another --seed, or no --start",
        _ => "these ranks may be wrong; --json gives the reason",
    }
}
