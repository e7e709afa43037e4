//! The first releases of MATLAB to write version 7.3 used HDF5 layout messages of versions 1 and 2, which
//! the HDF5 library does not read. Version 3 says the same in fewer bytes, so they are rewritten in place.

/// A message starts with its type and size, a byte of flags and three zeros.
const MESSAGE_HEAD_BYTES: usize = 8;

pub fn upgrade(file: &mut [u8]) {
    for at in 0..file.len() {
        if let Some(body) = upgraded(&file[at..]) {
            file[at + MESSAGE_HEAD_BYTES..][..body.len()].copy_from_slice(&body);
        }
    }
}

/// The new body, if an old layout message starts here.
fn upgraded(bytes: &[u8]) -> Option<Vec<u8>> {
    let &[8, 0, low, high, 0 | 1, 0, 0, 0, 1 | 2, axes @ 1..=33, class, 0, 0, 0, 0, 0, ..] = bytes else {
        return None;
    };
    let fields = bytes.get(16..MESSAGE_HEAD_BYTES + usize::from(u16::from_le_bytes([low, high])))?;
    let (address, fields) = fields.split_at_checked(if class == 0 { 0 } else { 8 })?;
    // The last of the lengths is the size of an entry.
    let (lengths, rest) = fields.split_at_checked(4 * usize::from(axes))?;
    match (class, rest) {
        (0, [low, high, 0, 0, data @ ..]) => Some([&[3, 0, *low, *high], data].concat()),
        (1, [] | [0, 0, 0, 0]) => {
            let lengths = lengths.as_chunks().0.iter().map(|&length| u64::from(u32::from_le_bytes(length)));
            Some([&[3, 1], address, &lengths.fold(1, u64::saturating_mul).to_le_bytes()].concat())
        }
        (2, [] | [0, 0, 0, 0]) => Some([&[3, 2, axes], address, lengths].concat()),
        _ => None,
    }
}
