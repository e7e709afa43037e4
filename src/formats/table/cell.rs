//! What one cell of a table holds.

use crate::formats::Parsed;
use crate::formats::wording::quote;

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

const MISSING: [&str; 14] =
    ["", "nan", "-nan", "na", "<na>", "n/a", "#n/a", "null", "none", "-", "--", "–", ".", "?"];
/// What laboratories write for a value that an instrument could not measure.
const OUT_OF_RANGE: [&str; 9] = ["n.d.", "n.d", "nd", "bdl", "lod", "loq", "over", "ovrflw", "overflow"];

/// What the cell holds, under either decimal mark.
pub fn content(cell: &str) -> Content {
    // Spreadsheets write a failed formula as #DIV/0!, #NAME? and the like.
    let failed = cell.starts_with('#') && cell.ends_with(['!', '?']) && !cell.contains(' ');
    if failed || MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word)) {
        Content::Missing
    } else if either(cell).is_some() {
        Content::Number
    } else {
        Content::Word
    }
}

/// A word such as `<0.01` or `n.d.`, which stands where a number would, and so is never a label or a note.
pub fn is_out_of_range(word: &str) -> bool {
    let bound = word.strip_prefix(['<', '>']).map(str::trim);
    OUT_OF_RANGE.iter().any(|known| bound.unwrap_or(word).eq_ignore_ascii_case(known))
        || bound.and_then(either).is_some()
}

/// The real part of a number under whichever decimal mark fits. Good for comparing cells, but not for data.
pub fn either(cell: &str) -> Option<f64> {
    Some(number(cell, Mark::Point).or_else(|| number(cell, Mark::Comma))?.0)
}

/// Whether two cells are the same word or the same number, as `250` and `250.0` are.
pub fn same(first: &str, second: &str) -> bool {
    first == second || either(first).is_some_and(|value| Some(value) == either(second))
}

/// The real and imaginary parts of a cell that must be a number.
pub fn value(line: usize, cell: &str, mark: Mark) -> Parsed<(f64, f64)> {
    number(cell, mark).ok_or_else(|| match content(cell) {
        Content::Number => format!("line {line}: {} has another decimal mark than the rest", quote(cell)),
        _ => format!("line {line}: {} is not a number; mend it, or name it as missing", quote(cell)),
    })
}

/// The decimal mark of these cells, and a note if it had to be assumed. The first cell that can be read
/// only one way settles it.
pub fn decimal_mark<'a>(
    cells: impl Iterator<Item = (usize, &'a str)>,
    semicolons: bool,
) -> Parsed<(Mark, Option<String>)> {
    let (mut comma, mut point) = (None, None);
    for (line, cell) in cells.filter(|(_, cell)| cell.contains(['.', ','])) {
        match (number(cell, Mark::Point), number(cell, Mark::Comma)) {
            (Some(_), None) => return Ok((Mark::Point, None)),
            (None, Some(_)) => return Ok((Mark::Comma, None)),
            (Some(_), Some(_)) if cell.contains(',') => comma = comma.or(Some((line, cell))),
            (Some(_), Some(_)) => point = point.or(Some(cell)),
            _ => {}
        }
    }
    let assumed = |mark, cell| format!("Took the {mark} in {} to mark decimals, not thousands.", quote(cell));
    match comma {
        None => Ok((Mark::Point, point.filter(|_| semicolons).map(|cell| assumed("point", cell)))),
        // Spreadsheets turn to semicolons because the comma is their decimal mark.
        Some((_, cell)) if semicolons => Ok((Mark::Comma, Some(assumed("comma", cell)))),
        Some((line, cell)) => Err(format!(
            "line {line}: the comma in {} may mark decimals or thousands; say which is the decimal mark",
            quote(cell)
        )),
    }
}

/// A real number, a percentage, or a complex one as NumPy and MATLAB write it: `(1+2j)`, `1+2i`, `3j`.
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
    match sum.rmatch_indices(['+', '-']).map(|(at, _)| at).find(starts_part) {
        Some(at) => Some((real(&sum[..at], mark)?, real(&sum[at..], mark)?)),
        None => Some((0.0, real(&sum, mark)?)),
    }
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
