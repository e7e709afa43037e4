//! How often `auto` gets every rank right, over families of problems, and how often each verdict is right. Usage:
//!
//!     scripts/bench families [DRAWS] [part of a family's name] [first seed]

use std::time::Instant;

use blockterm::{
    Block, Method, Model, NoiseKind, Options, Recipe, Tensor, Verdict, add_noise, fit, generate, score,
};

struct Family {
    name: &'static str,
    recipe: Recipe,
    /// Changes the true blocks before the noise is added.
    bend: fn(&mut [Block]),
    /// The slices are Hankel matrices, so the noise is added to the signals that they are made of.
    hankel: bool,
}

fn family(name: &'static str, shape: [usize; 3], ranks: &[usize], snr_db: f64) -> Family {
    Family { name, recipe: Recipe::new(shape, ranks, snr_db, 0), bend: |_| (), hankel: false }
}

impl Family {
    fn with(mut self, change: fn(&mut Recipe)) -> Self {
        change(&mut self.recipe);
        self
    }

    fn draw(&self, seed: u32) -> (Tensor, Vec<Block>) {
        let mut recipe = self.recipe.clone();
        recipe.seed = seed;
        let problem = generate(&recipe).unwrap();
        let mut truth = problem.truth.clone();
        (self.bend)(&mut truth);
        match truth.len() {
            0 => (pure_noise(recipe.shape, seed), truth),
            _ if self.hankel => (noisy_signals(&recipe, &truth), truth),
            _ if truth == problem.truth => (problem.tensor, truth),
            _ => {
                let clean = Model::new(recipe.shape, truth.clone()).compose().unwrap();
                (add_noise(clean, recipe.snr_db, seed).unwrap().0, truth)
            }
        }
    }
}

fn pure_noise(shape: [usize; 3], seed: u32) -> Tensor {
    generate(&Recipe::new(shape, &[1], -100.0, seed)).unwrap().tensor
}

/// Makes each block of rank 2 the Hankel matrix of a damped oscillation.
fn oscillate(blocks: &mut [Block]) {
    for (index, block) in blocks.iter_mut().enumerate() {
        let (frequency, phase) = (0.25 + 0.4 * index as f64, block.a[0]);
        for (factor, sign, phase) in [(&mut block.a, 1.0, phase), (&mut block.b, -1.0, 0.0)] {
            for (time, row) in factor.chunks_exact_mut(2).enumerate() {
                let (size, angle) = ((-(time as f64) / 40.0).exp(), frequency * time as f64 + phase);
                row.copy_from_slice(&[size * angle.cos(), sign * size * angle.sin()]);
            }
        }
    }
}

fn noisy_signals(recipe: &Recipe, truth: &[Block]) -> Tensor {
    let ([i, j, k], clean) = (recipe.shape, Model::new(recipe.shape, truth.to_vec()).compose().unwrap());
    let sample = |time: usize| &clean.data()[(time.min(i - 1) * (j - 1) + time) * k..][..k];
    let signals = Tensor::new([i + j - 1, 1, k], (0..i + j - 1).flat_map(sample).copied().collect()).unwrap();
    let noisy = add_noise(signals, recipe.snr_db, recipe.seed).unwrap().0;
    let entries = (0..i * j).flat_map(|pixel| &noisy.data()[(pixel / j + pixel % j) * k..][..k]);
    Tensor::new(recipe.shape, entries.copied().collect()).unwrap()
}

/// Leaves no zero in any factor, so that the maps are much alike.
fn lift(blocks: &mut [Block]) {
    let entries = blocks.iter_mut().flat_map(|block| [&mut block.a, &mut block.b, &mut block.c]).flatten();
    entries.for_each(|entry| *entry += 0.2);
}

/// Each block is 10 dB weaker than the one before.
fn fade(blocks: &mut [Block]) {
    for (index, block) in blocks.iter_mut().enumerate() {
        block.c.iter_mut().for_each(|entry| *entry *= 0.1_f64.powf(index as f64 / 2.0));
    }
}

/// Turns the second c to a cosine of about `PERCENT`% with the first.
fn align<const PERCENT: u8>(blocks: &mut [Block]) {
    let (first, cosine) = (blocks[0].c.clone(), f64::from(PERCENT) / 100.0);
    for (entry, first) in blocks[1].c.iter_mut().zip(first) {
        *entry = cosine * first + (1.0 - cosine * cosine).sqrt() * *entry;
    }
}

