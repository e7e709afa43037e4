use std::collections::BinaryHeap;

/// The indices of the values, largest first; equal values keep their order.
/// Every sort goes through this heap, because each call of the standard sort adds 10 kB to the wasm.
#[inline(never)]
pub fn descending(values: &[f64]) -> Vec<usize> {
    // An integer that falls as the value rises, in the order of `f64::total_cmp`.
    let key = |value: f64| {
        if value.is_sign_negative() { value.to_bits() } else { (u64::MAX >> 1) - value.to_bits() }
    };
    let heap: BinaryHeap<(u64, usize)> = values.iter().map(|&value| key(value)).zip(0..).collect();
    heap.into_sorted_vec().into_iter().map(|(_, at)| at).collect()
}
