// The files worker's side of judging a model: its residual, and the data with outliers left out.
import { compose } from "../../../pkg/blockterm.js";
import { cut, type ModeIndex, type Omissions, omit, subtract, summarise } from "./residual";
import { load, type StoredTensor, store } from "./stored";
import type { Fit } from "./types";

/** `errors` is the residual itself, from which `residualSlice` cuts pictures. */
export async function residualOf(stored: StoredTensor, fit: Fit) {
  const tensor = await load(stored);
  const data = subtract(tensor, compose(fit));
  return { ...summarise(tensor, data, fit), errors: store({ shape: tensor.shape, data }) };
}

export async function residualSlice(
  errors: StoredTensor,
  outliers: Uint32Array,
  mode: ModeIndex,
  index: number,
) {
  return cut(await load(errors), outliers, mode, index);
}

export async function without(tensor: StoredTensor, omissions: Omissions): Promise<StoredTensor> {
  return store(omit(await load(tensor), omissions));
}
