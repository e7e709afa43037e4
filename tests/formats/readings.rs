//! Tables as instruments and spreadsheets lay them out: the best reading, the others, and the caller's own.

use blockterm::formats::{Form, NamedArray, NamedFile, Reading, Role, preview_table, read_with};

use crate::{arrays, assert_refused, labels, named, observed, read_all};

/// Three spectra of four values, written as A, B and C in the tables below.
const ROWS: [&str; 3] = ["0.52,1.71,0.93,0.24", "0.81,0.35,1.46,0.77", "1.28,0.69,0.12,0.95"];

pub fn table(template: &str) -> String {
    let rows = ["<A>", "<B>", "<C>"].into_iter().zip(ROWS);
    rows.fold(template.replace('|', "\n"), |text, (mark, row)| text.replace(mark, row)) + "\n"
}

fn data() -> Vec<f64> {
    ROWS.join(",").split(',').map(|cell| cell.parse().unwrap()).collect()
}

#[track_caller]
fn best(text: &str) -> NamedArray {
    read_all(&[("t.csv", text.as_bytes())]).unwrap_or_else(|error| panic!("{text}{error}")).remove(0)
}

fn read_as(text: &str, change: impl FnOnce(&mut Reading)) -> blockterm::Result<Vec<NamedArray>> {
    let mut reading = Reading::default();
    change(&mut reading);
    read_with(&[NamedFile { name: "t.csv", bytes: text.as_bytes() }], &reading)
}

pub const MATRICES: [&str; 41] = [
    "sample,a,b,c,d|1,<A>|#2,<B>|5%,<C>",
    "0,0,1600,1599,1598,1597|0.5,1,<A>|1.5,2,<B>|0.7,3,<C>",
    "Gain,2,,,|sample,400,410,420,430|oak,<A>|elm,<B>|ash,<C>|Slit,5,,,|Operator,me,,,",
    ",250,255,260,265|,nm,nm,nm,nm|s1,<A>|s2,<B>|s3,<C>",
    "<A>|<B>|<C>",
    "0,1,2,3|<A>|<B>|<C>",
    "400,410,420,430|<A>|<B>|<C>",
    "3,4|<A>|<B>|<C>",
    "# 400,410,420,430|<A>|<B>|<C>",
    "sample,4000,3998.07,3996.14,3994.21|s1,<A>|s2,<B>|s3,<C>",
    "Probe,1,2,5,10|oak,<A>|elm,<B>|ash,<C>",
    "sample,650,690,680,700|s1,<A>|s2,<B>|s3,<C>",
    "id,400,410,420,430|17,<A>|4,<B>|9,<C>",
    "id,site,400,410,420,430|1,Bern,<A>|2,Chur,<B>|3,Biel,<C>",
    "x,y,1600,1599,1598,1597|0.5,1,<A>|1.5,2,<B>|0.7,3,<C>",
    ",,1600,1599,1598,1597|0.5,1,<A>|1.5,2,<B>|0.7,3,<C>",
    "0,250,255,260,265|300,<A>|302,<B>|304,<C>",
    "4,250,255,260,265|304,<A>|302,<B>|300,<C>",
    "NaN,250,255,260,265|300,<A>|302,<B>|304,<C>",
    "250,255,260,265|300,<A>|302,<B>|304,<C>",
    "250,255,260,265|s1,<A>|s2,<B>|s3,<C>",
    "a,b,c,d|s1,<A>|s2,<B>|s3,<C>",
    "Wavelength,265,260,255,250|nm,uA,uA,uA,uA|,raw,raw,raw,raw|300,<A>|302,<B>|304,<C>",
    "sample,400,410,420,430|unit,nm,nm,nm,nm|s1,<A>|s2,<B>|s3,<C>",
    "EX,250,255,260,265|Slit,5,5,5,5|300,<A>|302,<B>|304,<C>",
    "name,a,b,c,d|,250,255,260,265|s1,<A>|s2,<B>|s3,<C>",
    ",a,b,c,d|sample,,,,|s1,<A>|s2,<B>|s3,<C>",
    "Model:,F7|Start:,200|Step:,5||Points|,250,255,260,265|300,<A>|302,<B>|304,<C>",
    "Run,3,,,|Gain,700,,,|,,,,|em,250,255,260,265|300,<A>|302,<B>|304,<C>|,,,,|Pitch,2,,,|Range,250,265,,",
    "Survey,,,,|sample,400,410,420,430|s1,<A>|s2,<B>|s3,<C>|Source: the survey,,,,",
    "checked,,,,,,|,,Wavelength,250,255,260,265|,,300,<A>|odd,,302,<B>|,,304,<C>",
    "sample,a,b,c,d|s1,<A>|s2,<B>|s3,<C>|Mean,0.87,0.92,0.84,0.65|SD,0.4,0.7,0.7,0.4",
    "a,b,c,d|<A>|<B>|<C>||Limits|low,high,left,right|1,2,3,4",
    "sample,a,b,c,d|#1,<A>|#2,<B>|# 3,<C>",
    "sample,a,b,c,d|%N,<A>|# left out,9,9,9,9|ash,<B>|fat,<C>",
    "em,250,255,260,265|300,<A>|#301,9,9,9,9|302,<B>|304,<C>",
    "sample,a,b,c,d|blank,<A>|1,<B>|2,<C>",
    "sample,a,b,c,d,remark|s1,<A>,|s2,<B>,cloudy|s3,<C>,",
    "sample,a,b,c,d|s1,<A>|s2,<B>|sample,a,b,c,d|s3,<C>",
    "Wavelength (nm),a,b,c,d|300,<A>|302,<B>|304,<C>",
    "sample,a,b,c,d||s1,<A>||s2,<B>||s3,<C>",
];

