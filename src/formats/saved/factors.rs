//! The blocks side by side as A, B and C, and back.

use std::ops::Range;

use crate::formats::array::{show, whole};
use crate::formats::{NamedArray, Parsed};
use crate::model::is_complex;
use crate::{Block, Model, Tensor};

/// One factor of a block: its real part, its imaginary part, and its number of columns.
type Factor<'a> = (&'a [f64], Option<&'a [f64]>, usize);

/// A, B and C. The model must have been checked.
pub fn joined(model: &Model) -> Vec<NamedArray> {
    let complex = is_complex(&model.blocks);
    let matrix = |name: &str, rows: usize, factor: fn(&Block) -> Factor| {
        let factors: Vec<_> = model.blocks.iter().map(factor).collect();
        let (mut data, mut imag) = (Vec::new(), Vec::new());
        for (row, &(re, im, width)) in (0..rows).flat_map(|row| factors.iter().map(move |one| (row, one))) {
            let span = row * width..(row + 1) * width;
            data.extend(&re[span.clone()]);
            imag.extend(span.map(|at| im.map_or(0.0, |im| im[at])));
        }
        NamedArray::new(name, vec![rows, data.len() / rows], data, complex.then_some(imag))
    };
    let [i, j, k] = model.shape;
    vec![
        matrix("A", i, |block| (&block.a, block.a_imag.as_deref(), block.rank)),
        matrix("B", j, |block| (&block.b, block.b_imag.as_deref(), block.rank)),
        matrix("C", k, |block| (&block.c, block.c_imag.as_deref(), 1)),
    ]
}

pub fn restored(tensor: Tensor) -> NamedArray {
    let shape = tensor.shape().into();
    let (data, imag) = tensor.into_parts();
    NamedArray::new("X", shape, data, imag)
}

/// The blocks that `ranks` cuts A, B and C into.
pub fn split(arrays: &[NamedArray], [i, j, k]: [usize; 3]) -> Parsed<Vec<Block>> {
    let named = |name: &str| {
        let found = arrays.iter().find(|array| array.name == name);
        found.ok_or_else(|| format!("it is a saved result, but {name} is missing"))
    };
    let ranks: Option<Vec<_>> = named("ranks")?.data.iter().map(|&rank| whole(rank)).collect();
    let ranks = ranks.ok_or("it is damaged: its ranks are not whole numbers")?;
    let columns = ranks.iter().copied().fold(0, usize::saturating_add);
    let matrix = |name: &str, shape: [usize; 2]| match named(name)? {
        found if found.shape == shape => Ok(found),
        found => {
            Err(format!("it is damaged: {name} is {}, but should be {}", show(&found.shape), show(&shape)))
        }
    };
    let (a, b, c) = (matrix("A", [i, columns])?, matrix("B", [j, columns])?, matrix("C", [k, ranks.len()])?);
    let mut end = 0;
    let blocks = ranks.into_iter().enumerate().map(|(index, rank)| {
        end += rank;
        let ((a, a_imag), (b, b_imag)) = (cut(a, end - rank..end), cut(b, end - rank..end));
        let (c, c_imag) = cut(c, index..index + 1);
        Block { rank, a, b, c, a_imag, b_imag, c_imag }
    });
    Ok(blocks.collect())
}

fn cut(matrix: &NamedArray, columns: Range<usize>) -> (Vec<f64>, Option<Vec<f64>>) {
    let part = |values: &Vec<f64>| {
        values.chunks(matrix.shape[1].max(1)).flat_map(|row| &row[columns.clone()]).copied().collect()
    };
    (part(&matrix.data), matrix.imag.as_ref().map(part))
}
