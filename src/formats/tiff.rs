//! TIFF and GeoTIFF: rows × columns, then the bands, then the pages.

use std::io::{Cursor, Read, Seek};

use tiff::TiffError;
use tiff::decoder::{ChunkType, Decoder, Limits};
use tiff::tags::{SampleFormat, Tag};

use super::budget::{Budget, filled, headroom, room};
use super::element::{Element, Kind};
use super::stream::Stream;
use super::{Axis, NamedArray, Parsed, nodata, stack};

const GDAL_METADATA: Tag = Tag::Unknown(42112);
/// The flags of a page that is a smaller copy of another, or its mask.
const OVERVIEW_OR_MASK: u32 = 0b101;
/// LZW, the strongest of the compressions that are read, cannot shrink anything by more than this.
const MAX_EXPANSION: usize = 4096;
const WAY_OUT: &str = "save it uncompressed or with LZW or Deflate, in 8 to 64 bits a sample";

type Image<'a> = Decoder<Cursor<&'a [u8]>>;

pub fn is_tiff(bytes: &[u8]) -> bool {
    matches!(bytes, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..])
}

/// An array for each size of page, with its pages stacked.
pub fn read(name: &str, bytes: &[u8], budget: &mut Budget) -> Parsed<Vec<NamedArray>> {
    let plain = without_colours(bytes, budget)?;
    let mut image = open(plain.as_deref().unwrap_or(bytes))?;
    let description = text(&mut image, Tag::ImageDescription);
    let (mut sizes, mut passed) = (Vec::<Vec<NamedArray>>::new(), 0);
    let mut number = 0;
    each_page(&mut image, |image| {
        number += 1;
        if number > 1 && unsigned(image, Tag::NewSubfileType)?.unwrap_or(0) & OVERVIEW_OR_MASK != 0 {
            passed += 1;
        } else {
            let page = page(&format!("{name}, page {number}"), image, budget)?;
            match sizes.iter_mut().find(|pages| pages[0].shape == page.shape) {
                Some(pages) => pages.push(page),
                None => sizes.push(vec![page]),
            }
        }
        Ok(())
    })?;
    // ImageJ lists only the first page of a very large stack.
    let declared = description.lines().find_map(|line| line.strip_prefix("images=")?.parse::<usize>().ok());
    if let Some(declared) = declared.filter(|&declared| declared > 1 && sizes[0].len() == 1) {
        return Err(format!("it lists only one of its {declared} images; save it as a BigTIFF or as .npy"));
    }
    let mut arrays = sizes.into_iter().map(stacked).collect::<Parsed<Vec<_>>>()?;
    arrays[0].name = name.into();
    arrays[0]
        .notes
        .extend((passed > 0).then(|| format!("Passed over its overviews and masks, {passed} in all.")));
    arrays[0]
        .notes
        .extend(plain.map(|_| "Took the stored numbers, not the colours that they are shown in.".into()));
    Ok(arrays)
}

/// Refuses a file whose pages together are past the limits.
pub fn check_size(file: impl Read + Seek) -> Parsed<()> {
    let budget = &mut Budget::default();
    each_page(&mut Decoder::new(file).map_err(unreadable)?, |image| {
        budget.dense(&shape(image)?, false).map(drop)
    })
}

fn each_page<R: Read + Seek>(
    image: &mut Decoder<R>,
    mut visit: impl FnMut(&mut Decoder<R>) -> Parsed<()>,
) -> Parsed<()> {
    visit(image)?;
    while image.more_images() {
        image.next_image().map_err(unreadable)?;
        visit(image)?;
    }
    Ok(())
}

/// Rows, columns and bands.
fn shape(image: &mut Decoder<impl Read + Seek>) -> Parsed<[usize; 3]> {
    let (width, height) = image.dimensions().map_err(unreadable)?;
    Ok([height, width, unsigned(image, Tag::SamplesPerPixel)?.unwrap_or(1)].map(|length| length as usize))
}

fn stacked(mut pages: Vec<NamedArray>) -> Parsed<NamedArray> {
    if pages.len() == 1 {
        return Ok(pages.swap_remove(0));
    }
    let mut stack = stack::stack(&pages[0].name, &pages.iter().collect::<Vec<_>>(), Axis::named("page"))?;
    stack.notes = std::mem::take(&mut pages[0].notes);
    Ok(stack)
}

