//! De-noising and unmixing of real cubes, as Markdown tables. Jasper Ridge is not shipped: to include it,
//! name a folder that holds `jasperRidge2_R198.mat` and `end4.mat`.

use std::path::Path;
use std::time::Instant;

use blockterm::formats::{NamedArray, NamedFile, arrange, read};
use blockterm::{Method, Options, Tensor, add_noise, fit, ssim};

const DRAWS: u32 = 3;

fn arrays(path: &Path) -> Vec<NamedArray> {
    let bytes = std::fs::read(path).unwrap_or_else(|cause| panic!("{}: {cause}", path.display()));
    read(&[NamedFile { name: &path.to_string_lossy(), bytes: &bytes }]).unwrap()
}

fn cube(path: &Path) -> Tensor {
    let largest = arrays(path).into_iter().max_by_key(|array| array.data.len()).unwrap();
    arrange(&largest, &largest.suggestion.clone().unwrap_or_default()).unwrap()
}

fn dot(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}

/// The output's SNR, its mean SSIM, its blocks, and the seconds taken.
fn restore(clean: &Tensor, options: &Options, seed: u32) -> [f64; 4] {
    let (noisy, began) = (add_noise(clean.clone(), 5.0, seed).unwrap().0, Instant::now());
    let model = fit(noisy, options).unwrap().model;
    let (seconds, restored) = (began.elapsed().as_secs_f64(), model.compose().unwrap());
    let error: f64 = clean.data().iter().zip(restored.data()).map(|(x, y)| (x - y).powi(2)).sum();
    let bands = ssim(clean, &restored).unwrap();
    let snr = 10.0 * (dot(clean.data(), clean.data()) / error).log10();
    [snr, bands.iter().sum::<f64>() / bands.len() as f64, model.blocks.len() as f64, seconds]
}

fn denoise(name: &str, clean: &Tensor) {
    for method in [Method::Auto, Method::Hirls, Method::Agl] {
        let mut options = Options::default();
        options.method = method;
        options.max_blocks = (method != Method::Auto).then_some(50);
        let draws: Vec<_> = (0..DRAWS).map(|seed| restore(clean, &options, seed)).collect();
        let [snr, ssim, blocks, seconds] =
            [0, 1, 2, 3].map(|at| draws.iter().map(|draw| draw[at]).sum::<f64>() / f64::from(DRAWS));
        println!("| {name} | {method:?} | {snr:.2} | {ssim:.3} | {blocks:.1} | {seconds:.1} |");
    }
}

/// For each reference spectrum, the angle to the nearest c.
fn unmix(cube: &Tensor, references: &NamedArray) {
    println!("\n| Degrees to the reference | Tree | Water | Soil | Road |\n|---|---|---|---|---|");
    for most in [None, Some(4)] {
        let mut options = Options::default();
        (options.nonnegative, options.max_blocks) = (true, most);
        let blocks = fit(cube.clone(), &options).unwrap().model.blocks;
        print!("| {} blocks, {} |", blocks.len(), if most.is_some() { "told" } else { "found" });
        for material in 0..4 {
            let spectrum: Vec<f64> = references.data.iter().skip(material).step_by(4).copied().collect();
            let nearest = blocks.iter().map(|block| dot(&block.c, &spectrum)).fold(0.0, f64::max);
            print!(" {:.1} |", (nearest / dot(&spectrum, &spectrum).sqrt()).acos().to_degrees());
        }
        println!();
    }
}

fn main() {
    println!("| From 5 dB | Method | Output, dB | SSIM | Blocks | Seconds |\n|---|---|---|---|---|---|");
    denoise("Indian Pines", &cube(Path::new("www/public/data/indian-pines.npy")));
    if let Some(folder) = std::env::args().skip(1).find(|argument| argument != "--bench") {
        let jasper = cube(&Path::new(&folder).join("jasperRidge2_R198.mat"));
        denoise("Jasper Ridge", &jasper);
        let references = arrays(&Path::new(&folder).join("end4.mat"));
        unmix(&jasper, references.iter().find(|array| array.name == "M").unwrap());
    }
}
