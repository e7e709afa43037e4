import init, {
  addNoise,
  compose,
  fit,
  generate,
  Solver,
  score,
  singularValues,
} from "../../wasm/blockterm.js";
import { picture } from "./pictures";
import { serve } from "./serve";
import { runOn } from "./stepping";
import { trial } from "./trial";

const api = {
  ...{ addNoise, compose, fit, generate, score, singularValues },
  ...{ picture, run: runOn({ fit, generate, Solver, score }), trial },
};

export type SolverApi = typeof api;

serve(api, init());
