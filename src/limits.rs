//! The sizes past which input is refused, before any memory is taken for it.

use crate::{Error, Result};

/// The most numbers in one tensor; a complex entry counts as two. Wasm addresses only 4 GiB.
pub const MAX_ENTRIES: usize = if cfg!(target_pointer_width = "64") { 2_000_000_000 } else { 100_000_000 };

/// The most columns, over all blocks, that a run may start from. A sweep solves a system of this order.
pub const MAX_COLUMNS: usize = 2_000;

/// The number of entries in a tensor of this shape, if it is one that can be held.
pub fn entries(shape: [usize; 3], complex: bool) -> Result<usize> {
    let [i, j, k] = shape;
    let refuse = |allowed: String| Error::invalid("shape", format!("{i}×{j}×{k}"), allowed);
    if shape.contains(&0) {
        return Err(refuse("at least 1 in every mode".into()));
    }
    let most = if complex { MAX_ENTRIES / 2 } else { MAX_ENTRIES };
    let count = i.checked_mul(j).and_then(|pixels| pixels.checked_mul(k));
    count.filter(|&count| count <= most).ok_or_else(|| refuse(format!("at most {most} entries in all")))
}
