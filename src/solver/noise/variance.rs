//! The variance of each entry: an overall value, times a factor for each of its three slices, times a
//! factor for the size of the signal there.

use super::sample::{CLASSES, Sample};

/// Squares are capped at this many variances before they are averaged, so that an outlier counts for
/// little. Gaussian noise passes 3σ too seldom for the cap to bias its average.
pub const CAP: f32 = 9.0;

pub struct Variance {
    pub overall: f64,
    /// All 1 in a mode whose slices do not differ.
    pub slices: [Vec<f64>; 3],
    /// One for each class of fitted values; all 1 unless the noise grows with the signal.
    pub growth: [f32; CLASSES],
}

impl Variance {
    pub fn uniform(shape: [usize; 3], overall: f64) -> Self {
        Self { overall, slices: shape.map(|length| vec![1.0; length]), growth: [1.0; CLASSES] }
    }

    /// Visits each row of the first mode with its squared residuals, in units of their own variances.
    /// `growth` stands in for the model's own. The `skipped` entries, which must be in order, are NaN.
    pub fn standardise(
        &self,
        sample: &Sample,
        growth: [f32; CLASSES],
        mut skipped: &[usize],
        visit: &mut dyn FnMut(usize, &[f32]),
    ) {
        let [rows, columns, slices] = &self.slices;
        let plane: Vec<f32> =
            columns.iter().flat_map(|v| slices.iter().map(move |w| (v * w).recip() as f32)).collect();
        let mut squares = plane.clone();
        for (row, u) in rows.iter().enumerate() {
            let (first, scale) = (row * plane.len(), (self.overall * u).recip() as f32);
            squares.fill(0.0);
            for part in &sample.parts {
                for ((square, &entry), &weight) in squares.iter_mut().zip(&part[first..]).zip(&plane) {
                    *square += entry * entry * (weight * scale);
                }
            }
            if growth != [1.0; CLASSES] {
                let classes = sample.classes[first..].iter();
                squares
                    .iter_mut()
                    .zip(classes)
                    .for_each(|(square, &class)| *square /= growth[usize::from(class)]);
            }
            let here;
            (here, skipped) = skipped.split_at(skipped.partition_point(|&at| at < first + plane.len()));
            here.iter().for_each(|&at| squares[at - first] = f32::NAN);
            visit(row, &squares);
        }
    }
}

/// The sum and the count of the values in a group.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub sum: f32,
    pub count: f32,
}

impl Tally {
    /// Of one value, which is capped. NaN counts for nothing.
    pub fn of(square: f32, cap: f32) -> Self {
        if square.is_nan() {
            Self::default()
        } else {
            Self { sum: if square < cap { square } else { cap }, count: 1.0 }
        }
    }

    /// In independent partial sums, so that it vectorises.
    fn of_all(squares: &[f32], cap: f32) -> Self {
        let ((chunks, rest), mut sums, mut counts) = (squares.as_chunks::<4>(), [0.0; 4], [0.0; 4]);
        for chunk in chunks {
            for ((&square, sum), count) in chunk.iter().zip(&mut sums).zip(&mut counts) {
                let one = Self::of(square, cap);
                (*sum, *count) = (*sum + one.sum, *count + one.count);
            }
        }
        let mut all = Self { sum: sums.iter().sum(), count: counts.iter().sum() };
        rest.iter().for_each(|&square| all.add(Self::of(square, cap)));
        all
    }

    pub fn add(&mut self, other: Self) {
        self.sum += other.sum;
        self.count += other.count;
    }

    pub fn mean(self) -> f64 {
        f64::from(self.sum / self.count.max(1.0))
    }
}

/// Tallies of capped squares along every fibre of a tensor.
pub struct Fibres {
    shape: [usize; 3],
    /// Along mode 1, indexed by (j, k); along mode 2, by (i, k); and along mode 3, by (i, j).
    pub along: [Vec<Tally>; 3],
}

impl Fibres {
    pub fn new(shape @ [i, j, k]: [usize; 3]) -> Self {
        Self { shape, along: [j * k, i * k, i * j].map(|count| vec![Tally::default(); count]) }
    }

    pub fn add_row(&mut self, row: usize, squares: &[f32], cap: f32) {
        let ([_, j, k], [first, second, third]) = (self.shape, &mut self.along);
        let fibres = squares.chunks_exact(k).zip(first.chunks_exact_mut(k)).zip(&mut third[row * j..]);
        for ((squares, first), third) in fibres {
            for ((&square, first), second) in squares.iter().zip(first).zip(&mut second[row * k..]) {
                first.add(Tally::of(square, cap));
                second.add(Tally::of(square, cap));
            }
            *third = Tally::of_all(squares, cap);
        }
    }

    /// The tally of each slice of each mode.
    pub fn slices(&self) -> [Vec<Tally>; 3] {
        let [mut rows, mut columns, mut slices] = self.shape.map(|length| vec![Tally::default(); length]);
        for (row, fibres) in rows.iter_mut().zip(self.along[2].chunks_exact(self.shape[1])) {
            for (column, &fibre) in columns.iter_mut().zip(fibres) {
                row.add(fibre);
                column.add(fibre);
            }
        }
        for fibres in self.along[1].chunks_exact(self.shape[2]) {
            slices.iter_mut().zip(fibres).for_each(|(slice, &fibre)| slice.add(fibre));
        }
        [rows, columns, slices]
    }
}
