//! What an ENVI header says about the bands: their names, wavelengths and scaling.

use super::header::Header;
use crate::formats::budget::{Budget, headroom};
use crate::formats::wording::listed;
use crate::formats::{Axis, NamedArray, Parsed};

/// The cube in the header's units, and then with its gains applied, if it has any.
pub fn describe(header: &Header, mut cube: NamedArray, budget: &mut Budget) -> Parsed<Vec<NamedArray>> {
    let count = cube.shape[2];
    let bands = Axis {
        labels: header.list("band names", count),
        wavelengths: header.list("wavelength", count),
        unit: header.text("wavelength units").map(String::from),
        ..Axis::named("band")
    };
    cube.axes = vec![Axis::named("line"), Axis::named("sample"), bands];
    let marks = header.list::<f64>("bbl", count).unwrap_or_default();
    let bad = listed((1..).zip(marks).filter(|&(_, mark)| mark == 0.0).map(|(band, _)| format!("{band}")));
    if !bad.is_empty() {
        cube.notes.push(format!("Kept the bands that the header calls bad: {bad}, counted from 1."));
    }
    let calibrated = with_gains(header, &mut cube, budget);
    let factor = header.optional::<f64>("reflectance scale factor")?;
    if let Some(factor) = factor.filter(|&factor| factor.is_normal() && factor != 1.0) {
        cube.parts_mut().for_each(|value| *value /= factor);
        cube.notes.push(format!("Divided by the reflectance scale factor, {factor}."));
    }
    Ok([cube].into_iter().chain(calibrated).collect())
}

/// ENVI itself shows the stored numbers until it is asked to calibrate them, so these come second.
fn with_gains(header: &Header, cube: &mut NamedArray, budget: &mut Budget) -> Option<NamedArray> {
    let count = cube.shape[2];
    let gains = header.list("data gain values", count).unwrap_or(vec![1.0; count]);
    let offsets = header.list("data offset values", count).unwrap_or(vec![0.0; count]);
    if cube.imag.is_some()
        || gains.iter().all(|&gain| gain == 1.0) && offsets.iter().all(|&offset| offset == 0.0)
    {
        return None;
    }
    let affordable = budget.dense(&cube.shape, false).and_then(|_| headroom(size_of_val(&cube.data[..])));
    let copy = affordable.ok().map(|()| cube.clone());
    cube.notes.push("Did not apply the header's gains and offsets.".into());
    let mut calibrated = NamedArray { name: format!("{} with gains", cube.name), alternative: true, ..copy? };
    for (value, (gain, offset)) in calibrated.data.iter_mut().zip(gains.iter().zip(&offsets).cycle()) {
        *value = *value * gain + offset;
    }
    Some(calibrated)
}