fn families() -> Vec<Family> {
    let (huge, large, medium, small) = ([80, 70, 45], [60, 50, 55], [30, 28, 20], [18, 18, 10]);
    let signals = |family| Family { bend: oscillate, hankel: true, ..family };
    vec![
        family("scenario I", small, &[8, 6, 4], 15.0),
        family("scenario II", small, &[9, 7, 5], 15.0),
        family("four slices", [18, 18, 4], &[6, 5, 4], 20.0),
        family("Table I size, 10 dB", large, &[9, 7, 5, 3, 2], 10.0),
        family("Table I size, -5 dB", large, &[9, 7, 5, 3, 2], -5.0),
        family("Table I size, 40 dB", large, &[9, 8, 9, 6, 7], 40.0),
        family("ranks above 10", [50, 50, 30], &[24, 16, 3], 15.0),
        family("12 blocks", [40, 40, 30], &[1, 2, 3].repeat(4), 15.0),
        family("oblong", [80, 10, 15], &[4, 3, 2], 15.0),
        family("equal ranks", medium, &[5; 4], 15.0),
        family("all ranks 1", medium, &[1; 8], 15.0),
        family("one block", medium, &[7], 10.0),
        Family { bend: fade, ..family("blocks 10 dB apart", medium, &[4, 5, 3, 2], 30.0) },
        Family { bend: align::<95>, ..family("c at cosine 0.95", medium, &[5, 4, 3], 15.0) },
        Family { bend: align::<99>, ..family("c at cosine 0.99", medium, &[5, 4, 3], 20.0) },
        family("3 blocks, 3 slices", [24, 24, 3], &[5, 4, 3], 25.0),
        family("5 blocks, 3 slices", [30, 30, 3], &[4, 3, 3, 2, 2], 30.0),
        family("3 blocks, 2 slices", [30, 30, 2], &[4, 3, 2], 30.0),
        family("4 blocks, 3 slices", [18, 18, 3], &[4, 3, 3, 2], 25.0),
        family("7 blocks, 4 slices", [30, 30, 4], &[4, 3, 3, 2, 2, 1, 1], 30.0),
        family("4 blocks, 2 slices, no noise", [20, 20, 2], &[4, 3, 2, 1], f64::INFINITY),
        family("one slice", [30, 20, 1], &[6], 20.0),
        family("tiny", [6, 6, 5], &[2, 1], 20.0),
        family("long first mode", [1500, 8, 8], &[3, 2, 1], 10.0),
        family("long third mode", [10, 10, 1500], &[4, 3, 2], 10.0),
        family("no noise", small, &[9, 7, 5], f64::INFINITY),
        family("no noise, few slices", [18, 18, 3], &[6, 5, 4], f64::INFINITY),
        family("80 dB", medium, &[6, 4, 2], 80.0),
        family("only noise", small, &[], 0.0),
        family("only noise, tiny", [5, 4, 3], &[], 0.0),
        signals(family("Hankel, 2 sources", [32, 32, 4], &[2; 2], 5.0)),
        signals(family("Hankel, 4 sources", [32, 32, 4], &[2; 4], 20.0)),
        signals(family("Hankel, long", [100, 101, 8], &[2; 5], 10.0)),
        signals(family("Hankel, 3 sources, 2 channels", [32, 32, 2], &[2; 3], 40.0)),
        family("uneven noise", medium, &[5, 3, 2], 15.0).with(|recipe| recipe.noise = NoiseKind::Uneven),
        family("correlated noise", medium, &[5, 3, 2], 15.0)
            .with(|recipe| recipe.noise = NoiseKind::Correlated),
        family("spikes", medium, &[5, 3, 2], 15.0).with(|recipe| recipe.noise = NoiseKind::Spikes),
        family("counts", medium, &[5, 3, 2], 15.0).with(|recipe| recipe.noise = NoiseKind::Counts),
        family("large", huge, &[9, 5, 3, 1], 10.0),
        family("large, uneven noise", huge, &[9, 5, 3, 1], 15.0)
            .with(|recipe| recipe.noise = NoiseKind::Uneven),
        family("large, spikes", huge, &[9, 5, 3, 1], 15.0).with(|recipe| recipe.noise = NoiseKind::Spikes),
        family("large, correlated, 20% missing", huge, &[9, 5, 3, 1], 15.0)
            .with(|recipe| (recipe.noise, recipe.missing) = (NoiseKind::Correlated, 0.2)),
        family("large, few slices", [250, 240, 4], &[6, 4, 2], 15.0),
        family("fading columns", [40, 40, 14], &[14, 14], 30.0).with(|recipe| recipe.fading = 0.2),
        family("columns at the threshold", small, &[8, 6, 4], 7.0),
        family("blackboard, 3 terms", [3; 3], &[1; 3], f64::INFINITY),
        family("blackboard, 5 terms", [4; 3], &[1; 5], f64::INFINITY),
        family("complex", medium, &[5, 3, 2], 15.0).with(|recipe| recipe.complex = true),
        family("30% missing", medium, &[5, 3, 2], 15.0).with(|recipe| recipe.missing = 0.3),
        family("70% missing", medium, &[5, 3, 2], 15.0).with(|recipe| recipe.missing = 0.7),
        family("non-negative", medium, &[5, 3, 2], 25.0).with(|recipe| recipe.nonnegative = true),
        Family { bend: lift, ..family("non-negative, no zeros", medium, &[5, 3, 2], 30.0) }
            .with(|recipe| recipe.nonnegative = true),
        family("non-negative, high ranks", large, &[16, 12, 3], 10.0)
            .with(|recipe| recipe.nonnegative = true),
        family("non-negative, 12 blocks", [40, 40, 30], &[1, 2, 3].repeat(4), 20.0)
            .with(|recipe| recipe.nonnegative = true),
        family("non-negative, 30% missing", medium, &[5, 3, 2], 25.0)
            .with(|recipe| (recipe.nonnegative, recipe.missing) = (true, 0.3)),
    ]
}