fn open(bytes: &[u8]) -> Parsed<Image<'_>> {
    let mut limits = Limits::default();
    // The pixels are paid for from the budget, and a strip may be as long as the file.
    limits.intermediate_buffer_size = bytes.len();
    Ok(Decoder::new(Cursor::new(bytes)).map_err(unreadable)?.with_limits(limits))
}

/// The library inverts, refuses or leaves out samples according to how they are to be shown. So where it
/// would, this gives a copy of the file in which every page is said to be shades of grey.
fn without_colours(bytes: &[u8], budget: &mut Budget) -> Parsed<Option<Vec<u8>>> {
    let (big_endian, is_big) = (bytes[0] == b'M', bytes[2..4].contains(&43));
    let (count_bytes, entry_bytes, value_at) = if is_big { (8, 20, 12) } else { (2, 12, 8) };
    let short = |value: u16| if big_endian { value.to_be_bytes() } else { value.to_le_bytes() };
    let mut places = Vec::new();
    each_page(&mut open(bytes)?, |image| {
        budget.variable(0)?;
        if matches!(
            (unsigned(image, Tag::PhotometricInterpretation)?, shape(image)?[2]),
            (Some(0 | 3), _) | (Some(2), 4..)
        ) {
            let first =
                image.ifd_pointer().map_or(0, |pointer| pointer.0 as usize).saturating_add(count_bytes);
            let start = [short(Tag::PhotometricInterpretation.to_u16()), short(3)].concat();
            let mut entries =
                (first..bytes.len().saturating_sub(entry_bytes)).step_by(entry_bytes).take(u16::MAX.into());
            places.push(
                entries.find(|&at| bytes[at..].starts_with(&start)).ok_or("its TIFF data is damaged")?
                    + value_at,
            );
        }
        Ok(())
    })?;
    if places.is_empty() {
        return Ok(None);
    }
    let mut copy = Stream::plain(bytes).bytes(bytes.len())?;
    places.into_iter().for_each(|at| copy[at..at + 2].copy_from_slice(&short(1)));
    Ok(Some(copy))
}

fn page(name: &str, image: &mut Image, budget: &mut Budget) -> Parsed<NamedArray> {
    let [rows, columns, bands] = shape(image)?;
    let count = budget.dense(&[rows, columns, bands], false)?;
    // A tile may be far larger than the image, and is unpacked whole.
    let (tile_width, tile_height) = image.chunk_dimensions();
    let tile_height = if image.get_chunk_type() == ChunkType::Tile {
        tile_height as usize
    } else {
        rows.min(tile_height as usize)
    };
    let tile = [tile_height, tile_width as usize];
    Budget::default().dense(&[tile[0], tile[1], bands], false)?;
    let layout = image.image_buffer_layout().map_err(unreadable)?;
    let kind = match layout.sample_format {
        SampleFormat::Uint => Some(Kind::Unsigned),
        SampleFormat::Int => Some(Kind::Signed),
        SampleFormat::IEEEFP => Some(Kind::Float),
        _ => None,
    };
    let bits = image.colortype().map_err(unreadable)?.bit_depth();
    let element =
        kind.and_then(|kind| Element::new(kind, usize::from(bits / 8), cfg!(target_endian = "big")));
    let element = element.filter(|element| count.checked_mul(element.size()) == Some(layout.complete_len));
    let element =
        element.ok_or(format!("its {bits}-bit samples are of a kind that is not read; {WAY_OUT}"))?;
    let planes = layout.planes.max(1);
    let tile_bytes = tile[0].saturating_mul(tile[1]).saturating_mul(bands / planes * element.size());
    check_stored(image, layout.complete_len.max(tile_bytes))?;
    let data = pixels(image, [rows, columns, bands], tile, planes, element, tile_bytes)?;
    let shape = if bands == 1 { vec![rows, columns] } else { vec![rows, columns, bands] };
    let mut page = NamedArray::new(name, shape, data, None);
    page.axes.iter_mut().zip(["row", "column", "band"]).for_each(|(axis, name)| *axis = Axis::named(name));
    nodata::mark_printed(&mut page, &text(image, Tag::GdalNodata));
    scale(&mut page, bands, &text(image, GDAL_METADATA));
    Ok(page)
}