#[test]
fn the_block_of_numbers_is_found_whatever_surrounds_it() {
    for clean in MATRICES.map(table) {
        for text in [
            clean.replace(',', "\t"),
            clean.replace(',', ";").replace('.', ","),
            clean.replace('\n', ",\r\n"),
            clean,
        ] {
            let array = best(&text);
            assert_eq!((&array.shape[..], &array.data), (&[3, 4][..], &data()), "{text}");
        }
    }
}

#[test]
fn spaces_cannot_show_an_empty_corner_or_keep_a_long_one_whole() {
    for corner in ["", "Sample - Blank "] {
        let array =
            best(&table(&format!("{corner}250,255,260,265|300,<A>|302,<B>|304,<C>")).replace(',', "  "));
        assert_eq!((labels(&array, 1), &array.data), (vec!["250", "255", "260", "265"], &data()));
    }
}

#[test]
fn measurements_that_happen_to_be_in_order_stay_data() {
    for text in [
        "1,2,3\n4,5,7\n",
        "0,1,2\n3,4,5\n6,7,8\n",
        "0,0,0,0\n1,0.5,0.2,0.7\n2,0.4,0.9,0.1\n",
        ",0.2,0.5,0.9\n0.7,0.1,0.8,0.3\n0.2,0.6,0.4,0.5\n0.9,0.3,0.1,0.2\n",
    ] {
        assert_eq!(best(text).data.len(), text.matches([',', '\n']).count(), "{text}");
    }
}

const COULD_BE_HEADINGS: &str = "as data, though it could be headings.";

#[test]
fn whole_numbers_in_order_over_others_that_are_not_are_never_silently_data() {
    for template in [
        "1,2,3|4,0,7|9,2,5|3,8,1",
        "400,405,410|738,46,885|463,930,88|642,17,503",
        "400,405,410|123,422,954|285,380,627|36,331,790",
        "0,10,20,30|1,24,7,35|2,18,31,9|3,5,40,22",
        "s0,1,2,3,4|s1,4,2,9,0|s2,7,9,3,6|s3,9,1,5,2",
        "1,2,5,10|5,3,9,4|4,7,2,6|8,1,6,3",
        "a,b,c,d|1,2,3,4|5,3,9,4|4,7,2,6|8,1,6,3",
    ] {
        let found = arrays("t.csv", table(template));
        assert!(found[0].notes.iter().any(|note| note.ends_with(COULD_BE_HEADINGS)), "{template}");
        let headed = found.iter().find(|array| array.name.contains("headed by line")).expect(template);
        assert_eq!(headed.shape[0], 3, "{template}");
    }
}

#[test]
fn a_first_row_like_the_others_gets_no_note() {
    for template in ["1,2,3|4,5,6|9,7,5", "3,4,9|8,2,5|1,7,6", "a,b,c,d|1,2,5,9|5,3,9,4|4,7,2,6"] {
        let notes = best(&table(template)).notes;
        assert!(!notes.iter().any(|note| note.ends_with(COULD_BE_HEADINGS)), "{template}");
    }
}

#[test]
fn a_doubtful_first_row_is_noted_until_the_caller_settles_it() {
    let text = table("7,1,2,3|5,4,0,7|2,9,2,5|8,3,8,1");
    let is_noted = |change: fn(&mut Reading)| {
        read_as(&text, change).unwrap()[0].notes.iter().any(|note| note.ends_with(COULD_BE_HEADINGS))
    };
    assert!(is_noted(|reading| reading.label_columns = Some(vec![1])));
    assert!(!is_noted(|reading| reading.heading_row = Some(0)));
}

