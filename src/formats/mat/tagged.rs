//! The data elements of a version 5 file: a type, a length, the bytes, and padding to a multiple of 8.

use crate::formats::Parsed;
use crate::formats::element::{Element, Kind};
use crate::formats::stream::Stream;

/// The types of data element.
pub mod data {
    pub const INT8: u32 = 1;
    pub const UINT8: u32 = 2;
    pub const INT16: u32 = 3;
    pub const UINT16: u32 = 4;
    pub const INT32: u32 = 5;
    pub const UINT32: u32 = 6;
    pub const SINGLE: u32 = 7;
    pub const DOUBLE: u32 = 9;
    pub const INT64: u32 = 12;
    pub const UINT64: u32 = 13;
    pub const MATRIX: u32 = 14;
    pub const COMPRESSED: u32 = 15;
    pub const UTF8: u32 = 16;
    pub const UTF16: u32 = 17;
    pub const UTF32: u32 = 18;
}

/// The classes of array, and the flags that share a word with them.
pub mod class {
    pub const CELL: u32 = 1;
    pub const STRUCT: u32 = 2;
    pub const OBJECT: u32 = 3;
    pub const CHAR: u32 = 4;
    pub const SPARSE: u32 = 5;
    pub const DOUBLE: u32 = 6;
    pub const UINT64: u32 = 15;
    pub const INSTANCE: u32 = 17;
    pub const LOGICAL_FLAG: u32 = 0x200;
    pub const COMPLEX_FLAG: u32 = 0x800;
}

/// Flags, shapes and names are far shorter than this.
const MAX_DESCRIPTION_BYTES: usize = 1 << 20;

#[derive(Clone, Copy)]
pub struct Tag {
    pub data_type: u32,
    pub length: usize,
    padding: u64,
}

pub struct Tagged<'a> {
    pub stream: Stream<'a>,
    pub big_endian: bool,
}

impl Tagged<'_> {
    pub fn tag(&mut self) -> Parsed<Tag> {
        let first = self.word()?;
        // Up to four bytes of data may share eight bytes with their tag.
        let (data_type, length, unit) = match first >> 16 {
            0 => (first, self.word()?, 8),
            length => (first & 0xffff, length, 4),
        };
        Ok(Tag { data_type, length: length as usize, padding: u64::from(length.wrapping_neg() % unit) })
    }

    pub fn element(&self, tag: Tag) -> Parsed<Element> {
        let stored = match tag.data_type {
            data::INT8 => Some((Kind::Signed, 1)),
            data::INT16 => Some((Kind::Signed, 2)),
            data::INT32 => Some((Kind::Signed, 4)),
            data::INT64 => Some((Kind::Signed, 8)),
            data::UINT8 | data::UTF8 => Some((Kind::Unsigned, 1)),
            data::UINT16 | data::UTF16 => Some((Kind::Unsigned, 2)),
            data::UINT32 | data::UTF32 => Some((Kind::Unsigned, 4)),
            data::UINT64 => Some((Kind::Unsigned, 8)),
            data::SINGLE => Some((Kind::Float, 4)),
            data::DOUBLE => Some((Kind::Float, 8)),
            _ => None,
        };
        let element = stored.and_then(|(kind, size)| Element::new(kind, size, self.big_endian));
        element.ok_or_else(|| format!("it is damaged: {} is not a type of number", tag.data_type))
    }

    /// The numbers that follow `tag`.
    pub fn numbers(&mut self, tag: Tag) -> Parsed<Vec<f64>> {
        let element = self.element(tag)?;
        let numbers = self.stream.numbers(element, tag.length / element.size())?;
        self.stream.skip((tag.length % element.size()) as u64 + tag.padding)?;
        Ok(numbers)
    }

    /// The next element, which must hold exactly `count` numbers.
    pub fn exactly(&mut self, count: usize) -> Parsed<Vec<f64>> {
        let tag = self.tag()?;
        let stored = tag.length / self.element(tag)?.size();
        if stored != count {
            return Err(format!(
                "it is damaged: its shape calls for {count} numbers, but it stores {stored}"
            ));
        }
        self.numbers(tag)
    }

    /// The next element, which must be a short one.
    pub fn description(&mut self) -> Parsed<Vec<f64>> {
        let tag = self.tag()?;
        if tag.length > MAX_DESCRIPTION_BYTES {
            return Err(format!("it is damaged: a name or shape takes {} bytes", tag.length));
        }
        self.numbers(tag)
    }

    fn word(&mut self) -> Parsed<u32> {
        let bytes = self.stream.array()?;
        Ok(if self.big_endian { u32::from_be_bytes(bytes) } else { u32::from_le_bytes(bytes) })
    }
}

/// The ASCII text that these codes spell, up to the first zero.
pub fn ascii(codes: &[f64]) -> String {
    codes.iter().take_while(|&&code| code != 0.0).map(|&code| char::from(code as u8)).collect()
}
