//! The paper's synthetic experiments, for all four methods, as Markdown tables.

use std::time::Instant;

use blockterm::{Lambda, Method, Options, Problem, Recipe, Score, Solver, fit, generate, score};
use rand::{RngExt, SeedableRng};

const SNRS: [f64; 4] = [5.0, 10.0, 15.0, 20.0];
const TABLE_DRAWS: u32 = 10;
const SCENARIO_DRAWS: u32 = 100;
const STARTS: u32 = 10;

/// A method, and what it is told.
#[derive(Clone, Copy, PartialEq)]
enum Entrant {
    Auto,
    HirlsByPaper,
    Hirls,
    Agl,
    Als,
}

const ENTRANTS: [Entrant; 5] =
    [Entrant::Auto, Entrant::HirlsByPaper, Entrant::Hirls, Entrant::Agl, Entrant::Als];

struct Outcome {
    score: Score,
    ranks: Vec<usize>,
    milliseconds: f64,
}

impl Entrant {
    fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::HirlsByPaper => "HIRLS, the paper's λ",
            Self::Hirls => "HIRLS, λ from the data",
            Self::Agl => "AGL",
            Self::Als => "ALS, told R",
        }
    }

    fn options(self, problem: &Problem, seed: u32) -> Options {
        let mut options = Options::default();
        options.seed = seed;
        options.method = match self {
            Self::Auto => Method::Auto,
            Self::HirlsByPaper | Self::Hirls => Method::Hirls,
            Self::Agl => Method::Agl,
            Self::Als => Method::Als,
        };
        options.lambda = (self == Self::HirlsByPaper).then_some(Lambda::Paper);
        options.max_blocks = (self == Self::Als).then_some(problem.truth.len());
        options
    }

    /// One outcome for each start. `auto` makes its own starts, and so runs once.
    fn run(self, problem: &Problem) -> Vec<Outcome> {
        let once = |seed| {
            let (tensor, began) = (problem.tensor.clone(), Instant::now());
            let found = fit(tensor, &self.options(problem, seed)).unwrap();
            let milliseconds = began.elapsed().as_secs_f64() * 1e3;
            Outcome {
                score: score(&problem.truth, &found.model.blocks).unwrap(),
                ranks: found.ranks(),
                milliseconds,
            }
        };
        (0..if self == Self::Auto { 1 } else { STARTS }).map(once).collect()
    }
}

/// The paper's way to choose a start, which needs the truth.
fn best(starts: &[Outcome]) -> &Outcome {
    starts.iter().min_by(|p, q| p.score.nmse.total_cmp(&q.score.nmse)).unwrap()
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

fn row(cells: impl IntoIterator<Item = String>) -> String {
    cells.into_iter().map(|cell| format!(" {cell} |")).collect()
}

fn table_problem(draw: u32, snr_db: f64) -> Problem {
    let mut dice = rand_pcg::Pcg32::seed_from_u64(draw.into());
    let ranks: Vec<usize> = (0..5).map(|_| dice.random_range(2..=9)).collect();
    generate(&Recipe::new([60, 50, 55], &ranks, snr_db, draw)).unwrap()
}

fn table_one() {
    println!(
        "| Median NMSE |{} ms a start |\n|---|---|---|---|---|---|",
        row(SNRS.map(|snr| format!("{snr} dB")))
    );
    for entrant in ENTRANTS {
        let draws =
            |snr| (0..TABLE_DRAWS).map(|draw| entrant.run(&table_problem(draw, snr))).collect::<Vec<_>>();
        let runs = SNRS.map(draws);
        let errors = runs
            .iter()
            .map(|draws| format!("{:.5}", median(draws.iter().map(|starts| best(starts).score.nmse))));
        let times: Vec<f64> = runs.iter().flatten().flatten().map(|outcome| outcome.milliseconds).collect();
        println!(
            "| {} |{} {:.0} |",
            entrant.name(),
            row(errors),
            times.iter().sum::<f64>() / times.len() as f64
        );
    }
}

fn convergence() {
    const MARKS: [usize; 7] = [2, 5, 10, 20, 50, 200, 1000];
    println!(
        "\n| Median NMSE at step |{}\n|---|{}",
        row(MARKS.map(|mark| mark.to_string())),
        "---|".repeat(MARKS.len())
    );
    for entrant in ENTRANTS {
        let curve = |draw| {
            let problem = table_problem(draw, 10.0);
            let mut solver = Solver::new(problem.tensor.clone(), &entrant.options(&problem, 0)).unwrap();
            let mut taken = 0;
            MARKS.map(|mark| {
                (std::mem::replace(&mut taken, mark)..mark).for_each(|_| _ = solver.step());
                score(&problem.truth, &solver.blocks()).unwrap().nmse
            })
        };
        let curves: Vec<_> = (0..TABLE_DRAWS).map(curve).collect();
        let medians =
            (0..MARKS.len()).map(|at| format!("{:.4}", median(curves.iter().map(|curve| curve[at]))));
        println!("| {} |{}", entrant.name(), row(medians));
    }
}

fn scenario(ranks: [usize; 3]) {
    println!(
        "\n| Ranks {ranks:?} | Start | R right | All right |{}",
        row(ranks.map(|rank| format!("L = {rank}")))
    );
    println!("|---|---|---|---|---|---|---|");
    for entrant in ENTRANTS {
        let draw = |seed| entrant.run(&generate(&Recipe::new([18, 18, 10], &ranks, 15.0, seed)).unwrap());
        let runs: Vec<_> = (0..SCENARIO_DRAWS).map(draw).collect();
        print_rates(entrant, "one", &runs.iter().map(|starts| &starts[0]).collect::<Vec<_>>());
        if matches!(entrant, Entrant::HirlsByPaper | Entrant::Hirls | Entrant::Agl) {
            print_rates(entrant, "best of 10", &runs.iter().map(|starts| best(starts)).collect::<Vec<_>>());
        }
    }
}

/// Each histogram lists rank: per cent, commonest first. A missed block has rank 0.
fn print_rates(entrant: Entrant, start: &str, outcomes: &[&Outcome]) {
    let percent = |test: &dyn Fn(&Outcome) -> bool| {
        100 * outcomes.iter().filter(|&&outcome| test(outcome)).count() / outcomes.len()
    };
    let histogram = |block: usize| {
        let matched =
            |outcome: &Outcome| outcome.score.matches[block].map_or(0, |found| outcome.ranks[found]);
        let mut bars: Vec<_> =
            (0..=18).map(|rank| (rank, percent(&|outcome| matched(outcome) == rank))).collect();
        bars.retain(|&(_, share)| share > 0);
        bars.sort_by_key(|&(_, share)| std::cmp::Reverse(share));
        bars.iter().map(|(rank, share)| format!("{rank}: {share}")).collect::<Vec<_>>().join(", ")
    };
    let (blocks, all) =
        (percent(&|outcome| outcome.ranks.len() == 3), percent(&|outcome| outcome.score.exact));
    println!("| {} | {start} | {blocks}% | {all}% |{}", entrant.name(), row((0..3).map(histogram)));
}

fn main() {
    table_one();
    convergence();
    scenario([8, 6, 4]);
    scenario([9, 7, 5]);
}
