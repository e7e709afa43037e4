//! A first filling of holes of any size, from ever coarser copies of the image.

/// Each scale only has to smooth the steps that the coarser one left, and a few sweeps do that.
const SWEEPS: usize = 4;

/// Replaces each NaN by a smooth blend of the values around it in its band, or by 0 if there are none.
pub fn fill(values: &mut [f64], [rows, columns, bands]: [usize; 3]) {
    // Two billion entries are the most that a tensor holds, so 32 bits do, at half the memory.
    let holes: Vec<u32> = (0..values.len()).filter(|&at| values[at].is_nan()).map(|at| at as u32).collect();
    if holes.is_empty() || rows * columns == 1 {
        return holes.iter().for_each(|&hole| values[hole as usize] = 0.0);
    }
    let place = |hole: u32| (hole as usize, hole as usize / bands / columns, hole as usize / bands % columns);
    let halved = [rows.div_ceil(2), columns.div_ceil(2), bands];
    let mut coarse = halve(values, [rows, columns, bands], halved);
    fill(&mut coarse, halved);
    for (at, i, j) in holes.iter().copied().map(place) {
        values[at] = coarse[(i / 2 * halved[1] + j / 2) * bands + at % bands];
    }
    for _ in 0..SWEEPS {
        for (at, i, j) in holes.iter().copied().map(place) {
            let pair = |index: usize, length: usize, stride: usize| {
                values[at - stride * usize::from(index > 0)]
                    + values[at + stride * usize::from(index + 1 < length)]
            };
            values[at] = (pair(i, rows, columns * bands) + pair(j, columns, bands)) / 4.0;
        }
    }
}

/// The mean of what is known in each square of four pixels.
fn halve(values: &[f64], [rows, columns, bands]: [usize; 3], halved: [usize; 3]) -> Vec<f64> {
    let (mut coarse, mut counts) = (vec![0.0; halved.iter().product()], vec![0.0; bands]);
    for (pixel, sums) in coarse.chunks_mut(bands).enumerate() {
        let (top, left) = (2 * (pixel / halved[1]), 2 * (pixel % halved[1]));
        counts.fill(0.0);
        for i in top..rows.min(top + 2) {
            for j in left..columns.min(left + 2) {
                let spectrum = &values[(i * columns + j) * bands..];
                for ((sum, count), value) in sums.iter_mut().zip(&mut counts).zip(spectrum) {
                    if !value.is_nan() {
                        (*sum, *count) = (*sum + value, *count + 1.0);
                    }
                }
            }
        }
        sums.iter_mut().zip(&counts).for_each(|(sum, count)| *sum /= count);
    }
    coarse
}
