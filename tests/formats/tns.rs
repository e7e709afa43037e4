use crate::{arrays, assert_refused, gzip, named, only_array};

const CORNERS: [f64; 4] = [1.5, 0.0, 0.0, -2.0];

#[test]
fn frostt_lists_read_with_zeros_elsewhere() {
    for text in [
        "# from one\n1 1 1 1.5\n\n2\t1\t2\t-2\n",
        "0 0 0 1.5\r\n1 0 1 -2",
        "1 1 1 1\n1 1 1 0.5\n2 1 2 -2\n",
        "3 2\n2 1 2\n1 1 1 1.5\n2 1 2 -2\n",
    ] {
        let array = only_array("x.tns.gz", gzip(text.as_bytes()));
        assert_eq!((array.shape, array.data), (vec![2, 1, 2], CORNERS.into()), "{text}");
    }
}

#[test]
fn tensor_toolbox_headings_set_the_order_of_entries() {
    assert_eq!(only_array("x.tns", "tensor\n3\n2 1 2\n1\n2\n3\n4\n").data, [1.0, 3.0, 2.0, 4.0]);
    assert_eq!(only_array("x.txt", "matrix\n2\n2 2\n1 2\n3 4\n").data, [1.0, 2.0, 3.0, 4.0]);
    assert_eq!(only_array("x.tns", "sptensor\n3\n2 1 2\n2\n1 1 1 1.5\n2 1 2 -2\n").data, CORNERS);
    let factors = arrays("x.tns", "ktensor\n2\n2 1\n1\n9\nmatrix\n2\n2 1\n1\n2\nmatrix\n2\n1 1\n3\n");
    assert_eq!(named(&factors, "u{1}").data, [1.0, 2.0]);
}

#[test]
fn a_matrix_with_one_number_on_each_line_is_offered_in_both_orders() {
    let both = arrays("x.tns", "matrix\n2\n2 2\n1\n2\n3\n4\n");
    assert_eq!(named(&both, "x.tns by columns").data, [1.0, 3.0, 2.0, 4.0]);
    assert_eq!(named(&both, "x.tns by rows").data, [1.0, 2.0, 3.0, 4.0]);
}

#[test]
fn faults_are_named_with_their_line() {
    for (text, cause) in [
        ("1 1 1 2\n1 2 2\n", "line 2 has 3 numbers"),
        ("1 1 1 2\n1 -2 2 1\n", "line 2: -2 is not an index"),
        ("1 1 1 two\n", "line 1: \"two\" is not a number"),
        ("9000 9000 9000 1\n", "9000×9000×9000 array is too large to make dense"),
        ("tensor\n2\n2 2\n1 2 3\n", "truncated"),
        ("tensor\n1\n2\n1\n2\n3\n", "line 6: there are more entries"),
        ("sptensor\n2\n2 2\n1\n3 1 5\n", "outside a 2×2 array"),
    ] {
        assert_refused("x.tns", text, cause);
    }
}
