use encoding_rs::{WINDOWS_1251, WINDOWS_1252};

use crate::{arrays, assert_refused, labels, observed, only_array, read_all};

pub const LONG: &str =
    "site,tree,year,value\nZürich,oak,2020,1234.5\nBern,elm,2019,-0.25\nBern,oak,2019,3\nZürich,elm,2020,7\n";
pub const WIDE: &str = "time,left,right\n0.5,1234.5,-2\n1.5,0.125,4\n2.5,7,8\n";

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn a_long_table_is_three_way_with_absent_entries_missing() {
    let array = only_array("t.csv", LONG);
    assert_eq!(
        [0, 1, 2].map(|axis| labels(&array, axis)),
        [["Zürich", "Bern"], ["oak", "elm"], ["2019", "2020"]]
    );
    assert_eq!(array.axes[2].name.as_deref(), Some("year"));
    assert_eq!(
        observed(&array.data),
        [None, Some(1234.5), None, Some(7.0), Some(3.0), None, Some(-0.25), None]
    );
}

#[test]
fn numbered_indices_keep_their_gaps_from_either_base() {
    for text in [
        "i,j,k,value\n1,1,1,5\n1,1,3,6\n",
        "# i j k v\n0 0 2 6\n0 0 0 5\n",
        "i, j, k, value\n0.0, 0.0, 0.0, 5\n0.0, 0.0, 2.0, 6\n",
        "i, j, k, value\n1, 1, 1, 5\n1, 1, 3, 6\n",
        "value,k,j,i,note\n5,1,1,1,a\n6,3,1,1,b\n",
        ",i,j,k,value\n0,1,1,1,5\n1,1,1,3,6\n",
    ] {
        let array = only_array("t.csv", text);
        assert_eq!((array.shape, observed(&array.data)), (vec![1, 1, 3], vec![Some(5.0), None, Some(6.0)]));
    }
}

#[test]
fn labels_that_differ_only_in_case_are_distinct_if_they_share_an_entry() {
    let array = only_array("t.csv", "site,substance,year,value\nBern,Co,2020,1\nBern,CO,2020,2\n");
    assert_eq!(labels(&array, 1), ["Co", "CO"]);
}

#[test]
fn tabs_and_spaces_may_both_part_numbers() {
    assert_eq!(only_array("t.txt", "1 2\t3\n4 5\t6\n").shape, [2, 3]);
}

#[test]
fn four_bare_columns_are_offered_both_ways_only_if_three_form_a_grid() {
    let is_whole = |name: &str| ["t.csv", "t.csv as a matrix"].contains(&name);
    let shapes = |text| {
        arrays("t.csv", text)
            .into_iter()
            .filter(|array| is_whole(&array.name))
            .map(|array| array.shape)
            .collect::<Vec<_>>()
    };
    assert_eq!(shapes("1,1,1,0.5\n1,2,1,0.6\n2,1,2,0.7\n"), [vec![2, 2, 2], vec![3, 4]]);
    assert_eq!(shapes("1,2,3,4\n5,6,7,8\n9,10,11,12\n"), [[3, 4]]);
    assert_eq!(shapes("1,1,1,4\n1,1,1,8\n2,2,2,12\n"), [[3, 4]]);
    assert_eq!(shapes("NaN,2,3,4\n5,NaN,7,8\n9,10,NaN,12\n"), [[3, 4]]);
    assert_eq!(shapes("name,x,y,z\na,1,1,2\nb,1,2,3\nc,2,1,4\n"), [[3, 3]]);
}

#[test]
fn what_spreadsheets_save_reads_as_the_clean_file_does() {
    for clean in [LONG, WIDE] {
        let european = clean.replace(',', ";").replace('.', ",");
        let (heading, body) = clean.split_once('\n').unwrap();
        let texts = [
            format!("\u{feff}{clean}"),
            clean.replace('\n', "\r"),
            clean.replace('\n', ",\r\n\r\n"),
            clean.replace(',', "\t"),
            clean.replace(',', "   "),
            clean.replace(',', ", "),
            clean.replace(',', "|"),
            format!("\"{}\"", clean.trim().replace(',', "\",\"").replace('\n', "\"\n\"")),
            clean.replace("1234.5", "\"1,234.5\"").replace('-', "−"),
            clean.replacen('ü', "u\u{308}", 1),
            european.replace("1234", "1.234"),
            european.replace("1234", "1\u{a0}234"),
            european.replace("1234", "1 234"),
            format!("\"{}\"", clean.trim().replace(',', "\", \"").replace('\n', "\"\n\"")),
            format!("{heading}\n{}\n{body}", heading.split(',').map(|_| "-").collect::<Vec<_>>().join(",")),
            format!("sep=;\n{european}"),
            format!("Survey of 2020, by site\n\nRows,4\n{clean}Source: the survey\n"),
            format!("Survey,,\n,,\n{clean},,\n"),
            format!("{heading}\n{}\n{body}", heading.replace(char::is_alphabetic, "u")),
            format!("# made in 2020\n{clean}Total,,9\n"),
        ];
        let encoded =
            [utf16(&format!("\u{feff}{european}")), utf16(clean), WINDOWS_1252.encode(&european).0.into()];
        let contents = |bytes: &[u8]| {
            let array = only_array("t.csv", bytes);
            (array.shape, observed(&array.data), array.axes)
        };
        for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
            assert_eq!(contents(&bytes), contents(clean.as_bytes()), "{}", bytes.escape_ascii());
        }
    }
}

