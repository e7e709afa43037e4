//! The verdict is firm only when nothing speaks against the answer, and otherwise says what does.

use blockterm::{Block, Model, Reason, Tensor, Trust, Verdict, add_noise};
use serde_json::{Value, json};

use crate::{easy, fitted, problem};

fn trust(tensor: &Tensor, options: Value) -> Trust {
    fitted(tensor, options).trust.unwrap()
}

#[track_caller]
fn assert_doubted(trust: &Trust, reason: Reason) {
    assert!(trust.verdict != Some(Verdict::Firm) && trust.reasons.contains(&reason), "{trust:?}");
}

#[test]
fn a_clear_answer_is_firm_after_one_start() {
    let trust = trust(&easy().tensor, json!({}));
    assert_eq!(
        (trust.verdict, trust.reasons, trust.starts, trust.agreeing_starts),
        (Some(Verdict::Firm), vec![], 1, 1)
    );
}

#[test]
fn a_column_that_sinks_into_the_noise_is_doubted_on_its_way() {
    let clean = Model::new([14, 12, 9], easy().truth).compose().unwrap();
    let at = |snr_db: f64| trust(&add_noise(clean.clone(), snr_db, 1).unwrap().0, json!({}));
    let margin = at(30.0).margins.into_iter().fold(f64::INFINITY, f64::min);
    let trusts = (0..8).map(|step| at(30.0 - 20.0 * margin.log10() + 1.0 - 0.5 * f64::from(step)));
    assert!(trusts.into_iter().any(|trust| trust.reasons.contains(&Reason::WeakColumn)));
}

#[test]
fn a_model_with_as_many_parameters_as_entries_is_doubted() {
    assert_doubted(
        &trust(&problem([3, 3, 3], &[1], -100.0, 1).tensor, json!({ "noise": "none" })),
        Reason::TooManyParameters,
    );
}

#[test]
fn a_handful_of_entries_is_never_firmly_called_noise() {
    assert_doubted(&trust(&problem([3, 3, 3], &[1], -100.0, 1).tensor, json!({})), Reason::TooFewEntries);
}

#[test]
fn blocks_that_cancel_are_doubted() {
    let mut terms = problem([12, 11, 10], &[1, 1], 30.0, 1).truth;
    let near = |own: &[f64], other: &[f64], sign: f64| {
        own.iter().zip(other).map(|(x, y)| sign * (x + 0.3 * y)).collect()
    };
    let (first, second) = (terms[0].clone(), terms[1].clone());
    terms[1] = Block {
        a: near(&first.a, &second.a, -1.0),
        b: near(&first.b, &second.b, 1.0),
        c: near(&first.c, &second.c, 1.0),
        ..second
    };
    let clean = Model::new([12, 11, 10], terms).compose().unwrap();
    assert_doubted(&trust(&add_noise(clean, 40.0, 1).unwrap().0, json!({})), Reason::CancellingBlocks);
}

#[test]
fn a_ceiling_that_leaves_a_block_out_is_named() {
    assert_doubted(&trust(&easy().tensor, json!({ "maxBlocks": 1 })), Reason::Ceiling);
}
