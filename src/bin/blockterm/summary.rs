//! A result without its factors, for people and for programs.

use blockterm::formats::SavedResult;
use blockterm::{Stop, Trust};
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
    })
}

pub fn text(SavedResult { fit, source, .. }: &SavedResult) -> String {
    let found = match &fit.ranks()[..] {
        [] => "R = 0".into(),
        ranks => format!("R = {}, ranks {}", ranks.len(), spaced(ranks)),
    };
    let mut rows = vec![
        ("Data", format!("{}, as {}", printable(source), shape(&fit.model.shape))),
        ("Found", found),
        ("Relative error", number(fit.relative_error)),
        ("Noise σ", number(fit.sigma)),
        ("Steps", format!("{}, {}", fit.iterations, reason(fit.stop))),
    ];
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
        _ => "stopped",
    }
}

fn cautions(trust: &Trust) -> impl Iterator<Item = &'static str> {
    let all = [
        (trust.approximate, "the ranks are a cut-off, not a structure in the data"),
        (!trust.residual_is_noise, "a pattern is left in the residual"),
        (!trust.unique, "other blocks may give the same tensor"),
    ];
    all.into_iter().filter_map(|(applies, caution)| applies.then_some(caution))
}
