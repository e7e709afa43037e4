import init, {
  addNoise,
  compose,
  fit,
  generate,
  score,
  singularValues,
} from "../../wasm/blockterm.js";
import { picture } from "./pictures";
import { serve } from "./serve";
import { run } from "./stepping";
import { trial } from "./trial";

const api = {
  ...{ addNoise, compose, fit, generate, score, singularValues },
  ...{ picture, run, trial },
};

export type SolverApi = typeof api;

serve(api, init());
