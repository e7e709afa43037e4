/// The indices of the values, largest first; equal values keep their order.
/// Every sort goes through here, because each call of the standard one adds 10 kB to the wasm.
#[inline(never)]
pub fn descending(values: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_unstable_by(|&p, &q| values[q].total_cmp(&values[p]).then(p.cmp(&q)));
    order
}
