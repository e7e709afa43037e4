//! TIFF, HDF5, netCDF, workbooks, sound and sparse matrices, as written by fixtures/formats/make_more.py.

use blockterm::formats::{Format, NamedArray, export_tensor};
use blockterm::{Recipe, generate};

use crate::{arrays, cube, fixture, labels, named, observed, only_array};

fn only(name: &str) -> NamedArray {
    only_array(name, fixture(name))
}

/// The cube with its second entry missing.
fn with_hole() -> Vec<Option<f64>> {
    cube(1.0).into_iter().map(|value| (value != 1.0).then_some(value)).collect()
}

#[test]
fn bands_planes_and_pages_of_a_tiff_all_come_last_with_their_stored_numbers() {
    for name in ["planes.tif", "bigtiff.tif", "infrared.tif", "palette.tif"] {
        let image = only(name);
        assert_eq!((image.shape, image.data), (vec![2, 3, 4], cube(1.0)), "{name}");
    }
}

#[test]
fn a_geotiff_has_its_holes_and_scale_but_not_its_overviews() {
    let image = only("geo.tif");
    assert_eq!((observed(&image.data), image.notes.len()), (with_hole(), 3));
}

#[test]
fn hdf5_datasets_are_named_by_path_and_those_that_cannot_be_read_block_nothing() {
    let found = arrays("plain.h5", fixture("plain.h5"));
    let array = named(&found, "run/cube");
    assert_eq!((&array.data, array.axes[2].wavelengths.as_ref().map(Vec::len)), (&cube(1.0), Some(4)));
    assert_eq!(named(&found, "wavy").imag, Some(cube(-2.0)));
    let notes = array.notes.join(" ");
    assert!(
        notes.contains("huge: a 10000×10000×10000 array is too large") && notes.contains("records"),
        "{notes}"
    );
}

#[test]
fn netcdf_is_unpacked_and_has_its_axes() {
    let found = arrays("packed.nc", fixture("packed.nc"));
    let array = named(&found, "cube");
    assert_eq!((found.len(), observed(&array.data)), (2, with_hole()));
    assert_eq!(
        array.axes.iter().flat_map(|axis| axis.name.as_deref()).collect::<Vec<_>>(),
        ["time", "depth", "band"]
    );
    assert_eq!((labels(array, 1), array.axes[1].unit.as_deref()), (vec!["0.1", "0.2", "0.4"], Some("m")));
}

#[test]
fn sheets_stack_as_slices_without_the_hidden_and_the_wordy() {
    let stack = only("days.xlsx");
    assert_eq!((&stack.name[..], &stack.data), ("days.xlsx[Day 1 to Day 4]", &cube(1.0)));
    assert_eq!((labels(&stack, 0), labels(&stack, 2)[3]), (vec!["2020-01-01", "2020-01-02"], "Day 4"));
    let notes = stack.notes.join(" ");
    assert!(notes.contains("\"About\"") && notes.contains("hidden"), "{notes}");
}

#[test]
fn sound_is_samples_by_channels_as_stored() {
    for (name, factor) in [("24bit.wav", -1.0), ("float.wav", -1.0 / 128.0)] {
        let sound = only(name);
        assert_eq!((sound.shape, sound.data), (vec![6, 4], cube(factor)), "{name}");
    }
}

#[test]
fn each_of_scipys_sparse_formats_is_made_dense() {
    for name in ["csc.npz", "coo.npz", "dia.npz", "bsr.npz"] {
        let matrix = only(name);
        assert_eq!((matrix.shape, matrix.data), (vec![6, 4], cube(1.0)), "{name}");
    }
}

#[test]
fn mat_version_4_has_plain_complex_and_sparse_matrices() {
    let found = arrays("version4.mat", fixture("version4.mat"));
    assert_eq!((found.len(), &named(&found, "wavy").imag), (3, &Some(cube(-2.0))));
    assert!(found.iter().all(|matrix| matrix.shape == [6, 4] && matrix.data == cube(1.0)));
}

#[test]
fn an_exported_tensor_is_the_only_variable_of_its_file() {
    let tensor = generate(&Recipe::new([4, 3, 2], &[1], 30.0, 1)).unwrap().tensor;
    for format in [Format::Npz, Format::Mat] {
        let array = only_array("x", export_tensor(&tensor, format).unwrap());
        assert_eq!((&array.name[..], &array.data[..]), ("X", tensor.data()));
    }
}
