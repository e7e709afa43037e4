//! Writes .npz as `numpy.savez` does: uncompressed, since fitted numbers hardly shrink.

use std::io::{self, BufWriter, Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::NPY_MAGIC;
use crate::formats::Parsed;
use crate::formats::export::Export;

/// The entries start at a multiple of this.
const ALIGNMENT: usize = 64;

type Archive = ZipWriter<Cursor<Vec<u8>>>;

pub fn write_npz(export: &Export) -> Parsed<Vec<u8>> {
    fill(ZipWriter::new(Cursor::new(export.buffer()?)), export).map_err(|error| error.to_string())
}

fn fill(mut archive: Archive, Export { arrays, counts, text }: &Export) -> io::Result<Vec<u8>> {
    for array in arrays {
        let descr = if array.imag.is_some() { "<c16" } else { "<f8" };
        let entry = |at: usize| [array.data[at]].into_iter().chain(array.imag.as_ref().map(|imag| imag[at]));
        let words = (0..array.data.len()).flat_map(entry).map(f64::to_le_bytes);
        member(&mut archive, &array.name, descr, &array.shape, words)?;
    }
    if let Some((name, counts)) = counts {
        let words = counts.iter().map(|&count| (count as i64).to_le_bytes());
        member(&mut archive, name, "<i8", &[counts.len()], words)?;
    }
    if let Some((name, text)) = text {
        member(&mut archive, name, &format!("|S{}", text.len()), &[], [text].into_iter())?;
    }
    Ok(archive.finish()?.into_inner())
}

fn member(
    archive: &mut Archive,
    name: &str,
    descr: &str,
    shape: &[usize],
    mut pieces: impl Iterator<Item = impl AsRef<[u8]>>,
) -> io::Result<()> {
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored).large_file(true);
    archive.start_file(format!("{name}.npy"), options)?;
    let mut file = BufWriter::new(archive);
    file.write_all(&header(descr, shape))?;
    pieces.try_for_each(|piece| file.write_all(piece.as_ref()))?;
    file.flush()
}

fn header(descr: &str, shape: &[usize]) -> Vec<u8> {
    let shape: String = shape.iter().map(|length| format!("{length},")).collect();
    let fields = format!("{{'descr': '{descr}', 'fortran_order': False, 'shape': ({shape})}}");
    let preamble = NPY_MAGIC.len() + 4;
    let length = (preamble + fields.len() + 1).next_multiple_of(ALIGNMENT) - preamble;
    let padded = format!("{fields:0$}\n", length - 1);
    [NPY_MAGIC, &[1, 0], &(length as u16).to_le_bytes(), padded.as_bytes()].concat()
}
