//! De-noising and unmixing of real cubes, as Markdown tables. Jasper Ridge is not shipped: to include it,
//! name a folder that holds `jasperRidge2_R198.mat` and `end4.mat`.

#[path = "../tests/denoise/faults.rs"]
mod faults;

use std::path::{Path, PathBuf};
use std::time::Instant;

use blockterm::formats::{NamedArray, NamedFile, arrange, read};
use blockterm::{DenoiseMethod, DenoiseOptions, Method, NoiseAssumption, Options, Tensor};
use blockterm::{add_noise, denoise, fit, ssim};

use crate::faults::{FAULTS, Spoil, decibels, white};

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

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let began = Instant::now();
    (work(), began.elapsed().as_secs_f64())
}

fn cleaned(noisy: Tensor, method: DenoiseMethod, noise: NoiseAssumption) -> (Tensor, usize) {
    let mut options = DenoiseOptions::default();
    (options.method, options.noise) = (method, noise);
    let denoised = denoise(noisy, &options).unwrap();
    (denoised.tensor, denoised.spectra)
}

fn by_patches(noisy: Tensor) -> (Tensor, usize) {
    cleaned(noisy, DenoiseMethod::Patches, NoiseAssumption::Auto)
}

fn by_pca(noisy: Tensor) -> (Tensor, usize) {
    cleaned(noisy, DenoiseMethod::Pca, NoiseAssumption::White)
}

fn by_blocks(noisy: Tensor, method: Method) -> (Tensor, usize) {
    let mut options = Options::default();
    (options.method, options.max_blocks) = (method, (method != Method::Auto).then_some(50));
    let model = fit(noisy, &options).unwrap().model;
    (model.compose().unwrap(), model.blocks.len())
}

/// The paper's experiment: white noise at 5 dB.
fn compare(name: &str, clean: &Tensor) {
    type Restorer = fn(Tensor) -> (Tensor, usize);
    let methods: [(&str, Restorer); 5] = [
        ("`denoise`", by_patches),
        ("Truncated PCA", by_pca),
        ("auto", |noisy| by_blocks(noisy, Method::Auto)),
        ("HIRLS", |noisy| by_blocks(noisy, Method::Hirls)),
        ("AGL", |noisy| by_blocks(noisy, Method::Agl)),
    ];
    for (method, restore) in methods {
        let draw = |seed| {
            let noisy = add_noise(clean.clone(), 5.0, seed).unwrap().0;
            let ((restored, spectra), seconds) = timed(|| restore(noisy));
            let bands = ssim(clean, &restored).unwrap();
            [
                decibels(clean, &restored),
                bands.iter().sum::<f64>() / bands.len() as f64,
                spectra as f64,
                seconds,
            ]
        };
        let draws: Vec<_> = (0..DRAWS).map(draw).collect();
        let [snr, ssim, spectra, seconds] =
            [0, 1, 2, 3].map(|at| draws.iter().map(|draw| draw[at]).sum::<f64>() / f64::from(DRAWS));
        println!("| {name} | {method} | {snr:.2} | {ssim:.3} | {spectra:.1} | {seconds:.1} |");
    }
}

fn repair(name: &str, clean: &Tensor) {
    for (fault, spoil) in FAULTS.into_iter().chain([("White, 40 dB", (|clean| white(clean, 40.0)) as Spoil)])
    {
        let spoilt = spoil(clean);
        let [before, pca] = [&spoilt, &by_pca(spoilt.clone()).0].map(|cube| decibels(clean, cube));
        let ((restored, _), seconds) = timed(|| by_patches(spoilt));
        println!(
            "| {name} | {fault} | {before:.1} | {pca:.1} | {:.1} | {seconds:.1} |",
            decibels(clean, &restored)
        );
    }
}

/// Time and memory on ever larger cubes, made by mirroring a small one along each mode.
fn scale(small: &Tensor) {
    println!(
        "\n| Cube | Seconds | Microseconds a pixel | Peak memory over the cube's size |\n|---|---|---|---|"
    );
    let [rows, columns, bands] = small.shape();
    let mirrored = |at: usize, length: usize| (at % (2 * length)).min(2 * length - 1 - at % (2 * length));
    for side in [162, 512] {
        let entry = |at: usize| {
            let (i, j) = (mirrored(at / 224 / side, rows), mirrored(at / 224 % side, columns));
            small.data()[(i * columns + j) * bands + mirrored(at % 224, bands)]
        };
        let clean = Tensor::new([side, side, 224], (0..side * side * 224).map(entry).collect()).unwrap();
        let (noisy, mut seconds) = (faults::uneven_dead_and_hot(&clean), 0.0);
        drop(clean);
        let size = size_of_val(noisy.data()) as f64;
        let added = allocation_counter::measure(|| seconds = timed(|| by_patches(noisy)).1).bytes_max as f64;
        let each = 1e6 * seconds / (side * side) as f64;
        println!("| {side}×{side}×224 | {seconds:.1} | {each:.0} | {:.2} |", 1.0 + added / size);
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
    let folder = std::env::args().skip(1).find(|argument| argument != "--bench").map(PathBuf::from);
    let mut cubes = vec![("Indian Pines", cube(Path::new("www/public/data/indian-pines.npy")))];
    cubes.extend(folder.iter().map(|folder| ("Jasper Ridge", cube(&folder.join("jasperRidge2_R198.mat")))));

    println!("| From 5 dB | Method | Output, dB | SSIM | Spectra | Seconds |\n|---|---|---|---|---|---|");
    cubes.iter().for_each(|(name, cube)| compare(name, cube));
    println!(
        "\n| Cube | Fault | Input, dB | Truncated PCA | `denoise` | Seconds |\n|---|---|---|---|---|---|"
    );
    cubes.iter().for_each(|(name, cube)| repair(name, cube));
    scale(&cubes[0].1);
    if let Some(folder) = folder {
        let references = arrays(&folder.join("end4.mat"));
        unmix(&cubes[1].1, references.iter().find(|array| array.name == "M").unwrap());
    }
}
