//! Under a cap on its memory, the command refuses a file and never aborts.
#![cfg(target_os = "linux")]

use std::fs::OpenOptions;
use std::io::Write;
use std::process::Command;

use flate2::{Compression, write::GzEncoder};

use crate::Folder;

/// Room for the program itself and for a file of 20 MB, but not for what is made of it.
const CAP_KILOBYTES: usize = 100_000;

#[track_caller]
fn assert_refused(folder: &Folder, files: &str, cause: &str) {
    let script = format!("ulimit -v {CAP_KILOBYTES} && exec \"$0\" info {files}");
    let mut command = Command::new("sh");
    let output = command
        .args(["-c", &script, env!("CARGO_BIN_EXE_blockterm")])
        .current_dir(&folder.0)
        .output()
        .unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && message.contains(cause), "{files}: {message}");
}

#[test]
fn a_file_within_the_limits_may_need_more_memory_than_there_is() {
    let folder = Folder::new("memory");
    folder.write("t.csv", "1,2,3,4,5\n".repeat(2_000_000));
    let mut member = GzEncoder::new(Vec::new(), Compression::fast());
    member.write_all("1,2,3,4,5\n".repeat(100_000).as_bytes()).unwrap();
    folder.write("t.csv.gz", member.finish().unwrap().repeat(200));
    folder.write("zeros.mat", include_bytes!("../fixtures/formats/zeros73.mat"));
    for file in ["t.csv", "t.csv.gz", "zeros.mat"] {
        assert_refused(&folder, file, "not enough memory");
    }
}

#[test]
fn a_file_past_the_limits_is_refused_without_being_loaded() {
    let folder = Folder::new("oversize");
    let header = "{'descr': '|u1', 'fortran_order': False, 'shape': (3000000000,)}\n";
    folder.write("x.npy", [&b"\x93NUMPY\x01\x00"[..], &[header.len() as u8, 0], header.as_bytes()].concat());
    folder.write("x.csv", "1,2\n".repeat(100_000));
    folder.write("x.h5", include_bytes!("../fixtures/formats/plain.h5"));
    folder.write("x.hdr", "ENVI\nlines = 3000\nsamples = 1000\nbands = 1000\ndata type = 1\n");
    folder.write("x.img", "");
    for files in ["x.npy", "x.csv", "x.h5", "x.img x.hdr"] {
        // The rest of the file is a hole, which takes no room on the disk.
        let path = folder.0.join(files.split(' ').next().unwrap());
        OpenOptions::new().write(true).open(&path).unwrap().set_len(3_000_000_100).unwrap();
        assert_refused(&folder, files, "too large");
        std::fs::remove_file(path).unwrap();
    }
}