/// Rows × columns × bands, from one strip or tile at a time. Given the whole image at once, the library
/// misplaces the last tiles of each plane.
fn pixels(
    image: &mut Image,
    [rows, columns, bands]: [usize; 3],
    tile: [usize; 2],
    planes: usize,
    element: Element,
    tile_bytes: usize,
) -> Parsed<Vec<f64>> {
    let (mut data, mut stored) = (filled(0.0, rows * columns * bands)?, room(tile_bytes)?);
    stored.resize(tile_bytes, 0);
    // The library makes its own room for one row.
    headroom(tile_bytes / tile[0])?;
    let (across, down, depth) = (columns.div_ceil(tile[1]), rows.div_ceil(tile[0]), bands / planes);
    for index in 0..across * down * planes {
        image.read_chunk_bytes(index as u32, &mut stored).map_err(unreadable)?;
        let (top, left, plane) =
            (index / across % down * tile[0], index % across * tile[1], index / (across * down));
        let width = tile[1].min(columns - left);
        for (row, line) in
            (top..rows.min(top + tile[0])).zip(stored.chunks_exact(width * depth * element.size()))
        {
            let places = data[(row * columns + left) * bands + plane..].iter_mut().step_by(planes);
            for (place, bytes) in places.zip(line.chunks_exact(element.size())) {
                *place = element.decode(bytes).unwrap_or(f64::NAN);
            }
        }
    }
    Ok(data)
}

/// Refuses a page whose strips or tiles cannot hold this many bytes, before room is made for them.
fn check_stored(image: &mut Image, needed: usize) -> Parsed<()> {
    let mut lengths = |tag| image.find_tag_unsigned_vec::<usize>(tag).map_err(unreadable);
    let lengths =
        [lengths(Tag::StripByteCounts)?, lengths(Tag::TileByteCounts)?].into_iter().flatten().flatten();
    let (least, total) = lengths.fold((usize::MAX, 0usize), |(least, total), length| {
        (least.min(length), total.saturating_add(length))
    });
    if least == 0 {
        return Err("it leaves out its empty tiles; save it without GDAL's option SPARSE_OK".into());
    }
    if total.min(image.inner().get_ref().len()).saturating_mul(MAX_EXPANSION) < needed {
        return Err(format!("it is truncated or damaged: its pixels need {needed} bytes"));
    }
    Ok(())
}

/// Applies GDAL's `<Item name="SCALE" sample="0" role="scale">0.01</Item>`, and its offsets likewise.
fn scale(page: &mut NamedArray, bands: usize, metadata: &str) {
    let mut lines = vec![[1.0, 0.0]; bands];
    let item = |item: &str| {
        let (attributes, rest) = item.split_once('>')?;
        let attribute = |key: &str| attributes.split_once(&format!(" {key}=\""))?.1.split('"').next();
        let role = ["scale", "offset"].iter().position(|&role| attribute("role") == Some(role))?;
        let band = attribute("sample")?.parse().ok().filter(|&band: &usize| band < bands)?;
        Some((band, role, rest.split('<').next()?.trim().parse::<f64>().ok()?))
    };
    metadata.split("<Item").filter_map(item).for_each(|(band, role, value)| lines[band][role] = value);
    if lines.iter().any(|&line| line != [1.0, 0.0]) {
        page.data
            .iter_mut()
            .zip(lines.iter().cycle())
            .for_each(|(value, [scale, offset])| *value = *value * scale + offset);
        page.notes.push("Applied the scale and the offset that the file gives for each band.".into());
    }
}

fn unsigned(image: &mut Decoder<impl Read + Seek>, tag: Tag) -> Parsed<Option<u32>> {
    image.find_tag_unsigned(tag).map_err(unreadable)
}

/// Empty if the page has no such tag.
fn text(image: &mut Image, tag: Tag) -> String {
    image.get_tag_ascii_string(tag).unwrap_or_default()
}

fn unreadable(error: TiffError) -> String {
    match error {
        TiffError::UnsupportedError(kind) => {
            format!("it is a TIFF of a kind that is not read ({kind}); {WAY_OUT}")
        }
        _ => format!("its TIFF data is truncated or damaged ({error})"),
    }
}
