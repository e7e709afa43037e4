//! NumPy and MATLAB files, as written by fixtures/formats/make.py.

use blockterm::formats::arrange;

use crate::refusals::{head, mat};
use crate::{arrays, cube, fixture, gzip, named, only_array, read_all};

#[test]
fn every_npy_header_version_reads_alike() {
    for name in ["version1.npy", "version2.npy", "version3.npy"] {
        let array = only_array(name, fixture(name));
        assert_eq!((array.name.as_str(), array.shape, array.data), (name, vec![2, 3, 4], cube(1.0)));
    }
}

#[test]
fn content_decides_the_format_and_gzip_is_unpacked() {
    assert_eq!(only_array("cube.txt", gzip(&fixture("version1.npy"))).data, cube(1.0));
}

#[test]
fn every_numeric_type_reads_in_either_order_and_endianness() {
    let arrays = arrays("types.npz", fixture("types.npz"));
    assert_eq!(arrays.len(), 30);
    for array in arrays {
        let (real, imag) = match &array.name[..1] {
            "i" => (-1.0, None),
            "u" => (1.0, None),
            "f" => (-0.25, None),
            _ => (1.0, Some(-2.0)),
        };
        assert_eq!((array.data, array.imag), (cube(real), imag.map(cube)), "{}", array.name);
    }
}

#[test]
fn strings_and_empty_arrays_are_passed_over() {
    let arrays = arrays("scene.npz", fixture("scene.npz"));
    let names: Vec<_> = arrays.iter().map(|array| array.name.as_str()).collect();
    assert_eq!(names, ["Y", "nRow", "nCol", "wavelength", "mask"]);
    assert_eq!(named(&arrays, "mask").data.iter().sum::<f64>(), 11.0);
}

#[test]
fn neighbouring_variables_suggest_a_fold_and_give_wavelengths() {
    let arrays = arrays("scene.npz", fixture("scene.npz"));
    let matrix = named(&arrays, "Y");
    assert_eq!(matrix.shape, [4, 6]);
    assert_eq!(matrix.axes[0].wavelengths, Some(vec![400.0, 500.0, 600.0, 700.0]));
    assert_eq!(arrange(matrix, matrix.suggestion.as_ref().unwrap()).unwrap().data(), cube(1.0));
}

#[test]
fn every_mat_version_yields_the_arrays_in_its_cells_structs_and_objects() {
    for file in ["version6.mat", "version7.mat", "version73.mat", "version73-latest.mat"] {
        let arrays = arrays(file, fixture(file));
        assert_eq!(arrays.len(), 11, "{file}");
        for name in ["cell{2}", "nest.inner.cube", "runs(1).y", "runs(2).y", "X.data"] {
            let array = named(&arrays, name);
            assert_eq!((&array.shape[..], &array.data), (&[2, 3, 4][..], &cube(1.0)), "{file} {name}");
        }
        assert_eq!(named(&arrays, "runs(2).y").imag, Some(cube(-2.0)));
        assert_eq!(named(&arrays, "holes").data, [0.0, 1.5, 0.0, 2.5, 0.0, 0.0]);
        assert_eq!(named(&arrays, "S").data, [0.0, 5.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 7.0, 0.0]);
    }
}

#[test]
fn the_hdf5_layout_of_early_matlab_releases_is_read() {
    let mut bytes = fixture("version73.mat");
    let is_chunked_layout = |start: &[u8]| matches!(start, [8, 0, 32, 0, _, 0, 0, 0, 3, 2, 4]);
    let body = 8 + bytes.windows(11).position(is_chunked_layout).unwrap();
    bytes.copy_within(body + 3..body + 27, body + 8);
    bytes[body..body + 8].copy_from_slice(&[2, 4, 2, 0, 0, 0, 0, 0]);
    let arrays = arrays("old.mat", bytes);
    assert_eq!((arrays.len(), &named(&arrays, "nest.inner.cube").data), (11, &cube(1.0)));
}

#[test]
fn a_logical_sparse_matrix_is_read_from_bytes_or_doubles() {
    let (logical_sparse, one) = (0x205, 0x3ff0_0000);
    let index = [5, 8, 0, 1, 5, 12, 0, 1, 2, 0];
    for values in [&[9, 2, 0x101, 0][..], &[9, 16, 0, one, 0, one]] {
        let bytes = mat(&[&head(logical_sparse, 2, 2)[..], &index, values].concat());
        assert_eq!(only_array("x.mat", bytes).data, [1.0, 0.0, 0.0, 1.0]);
    }
}

#[test]
fn names_stay_unique_across_files() {
    let scene = fixture("scene.npz");
    let arrays = read_all(&[("a.npz", &scene), ("b.npz", &scene), ("b.npz", &scene)]).unwrap();
    assert_eq!([0, 5, 10].map(|at| arrays[at].name.as_str()), ["Y", "Y in b.npz", "Y in b.npz (11)"]);
}
