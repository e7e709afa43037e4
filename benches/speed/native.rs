//! Prints the milliseconds that one full-size HIRLS sweep takes natively. Arguments: I J K R L SWEEPS.

use std::time::Instant;

use blockterm::{Lambda, Method, Options, Recipe, Solver, generate};

fn main() {
    let numbers: Vec<usize> = std::env::args().filter_map(|argument| argument.parse().ok()).collect();
    let [i, j, k, blocks, rank, sweeps] = numbers[..] else {
        return println!("Run this through scripts/bench speed");
    };
    let mut options = Options::default();
    (options.method, options.max_blocks, options.max_rank) = (Method::Hirls, Some(blocks), Some(rank));
    (options.lambda, options.prune, options.tolerance) = (Some(Lambda::Value(1.0)), Some(false), Some(0.0));
    options.max_iterations = Some(sweeps + 1);
    let tensor = generate(&Recipe::new([i, j, k], &[9, 7, 5, 3, 2], 10.0, 1)).unwrap().tensor;
    let mut solver = Solver::new(tensor, &options).unwrap();
    solver.step();
    let began = Instant::now();
    while solver.step() {}
    println!("{}", began.elapsed().as_secs_f64() * 1e3 / sweeps as f64);
}