struct Trial {
    is_right: bool,
    verdict: Option<Verdict>,
    /// The NMSE over that of least squares that is told the ranks and starts at the truth.
    over_oracle: f64,
    milliseconds: f64,
}

fn trial(family: &Family, seed: u32) -> Trial {
    let (tensor, truth) = family.draw(seed);
    let mut options = Options::default();
    options.nonnegative = family.recipe.nonnegative;
    let began = Instant::now();
    let found = fit(tensor.clone(), &options).unwrap();
    let milliseconds = began.elapsed().as_secs_f64() * 1e3;
    (options.start, options.nonnegative) = (Some(truth.clone()), false);
    (options.method, options.tolerance, options.max_iterations) = (Method::Als, Some(1e-10), Some(500));
    let [own, oracle] =
        [&found, &fit(tensor, &options).unwrap()].map(|fit| score(&truth, &fit.model.blocks).unwrap());
    let verdict = found.trust.and_then(|trust| trust.verdict);
    Trial {
        is_right: own.exact,
        verdict,
        over_oracle: (own.nmse + 1e-12) / (oracle.nmse + 1e-12),
        milliseconds,
    }
}

fn percent(trials: &[&Trial], holds: fn(&Trial) -> bool) -> f64 {
    100.0 * trials.iter().filter(|trial| holds(trial)).count() as f64 / trials.len().max(1) as f64
}

fn median(trials: &[&Trial], of: fn(&Trial) -> f64) -> f64 {
    let mut values: Vec<f64> = trials.iter().map(|trial| of(trial)).collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let number = |at: usize, default: u32| {
        arguments.get(at).map_or(default, |text| text.parse().expect("a whole number"))
    };
    let (draws, first, wanted) = (number(0, 200), number(2, 0), arguments.get(1).map_or("", String::as_str));
    println!("| Family | Shape | Ranks | SNR, dB | Right | Firm | NMSE / oracle | ms |");
    println!("|---|---|---|---|---|---|---|---|");
    let mut all = Vec::new();
    for family in families().iter().filter(|family| family.name.contains(wanted)) {
        all.extend((first..first + draws).map(|seed| trial(family, seed)));
        let trials: Vec<&Trial> = all.iter().rev().take(draws as usize).collect();
        let Recipe { shape: [i, j, k], ranks, snr_db, .. } = &family.recipe;
        let ranks = ranks.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
        let (right, firm) = (
            percent(&trials, |trial| trial.is_right),
            percent(&trials, |trial| trial.verdict == Some(Verdict::Firm)),
        );
        let (ratio, time) =
            (median(&trials, |trial| trial.over_oracle), median(&trials, |trial| trial.milliseconds));
        print!("| {} | {i}×{j}×{k} | {ranks} | {snr_db} ", family.name);
        println!("| {right:.0}% | {firm:.0}% | {ratio:.3} | {time:.1} |");
    }
    println!("\n| Verdict | Fits | Every rank right |\n|---|---|---|");
    for verdict in [Verdict::Firm, Verdict::Doubtful, Verdict::Approximate] {
        let trials: Vec<&Trial> = all.iter().filter(|trial| trial.verdict == Some(verdict)).collect();
        println!("| {verdict:?} | {} | {:.1}% |", trials.len(), percent(&trials, |trial| trial.is_right));
    }
    let wrong: Vec<&Trial> = all.iter().filter(|trial| !trial.is_right).collect();
    let firm = percent(&wrong, |trial| trial.verdict == Some(Verdict::Firm));
    println!("\nOf the {} wrong answers, {firm:.0}% were called firm.", wrong.len());
}
