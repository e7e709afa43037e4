//! Bytes to text: the one place that knows about encodings and line ends.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Parsed;
use super::budget::MAX_TEXT_BYTES;

const SAMPLE_BYTES: usize = 1 << 16;

/// The text, with every line ending in `\n`. Refuses bytes that are not text.
pub fn decode(bytes: &[u8]) -> Parsed<String> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((unmarked(bytes), 0));
    let bytes = &bytes[mark..];
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    if is_binary(&encoding.decode_without_bom_handling(sample).0) {
        return Err("its format is unknown; the known ones are .npy, .npz, .mat (version 5 to 7.3), .tns, \
                    text tables, and ENVI data given together with its .hdr"
            .into());
    }
    if bytes.len() > MAX_TEXT_BYTES {
        return Err(format!("it is too large: the limit for text is {MAX_TEXT_BYTES} bytes"));
    }
    let text = match encoding.decode_without_bom_handling(bytes) {
        (_, true) if encoding == UTF_8 => legacy(bytes).into(),
        (text, _) => text,
    };
    // Fixed-width exports leave NULs, DOS ends a file with Ctrl-Z, and joined files have marks inside.
    Ok(text.replace("\r\n", "\n").replace('\r', "\n").replace(['\0', '\x1a', '\u{feff}'], "") + "\n")
}

/// Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let pairs = || bytes.chunks_exact(2).take(SAMPLE_BYTES);
    let mostly_ascii = |zero: usize| {
        let ascii = |pair: &&[u8]| pair[zero] == 0 && matches!(pair[1 - zero], b'\t'..=b'~');
        4 * pairs().filter(ascii).count() > 3 * pairs().count()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(zero, _)| mostly_ascii(zero))
        .map_or(UTF_8, |found| found.1)
}

fn is_binary(sample: &str) -> bool {
    let controls = sample.bytes().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 28..=31)).count();
    controls > 2 && 20 * controls > sample.len()
}

/// Text that is not valid UTF-8. A wrong guess at its code page can garble labels, but never a number.
fn legacy(bytes: &[u8]) -> String {
    let wide: usize =
        bytes.utf8_chunks().map(|run| run.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    if wide >= bytes.utf8_chunks().filter(|run| !run.invalid().is_empty()).count() {
        // UTF-8 with a few stray bytes, as after an edit in another program.
        let stray = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
        return bytes.utf8_chunks().flat_map(|run| [run.valid().into(), stray(run.invalid())]).collect();
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(16 * SAMPLE_BYTES)], false);
    detector.guess(None, Utf8Detection::Deny).decode_without_bom_handling(bytes).0.into_owned()
}

/// A piece of a file, in quotes, cut short enough for a message.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("\"{}…\"", &text[..cut]),
        None => format!("\"{text}\""),
    }
}
