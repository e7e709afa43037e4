//! WAV: samples × channels, in the numbers that the file stores.

use std::io::Read;

use hound::{SampleFormat, WavReader};

use super::budget::Budget;
use super::element::{Element, Kind};
use super::stream::Stream;
use super::{Axis, NamedArray, Parsed};

const WAY_OUT: &str = "save it as PCM or as floats";
/// Where the number of bits in a sample ends, if the format comes first in the file.
const FORMAT_END: usize = 36;
/// The code of the format whose samples are floats.
const FLOAT: u8 = 3;

pub fn is_wav(bytes: &[u8]) -> bool {
    bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"WAVE")
}

pub fn read(name: &str, bytes: &[u8], budget: &mut Budget) -> Parsed<NamedArray> {
    // The library refuses the 64-bit floats that SciPy writes, unless they are said to use only 32 of their bits.
    let (start, rest) = bytes.split_at(bytes.len().min(FORMAT_END));
    let mut start = start.to_vec();
    if let [
        ..,
        b'f',
        b'm',
        b't',
        b' ',
        _,
        _,
        _,
        _,
        FLOAT,
        0,
        _,
        _,
        _,
        _,
        _,
        _,
        _,
        _,
        _,
        _,
        _,
        _,
        bits @ 64,
        0,
    ] = &mut start[..]
    {
        *bits = 32;
    }
    let reader = WavReader::new(start.chain(rest)).map_err(|error| match error {
        hound::Error::IoError(_) => "it is truncated: its WAV header ends early".into(),
        _ => format!("its WAV header is damaged, or of a kind that is not read ({error}); {WAY_OUT}"),
    })?;
    let (spec, shape) = (reader.spec(), [reader.duration() as usize, reader.spec().channels.into()]);
    let count = budget.dense(&shape, false)?;
    // A sample may take more bytes than its bits need, as 24 bits do in 4. So its size is found from the length
    // of the data, which is written just before it.
    let samples = reader.into_inner().into_inner().1;
    let length =
        bytes[..bytes.len() - samples.len()].last_chunk().map_or(0, |&length| u32::from_le_bytes(length));
    let size = (length as usize).checked_div(count).ok_or("it holds no samples")?;
    let kind = match spec.sample_format {
        SampleFormat::Float => Kind::Float,
        SampleFormat::Int if size == 1 => Kind::Unsigned,
        SampleFormat::Int => Kind::Signed,
    };
    let element =
        Element::new(kind, size, false).ok_or(format!("its samples take {size} bytes each; {WAY_OUT}"))?;
    let mut sound =
        NamedArray::new(name, shape.into(), Stream::plain(samples).numbers(element, count)?, None);
    sound.axes = vec![Axis::named(&format!("sample at {} Hz", spec.sample_rate)), Axis::named("channel")];
    sound.notes.extend(
        (kind == Kind::Unsigned).then(|| "Kept its 8-bit samples as stored, with silence at 128.".into()),
    );
    Ok(sound)
}