#[test]
fn a_row_without_numbers_is_missing_wherever_it_stands() {
    for (template, at) in [
        ("sample,a,b,c,d|s0,,,,|s1,<A>|s2,<B>|s3,<C>", 0),
        ("sample,a,b,c,d|blank,NA,NA,NA,NA|oak,<A>|elm,<B>|ash,<C>", 0),
        (",250,255,260,265|298,,,,|300,<A>|302,<B>|304,<C>", 0),
        ("sample,a,b,c,d|s1,<A>|s2,,,,|s3,<B>|s4,<C>", 1),
        ("sample,a,b,c,d|oak,<A>|elm,<B>|ash,<C>|fir,,,,", 3),
        (",250,255,260,265|300,<A>|302,<B>|304,<C>|306,,,,", 3),
    ] {
        let (array, mut wanted) = (best(&table(template)), observed(&data()));
        wanted.splice(4 * at..4 * at, [None; 4]);
        assert_eq!(observed(&array.data), wanted, "{template}");
    }
}

#[test]
fn a_first_row_with_a_gap_is_no_second_row_of_headings() {
    let array = best(&table("time,a,b,c,d|NaN,<A>|0.1,<B>|0.2,<C>|0.3,<A>"));
    assert_eq!(array.shape, [4, 5]);
}

#[test]
fn a_line_of_separators_is_offered_as_missing_entries_where_no_label_tells() {
    let found = arrays("t.csv", table("a,b,c,d|<A>|,,,|<B>|,,,"));
    let kept = named(&found, "t.csv with its empty rows");
    assert_eq!((&found[0].shape[..], &kept.shape[..], kept.data[8]), (&[2, 4][..], &[4, 4][..], 0.81));
    assert!(found[0].notes.iter().any(|note| note.contains("line 3 and line 5")));
    let titled = arrays("t.csv", table("Run 3|a,b,c,d|<A>|,,,|<B>"));
    assert!(named(&titled, "t.csv with its empty rows").notes[0].starts_with("Passed over line 1"));
}

#[test]
fn a_label_in_merged_cells_holds_until_the_next() {
    let array = best(&table("sample,em,250,255,260,265|tea,300,<A>|,302,<B>|milk,300,<C>|,302,<A>"));
    assert_eq!((&array.shape[..], labels(&array, 0)), (&[2, 2, 4][..], vec!["tea", "milk"]));
}

#[test]
fn pairs_of_wavelength_and_intensity_are_one_matrix_if_their_scales_agree() {
    let pairs = "tea_250,,tea_255,\nWavelength,Intensity,Wavelength,Intensity\n\
                 300,5,300.1,6\n302,7,302,8\n304,2,304,1\n";
    let array = best(pairs);
    assert_eq!(
        (labels(&array, 1), &array.data[..]),
        (vec!["tea_250", "tea_255"], &[5.0, 6.0, 7.0, 8.0, 2.0, 1.0][..])
    );
    assert_eq!(best("300,5,,300,6\n302,7,,302,8\n304,2,,304,1\n").data, array.data);
    assert_refused("t.csv", pairs.replace("304,1", "310,1"), "line 5 has \"304\" in column 1, but \"310\"");
    let other = pairs.replace("tea", "milk");
    assert_eq!(
        read_all(&[("a.csv", pairs.as_bytes()), ("b.csv", other.as_bytes())]).unwrap()[0].shape,
        [3, 2, 2]
    );
}

pub const SLICES: [&str; 10] = [
    "<A>|<B>||<C>|<A>",
    "<A>||<B>|||<C>||<A>",
    "# Slice 1|<A>|<B>|# Slice 2|<C>|<A>",
    "val(:;:;1) =||<A>|<B>||val(:;:;2) =||<C>|<A>",
    ",250,255,260,265|300,<A>|302,<B>||,250,255,260,265|300,<C>|302,<A>",
    "Day 1,,,,|site,a,b,c,d|oak,<A>|elm,<B>|,,,,|Day 2,,,,|site,a,b,c,d|oak,<C>|elm,<A>",
    "em,250,255,260,265,,em,250,255,260,265|300,<A>,,300,<C>|302,<B>,,302,<A>",
    "tea,250,255,260,265|300,<A>|302,<B>||milk,250,255,260,265|300,<C>|302,<A>",
    ",250,255,260,265|300,<A>|302,<B>|,250,255,260,265|300,<C>|302,<A>",
    "0,250,255,260,265|300,<A>|302,<B>||0,250,255,260,265|300,<C>|302,<A>",
];

