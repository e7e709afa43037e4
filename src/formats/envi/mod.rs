//! ENVI: a text header and a file of raw numbers, read as lines × samples × bands.

mod header;

use flate2::read::MultiGzDecoder;

use super::budget::{Budget, room};
use super::element::{Element, Kind};
use super::stream::{Parts, Stream};
use super::view::row_major;
use super::{Axis, NamedArray, NamedFile, Parsed, gzip, text};
use header::Header;

pub fn is_header(file: &NamedFile) -> bool {
    let start = text::decode(&file.bytes[..file.bytes.len().min(64)]).unwrap_or_default();
    let first_line = start.trim_start().lines().next().unwrap_or_default().trim_end();
    first_line == "ENVI" || first_line.starts_with("ENVI") && file.name.to_lowercase().ends_with(".hdr")
}

/// Which of `files` the header describes: `scene.hdr` goes with `scene`, or else with `scene.img` and the like.
pub fn data_file(header: &NamedFile, files: &[NamedFile]) -> Parsed<usize> {
    let stem = |name: &str| name.rsplit_once('.').map_or(name, |(stem, _)| stem).to_string();
    let wanted = stem(&header.name.to_lowercase());
    let closeness = |file: &NamedFile| {
        let name = file.name.to_lowercase();
        let name = name.strip_suffix(".gz").unwrap_or(&name);
        // Among namesakes, such as a preview image, the data is the largest.
        (name == wanted || stem(name) == wanted).then_some((name == wanted, file.bytes.len()))
    };
    let others: Vec<_> = (0..files.len()).filter(|&at| !is_header(&files[at])).collect();
    let namesake = others.iter().filter_map(|&at| Some((closeness(&files[at])?, at))).max();
    match (namesake, &others[..]) {
        (Some((_, at)), _) => Ok(at),
        (None, &[only]) if files.len() == 2 => Ok(only),
        _ => Err("it is an ENVI header; give its data file together with it".into()),
    }
}

pub fn read(header: &NamedFile, data: &NamedFile, budget: &mut Budget) -> Parsed<NamedArray> {
    let header = Header::parse(&text::decode(header.bytes)?)?;
    let shape = [header.required("lines")?, header.required("samples")?, header.required("bands")?];
    if shape.contains(&0) {
        return Err("\"lines\", \"samples\" and \"bands\" must each be at least 1".into());
    }
    let (element, complex) = element(&header)?;
    // Which of line, sample and band comes first, second and last in the file.
    let order = match header.text("interleave").map(str::to_lowercase).as_deref() {
        Some("bsq") => [2, 0, 1],
        Some("bil") => [0, 2, 1],
        Some("bip") => [0, 1, 2],
        None if shape[2] == 1 => [0, 1, 2],
        None => return Err("the header does not give \"interleave\"".into()),
        Some(other) => return Err(format!("\"interleave\" is \"{other}\", but must be bsq, bil or bip")),
    };
    budget.dense(&shape, complex)?;
    let stored = order.map(|axis| shape[axis]);
    let (real, imag) = entries(&header, data, stored, element, complex, budget)
        .map_err(|cause| format!("{}: {cause}", data.name))?;
    let mut runs = row_major(&stored);
    for (axis, run) in order.into_iter().zip(runs.clone()) {
        runs[axis] = run;
    }
    let mut cube = NamedArray::new(data.name, stored.into(), real, imag).viewed(&runs)?;
    if let Some(ignored) = header.optional::<f64>("data ignore value")? {
        // The header rounds to decimals a value that the data may hold in single precision.
        let single = header.text("data type") == Some("4");
        let ignored = if single { f64::from(ignored as f32) } else { ignored };
        cube.data.iter_mut().filter(|value| **value == ignored).for_each(|value| *value = f64::NAN);
    }
    let bands = Axis {
        labels: header.list("band names", shape[2]),
        wavelengths: header.list("wavelength", shape[2]),
        unit: header.text("wavelength units").map(String::from),
        ..Axis::named("band")
    };
    cube.axes = vec![Axis::named("line"), Axis::named("sample"), bands];
    Ok(cube)
}

/// How each number is stored, and whether an entry is a pair of them.
fn element(header: &Header) -> Parsed<(Element, bool)> {
    let code: u32 = header.required("data type")?;
    let big_endian = match header.optional("byte order")?.unwrap_or(0u32) {
        order @ (0 | 1) => order == 1,
        other => return Err(format!("\"byte order\" is {other}, but must be 0 or 1")),
    };
    let element = match code {
        1 => Element::new(Kind::Unsigned, 1, big_endian),
        2 => Element::new(Kind::Signed, 2, big_endian),
        3 => Element::new(Kind::Signed, 4, big_endian),
        4 | 6 => Element::new(Kind::Float, 4, big_endian),
        5 | 9 => Element::new(Kind::Float, 8, big_endian),
        12 => Element::new(Kind::Unsigned, 2, big_endian),
        13 => Element::new(Kind::Unsigned, 4, big_endian),
        14 => Element::new(Kind::Signed, 8, big_endian),
        15 => Element::new(Kind::Unsigned, 8, big_endian),
        _ => None,
    };
    let element = element.ok_or(format!("\"data type\" is {code}, but must be 1 to 6, 9, or 12 to 15"))?;
    Ok((element, matches!(code, 6 | 9)))
}

fn entries(
    header: &Header,
    data: &NamedFile,
    [frames, rows, columns]: [usize; 3],
    element: Element,
    complex: bool,
    budget: &mut Budget,
) -> Parsed<Parts> {
    // Raw numbers may start as gzip does by chance, so the header or the name must say so too.
    let declared = header.text("file compression") == Some("1") || data.name.to_lowercase().ends_with(".gz");
    let mut stream = if declared && data.bytes.starts_with(gzip::MAGIC) {
        Stream::inflating(MultiGzDecoder::new(data.bytes), data.bytes.len() as u64)
    } else {
        Stream::plain(data.bytes)
    };
    if header.list::<u64>("minor frame offsets", 2).is_some_and(|offsets| offsets != [0, 0]) {
        return Err("\"minor frame offsets\" other than 0 are not supported".into());
    }
    let offset = header.optional("header offset")?.unwrap_or(0);
    let margins = header.list("major frame offsets", 2).unwrap_or(vec![0, 0]);
    let count = frames * rows * columns;
    stream.require((count as u64 * element.size() as u64) << u32::from(complex))?;
    let mut parts = (room(count)?, complex.then(|| room(count)).transpose()?);
    let mut skip = |stream: &mut Stream, bytes: u64| budget.bytes(bytes).and_then(|()| stream.skip(bytes));
    skip(&mut stream, offset)?;
    for _ in 0..frames {
        skip(&mut stream, margins[0])?;
        stream.append(element, rows * columns, &mut parts)?;
        skip(&mut stream, margins[1])?;
    }
    stream.finish()?;
    Ok(parts)
}
