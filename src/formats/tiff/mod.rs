//! TIFF and GeoTIFF: rows × columns, then the bands, then the pages.

mod page;

use std::io::Cursor;

use tiff::TiffError;
use tiff::decoder::{Decoder, Limits};
use tiff::tags::Tag;

use super::budget::Budget;
use super::stream::{Seekable, Stream};
use super::{Axis, NamedArray, Parsed, stack};

/// The flags of a page that is a smaller copy of another, or its mask.
const OVERVIEW_OR_MASK: u32 = 0b101;
// The values of the tag that says how samples are shown, and the code of that tag's type.
const WHITE_IS_ZERO: u32 = 0;
const BLACK_IS_ZERO: u16 = 1;
const RGB: u32 = 2;
const PALETTE: u32 = 3;
const SHORT_TYPE: u16 = 3;
const WAY_OUT: &str = "save it uncompressed or with LZW or Deflate, in 8 to 64 bits a sample";

type Image<'a> = Decoder<Box<dyn Seekable + 'a>>;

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
            let page = page::read(&format!("{name}, page {number}"), image, bytes.len(), budget)?;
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
    arrays[0].notes.extend(
        plain.is_some().then(|| "Took the stored numbers, not the colours that they are shown in.".into()),
    );
    Ok(arrays)
}

/// Refuses a file whose pages together are past the limits.
pub fn check_size(file: Box<dyn Seekable>) -> Parsed<()> {
    let budget = &mut Budget::default();
    each_page(&mut Decoder::new(file).map_err(unreadable)?, |image| {
        budget.dense(&shape(image)?, false).map(drop)
    })
}

fn each_page(image: &mut Image, mut visit: impl FnMut(&mut Image) -> Parsed<()>) -> Parsed<()> {
    visit(image)?;
    while image.more_images() {
        image.next_image().map_err(unreadable)?;
        visit(image)?;
    }
    Ok(())
}

/// Rows, columns and bands.
fn shape(image: &mut Image) -> Parsed<[usize; 3]> {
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
    Ok(Image::new(Box::new(Cursor::new(bytes))).map_err(unreadable)?.with_limits(limits))
}

/// The library inverts, refuses or leaves out samples according to how they are to be shown. So where it
/// would, this gives a copy of the file in which every page is said to be shades of grey.
fn without_colours(bytes: &[u8], budget: &mut Budget) -> Parsed<Option<Vec<u8>>> {
    let (big_endian, is_big) = (bytes[0] == b'M', bytes[2..4].contains(&43));
    // A page's directory is a count and then an entry for each tag. BigTIFF widens both.
    let (count_bytes, entry_bytes, value_at) = if is_big { (8, 20, 12) } else { (2, 12, 8) };
    let short = |value: u16| if big_endian { value.to_be_bytes() } else { value.to_le_bytes() };
    let mut places = Vec::new();
    each_page(&mut open(bytes)?, |image| {
        budget.variable(0)?;
        let (colours, bands) = (unsigned(image, Tag::PhotometricInterpretation)?, shape(image)?[2]);
        if matches!((colours, bands), (Some(WHITE_IS_ZERO | PALETTE), _) | (Some(RGB), 4..)) {
            let first =
                image.ifd_pointer().map_or(0, |pointer| pointer.0 as usize).saturating_add(count_bytes);
            let start = [short(Tag::PhotometricInterpretation.to_u16()), short(SHORT_TYPE)].concat();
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
    places.into_iter().for_each(|at| copy[at..at + 2].copy_from_slice(&short(BLACK_IS_ZERO)));
    Ok(Some(copy))
}

fn unsigned(image: &mut Image, tag: Tag) -> Parsed<Option<u32>> {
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