#[test]
fn matrices_below_or_beside_each_other_are_slices() {
    let wanted: Vec<_> = (0..8).flat_map(|at| [data()[at], data()[(at + 8) % 12]]).collect();
    for text in SLICES.map(table) {
        let array = best(&text);
        assert_eq!((&array.shape[..], &array.data), (&[2, 4, 2][..], &wanted), "{text}");
    }
    assert_eq!(labels(&best(&table(SLICES[5])), 2), ["Day 1", "Day 2"]);
    assert_eq!(named(&arrays("t.csv", table(SLICES[0])), "t.csv as a matrix").shape, [4, 4]);
}

/// A long table of 2×3×4 entries that spell their index, with these headings and rows.
fn long(headings: &str, row: impl Fn(usize, [usize; 3], usize) -> String) -> String {
    let row = |n: usize| row(n, [n / 12, n / 4 % 3, n % 4], n / 12 * 100 + n / 4 % 3 * 10 + n % 4) + "\n";
    headings.to_string() + "\n" + &(0..24).map(row).collect::<String>()
}

#[test]
fn a_long_table_may_have_its_columns_in_any_order_and_others_among_them() {
    for text in [
        long("counts,s,em,ex", |_, [i, j, k], v| format!("{v},s{i},30{j},25{k}")),
        long("", |_, [i, j, k], v| format!("{i},{v},{j},{k}")),
        long("run,s,group,weight,em,ex,flux,unit", |n, [i, j, k], v| {
            format!("{n},s{i},g{i},7{i}.5,30{j},25{k},{v},RU")
        }),
        long(",s,em,ex,sd,intensity", |n, [i, j, k], v| format!("{n},s{i},30{j},25{k},0.{n}1,{v}")),
        long("s,em,ex,flux,error", |n, [i, j, k], v| format!("s{i},30{j},25{k},{v},0.{n}1")),
    ] {
        let array = best(&text);
        assert_eq!((array.shape, array.data), (vec![2, 3, 4], crate::cube(1.0)), "{text}");
    }
    let replicated =
        long("s,em,ex,copy,flux", |_, [i, j, k], v| format!("s{i},30{j},25{},{},{v}", k / 2, k % 2));
    assert_eq!(best(&replicated).shape, [2, 3, 2, 2]);
    let unmarked = long("s,em,ex,flux", |_, [i, j, k], v| format!("s{i},30{j},25{},{v}", k / 2));
    assert_refused("t.csv", unmarked, "lines 2 and 3 give the same entry");
}

#[test]
fn a_map_is_a_cube_and_also_a_matrix() {
    let found = arrays("t.csv", table(",,1600,1599,1598,1597|0,0,<A>|0,5,<B>|5,0,<C>|5,5,<A>"));
    assert_eq!([&found[0].shape[..], &found[1].shape[..]], [&[2, 2, 4][..], &[4, 4]]);
}

#[test]
fn a_doubtful_column_is_offered_both_ways() {
    for template in [
        "time,a,b,c,d|0.1,<A>|0.2,<B>|0.3,<C>",
        "batch,dose,a,b,c,d|1,5,<A>|1,10,<B>|2,5,<C>",
        "sample,Brix,400,410,420,430|s1,9.5,<A>|s2,7.1,<B>|s3,8.3,<C>",
        "sample,400,410,420,430,Brix|s1,<A>,9.5|s2,<B>,7.1|s3,<C>,8.3",
        "sample,a,b,c,d,Total|s1,<A>,3.4|s2,<B>,3.39|s3,<C>,3.04",
        "300,<A>|302,<B>|304,<C>",
    ] {
        let found = arrays("t.csv", table(template));
        assert!(
            found[0].shape[1] > 4 && found[0].notes.join(" ").contains("as data, not as labels"),
            "{template}"
        );
        assert!(found.iter().any(|array| array.alternative && array.data == data()), "{template}");
    }
}

#[test]
fn what_is_passed_over_is_said() {
    let array = best(&table(
        "Run 3|Operator,me||em,250,255,260,265,,|300,<A>,,|# lamp off|302,<B>,,odd|304,<C>,,||End",
    ));
    let notes = [
        "Passed over lines 1 (\"Run 3\") to 2, line 6 (\"# lamp off\") and line 10 (\"End\").",
        "Took the numbers on line 4 as headings, not as data.",
        "Took column 1 (\"em\") as labels, not as data.",
        "Passed over columns 6 and 7.",
    ];
    assert_eq!(array.notes, notes);
    assert!(best(&table("sample,a,b,c,d|s1,<A>|s2,<B>")).notes.is_empty());
}

