//! Sorting by a key, and the key by which names sort.

use std::collections::BinaryHeap;

/// The items in the order of their keys; those with equal keys keep their order. It goes through a heap, because
/// the standard sort is large and is compiled anew for each call.
pub fn sorted_by_key<T, K: Ord>(items: Vec<T>, key: impl Fn(&T) -> K) -> Vec<T> {
    let keys: BinaryHeap<(K, usize)> = items.iter().map(key).zip(0..).collect();
    let mut items: Vec<_> = items.into_iter().map(Some).collect();
    keys.into_sorted_vec().into_iter().filter_map(|(_, at)| items[at].take()).collect()
}

/// A key by which runs of digits sort as numbers.
pub fn natural_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let name = name.to_lowercase();
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let key = |run: &[u8]| match run[0].is_ascii_digit() {
        true => {
            let digits: Vec<_> = run.iter().copied().skip_while(|&digit| digit == b'0').collect();
            (digits.len(), digits)
        }
        false => (usize::MAX, run.into()),
    };
    runs.map(key).collect()
}
