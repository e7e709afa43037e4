//! Numbers, lists and names, as they are printed.

const MOST_LISTED: usize = 6;

/// Four significant digits, but every digit of a whole part.
pub fn number(value: f64) -> String {
    match value.abs() {
        1e3..1e9 => format!("{value:.0}"),
        0.0 | 1e-4..1e3 => format!("{value:.3e}").parse().unwrap_or(value).to_string(),
        _ => format!("{value:.3e}"),
    }
}

pub fn shape(lengths: &[usize]) -> String {
    if lengths.is_empty() { "one number".into() } else { spaced(lengths).replace(' ', "×") }
}

pub fn spaced(numbers: &[usize]) -> String {
    numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
}

pub fn first_few(items: &[String]) -> String {
    match items.split_at_checked(MOST_LISTED) {
        Some((first, rest @ [_, ..])) => format!("{} and {} more", first.join(", "), rest.len()),
        _ => items.join(", "),
    }
}

/// Names come from files, and a terminal would obey the control characters in them.
pub fn printable(line: &str) -> String {
    line.chars().map(|c| if c.is_control() { c.escape_default().to_string() } else { c.into() }).collect()
}
