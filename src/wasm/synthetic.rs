//! Test problems for JavaScript.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::fields::Field;
use super::input::{self, counts, shape};
use super::output::{JsBlock, JsTensor, js_blocks, js_tensor, to_js};
use crate::{Block, Recipe, Tensor};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("synthetic.d.ts");

/// The paper's test problem: standard normal factors, and Gaussian noise at an exact SNR.
///
/// A recipe always gives the same bits. No rank may exceed min(I, J).
#[wasm_bindgen(unchecked_return_type = "Problem")]
pub fn generate(
    #[wasm_bindgen(unchecked_param_type = "Recipe")] recipe: JsValue,
) -> Result<JsValue, JsError> {
    let problem = crate::generate(&read_recipe(&Field::new("recipe", recipe))?)?;
    noisy(&problem.tensor, problem.sigma, Some(&problem.truth))
}

/// Adds Gaussian noise at exactly `snrDb` to the observed entries of a copy of the tensor.
#[wasm_bindgen(js_name = addNoise, unchecked_return_type = "Noisy")]
pub fn add_noise(
    #[wasm_bindgen(unchecked_param_type = "Tensor")] tensor: JsValue,
    #[wasm_bindgen(js_name = snrDb, unchecked_param_type = "number")] snr_db: JsValue,
    #[wasm_bindgen(unchecked_param_type = "number")] seed: JsValue,
) -> Result<JsValue, JsError> {
    let (snr_db, seed) = (Field::new("snrDb", snr_db).number()?, Field::new("seed", seed).whole()?);
    let (tensor, sigma) = crate::add_noise(input::tensor(&Field::new("tensor", tensor))?, snr_db, seed)?;
    noisy(&tensor, sigma, None)
}

fn read_recipe(field: &Field) -> crate::Result<Recipe> {
    field.only(&["shape", "ranks", "snrDb", "seed", "complex", "nonnegative", "missing"])?;
    Ok(Recipe {
        shape: shape(field)?,
        ranks: counts(&field.get("ranks")?)?,
        snr_db: field.get("snrDb")?.number()?,
        seed: field.get("seed")?.optional(Field::whole)?.unwrap_or_default(),
        complex: field.get("complex")?.optional(Field::boolean)?.unwrap_or_default(),
        nonnegative: field.get("nonnegative")?.optional(Field::boolean)?.unwrap_or_default(),
        missing: field.get("missing")?.optional(Field::number)?.unwrap_or_default(),
    })
}

fn noisy(tensor: &Tensor, sigma: f64, truth: Option<&[Block]>) -> Result<JsValue, JsError> {
    #[derive(Serialize)]
    struct JsNoisy<'a> {
        tensor: JsTensor<'a>,
        sigma: f64,
        #[serde(skip_serializing_if = "Option::is_none")]
        truth: Option<Vec<JsBlock<'a>>>,
    }
    to_js(&JsNoisy { tensor: js_tensor(tensor), sigma, truth: truth.map(js_blocks) })
}
