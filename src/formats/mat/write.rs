//! Writes version 5, uncompressed: the version that MATLAB, Octave and SciPy all load.

use super::HEADER_BYTES;
use super::tagged::{class, data};
use crate::formats::array::show;
use crate::formats::export::Export;
use crate::formats::view::{gather, row_major};
use crate::formats::{NamedArray, Parsed};

/// MATLAB loads no variable of 2 GiB or more from this version.
const MAX_NUMBERS: usize = (1 << 28) - 32;

pub fn write(export: &Export) -> Parsed<Vec<u8>> {
    let Export { arrays, counts, text } = export;
    if let Some(NamedArray { name, shape, .. }) = arrays.iter().find(|array| array.numbers() > MAX_NUMBERS) {
        return Err(format!("{name} is {}, too large for a .mat file; save as .npz", show(shape)));
    }
    let mut file = Writer(export.buffer()?);
    // Eight spaces before the version say that there is no subsystem data.
    file.0.extend(format!("{:1$}", "MATLAB 5.0 MAT-file, written by blockterm", HEADER_BYTES - 4).bytes());
    file.0.extend(b"\0\x01IM");
    arrays.iter().try_for_each(|array| file.doubles(array))?;
    if let Some((name, counts)) = counts {
        let row = counts.iter().map(|&count| count as f64).collect();
        file.doubles(&NamedArray::new(*name, vec![1, counts.len()], row, None))?;
    }
    if let Some((name, text)) = text {
        let start = file.head(name, class::CHAR, &[1, text.len()]);
        file.element(data::UINT16, text.encode_utf16().map(u16::to_le_bytes));
        file.close(start);
    }
    Ok(file.0)
}

struct Writer(Vec<u8>);

impl Writer {
    fn doubles(&mut self, array: &NamedArray) -> Parsed<()> {
        let complex = if array.imag.is_some() { class::COMPLEX_FLAG } else { 0 };
        let start = self.head(&array.name, class::DOUBLE | complex, &array.shape);
        let by_columns: Vec<_> = row_major(&array.shape).into_iter().rev().collect();
        for part in [&array.data].into_iter().chain(&array.imag) {
            self.element(data::DOUBLE, gather(part, &by_columns)?.into_iter().map(f64::to_le_bytes));
        }
        self.close(start);
        Ok(())
    }

    /// Opens an array, which its entries must follow.
    fn head(&mut self, name: &str, flags: u32, shape: &[usize]) -> usize {
        let start = self.open(data::MATRIX);
        self.element(data::UINT32, [flags, 0].into_iter().map(u32::to_le_bytes));
        self.element(data::INT32, shape.iter().map(|&length| (length as i32).to_le_bytes()));
        self.element(data::INT8, name.bytes().map(|byte| [byte]));
        start
    }

    fn element<const N: usize>(&mut self, data_type: u32, items: impl Iterator<Item = [u8; N]>) {
        let start = self.open(data_type);
        items.for_each(|item| self.0.extend_from_slice(&item));
        self.close(start);
    }

    /// Writes a tag whose length is not known yet, and returns where its data starts.
    fn open(&mut self, data_type: u32) -> usize {
        self.0.extend([data_type, 0].into_iter().flat_map(u32::to_le_bytes));
        self.0.len()
    }

    fn close(&mut self, start: usize) {
        let length = (self.0.len() - start) as u32;
        self.0[start - 4..start].copy_from_slice(&length.to_le_bytes());
        self.0.resize(self.0.len().next_multiple_of(8), 0);
    }
}
