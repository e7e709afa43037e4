//! What one cell of a table holds.

use crate::formats::Parsed;
use crate::formats::text::quote;

/// The character between a number's whole part and its fraction.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Mark {
    Point,
    Comma,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Content {
    Number,
    Missing,
    Word,
}

const MISSING: [&str; 11] = ["", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", ".", "?"];

/// What the cell holds, under either decimal mark.
pub fn content(cell: &str) -> Content {
    // Spreadsheets write a failed formula as #DIV/0!, #NAME? and the like.
    let failed = cell.starts_with('#') && cell.ends_with(['!', '?']) && !cell.contains(' ');
    if failed || MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word)) {
        Content::Missing
    } else if number(cell, Mark::Point).or_else(|| number(cell, Mark::Comma)).is_some() {
        Content::Number
    } else {
        Content::Word
    }
}

/// The real and imaginary parts of a cell that must be a number or missing.
pub fn value(line: usize, cell: &str, mark: Mark) -> Parsed<(f64, f64)> {
    number(cell, mark).map(Ok).unwrap_or_else(|| match content(cell) {
        Content::Missing => Ok((f64::NAN, 0.0)),
        Content::Number => {
            Err(format!("line {line}: {} has another decimal mark than the rest", quote(cell)))
        }
        Content::Word => Err(format!("line {line}: {} is not a number", quote(cell))),
    })
}

/// The decimal mark of these cells. The first one that can be read only one way settles it.
pub fn decimal_mark<'a>(cells: impl Iterator<Item = (usize, &'a str)>, semicolons: bool) -> Parsed<Mark> {
    let mut doubtful = None;
    for (line, cell) in cells.filter(|(_, cell)| cell.contains(['.', ','])) {
        match (number(cell, Mark::Point), number(cell, Mark::Comma)) {
            (Some(_), None) => return Ok(Mark::Point),
            (None, Some(_)) => return Ok(Mark::Comma),
            (Some(_), Some(_)) if cell.contains(',') => doubtful = doubtful.or(Some((line, cell))),
            _ => {}
        }
    }
    match doubtful {
        None => Ok(Mark::Point),
        // Spreadsheets turn to semicolons because the comma is their decimal mark.
        Some(_) if semicolons => Ok(Mark::Comma),
        Some((line, cell)) => Err(format!(
            "line {line}: the comma in {} may mark decimals or thousands; save with decimal points and no grouping",
            quote(cell)
        )),
    }
}

/// A real number, a percentage, or a complex one as NumPy and MATLAB write it: `(1+2j)`, `1+2i`.
pub fn number(cell: &str, mark: Mark) -> Option<(f64, f64)> {
    if let Some(real) = real(cell, mark) {
        return Some((real, 0.0));
    }
    if let Some(percent) = cell.strip_suffix('%') {
        return Some((real(percent.trim_end(), mark)? / 100.0, 0.0));
    }
    let sum = cell.trim_start_matches('(').trim_end_matches(')').strip_suffix(['i', 'j'])?;
    let sum = sum.replace(' ', "").replace("+-", "-");
    let starts_part = |&at: &usize| at > 0 && !sum[..at].ends_with(['e', 'E']);
    let (first, second) = sum.split_at(sum.rmatch_indices(['+', '-']).map(|(at, _)| at).find(starts_part)?);
    Some((real(first, mark)?, real(second, mark)?))
}

fn real(cell: &str, mark: Mark) -> Option<f64> {
    if (mark == Mark::Point || !cell.contains('.'))
        && let Ok(value) = cell.parse()
    {
        return Some(value);
    }
    if !cell.starts_with(|c: char| c.is_ascii_digit() || "+-−.,".contains(c)) {
        return None;
    }
    // A comma at the end is a separator that was left behind.
    if cell.ends_with(',') {
        return None;
    }
    let (decimal, thousands) = if mark == Mark::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) =
        cell.split_once(decimal).map_or((cell, None), |(whole, rest)| (whole, Some(rest)));
    let mut plain = ungrouped(&whole.replace('−', "-"), thousands)?;
    if let Some(fraction) = fraction {
        // Fortran writes the exponent of a double with a D.
        plain.extend([".", &fraction.replace('−', "-").replace(['d', 'D'], "e")]);
    }
    plain.parse().ok()
}

/// The digits without their thousands marks, if those stand where thousands marks do.
fn ungrouped(whole: &str, thousands: char) -> Option<String> {
    let groups: Vec<_> = whole.split([thousands, '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’']).collect();
    let first = groups[0].trim_start_matches(['+', '-']);
    let regular = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && groups[1..]
            .iter()
            .all(|group| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit()));
    (groups.len() == 1 || regular).then(|| groups.concat())
}
