//! From an array as it was read to the tensor to fit. Each step changes a view; the entries are copied once.

use super::array::{count, show};
use super::budget::MAX_AXES;
use super::order::sorted_by_key;
use super::view::{Run, gather, row_major};
use super::{Crop, Fold, Hankel, Layout, NamedArray, PixelOrder, Slice, in_file};
use crate::{Error, Result, Tensor, limits};

/// The three-way tensor that `layout` makes of `array`.
///
/// Nothing is guessed: with the default layout a three-way array stays as it is, a matrix becomes a single
/// slice, and any other array is refused.
///
/// ```
/// use blockterm::formats::{Hankel, Layout, NamedArray, arrange};
///
/// let signal = NamedArray::new("signal", vec![4], vec![1.0, 2.0, 3.0, 4.0], None);
/// let mut layout = Layout::default();
/// layout.hankel = Some(Hankel { time_axis: 0, rows: Some(2) });
/// let tensor = arrange(&signal, &layout)?;
/// assert_eq!(tensor.shape(), [2, 3, 1]);
/// assert_eq!(tensor.data(), [1.0, 2.0, 3.0, 2.0, 3.0, 4.0]);
/// # Ok::<(), blockterm::Error>(())
/// ```
pub fn arrange(array: &NamedArray, layout: &Layout) -> Result<Tensor> {
    check(array)?;
    let mut runs = row_major(&array.shape);
    if let Some(fold) = layout.fold {
        runs = folded(&runs, fold)?;
    }
    let (offset, mut axes) = cut(&runs, &layout.crop, &layout.slice)?;
    let runs = match (layout.hankel, layout.c_axis) {
        (Some(_), Some(axis)) => {
            return Err(Error::invalid(
                "cAxis",
                axis,
                "left out with hankel, where c runs along the channels",
            ));
        }
        (Some(hankel), None) => delayed(axes, hankel)?,
        (None, Some(axis)) if axes.len() == 3 => {
            let c = take(&mut axes, "cAxis", axis)?;
            [axes[0].1, axes[1].1, c]
        }
        (None, Some(axis)) if axes.len() == 2 => {
            return Err(Error::invalid("cAxis", axis, "left out for a matrix, which is a single slice"));
        }
        (None, _) => match axes[..] {
            [(_, a), (_, b), (_, c)] => [a, b, c],
            [(_, a), (_, b)] => [a, b, SINGLE],
            _ => {
                return Err(wrong_axes(
                    &axes,
                    "2 or 3: slice the others away, or lay out a signal with hankel",
                ));
            }
        },
    };
    let shape = runs.map(|run| run.length);
    limits::entries(shape, array.imag.is_some())?;
    let copy = |values: &Vec<f64>| gather(&values[offset..], &runs).map_err(in_file(&array.name));
    Tensor::from_parts(shape, copy(&array.data)?, array.imag.as_ref().map(copy).transpose()?)
}

const SINGLE: Run = Run { length: 1, stride: 0 };

/// The axes that are left, each with its number in the folded array.
type Axes = Vec<(usize, Run)>;

fn check(array: &NamedArray) -> Result<()> {
    let shape = show(&array.shape);
    if array.shape.contains(&0) || array.shape.len() > MAX_AXES {
        return Err(Error::invalid("shape", shape, format!("up to {MAX_AXES} lengths of at least 1")));
    }
    for (field, values) in [("data", Some(&array.data)), ("imag", array.imag.as_ref())] {
        if let Some(values) = values.filter(|values| Some(values.len()) != count(&array.shape)) {
            return Err(Error::invalid(
                format!("{field}.length"),
                values.len(),
                format!("the product {shape}"),
            ));
        }
    }
    Ok(())
}

fn folded(runs: &[Run], Fold { pixel_axis, rows, columns, order }: Fold) -> Result<Vec<Run>> {
    let (pixels, bands) = match (runs, pixel_axis) {
        (&[pixels, bands], 0) | (&[bands, pixels], 1) => (pixels, bands),
        ([_, _], _) => return Err(Error::invalid("fold.pixelAxis", pixel_axis, "0 or 1")),
        _ => return Err(Error::invalid("the number of axes", runs.len(), "2 for a fold")),
    };
    if rows.checked_mul(columns) != Some(pixels.length) {
        let allowed = format!("{}, the length of axis {pixel_axis}", pixels.length);
        return Err(Error::invalid("fold.rows × fold.columns", show(&[rows, columns]), allowed));
    }
    let (down, across) = match order {
        PixelOrder::ColumnMajor => (1, rows),
        PixelOrder::RowMajor => (columns, 1),
    };
    let run = |length, step: usize| Run { length, stride: step * pixels.stride };
    Ok(vec![run(rows, down), run(columns, across), bands])
}

/// Where the cropped and sliced view starts, and its axes.
fn cut(runs: &[Run], crops: &[Crop], slices: &[Slice]) -> Result<(usize, Axes)> {
    let mut uncut: Axes = runs.iter().copied().enumerate().collect();
    let (mut offset, mut axes) = (0, Axes::new());
    for &Crop { axis, start, end } in crops {
        let Run { length, stride } = take(&mut uncut, "crop.axis", axis)?;
        if start >= end || end > length {
            let allowed = format!("a range within 0 to {length} that is not empty");
            return Err(Error::invalid(
                format!("the crop of axis {axis}"),
                format!("{start} to {end}"),
                allowed,
            ));
        }
        offset += start * stride;
        axes.push((axis, Run { length: end - start, stride }));
    }
    for &Slice { axis, index } in slices {
        let Run { length, stride } = take(&mut uncut, "slice.axis", axis)?;
        if index >= length {
            return Err(Error::invalid(
                format!("the slice of axis {axis}"),
                index,
                format!("below {length}"),
            ));
        }
        offset += index * stride;
    }
    axes.append(&mut uncut);
    Ok((offset, sorted_by_key(axes, |&(axis, _)| axis)))
}

/// A step down and a step across a Hankel matrix are both one step in time.
fn delayed(mut axes: Axes, Hankel { time_axis, rows }: Hankel) -> Result<[Run; 3]> {
    if !(1..=2).contains(&axes.len()) {
        return Err(wrong_axes(&axes, "1 or 2 for hankel"));
    }
    let Run { length: samples, stride } = take(&mut axes, "hankel.timeAxis", time_axis)?;
    let rows = rows.unwrap_or(samples.div_ceil(2));
    if !(1..=samples).contains(&rows) {
        return Err(Error::invalid(
            "hankel.rows",
            rows,
            format!("from 1 to {samples}, the number of samples"),
        ));
    }
    let channels = axes.first().map_or(SINGLE, |&(_, run)| run);
    Ok([Run { length: rows, stride }, Run { length: samples - rows + 1, stride }, channels])
}

fn take(axes: &mut Axes, field: &str, wanted: usize) -> Result<Run> {
    let numbers: Vec<_> = axes.iter().map(|&(axis, _)| axis).collect();
    match numbers.iter().position(|&axis| axis == wanted) {
        Some(at) => Ok(axes.remove(at).1),
        None => Err(Error::invalid(field, wanted, format!("one of the axes not yet used: {numbers:?}"))),
    }
}

fn wrong_axes(axes: &Axes, allowed: &str) -> Error {
    Error::invalid("the number of axes left", axes.len(), allowed)
}
