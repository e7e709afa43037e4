// The keys appear in shared links, so they never change.
import { choice, seed, slider, toggle, type Values, whole, wholes } from "../state/fields";

/** The settings of a synthetic tensor. */
export const PROBLEM = {
  shape: wholes({
    label: "Size",
    initial: [60, 50, 55],
    min: 1,
    max: 5000,
    count: { min: 3, max: 3 },
  }),
  ranks: wholes({
    label: "True ranks",
    initial: [9, 7, 5, 3, 2],
    min: 1,
    max: 100,
    count: { min: 1, max: 24 },
  }),
  snr: slider({ label: "Signal to noise", initial: 10, min: -30, max: 60, step: 1, unit: "dB" }),
  missing: slider({ label: "Missing entries", initial: 0, min: 0, max: 95, step: 1, unit: "%" }),
  noise: choice({
    label: "Kind of noise",
    initial: "white",
    options: {
      white: "White",
      uneven: "Uneven",
      correlated: "Correlated",
      spikes: "Spikes",
      counts: "Counts",
    },
  }),
  fading: slider({ label: "Fading columns", initial: 0, min: 0, max: 90, step: 5, unit: "%" }),
  noiseless: toggle({ label: "No noise at all", initial: false }),
  complex: toggle({ label: "Complex numbers", initial: false }),
  // A single start of HIRLS or AGL often misses a rank. On this draw every pruning method is right.
  seed: seed("Problem seed", 4),
};

/** The settings of a fit, wherever its tensor comes from. */
export const SOLVER = {
  nonnegative: toggle({ label: "Non-negative factors", initial: false }),
  method: choice({
    label: "Method",
    initial: "auto",
    options: { auto: "Auto", hirls: "HIRLS", agl: "AGL", als: "ALS" },
  }),
  noisemodel: choice({
    label: "Noise model",
    initial: "auto",
    options: { auto: "Learn it", white: "Assume white", none: "Data is exact" },
  }),
  blocks: whole({ label: "Starting blocks", initial: 10, min: 1, max: 100 }),
  columns: whole({ label: "Columns in each", initial: 10, min: 1, max: 100 }),
  penalty: choice({
    label: "Penalty",
    initial: "data",
    options: { data: "From the data", paper: "The paper’s rule", manual: "Set by hand" },
  }),
  lambda: slider({
    label: "Penalty strength",
    initial: 1000,
    min: 1e-3,
    max: 1e12,
    step: 0.05,
    log: true,
  }),
  weights: choice({
    label: "Weights",
    initial: "paper",
    options: { paper: "As in the paper", authors: "Authors’ code", exact: "Exact majoriser" },
  }),
  sweeps: whole({ label: "Most sweeps", initial: 200, min: 1, max: 2000 }),
  tolerance: slider({
    label: "Stopping tolerance",
    initial: 1e-5,
    min: 1e-10,
    max: 1e-2,
    step: 1,
    log: true,
  }),
  start: seed("Start seed", 0),
};

export type ProblemValues = Values<typeof PROBLEM>;
export type SolverValues = Values<typeof SOLVER>;