#[test]
fn every_reading_comes_again_from_its_own_borders() {
    let long = long("run,s,em,ex,flux,error", |n, [i, j, k], v| format!("{n},s{i},30{j},25{k},{v},0.{n}1"));
    for text in MATRICES.into_iter().chain(SLICES).map(table).chain([long]) {
        for array in arrays("t.csv", &text) {
            let again = read_as(&text, |reading| *reading = array.reading.clone().unwrap()).unwrap();
            assert_eq!((again.len(), &again[0].shape), (1, &array.shape), "{}\n{text}", array.name);
            assert_eq!(observed(&again[0].data), observed(&array.data), "{}\n{text}", array.name);
        }
    }
}

#[test]
fn each_border_can_be_set_by_itself() {
    let text = table("0,250,255,260,265|300,<A>|302,<B>|304,<C>");
    let shape = |change: fn(&mut Reading)| read_as(&text, change).unwrap().remove(0).shape;
    assert_eq!(shape(|reading| reading.rows = Some([3, 99])), [2, 4]);
    assert_eq!(shape(|reading| reading.columns = Some([3, 4])), [3, 2]);
    assert_eq!(shape(|reading| reading.heading_row = Some(0)), [4, 5]);
    assert_eq!(shape(|reading| reading.label_columns = Some(vec![])), [3, 5]);
    let rows = |reading: &mut Reading| reading.form = Some(Form::Matrix);
    assert_eq!(read_as(&table(SLICES[0]), rows).unwrap()[0].shape, [4, 4]);
    let marks = |reading: &mut Reading| {
        (reading.separator, reading.decimal) = (Some(':'), Some(','));
        reading.missing = vec!["n.d.".into(), "-999".into()];
    };
    let array = read_as("1,234:n.d.\n-999,0:5\n", marks).unwrap().remove(0);
    assert_eq!(observed(&array.data), [Some(1.234), None, None, Some(5.0)]);
    assert!(
        read_as(&text, |reading| reading.rows = Some([0, 2])).unwrap_err().to_string().contains("from 1")
    );
    assert!(
        read_as(&text, |reading| reading.columns = Some([9, 9]))
            .unwrap_err()
            .to_string()
            .contains("no column 9")
    );
}

#[test]
fn a_damaged_row_is_refused_and_never_passed_over() {
    for (template, cause) in [
        ("sample,a,b,c,d|s0,low,low,low,low|s1,<A>|s2,<B>", "line 2"),
        ("sample,a,b,c,d|blank,<0.1,<0.1,<0.1,<0.1|oak,<A>|elm,<B>", "line 2"),
        ("a,b,c,d|<A>|<B>|n.d.,n.d.,n.d.,n.d.", "line 4"),
        ("a,b,c,d|0.5,1.5,oops,3.5|<A>|<B>", "line 2"),
        ("0.5,oops,0.2,0.7|<A>|<B>", "line 1"),
        (",250,255,260,265|298,0.5,oops,0.2,0.7|300,<A>|302,<B>", "line 2"),
        ("sample,a,b|s1,1,n.d.|s2,2,n.d.", "line 2"),
        ("a,b,c,d|<A>|<B>|<C>|lamp,went,out,here|<A>", "line 5"),
        ("sample,a,b,c,d|s1,<A>|s2,<B>|s3,0.5,0.2", "line 4 has 3 cells"),
        ("<A>|<B>||<C>|<A>||<B>", "line 7 has 1 rows"),
        (",250,255,260,265|300,<A>|302,<B>||,350,355,360,365|300,<C>|302,<A>", "\"350\", not \"250\""),
    ] {
        assert_refused("t.csv", table(template), cause);
    }
}

#[test]
fn a_refused_table_can_be_previewed_with_its_fault() {
    let files = [NamedFile { name: "t.csv", bytes: b"Title\n\nid,a,b\ns1,1,2\ns2,3,oops\ns3,5,6\n" }];
    let preview = preview_table(&files, &Reading::default(), "").unwrap().unwrap();
    let roles = |row: usize| preview.cells[row].iter().map(|cell| cell.1).collect::<Vec<_>>();
    assert_eq!((&preview.lines[..], preview.reading.rows), (&[1, 3, 4, 5, 6][..], Some([4, 6])));
    assert_eq!(
        [0, 1, 3].map(roles),
        [[Role::Unused; 3], [Role::Heading; 3], [Role::Label, Role::Data, Role::Fault]]
    );
}
