//! Whether the slices of one array name their rows and columns alike.

use super::cell;
use crate::formats::wording::quote;

/// Labels agree if they differ by less than a number does between single and double precision.
const PRECISION: f64 = 1e-6;

/// Whether two labels are the same word, or nearly the same number.
pub fn agree(own: &str, other: &str) -> bool {
    let numbers = || cell::either(own).zip(cell::either(other));
    own == other || numbers().is_some_and(|(own, other)| (own - other).abs() <= PRECISION * own.abs())
}

/// The first place at which a slice's labels are not those of the first slice. `kind` is "row" or "column".
pub fn disagreement(kind: &str, own: &[String], first: &[String]) -> Option<String> {
    let at = own.iter().zip(first).position(|(own, other)| !agree(own, other))?;
    // Instruments put the sample's name in front of each heading, as in `tea_EX_250`, or name a lone column after it.
    let are_words = cell::either(&own[at]).is_none() && cell::either(&first[at]).is_none();
    if are_words && (own.len() == 1 || endings(own).zip(endings(first)).all(|(own, other)| agree(own, other)))
    {
        return None;
    }
    Some(format!("its {kind} {} is called {}, not {}", at + 1, quote(&own[at]), quote(&first[at])))
}

/// The labels without the words that they all start with.
fn endings(labels: &[String]) -> impl Iterator<Item = &str> {
    let breaks = labels[0].rmatch_indices(['_', ' ']).map(|(at, _)| &labels[0][..=at]);
    let shared = breaks
        .into_iter()
        .find(|start| labels.iter().all(|label| label.starts_with(start)))
        .map_or(0, str::len);
    labels.iter().map(move |label| &label[shared..])
}
