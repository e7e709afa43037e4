//! Version 4: one matrix after another, each behind five 32-bit numbers and its name.

use crate::formats::array::whole;
use crate::formats::element::{Element, Kind};
use crate::formats::sparse::{self, DAMAGED};
use crate::formats::stream::Stream;
use crate::formats::variables::Variables;
use crate::formats::{NamedArray, Parsed};

const HEAD_BYTES: usize = 20;
const TEXT: u32 = 1;
const SPARSE: u32 = 2;

struct Head {
    element: Element,
    class: u32,
    shape: [usize; 2],
    complex: bool,
    name: String,
}

impl Head {
    /// The format has no signature, so every field must be in range. Also returns the bytes after the name.
    fn read(bytes: &[u8]) -> Option<(Self, &[u8])> {
        let (words, rest) = bytes.split_first_chunk::<HEAD_BYTES>()?;
        let words: [[u8; 4]; 5] = words.as_chunks().0.try_into().ok()?;
        let big_endian = u32::from_be_bytes(words[0]) / 1000 == 1;
        let [code, rows, columns, complex, name_bytes] =
            words.map(if big_endian { u32::from_be_bytes } else { u32::from_le_bytes });
        // The decimal digits of the code give the byte order, a zero, the type and the class.
        let (kind, size) = match code.checked_sub(1000 * u32::from(big_endian))? / 10 {
            0 => (Kind::Float, 8),
            1 => (Kind::Float, 4),
            2 => (Kind::Signed, 4),
            3 => (Kind::Signed, 2),
            4 => (Kind::Unsigned, 2),
            5 => (Kind::Unsigned, 1),
            _ => return None,
        };
        let (name, rest) = rest.split_at_checked(name_bytes as usize)?;
        let name = std::str::from_utf8(name).ok()?.strip_suffix('\0')?.trim_end_matches('\0');
        let is_named = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_graphic());
        let head = Self {
            element: Element::new(kind, size, big_endian)?,
            class: code % 10,
            shape: [rows as usize, columns as usize],
            complex: complex == 1,
            name: name.into(),
        };
        (is_named && complex <= 1 && head.class <= SPARSE).then_some((head, rest))
    }
}

pub fn is_start(bytes: &[u8]) -> bool {
    Head::read(bytes).is_some()
}

pub fn read(mut bytes: &[u8], found: &mut Variables) -> Parsed<()> {
    while bytes.iter().any(|&byte| byte != 0) {
        found.budget.variable(0)?;
        let (head, rest) =
            Head::read(bytes).ok_or("it is truncated or damaged: a matrix has no valid header")?;
        let factors = [head.shape[0], head.shape[1], head.element.size(), 1 + usize::from(head.complex)];
        let length = factors.into_iter().fold(1u64, |product, factor| product.saturating_mul(factor as u64));
        Stream::plain(rest).require(length)?;
        let body;
        (body, bytes) = rest.split_at(length as usize);
        if head.class != TEXT && found.wants(&head.name) {
            let outcome = matrix(&head, body, found).map(|matrix| found.arrays.push(matrix));
            found.excuse(&head.name, outcome).map_err(|cause| format!("{}: {cause}", head.name))?;
        }
    }
    Ok(())
}

fn matrix(head: &Head, body: &[u8], found: &mut Variables) -> Parsed<NamedArray> {
    let (count, mut stream) = (found.budget.dense(&head.shape, head.complex)?, Stream::plain(body));
    let real = stream.numbers(head.element, count)?;
    let imag = head.complex.then(|| stream.numbers(head.element, count)).transpose()?;
    let stored = NamedArray::new(&head.name, head.shape.into(), real, imag).stored_by_columns()?;
    if head.class != SPARSE {
        return Ok(stored);
    }
    // Each row is an entry's row, column, value and perhaps imaginary part. The last row is the shape.
    let width = Some(head.shape[1]).filter(|width| (3..=4).contains(width)).ok_or(DAMAGED)?;
    let mut entries = stored.data.chunks_exact(width);
    let shape = entries.next_back().and_then(|last| last[..2].iter().map(|&length| whole(length)).collect());
    let mut dense = sparse::zeros(&head.name, shape.ok_or(DAMAGED)?, width == 4, found.budget)?;
    entries
        .try_for_each(|entry| dense.add(&entry[..2], 1, entry[2], entry.get(3).copied().unwrap_or(0.0)))?;
    Ok(dense)
}
