//! The numbers of one page.

use tiff::decoder::ChunkType;
use tiff::tags::{SampleFormat, Tag};

use super::{Image, WAY_OUT, shape, text, unreadable};
use crate::formats::budget::{Budget, filled, headroom, room};
use crate::formats::element::{Element, Kind};
use crate::formats::{Axis, NamedArray, Parsed, nodata};

const GDAL_METADATA: Tag = Tag::Unknown(42112);
/// LZW, the strongest of the compressions that are read, cannot shrink anything by more than this.
const MAX_EXPANSION: usize = 4096;

pub fn read(name: &str, image: &mut Image, file_bytes: usize, budget: &mut Budget) -> Parsed<NamedArray> {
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
    check_stored(image, file_bytes, layout.complete_len.max(tile_bytes))?;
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
fn check_stored(image: &mut Image, file_bytes: usize, needed: usize) -> Parsed<()> {
    let mut lengths = |tag| image.find_tag_unsigned_vec::<usize>(tag).map_err(unreadable);
    let lengths =
        [lengths(Tag::StripByteCounts)?, lengths(Tag::TileByteCounts)?].into_iter().flatten().flatten();
    let (least, total) = lengths.fold((usize::MAX, 0usize), |(least, total), length| {
        (least.min(length), total.saturating_add(length))
    });
    if least == 0 {
        return Err("it leaves out its empty tiles; save it without GDAL's option SPARSE_OK".into());
    }
    if total.min(file_bytes).saturating_mul(MAX_EXPANSION) < needed {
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
