//! The .npz that `scipy.sparse.save_npz` writes: a matrix's values and indices, and the name of their format.

use crate::formats::array::whole;
use crate::formats::sparse::{self, DAMAGED};
use crate::formats::variables::Variables;
use crate::formats::{NamedArray, Parsed};

/// The variable that names the format.
pub const FORMAT: &str = "format";

/// The dense array, if these variables are the parts of a sparse one.
pub fn densify(name: &str, found: &mut Variables) -> Parsed<Option<NamedArray>> {
    let part = |name: &str| found.arrays.iter().find(|array| array.name == name);
    let (Some(format), Some(shape), Some(values)) = (found.strings.get(FORMAT), part("shape"), part("data"))
    else {
        return Ok(None);
    };
    if !["csr", "csc", "bsr", "coo", "dia"].contains(&format.as_str()) {
        return Ok(None);
    }
    let shape: Vec<_> =
        shape.data.iter().map(|&length| whole(length)).collect::<Option<_>>().ok_or(DAMAGED)?;
    let mut dense = sparse::zeros(name, shape.clone(), values.imag.is_some(), found.budget)?;
    let list = |name: &str| part(name).map(|array| &array.data[..]).ok_or(DAMAGED);
    let mut add = |index: &[f64], at: usize| match values.data.get(at).filter(|_| index.len() == shape.len())
    {
        Some(&real) => dense.add(index, 0, real, values.imag.as_ref().map_or(0.0, |imag| imag[at])),
        None => Err(DAMAGED.into()),
    };
    let count = values.data.len();
    match (format.as_str(), &values.shape[..], &shape[..]) {
        _ if count == 0 => {}
        // Coordinates: each value has an index along every axis.
        ("coo", ..) => {
            let axes = list("coords").map(|all| all.chunks(count).collect());
            let axes: Vec<_> = axes.or_else(|_| Ok::<_, &str>(vec![list("row")?, list("col")?]))?;
            for at in 0..count {
                let index: Option<Vec<_>> = axes.iter().map(|axis| axis.get(at).copied()).collect();
                add(&index.ok_or(DAMAGED)?, at)?;
            }
        }
        // Diagonals: each row of values lies at an offset from the main diagonal.
        ("dia", &[_, length], &[height, width]) => {
            let offsets = list("offsets")?;
            for at in (0..count).filter(|at| at % length < width) {
                let column = (at % length) as f64;
                let row = column - offsets.get(at / length).ok_or(DAMAGED)?;
                if (0.0..height as f64).contains(&row) {
                    add(&[row, column], at)?;
                }
            }
        }
        // Compressed rows or columns. In "bsr" each stored item is a dense block, and in the others one value.
        ("csr" | "csc" | "bsr", [_, block @ ..], _) => {
            let [height, width] = block.try_into().unwrap_or([1, 1]);
            let (starts, indices) = (list("indptr")?, list("indices")?);
            if !starts.is_sorted() {
                return Err(DAMAGED.into());
            }
            for (outer, span) in starts.windows(2).enumerate() {
                for stored in span[0] as usize..span[1] as usize {
                    let inner =
                        *indices.get(stored).filter(|_| stored < count / (height * width)).ok_or(DAMAGED)?;
                    let [row, column] =
                        if format == "csc" { [inner, outer as f64] } else { [outer as f64, inner] };
                    for at in 0..height * width {
                        let index = [
                            row * height as f64 + (at / width) as f64,
                            column * width as f64 + (at % width) as f64,
                        ];
                        // A sparse list is stored as a matrix of one row.
                        add(&index[usize::from(shape.len() == 1)..], stored * height * width + at)?;
                    }
                }
            }
        }
        _ => return Err(DAMAGED.into()),
    }
    Ok(Some(dense))
}
