//! Quotations and lists, kept short enough for a note or a refusal.

const MOST_QUOTED: usize = 40;
const MOST_LISTED: usize = 4;

/// A piece of a file, cut short enough for a message.
pub fn shortened(text: &str) -> String {
    text.char_indices().nth(MOST_QUOTED).map_or(text.into(), |(cut, _)| format!("{}…", &text[..cut]))
}

pub fn quote(text: &str) -> String {
    format!("\"{}\"", shortened(text))
}

/// Such as "a, b and c", or "a, b, c, d and 7 more".
pub fn listed(mut items: impl Iterator<Item = String>) -> String {
    let mut first: Vec<_> = items.by_ref().take(MOST_LISTED).collect();
    let last = match items.count() {
        0 => first.pop().unwrap_or_default(),
        more => format!("{more} more"),
    };
    if first.is_empty() { last } else { format!("{} and {last}", first.join(", ")) }
}

/// A note for each of the first few reasons, each of which starts with the name of what was passed over.
pub fn passed_over(reasons: &[String]) -> Vec<String> {
    let more = reasons.len().saturating_sub(MOST_LISTED);
    let first = reasons.iter().take(MOST_LISTED).map(|reason| format!("Not read: {reason}."));
    first.chain((more > 0).then(|| format!("Not read: {more} more."))).collect()
}