#[test]
fn a_code_page_is_recognised() {
    let bytes = WINDOWS_1251.encode("температура;давление\n1,5;2\n").0;
    assert_eq!(labels(&only_array("t.csv", bytes), 1), ["температура", "давление"]);
}

#[test]
fn row_and_column_headings_become_labels() {
    for (text, rows, columns) in [
        (",400,410\n250,1,2\n260,3,4\n", ["250", "260"], ["400", "410"]),
        ("em/ex,400,410\n250,1,2\n260,3,4\n", ["250", "260"], ["400", "410"]),
        (",a,b\n0,1,2\n1,3,4\n", ["0", "1"], ["a", "b"]),
        ("\"a\" \"b\"\n\"1\" 1 2\n\"2\" 3 4\n", ["1", "2"], ["a", "b"]),
        ("name\ta\tb\nrun 1\t1\t2\nrun 2\t3\t4\n", ["run 1", "run 2"], ["a", "b"]),
        ("site,a,b\n\"Bern, BE\",1,2\nChur,3,4\n", ["Bern, BE", "Chur"], ["a", "b"]),
    ] {
        let array = only_array("t.csv", text);
        assert_eq!(array.data, [1.0, 2.0, 3.0, 4.0], "{text}");
        assert_eq!([labels(&array, 0), labels(&array, 1)], [rows, columns]);
    }
}

#[test]
fn gaps_and_complex_numbers_are_read() {
    let gaps = only_array("t.csv", "NA,,1\n2,#DIV/0!,nan\n3,4,5\n");
    assert_eq!(observed(&gaps.data[..6]), [None, None, Some(1.0), Some(2.0), None, None]);
    let complex = only_array("t.txt", " (1e+00+2e-01j)  (3-4j)\n5 1.0D+01-1i\n");
    assert_eq!((complex.data, complex.imag), (vec![1.0, 3.0, 5.0, 10.0], Some(vec![0.2, -4.0, 0.0, -1.0])));
}

#[test]
fn a_headed_column_may_have_decimal_commas_or_percentages() {
    for text in ["signal\n0,5\n2\n", "signal\n50%\n200\u{a0}%\n"] {
        assert_eq!(only_array("t.csv", text).data, [0.5, 2.0], "{text}");
    }
}

#[test]
fn matrices_of_one_shape_stack_in_the_order_given() {
    let stack = read_all(&[("b.csv", b"x,y\n1,2\n"), ("a.csv", b"x;y\n3;4\n")]).unwrap().remove(0);
    assert_eq!((&stack.shape[..], &stack.data[..]), (&[1, 2, 2][..], &[1.0, 3.0, 2.0, 4.0][..]));
    assert_eq!([labels(&stack, 1), labels(&stack, 2)], [["x", "y"], ["b.csv", "a.csv"]]);
    assert_eq!(read_all(&[("b.csv", b"1,2\n"), ("a.csv", b"3,4,5\n")]).unwrap().len(), 2);
}

#[test]
fn matrices_with_the_same_headings_in_another_order_are_not_stacked() {
    let message = read_all(&[("a.csv", b"x,y\n1,2\n"), ("b.csv", b"y,x\n4,3\n")]).unwrap_err().to_string();
    assert!(message.starts_with("b.csv: its columns are those of a.csv in another order"), "{message}");
}

#[test]
fn doubtful_tables_are_refused_with_their_line() {
    for (text, cause) in [
        ("a,b\n1,2\n\n3,oops\n5,6\n", "line 4: \"oops\" is not a number"),
        ("a,b\n1,oops\n3,4\n5,6\n", "line 2: \"oops\" is not a number"),
        ("s\ta\tb\nx\tabout 1\t2\ny\t3\t4\n", "line 2: \"about 1\" is not a number"),
        (&LONG.replacen("elm", "Elm.", 1), "line 5: \"elm\" may be the same as \"Elm.\""),
        ("1,2,3\n4,5\n6,7,8\n", "line 2 has 2 cells"),
        ("1,2,3\n4,5,6\n7,8", "line 3 has 2 cells"),
        ("a\tb\n1,234\t5\n", "line 2: the comma in \"1,234\" may mark decimals or thousands"),
        ("1.5;2\n3,5;4\n", "line 2: \"3,5\" has another decimal mark"),
        ("i,j,k,value\n1,1,1,2\n1,1,1,3\n", "lines 2 and 3 give the same entry"),
        ("i,j,k,value\n1,1,1,2\n1,,2,3\n", "line 3 lacks one of its 3 indices"),
        ("a,b\n1,\"2\n3,4\n", "line 2: a quotation mark is never closed"),
        ("[[1,2,3],\n[4,5,6]]\n", "it is JSON"),
        ("only,headings\n", "no table of numbers"),
    ] {
        assert_refused("t.csv", text, cause);
    }
    assert_refused("t.csv", LONG.replace("1234.5", "about 12"), "line 2: \"about 12\" is not a number");
}
