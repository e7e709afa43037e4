use crate::{assert_refused, cube, gzip, observed, read_all};

pub fn header(more: &str) -> String {
    format!("ENVI\r\n; a comment = {{\r\nsamples = 3\r\nLines  = 2\r\nbands=4\r\ndata type = 2\r\n{more}\r\n")
}

/// The cube as big-endian 16-bit integers, with its axes stored in this order.
pub fn stored(order: [usize; 3]) -> Vec<u8> {
    let mut entries = cube(1.0);
    entries.sort_by_key(|&entry| order.map(|axis| entry as usize / [100, 10, 1][axis] % 10));
    entries.into_iter().flat_map(|entry| (entry as i16).to_be_bytes()).collect()
}

fn read_cube(more: &str, data: &[u8]) -> blockterm::Result<blockterm::formats::NamedArray> {
    let header = header(&format!("byte order = 1\n{more}"));
    Ok(read_all(&[("scene.img", data), ("scene.hdr", header.as_bytes())])?.remove(0))
}

#[test]
fn every_interleave_gives_lines_by_samples_by_bands() {
    for (interleave, order) in [("bsq", [2, 0, 1]), ("BIL", [0, 2, 1]), ("bip", [0, 1, 2])] {
        let array = read_cube(&format!("interleave = {interleave}"), &stored(order)).unwrap();
        assert_eq!((array.shape, array.data), (vec![2, 3, 4], cube(1.0)), "{interleave}");
    }
}

#[test]
fn offsets_are_skipped_inside_compressed_data() {
    let data = stored([0, 1, 2]);
    let framed = [b"start", &b"<"[..], &data[..24], b">><", &data[24..], b">>"].concat();
    let more = "interleave = bip\nheader offset = 5\nmajor frame offsets = {1, 2}\nfile compression = 1";
    assert_eq!(read_cube(more, &gzip(&framed)).unwrap().data, cube(1.0));
}

#[test]
fn wavelengths_band_names_and_the_ignore_value_are_kept() {
    let more = "interleave = bip\nwavelength = {\n 400.5, 500,\n 450, 700 }\nwavelength units = nm\n\
                band names = {a, b, c, d}\ndata ignore value = 1";
    let array = read_cube(more, &stored([0, 1, 2])).unwrap();
    assert_eq!(array.axes[2].wavelengths, Some(vec![400.5, 500.0, 450.0, 700.0]));
    assert_eq!(array.axes[2].unit.as_deref(), Some("nm"));
    assert_eq!(array.axes[2].labels.as_ref().unwrap(), &["a", "b", "c", "d"]);
    assert_eq!(observed(&array.data[..3]), [Some(0.0), None, Some(2.0)]);
}

#[test]
fn each_header_finds_its_own_data() {
    let (bip, bil) = (header("byte order = 1\ninterleave = bip"), header("byte order = 1\ninterleave = bil"));
    let (a, b) = (stored([0, 1, 2]), stored([0, 2, 1]));
    let files = [("b.v2", &b[..]), ("A.HDR", bip.as_bytes()), ("b.v2.hdr", bil.as_bytes()), ("a.raw", &a)];
    let cubes: Vec<_> = read_all(&files).unwrap().into_iter().map(|array| array.data).collect();
    assert_eq!(cubes, [cube(1.0), cube(1.0)]);
}

#[test]
fn an_incomplete_pair_is_refused_with_its_cause() {
    let data = stored([0, 1, 2]);
    assert_refused("scene.hdr", header(""), "give its data file");
    assert_refused("scene.img", &data, "together with its .hdr");
    for (more, data, cause) in [
        ("interleave = bip", &data[1..], "scene.img: it is truncated"),
        ("", &data, "does not give \"interleave\""),
        ("interleave = bip\ndata type = 7", &data, "\"data type\" is 7"),
        ("interleave = bip\nlines = 4000000000", &data, "too large"),
        ("interleave = bip\nwavelength = {1, 2", &data, "no closing }"),
    ] {
        let message = read_cube(more, data).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_data_file_longer_than_its_header_says_is_refused() {
    let longer = [&stored([0, 1, 2])[..], &[0; 12]].concat();
    let message = read_cube("interleave = bip", &longer).unwrap_err().to_string();
    assert!(message.contains("it has 60 bytes, but its header describes 48"), "{message}");
}

#[test]
fn the_ignore_value_comes_before_the_scale_factor_and_gains_come_second() {
    let header = header(
        "byte order = 1\nreflectance scale factor = 4\ndata ignore value = 1\ndata gain values = {2, 2, 2, 2}",
    );
    let found = read_all(&[("x.hdr", header.as_bytes()), ("x.BSQ", &stored([2, 0, 1]))]).unwrap();
    assert_eq!(observed(&found[0].data[..3]), [Some(0.0), None, Some(0.5)]);
    assert_eq!((&found[1].name[..], found[1].data[2]), ("x.BSQ with gains", 4.0));
}

#[test]
fn an_ignore_value_printed_short_marks_only_the_value_that_it_stands_for() {
    for (printed, mark) in
        [("-1.797693134862316e+308", f64::MIN), ("-3.4e38", f32::MIN.into()), ("-9999.12", -9999.123)]
    {
        let header =
            format!("ENVI\nsamples = 2\nlines = 1\nbands = 1\ndata type = 5\ndata ignore value = {printed}");
        let data = [mark, mark * 0.9].map(f64::to_le_bytes).concat();
        let found = read_all(&[("x.hdr", header.as_bytes()), ("x", &data)]).unwrap();
        assert_eq!(observed(&found[0].data), [None, Some(mark * 0.9)]);
    }
}

#[test]
fn another_file_type_is_never_read_as_raw_numbers() {
    let message =
        read_cube("interleave = bip\nfile type = JPEG2000", &stored([0, 1, 2])).unwrap_err().to_string();
    assert!(message.contains("\"file type\" is \"JPEG2000\""), "{message}");
}
