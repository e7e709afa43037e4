//! Bytes read from front to back, compressed or not, so that a header is judged before its data is unpacked.

use std::io::{self, ErrorKind, Read, Seek};

use super::Parsed;
use super::budget::{NO_MEMORY, room};
use super::element::Element;

/// Deflate cannot shrink anything by more than this.
pub const MAX_EXPANSION: u64 = 1032;
const NUMBERS_AT_ONCE: usize = 8192;
/// How far a stream is read past its data, in search of its end.
const MOST_TRAILING_BYTES: u64 = 1 << 16;

/// A file, in memory or on a disk. The libraries get each behind this one type, so that they are compiled once.
pub trait Seekable: Read + Seek + Send {}

impl<R: Read + Seek + Send> Seekable for R {}

pub struct Stream<'a> {
    reader: Box<dyn Read + 'a>,
    position: u64,
    /// The most bytes that the stream can yield.
    bound: u64,
}

impl<'a> Stream<'a> {
    pub fn plain(bytes: &'a [u8]) -> Self {
        Self { reader: Box::new(bytes), position: 0, bound: bytes.len() as u64 }
    }

    /// The output of a decoder that was given `packed` bytes.
    pub fn inflating(decoder: impl Read + 'a, packed: u64) -> Self {
        Self { reader: Box::new(decoder), position: 0, bound: packed.saturating_mul(MAX_EXPANSION) }
    }

    pub fn position(&self) -> u64 {
        self.position
    }

    pub fn array<const N: usize>(&mut self) -> Parsed<[u8; N]> {
        let mut bytes = [0; N];
        self.advance(N as u64)?;
        self.reader.read_exact(&mut bytes).map_err(damaged)?;
        Ok(bytes)
    }

    pub fn bytes(&mut self, length: usize) -> Parsed<Vec<u8>> {
        self.advance(length as u64)?;
        let mut bytes = room(length)?;
        bytes.resize(length, 0);
        self.reader.read_exact(&mut bytes).map_err(damaged)?;
        Ok(bytes)
    }

    pub fn skip(&mut self, length: u64) -> Parsed<()> {
        self.advance(length)?;
        let skipped = io::copy(&mut self.reader.by_ref().take(length), &mut io::sink()).map_err(damaged)?;
        if skipped == length { Ok(()) } else { Err(damaged(ErrorKind::UnexpectedEof.into())) }
    }

    pub fn numbers(&mut self, element: Element, count: usize) -> Parsed<Vec<f64>> {
        Ok(self.entries(element, count, false)?.0)
    }

    /// Real parts and, if `complex`, the imaginary parts that alternate with them.
    pub fn entries(&mut self, element: Element, count: usize, complex: bool) -> Parsed<Parts> {
        let size = element.size() * (1 + usize::from(complex));
        self.require((count as u64).saturating_mul(size as u64))?;
        let mut parts = (room(count)?, complex.then(|| room(count)).transpose()?);
        self.append(element, count, &mut parts)?;
        Ok(parts)
    }

    /// Adds `count` more entries to `parts`.
    pub fn append(&mut self, element: Element, count: usize, (real, imag): &mut Parts) -> Parsed<()> {
        let size = element.size() * (1 + usize::from(imag.is_some()));
        let decode = |bytes: &[u8]| {
            element.decode(bytes).ok_or("its long doubles are not in the x86 layout; save them as float64")
        };
        for done in (0..count).step_by(NUMBERS_AT_ONCE) {
            for entry in self.bytes(NUMBERS_AT_ONCE.min(count - done) * size)?.chunks_exact(size) {
                real.push(decode(entry)?);
                if let Some(imag) = imag {
                    imag.push(decode(&entry[element.size()..])?);
                }
            }
        }
        Ok(())
    }

    /// Reads on a little, since a decoder compares its checksum only when it meets the end.
    pub fn finish(self) -> Parsed<()> {
        io::copy(&mut self.reader.take(MOST_TRAILING_BYTES), &mut io::sink()).map(drop).map_err(damaged)
    }

    /// Up to `most` of the bytes that are left, and how many are left in all, counting no further than `limit`.
    pub fn rest(mut self, most: u64, limit: u64) -> Parsed<(Vec<u8>, u64)> {
        let mut first = Vec::new();
        self.reader.by_ref().take(most).read_to_end(&mut first).map_err(damaged)?;
        let more = io::copy(&mut self.reader.take(limit), &mut io::sink()).map_err(damaged)?;
        let length = first.len() as u64 + more;
        Ok((first, length))
    }

    /// Refuses early if `length` more bytes cannot be there.
    pub fn require(&self, length: u64) -> Parsed<()> {
        let left = self.bound - self.position;
        if length > left {
            return Err(format!(
                "it is truncated: {length} more bytes are needed, but at most {left} are left"
            ));
        }
        Ok(())
    }

    fn advance(&mut self, length: u64) -> Parsed<()> {
        self.require(length)?;
        self.position += length;
        Ok(())
    }
}

/// Real parts, and imaginary parts if there are any.
pub type Parts = (Vec<f64>, Option<Vec<f64>>);

pub fn damaged(error: io::Error) -> String {
    match error.kind() {
        ErrorKind::UnexpectedEof => "it is truncated: the data ends early".into(),
        ErrorKind::OutOfMemory => format!("{NO_MEMORY} to unpack it"),
        _ => format!("its compressed data is damaged ({error})"),
    }
}
