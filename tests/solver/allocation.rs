use allocation_counter::measure;
use blockterm::{NoiseKind, Recipe, Solver, fit, generate};
use serde_json::json;

use crate::{easy_with, options};

#[test]
fn a_sweep_at_fixed_ranks_allocates_nothing() {
    let kinds = [(false, false, 0.0), (true, false, 0.0), (false, true, 0.0), (false, false, 0.2)];
    for method in ["hirls", "als", "agl"] {
        for (complex, nonnegative, missing) in kinds {
            let problem = easy_with(|recipe| (recipe.complex, recipe.missing) = (complex, missing));
            let json = json!({
                "method": method, "ranks": [4, 3, 2], "prune": false, "tolerance": 0, "nonnegative": nonnegative,
            });
            let mut solver = Solver::new(problem.tensor, &options(json.clone())).unwrap();
            // The first sweep takes the scratch memory, which also shows that the counter counts.
            assert!(measure(|| assert!(solver.step())).count_total > 0);
            let later = measure(|| (0..10).for_each(|_| assert!(solver.step())));
            assert_eq!(later.count_total, 0, "{json}, complex {complex}, missing {missing}");
        }
    }
}

#[test]
fn a_cube_with_uneven_noise_is_fitted_within_three_times_its_size() {
    let mut recipe = Recipe::new([128, 128, 160], &[5, 3, 2], 15.0, 1);
    recipe.noise = NoiseKind::Uneven;
    let (tensor, options) = (generate(&recipe).unwrap().tensor, options(json!({ "threads": 1 })));
    let used = measure(|| assert_eq!(fit(tensor.clone(), &options).unwrap().ranks().len(), 3)).bytes_max;
    assert!(used < 3 * size_of_val(tensor.data()) as u64, "{used} bytes");
}
