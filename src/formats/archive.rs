//! Zip archives. One may hold data files, or be an .npz file or a workbook.

use std::io::{self, Cursor, Read, Write};

use zip::ZipArchive;
use zip::result::ZipError;

use super::budget::{Budget, room};
use super::order::{natural_order, sorted_by_key};
use super::stream::{MAX_EXPANSION, Seekable, damaged};
use super::{NamedFile, Parsed};

pub type Archive<'a> = ZipArchive<Box<dyn Seekable + 'a>>;
/// A path and its contents.
pub type Member = (String, Vec<u8>);

#[derive(PartialEq)]
pub enum Kind {
    Npz,
    Workbook,
    Files,
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

pub fn open(bytes: &[u8]) -> Parsed<Archive<'_>> {
    Archive::new(Box::new(Cursor::new(bytes))).map_err(unreadable)
}

pub fn unreadable(error: ZipError) -> String {
    match error {
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            format!("it is a zip archive of a kind that is not read ({error}); unpack it first")
        }
        _ => format!("it is a truncated or damaged zip archive ({error})"),
    }
}

/// A folder's own entry, or one of the hidden files that macOS and Windows add.
pub fn is_clutter(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path);
    path.starts_with("__MACOSX/") || name.starts_with("._") || ["", ".DS_Store", "Thumbs.db"].contains(&name)
}

fn paths(archive: &mut Archive) -> Parsed<Vec<String>> {
    let members = 0..archive.len();
    let path = |index| {
        Ok(String::from_utf8_lossy(archive.by_index_raw(index).map_err(unreadable)?.name_raw())
            .replace('\\', "/"))
    };
    members.map(path).collect()
}

/// `None` if the file is no zip archive.
pub fn kind(file: &NamedFile) -> Parsed<Option<Kind>> {
    if !is_zip(file.bytes) {
        return Ok(None);
    }
    let paths = paths(&mut open(file.bytes)?)?;
    let has = |wanted: &str| paths.iter().any(|path| path.eq_ignore_ascii_case(wanted));
    let is_npz =
        file.ending() == "npz" || paths.iter().all(|path| is_clutter(path) || path.ends_with(".npy"));
    if has("xl/workbook.bin") || has("content.xml") && has("mimetype") {
        Err("it is an OpenDocument or binary workbook; save it as .xlsx or CSV".into())
    } else if has("word/document.xml") {
        Err("it is a Word document; copy its table into a spreadsheet".into())
    } else if has("[Content_Types].xml") {
        Ok(Some(Kind::Workbook))
    } else {
        Ok(Some(if is_npz { Kind::Npz } else { Kind::Files }))
    }
}

/// Pays for all the members by the sizes that they declare, before any is unpacked. Returns those sizes.
pub fn afford(archive: &mut Archive, budget: &mut Budget) -> Parsed<Vec<usize>> {
    let members = 0..archive.len();
    let mut size = |index| {
        budget.variable(0)?;
        let member = archive.by_index_raw(index).map_err(unreadable)?;
        budget.unpacked(member.size())?;
        let is_possible = member.size() <= member.compressed_size().saturating_mul(MAX_EXPANSION);
        if is_possible { Ok(member.size() as usize) } else { Err(WRONG_SIZE.into()) }
    };
    members.map(&mut size).collect()
}

const WRONG_SIZE: &str = "it is a damaged zip archive: a member is not of the size that it declares";

/// Unpacks a member no further than the size that it declares.
pub fn unpack_to(archive: &mut Archive, index: usize, out: &mut impl Write) -> Parsed<()> {
    let mut member = archive.by_index(index).map_err(unreadable)?;
    let size = member.size();
    let copied = io::copy(&mut member.by_ref().take(size), out).map_err(damaged)?;
    // Reading on also compares the checksum.
    if copied == size && member.read(&mut [0]).map_err(damaged)? == 0 {
        Ok(())
    } else {
        Err(WRONG_SIZE.into())
    }
}

/// The members, in the order of their names, with 2 before 10.
pub fn members(bytes: &[u8], budget: &mut Budget) -> Parsed<Vec<Member>> {
    let mut archive = open(bytes)?;
    let (sizes, mut members) = (afford(&mut archive, budget)?, Vec::new());
    for (index, path) in paths(&mut archive)?.into_iter().enumerate().filter(|(_, path)| !is_clutter(path)) {
        let mut contents = room(sizes[index])?;
        unpack_to(&mut archive, index, &mut contents).map_err(|cause| format!("{path}: {cause}"))?;
        members.push((path, contents));
    }
    Ok(sorted_by_key(members, |(path, _)| natural_order(path)))
}
