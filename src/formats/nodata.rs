//! The number that a file puts where it has no data.

use super::NamedArray;

/// C prints six digits unless told otherwise, so a value with fewer than five was not cut short by printing.
const ROUNDED_DIGITS: usize = 5;
/// No measurement is this large, so an entry that is near so large a mark must be that mark, rounded.
const HUGE: f64 = 1e30;

/// Makes the entries equal to `mark` missing. Says whether there were any, and if so adds a note.
pub fn mark(array: &mut NamedArray, mark: f64) -> bool {
    // The file may describe in double precision a value that it stores in single.
    let is_mark = |value: f64| value == mark || value == f64::from(mark as f32);
    let count = array.data.iter_mut().filter(|value| is_mark(**value)).map(|value| *value = f64::NAN).count();
    if count > 0 {
        let mark = if mark.abs() < HUGE { mark.to_string() } else { format!("{mark:e}") };
        array
            .notes
            .push(format!("Took {mark} to mean missing, as the file says, in {count} of its entries."));
    }
    count > 0
}

/// Like [`mark`], for a number that may be printed to fewer digits than it has. `None` if it is no number.
pub fn mark_printed(array: &mut NamedArray, printed: &str) -> Option<()> {
    let printed = printed.trim_matches(|c: char| c.is_whitespace() || c == '\0');
    let wanted: f64 = printed.parse().ok()?;
    let digits =
        printed.split(['e', 'E']).next()?.trim_start_matches(['+', '-', '0', '.']).replace('.', "").len();
    let is_rounded = printed.contains(['.', 'e', 'E']) && (digits >= ROUNDED_DIGITS || wanted.abs() >= HUGE);
    if !mark(array, wanted) && is_rounded {
        // The largest number, once rounded up, reads back as infinity.
        let wanted = wanted.clamp(f64::MIN, f64::MAX);
        let last_digit =
            libm::exp10(libm::log10(wanted.abs()).floor() + 1.0 - digits.min(f64::DIGITS as usize) as f64);
        let near = array.data.iter().copied().filter(|value| (value - wanted).abs() <= last_digit);
        if let Some(nearest) = near.min_by(|a, b| (a - wanted).abs().total_cmp(&(b - wanted).abs())) {
            mark(array, nearest);
        }
    }
    Some(())
}
