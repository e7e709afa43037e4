//! ESRI's ASCII grid: a few lines of `key value`, and then the numbers row by row, wherever the lines break.

use std::collections::HashMap;

use super::array::whole;
use super::budget::{Budget, push};
use super::wording::quote;
use super::{NamedArray, Parsed, nodata};

/// The format defines ten keys, of which a file uses up to seven.
const MOST_KEYS: usize = 10;

fn header(text: &str) -> impl Iterator<Item = (String, &str)> {
    let lines = text.lines().filter(|line| !line.trim().is_empty()).take(MOST_KEYS);
    lines.map_while(|line| match line.split_whitespace().take(3).collect::<Vec<_>>()[..] {
        [key, value] if key.parse::<f64>().is_err() && key.starts_with(char::is_alphabetic) => {
            Some((key.to_lowercase(), value))
        }
        _ => None,
    })
}

/// The rows and columns that the text declares, if it is such a grid.
pub fn shape(text: &str) -> Option<[usize; 2]> {
    let length = |wanted: &str| whole(header(text).find(|(key, _)| key == wanted)?.1.parse().ok()?);
    Some([length("nrows")?, length("ncols")?])
}

pub fn read(name: &str, text: &str, shape: [usize; 2], budget: &mut Budget) -> Parsed<NamedArray> {
    let (count, mut data) = (budget.dense(&shape, false)?, Vec::new());
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    for (number, line) in lines.skip(header(text).count()) {
        for word in line.split_whitespace() {
            let value = word.replace(',', ".").parse();
            push(&mut data, value.map_err(|_| format!("line {number}: {} is not a number", quote(word)))?)?;
        }
    }
    if data.len() != count {
        return Err(format!("it has {} numbers, but nrows and ncols call for {count}", data.len()));
    }
    let mut grid = NamedArray::new(name, shape.into(), data, None);
    if let Some(mark) = header(text).collect::<HashMap<_, _>>().get("nodata_value") {
        nodata::mark_printed(&mut grid, &mark.replace(',', "."))
            .ok_or(format!("NODATA_value cannot be {}", quote(mark)))?;
    }
    Ok(grid)
}
